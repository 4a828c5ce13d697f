package search

import "math"

// Temperatures, in units of what an average leg between two orders costs.
const (
	molten = 2.0
	hot    = 1.0
	warm   = 0.4
	mild   = 0.2
	cold   = 0.03
)

// An anneal starts at least leastRange times above freezing. Steps up to coolRange times above it tell where that is.
const leastRange, coolRange = 3.5, 6

// settlingFrom is the share of a long anneal after which it goes on below freezing, to settle each route.
const settlingFrom = 0.9

// lingering, above 1, keeps a long anneal hot for longer than a geometric cooling would.
const lingering = 1.4

// freezing is the temperature at which an anneal ends. Short, full routes freeze far sooner than long ones.
func (r *run) freezing() float64 {
	return min(max(r.mobility.FreezesAt()/r.legCost(r.lead), cold), warm)
}

// thawing raises a first temperature at which the routes would hardly move.
func (r *run) thawing(from float64) float64 { return max(from, leastRange*r.freezing()) }

// heatAt is the temperature a share of the way through a long anneal.
func (r *run) heatAt(from, done float64) float64 {
	if done > settlingFrom {
		return between(r.freezing(), cold/2, (done-settlingFrom)/(1-settlingFrom))
	}
	return between(r.thawing(from), r.freezing(), math.Pow(done/settlingFrom, lingering))
}

// between is the temperature a share of the way from one to another.
func between(from, to, share float64) float64 { return from * math.Pow(to/from, share) }
