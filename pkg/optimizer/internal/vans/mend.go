package vans

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// mendOrders is about how many orders one mend considers moving.
const mendOrders = 60

// trade moves an order out of one route into another, in exchange for one of that route's or for none.
type trade struct {
	from, to       int
	order, partner int
	// price counts distance and overload alone.
	price float64
}

const nobody = -1

// mendShare is the share of overloaded steps that mend. Where time counts, a trade's price is only a guess.
func (s *Search) mendShare() float64 {
	if s.p.Timed {
		return 0.01
	}
	return 0.06
}

// mend makes the cheapest trade that lessens an overload, and reports whether there was one. The last
// few units of an overload go only by a trade of nearly equal demands, which a greedy recreate does not look for.
func (s *Search) mend() bool {
	best, tried, first := trade{price: model.Inf}, 0, s.rng.IntN(len(s.routes))
	for i := 0; i < len(s.routes) && tried < mendOrders; i++ {
		id := (first + i) % len(s.routes)
		if r := &s.routes[id]; r.load > r.capacity || (!r.unused() && s.supply.strained(r.satellite)) {
			for _, st := range r.orders() {
				s.offerTrades(id, st.node, &best)
			}
			tried += len(r.orders())
		}
	}
	if best.price == model.Inf {
		return false
	}
	s.liftOrder(best.order)
	if best.partner != nobody {
		s.liftOrder(best.partner)
		s.placeOn(best.partner, best.from)
	}
	s.placeOn(best.order, best.to)
	return true
}

func (s *Search) offerTrades(id, order int, best *trade) {
	a, demand := &s.routes[id], s.p.Orders[order].Demand
	var seen routeFilter
	for _, neighbour := range s.near[order] {
		other := int(s.routeOf[neighbour])
		if other < 0 || other == id {
			continue
		}
		b := &s.routes[other]
		if a.load <= a.capacity && a.satellite == b.satellite {
			continue
		}
		if !seen.has(other) {
			seen = seen.with(other)
			s.offerTrade(trade{id, other, order, nobody, s.shiftPrice(a, b, demand)}, best)
		}
		if less := demand - s.p.Orders[neighbour].Demand; less > 0 {
			s.offerTrade(trade{id, other, order, int(neighbour), s.shiftPrice(a, b, less)}, best)
		}
	}
}

// offerTrade adds the distance to a trade that is priced for its overload.
func (s *Search) offerTrade(t trade, best *trade) {
	if t.price >= 0 {
		return
	}
	t.price += s.exchangeCost(&s.routes[t.from], t.order, t.partner) + s.exchangeCost(&s.routes[t.to], t.partner, t.order)
	if t.price < best.price {
		*best = t
	}
}

// shiftPrice is what moving a quantity from one route to another adds to the price of all overload.
func (s *Search) shiftPrice(a, b *route, quantity float64) float64 {
	price := s.vanPrice * (addedExcess(a.load-a.capacity, -quantity) + addedExcess(b.load-b.capacity, quantity))
	if a.satellite == b.satellite {
		return price
	}
	from, to := s.supply.limitsOf[a.satellite], s.supply.limitsOf[b.satellite]
	for _, i := range from {
		if l := s.supply.limits[i]; !slices.Contains(to, i) {
			price += s.supplyPrice * addedExcess(l.load-l.most, -quantity)
		}
	}
	for _, i := range to {
		if l := s.supply.limits[i]; !slices.Contains(from, i) {
			price += s.supplyPrice * addedExcess(l.load-l.most, quantity)
		}
	}
	return price
}

func addedExcess(over, quantity float64) float64 { return max(0, over+quantity) - max(0, over) }

// exchangeCost is the cost of the distance that a route gains when one order leaves and another joins. Either may be nobody.
func (s *Search) exchangeCost(r *route, leaves, joins int) float64 {
	previous, km, detour := s.p.Hub(r.satellite), 0.0, model.Inf
	if joins == nobody {
		detour = 0
	}
	for _, st := range r.stops {
		if st.node == leaves {
			continue
		}
		leg := s.km[previous*s.size+st.node]
		if joins != nobody {
			if added := s.km[previous*s.size+joins] + s.km[joins*s.size+st.node] - leg; added < detour {
				detour = added
			}
		}
		previous, km = st.node, km+leg
	}
	return s.p.Vans[r.van].PerKm * (km + detour - r.km)
}

func (s *Search) liftOrder(order int) {
	id := int(s.routeOf[order])
	at := s.routes[id].position(order)
	s.liftSpan(id, at, at+1, 0, 0)
}

// placeOn puts a lifted order in its best position on one route or, without one, wherever it fits.
func (s *Search) placeOn(order, id int) {
	s.aim(order)
	if r := &s.routes[id]; !r.unused() {
		s.scan(r, &spot{route: id, van: r.van})
	}
	if s.probe.best.route == nowhere {
		s.cheapestSpot(order)
	}
	s.put(order, s.probe.best)
}
