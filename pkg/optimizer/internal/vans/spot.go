package vans

import "github.com/coldroute/coldroute/pkg/optimizer/internal/model"

// A spot that is on no existing route has one of these in place of the route's index.
const (
	nowhere  = -1
	ownRoute = -2
)

// spot is a place for an order, and the price of putting it there.
type spot struct {
	route, position int
	satellite, van  int
	price           float64
	// penalised is true if the price includes an overload.
	penalised bool
}

// cheapestSpot tries the routes near an order, and the others only if those have no room.
func (s *Search) cheapestSpot(order int) spot {
	best := spot{route: nowhere, price: model.Inf}
	if !s.step.forceServe {
		best.price = s.p.Orders[order].Skip
	}
	if s.step.forceRoute {
		s.step.forceRoute = false
		if s.tryOwnRoute(order, &best, true); best.route != nowhere {
			return best
		}
	}
	s.visit++
	if !s.step.building {
		for _, id := range s.step.touched {
			s.tryRoute(id, order, &best)
		}
	}
	near := s.near[order]
	for _, neighbour := range near[:min(len(near), placeReach+1)] {
		if id := s.routeOf[neighbour]; id >= 0 && s.routes[id].visit != s.visit {
			s.tryRoute(int(id), order, &best)
		}
	}
	if s.leastFixed+s.leastPerKm*s.remote[order] < best.price {
		s.tryOwnRoute(order, &best, false)
	}
	if best.route < 0 || best.penalised {
		for id := range s.routes {
			if s.routes[id].visit != s.visit {
				s.tryRoute(id, order, &best)
			}
		}
	}
	return best
}

// tryRoute prices what an order costs on a route wherever it goes, and then each position.
func (s *Search) tryRoute(id, order int, best *spot) {
	r := &s.routes[id]
	r.visit = s.visit
	if r.unused() {
		return
	}
	demand, capacity := s.p.Orders[order].Demand, s.p.Vans[r.van].Capacity
	offer := spot{route: id, van: r.van}
	if r.load+demand > capacity {
		if over := excess(r.load+demand, capacity) - excess(r.load, capacity); over > 0 {
			offer.price, offer.penalised = s.penalty(s.vanPrice, over), true
			if len(s.p.Vans) > 1 && !s.step.building {
				s.tryLargerVan(r, demand, &offer)
			}
			if offer.price >= best.price {
				return
			}
		}
	}
	if s.chargeSatellite(r.satellite, demand, &offer); offer.price >= best.price {
		return
	}
	switch {
	case r.broken:
		s.scanBroken(r, order, offer, best)
	case s.p.Timed:
		s.scanTimed(r, order, offer, best)
	default:
		s.scanPlain(r, order, offer, best)
	}
}

func (s *Search) penalty(price, overload float64) float64 {
	if s.strict {
		return model.Inf
	}
	return price * overload
}

func (s *Search) chargeSatellite(satellite int, demand float64, offer *spot) {
	offer.price += s.p.Satellites[satellite].Handling * demand
	if over := s.supply.addedOverload(satellite, demand); over > 0 {
		offer.price += s.penalty(s.supplyPrice, over)
		offer.penalised = true
		if !s.supply.supplied[satellite] {
			offer.price = model.Inf
		}
	}
}

// tryLargerVan offers a change of type in place of an overload.
func (s *Search) tryLargerVan(r *route, demand float64, offer *spot) {
	now := &s.p.Vans[r.van]
	for v := range s.p.Vans {
		van := &s.p.Vans[v]
		if !van.Carries(r.load+demand) || !s.isFree(v, r.satellite) {
			continue
		}
		if price := van.Fixed - now.Fixed + (van.PerKm-now.PerKm)*r.km; price < offer.price {
			offer.van, offer.price, offer.penalised = v, price, false
		}
	}
}

// tryOwnRoute prices a new van from each satellite. A forced one may be a route that only
// further stops can make drivable, as on one-way roads.
func (s *Search) tryOwnRoute(order int, best *spot, forced bool) {
	demand := s.p.Orders[order].Demand
	s.scratch[0] = append(s.scratch[0][:0], order)
	for _, satellite := range s.supply.sites {
		hub := s.p.Hub(satellite)
		km := s.km[order*s.size+hub] + s.km[hub*s.size+order]
		if s.atSite[satellite] >= s.p.Satellites[satellite].MaxVans || (forced && s.chance(0.3)) ||
			(!forced && s.leastFixed+s.leastPerKm*km >= best.price) {
			continue
		}
		offer := spot{route: ownRoute, satellite: satellite}
		s.chargeSatellite(satellite, demand, &offer)
		if s.atSite[satellite] == 0 {
			offer.price += s.supply.opening[satellite]
		}
		van, price := s.cheapestVan(satellite, demand, km)
		if van >= 0 && price == model.Inf && forced && !s.p.VanRoads.Geometric {
			price = s.p.Vans[van].Fixed
		}
		if offer.van, offer.price = van, offer.price+price; offer.price < best.price {
			*best = offer
		}
	}
}

// cheapestVan picks a free type for the lone order in scratch[0], and prices its trip without handling.
func (s *Search) cheapestVan(satellite int, demand, km float64) (cheapest int, least float64) {
	cheapest, least = -1, model.Inf
	for v := range s.p.Vans {
		van := &s.p.Vans[v]
		if !van.Carries(demand) || !s.isFree(v, satellite) {
			continue
		}
		price := van.Fixed + van.PerKm*km
		if s.p.Timed || km == model.Inf {
			price = s.p.Drive(model.Route{Satellite: satellite, Van: v, Orders: s.scratch[0]}).Cost -
				s.p.Satellites[satellite].Handling*demand
		}
		if v == s.step.onlyVan && price < model.Inf {
			return v, price
		}
		if cheapest < 0 || price < least {
			cheapest, least = v, price
		}
	}
	return cheapest, least
}
