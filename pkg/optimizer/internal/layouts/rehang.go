package layouts

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Rehang moves a route to a satellite, and enters its loop where that is cheapest.
// The van is -1 if none works from there.
func Rehang(p *model.Problem, route model.Route, satellite int) (moved model.Route, cost float64) {
	if route.Satellite == satellite {
		return route, p.Drive(route).Cost
	}
	moved = model.Route{Satellite: satellite, Van: vanAt(p, route.Van, satellite), Orders: route.Orders}
	if moved.Van < 0 {
		return moved, model.Inf
	}
	cut := p.BestCut(route.Orders, satellite)
	turned := moved
	turned.Orders = slices.Concat(route.Orders[cut:], route.Orders[:cut])
	turnedCost := p.Drive(turned).Cost
	if !p.Timed {
		return turned, turnedCost
	}
	if cost = p.Drive(moved).Cost; turnedCost < cost {
		return turned, turnedCost
	}
	return moved, cost
}

// vanAt is the given type if it works from a satellite, and else the largest that does.
func vanAt(p *model.Problem, van, satellite int) int {
	if p.Satellites[satellite].MaxVans == 0 {
		return -1
	}
	if p.Vans[van].WorksFrom(satellite) {
		return van
	}
	largest := -1
	for v := range p.Vans {
		if p.Vans[v].WorksFrom(satellite) && (largest < 0 || p.Vans[v].Capacity > p.Vans[largest].Capacity) {
			largest = v
		}
	}
	return largest
}

// RoutesUnder hangs each of the cargo's routes where the estimate of a layout sends most of it.
// If roomy is set, that rounding overfills no satellite where another has room.
func (c *Cargo) RoutesUnder(trips []model.Trip, roomy bool) []model.Route {
	e := newEstimator(c)
	e.network.Rebuild(c.p, trips)
	e.vanCost(&e.network, model.Inf)
	site, most := make([]int, len(c.lots)), make([]float64, len(c.lots))
	for _, s := range e.open {
		for _, held := range e.holds[s].pieces {
			if held.amount > most[held.lot] {
				site[held.lot], most[held.lot] = s, held.amount
			}
		}
	}
	if roomy {
		e.keepRoom(site, most)
	}
	var routes []model.Route
	for i, route := range c.routes {
		switch {
		case c.lots[i].load == 0:
			routes = append(routes, route)
		case most[i] > 0:
			moved, _ := Rehang(c.p, route, site[i])
			routes = append(routes, moved)
		}
	}
	return routes
}

// keepRoom moves the split routes that would overfill their satellite to the cheapest one with room.
func (e *estimator) keepRoom(site []int, held []float64) {
	loads := make([]float64, len(e.p.Satellites))
	var split []int
	for i := range e.routes {
		if load := e.lots[i].load; load <= model.Padded(held[i]) {
			loads[site[i]] += load
		} else if held[i] > 0 {
			split = append(split, i)
		}
	}
	for _, i := range split {
		l := e.lots[i]
		fits := func(s int) bool { return loads[s]+l.load <= model.Padded(e.p.Satellites[s].Throughput) }
		if !fits(site[i]) {
			roomy := slices.DeleteFunc(slices.Clone(e.open), func(s int) bool { return !fits(s) })
			if home, _, _ := l.twoCheapest(roomy); home < len(loads) {
				site[i] = home
			}
		}
		loads[site[i]] += l.load
	}
}
