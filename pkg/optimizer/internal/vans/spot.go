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

// probe is the search for one order's cheapest spot.
type probe struct {
	order  int
	demand float64
	// from and to are the kilometres from the order to each node, and from each node to it.
	from, to []float64
	best     spot
	near     routeFilter
}

// aim begins the search for an order's spot.
func (s *Search) aim(order int) {
	pr := &s.probe
	pr.order, pr.demand, pr.best = order, s.p.Orders[order].Demand, spot{route: nowhere, price: model.Inf}
	pr.from, _ = s.p.VanRoads.From(order)
	pr.to, _ = s.p.VanRoads.To(order)
}

// cheapestSpot tries the routes near an order, and the others only if the best so far is dear.
func (s *Search) cheapestSpot(order int) spot {
	pr := &s.probe
	s.aim(order)
	if !s.step.forceServe {
		pr.best.price = s.p.Orders[order].Skip
	}
	if s.step.forceRoute {
		s.step.forceRoute = false
		if s.tryOwnRoute(true); pr.best.route != nowhere {
			return pr.best
		}
	}
	s.tryRoutes(s.nearRoutes(order))
	if s.leastOwnRoute(s.remote[order]) < pr.best.price {
		s.tryOwnRoute(false)
	}
	if pr.best.route < 0 || (pr.best.penalised && pr.best.price > s.leastPerKm*s.reach[order]) {
		s.tryRoutes(s.farRoutes())
	}
	return pr.best
}

// tryRoutes prices what the order costs on each route wherever it goes, and then each position.
func (s *Search) tryRoutes(ids []int) {
	pr := &s.probe
	for _, id := range ids {
		r := &s.routes[id]
		offer := spot{route: id, van: r.van}
		if over := r.load + pr.demand - r.capacity; over > 0 {
			if over > pr.demand {
				over = pr.demand
			}
			offer.price, offer.penalised = s.penalty(s.vanPrice, over), true
			if len(s.p.Vans) > 1 && !s.step.building {
				s.tryLargerVan(r, pr.demand, &offer)
			}
		}
		if s.bending {
			offer.price += s.bentBy(offer.van, r.load+pr.demand) - s.bentBy(r.van, r.load)
		}
		if offer.price >= pr.best.price || r.unused() {
			continue
		}
		if s.supply.charges {
			if s.chargeSatellite(r.satellite, &offer); offer.price >= pr.best.price {
				continue
			}
		}
		s.scan(r, &offer)
	}
}

func (s *Search) penalty(price, overload float64) float64 {
	if s.strict {
		return model.Inf
	}
	return price * overload
}

func (s *Search) chargeSatellite(satellite int, offer *spot) {
	offer.price += s.p.Satellites[satellite].Handling * s.probe.demand
	if over := s.supply.addedOverload(satellite, s.probe.demand); over > 0 {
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
		price := van.Fixed - now.Fixed + (van.PerKm-now.PerKm)*r.km
		if price+s.bentBy(v, r.load+demand) < offer.price+s.bentBy(offer.van, r.load+demand) {
			offer.van, offer.price, offer.penalised = v, price, false
		}
	}
}

// leastOwnRoute bounds from below the price of a new van that drives so far.
func (s *Search) leastOwnRoute(km float64) float64 {
	return s.leastFixed*(1-s.bend.refund) + s.leastPerKm*km
}

// tryOwnRoute prices a new van from each satellite. A forced one may be a route that only
// further stops can make drivable, as on one-way roads.
func (s *Search) tryOwnRoute(forced bool) {
	pr, best := &s.probe, &s.probe.best
	s.scratch[0] = append(s.scratch[0][:0], pr.order)
	for _, satellite := range s.supply.sites {
		hub := s.p.Hub(satellite)
		km := pr.from[hub] + pr.to[hub]
		if s.atSite[satellite] >= s.p.Satellites[satellite].MaxVans || (forced && s.chance(0.3)) ||
			(!forced && s.leastOwnRoute(km) >= best.price) {
			continue
		}
		offer := spot{route: ownRoute, satellite: satellite}
		s.chargeSatellite(satellite, &offer)
		if s.atSite[satellite] == 0 {
			offer.price += s.supply.opening[satellite]
		}
		van, price := s.cheapestVan(satellite, pr.demand, km)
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
		price += s.bentBy(v, demand)
		if v == s.step.onlyVan && price < model.Inf {
			return v, price
		}
		if cheapest < 0 || price < least {
			cheapest, least = v, price
		}
	}
	return cheapest, least
}
