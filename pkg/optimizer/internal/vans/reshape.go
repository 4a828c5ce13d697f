package vans

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// rehang moves a route to another satellite, at times in exchange for one of that satellite's routes.
func (s *Search) rehang(id, seed int) {
	r := &s.routes[id]
	home, target := r.satellite, -1
	from, _ := s.p.VanRoads.From(seed)
	for range 1 + len(s.supply.sites)/2 {
		site := s.supply.sites[s.rng.IntN(len(s.supply.sites))]
		if site != home && (target < 0 || from[s.p.Hub(site)] < from[s.p.Hub(target)]) {
			target = site
		}
	}
	if target < 0 {
		return
	}
	if s.atSite[target] >= s.p.Satellites[target].MaxVans || (s.supply.addedOverload(target, r.load) > 0 && s.chance(0.8)) {
		other := s.routeToward(target, home)
		if other < 0 {
			return
		}
		s.hang(other, home)
	}
	s.hang(id, target)
}

// routeToward picks a route of one satellite, most often one that passes near another. It gives -1 if there is none.
func (s *Search) routeToward(satellite, toward int) int {
	chosen, least := -1, model.Inf
	hub, other := s.p.Hub(satellite), s.p.Hub(toward)
	for id := range s.routes {
		if r := &s.routes[id]; r.satellite == satellite && !r.unused() && (chosen < 0 || s.chance(0.5)) {
			order := r.stops[s.rng.IntN(len(r.orders()))].node
			if added := s.km[order*s.size+other] - s.km[order*s.size+hub]; chosen < 0 || added < least {
				chosen, least = id, added
			}
		}
	}
	return chosen
}

// hang ties a route to a satellite, with another van if its own is based elsewhere.
func (s *Search) hang(id, satellite int) {
	r := &s.routes[id]
	van := r.van
	if !s.p.Vans[van].WorksFrom(satellite) {
		if van = s.largestFree(satellite); van < 0 {
			s.liftRoute(id)
			return
		}
	}
	orders := r.appendOrders(s.scratch[0][:0])
	if !s.p.Timed || s.chance(0.3) {
		cut := s.p.BestCut(orders, satellite)
		orders = append(orders, orders[:cut]...)
		s.scratch[0], orders = orders, orders[cut:]
	} else {
		s.scratch[0] = orders
	}
	s.rewrite(id, satellite, van, orders)
}

// retype gives a route another type of van, in exchange with another route if none is free.
func (s *Search) retype(id int) {
	r := &s.routes[id]
	old, van := r.van, s.rng.IntN(len(s.p.Vans))
	if van == old || !s.p.Vans[van].WorksFrom(r.satellite) {
		return
	}
	if !s.isFree(van, r.satellite) {
		other, first := -1, s.rng.IntN(len(s.routes))
		for i := 0; i < len(s.routes) && other < 0; i++ {
			if at := (first + i) % len(s.routes); s.routes[at].van == van && !s.routes[at].unused() {
				other = at
			}
		}
		if !s.p.Vans[old].WorksFrom(s.routes[other].satellite) {
			return
		}
		s.setVan(other, old)
	}
	s.setVan(id, van)
}

// setVan changes a route's type, and lifts the last stops if they no longer fit.
func (s *Search) setVan(id, van int) {
	r := &s.routes[id]
	s.scratch[0] = r.appendOrders(s.scratch[0][:0])
	s.rewrite(id, r.satellite, van, s.scratch[0])
	count := len(r.orders())
	keep, load := count, r.load
	for keep > 0 && !s.p.Vans[van].Carries(load) {
		keep--
		load -= s.p.Orders[r.stops[keep].node].Demand
	}
	if keep < count {
		s.liftSpan(id, keep, count, 0, 0)
	}
}

// refit gives each touched route the cheapest free van that carries it.
func (s *Search) refit() {
	for _, id := range s.step.touched {
		r := &s.routes[id]
		if r.unused() || r.broken {
			continue
		}
		best, least := r.van, s.costOf(r)+s.bentBy(r.van, r.load)+s.vanPrice*max(0, r.load-r.capacity)
		for v := range s.p.Vans {
			van, bent := &s.p.Vans[v], s.bentBy(v, r.load)
			if v == r.van || !van.Carries(r.load) || !s.isFree(v, r.satellite) || van.Fixed+bent+van.PerKm*r.km >= least {
				continue
			}
			s.scratch[0] = r.appendOrders(s.scratch[0][:0])
			if cost := s.p.Drive(model.Route{Satellite: r.satellite, Van: v, Orders: s.scratch[0]}).Cost + bent; cost < least {
				best, least = v, cost
			}
		}
		if best != r.van {
			s.setVan(id, best)
		}
	}
}

// reverse drives a route the other way round.
func (s *Search) reverse(id int) {
	r := &s.routes[id]
	s.scratch[0] = r.appendOrders(s.scratch[0][:0])
	slices.Reverse(s.scratch[0])
	s.rewrite(id, r.satellite, r.van, s.scratch[0])
}
