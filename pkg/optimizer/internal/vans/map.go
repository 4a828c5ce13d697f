package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// ruinReach is how many neighbours of its seed a ruin may pass.
	ruinReach = 64
	// placeReach is how many neighbours' routes are always tried for an order.
	placeReach = 12
)

// Map is what all searches of one problem share. It is read-only.
type Map struct {
	p        *model.Problem
	km, time []float64
	size     int
	// near lists each order's neighbours, nearest first, beginning with itself.
	near [][]int32
	// remote is the shortest round trip from any satellite to each order.
	remote []float64
	// reach is the distance to the last neighbour whose route is always tried.
	reach []float64
	// The least fixed cost and cost per kilometre of any van bound the price of a new route.
	leastFixed, leastPerKm float64
	leastPace, largest     float64
	meanDemand             float64
	// flexible is true when a van's departure changes its cost or what it may do.
	flexible    bool
	hasOptional bool
}

// NewMap prepares a problem for searches.
func NewMap(p *model.Problem) *Map {
	m := &Map{p: p, leastFixed: model.Inf, leastPerKm: model.Inf, leastPace: model.Inf, flexible: p.Flexible && p.TimePriced}
	m.km, m.time, m.size = p.VanRoads.Table()
	for _, van := range p.Vans {
		m.leastFixed, m.leastPerKm = min(m.leastFixed, van.Fixed), min(m.leastPerKm, van.PerKm)
		m.leastPace, m.largest = min(m.leastPace, van.Pace), max(m.largest, van.Capacity)
		m.flexible = m.flexible || (p.Flexible && van.MaxDuration < model.Inf)
	}
	keys := make([]uint64, len(p.Orders))
	for index, order := range p.Orders {
		from, _ := p.VanRoads.From(index)
		to, _ := p.VanRoads.To(index)
		remote := model.Inf
		for s := range p.Satellites {
			remote = min(remote, from[p.Hub(s)]+to[p.Hub(s)])
		}
		m.remote = append(m.remote, remote)
		near := m.nearest(index, keys)
		m.near, m.reach = append(m.near, near), append(m.reach, from[near[min(len(near)-1, placeReach)]])
		m.meanDemand += order.Demand / float64(len(p.Orders))
		m.hasOptional = m.hasOptional || order.Optional()
	}
	return m
}
