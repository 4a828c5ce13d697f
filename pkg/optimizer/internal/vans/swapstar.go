package vans

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// swapOrders is about how many orders one search for a swap considers moving.
const swapOrders = 60

const nobody = -1

// swap moves an order from one trip to another, in exchange for one of that trip's or for nobody.
// Each takes its best position, as in SWAP* (Vidal, 2022).
type swap struct {
	from, to       tripAt
	order, partner int
	// price counts distance and overload alone.
	price float64
}

// swapper lessens overloads. Their last few units go only by a swap of nearly equal demands, which a greedy recreate does not look for.
type swapper struct {
	*recreator
	cheapest swap
	seen     routeSet
}

// share is the share of overloaded steps that swap. Where time counts, a swap's price is only a guess.
func (sw *swapper) share() float64 {
	if sw.p.Timed() {
		return 0.01
	}
	return 0.06
}

// swap makes the cheapest swap that lessens an overload, and reports whether there was one.
func (sw *swapper) swap() bool {
	sw.cheapest = swap{price: model.Inf}
	tried, first := 0, sw.rng.IntN(len(sw.routes))
	for i := 0; i < len(sw.routes) && tried < swapOrders; i++ {
		id := (first + i) % len(sw.routes)
		r := sw.routes[id]
		for t := 0; t < len(r.Trips) && !r.locked; t++ {
			if r.states[t].load > r.capacity || sw.supply.overdrawn(r.Satellite) {
				for _, order := range r.Trips[t].Orders {
					sw.offerSwaps(tripAt{id, t}, order)
				}
				tried += len(r.Trips[t].Orders)
			}
		}
	}
	best := sw.cheapest
	if best.price == model.Inf {
		return false
	}
	sw.exchange(best.from, best.to, [2]int{best.order, nobody}, [2]int{best.partner, nobody})
	return true
}

// exchange moves some orders from one trip to another, and some back. Any of them may be nobody.
func (sw *swapper) exchange(from, to tripAt, given, taken [2]int) {
	orders := [...]int{taken[0], taken[1], given[0], given[1]}
	for _, order := range orders {
		if order != nobody {
			sw.removeOrder(order)
		}
	}
	if sw.dock != nil {
		sw.dock.sync(false)
	}
	for i, order := range orders {
		if order != nobody {
			sw.placeOn(sw.next(), [...]tripAt{from, to}[i/2])
		}
	}
}

func (sw *swapper) offerSwaps(from tripAt, order int) {
	a, demand := sw.routes[from.route], sw.Map.demand[order]
	overloaded := a.states[from.trip].load > a.capacity
	sw.seen = sw.seen.reset(len(sw.routes))
	for _, neighbour := range sw.near[order] {
		to := tripAt{route: sw.movable(int(neighbour))}
		if to.route < 0 {
			continue
		}
		b := sw.routes[to.route]
		if to.trip = b.tripOf(int(neighbour)); to == from || !overloaded && a.Satellite == b.Satellite || !sw.mayJoin(order, b) {
			continue
		}
		if !sw.seen.has(to.route) {
			sw.seen.add(to.route)
			sw.offer(swap{from, to, order, nobody, sw.shiftPrice(from, to, demand)})
		}
		if less := demand - sw.Map.demand[neighbour]; less > 0 && sw.mayJoin(int(neighbour), a) {
			sw.offer(swap{from, to, order, int(neighbour), sw.shiftPrice(from, to, less)})
		}
	}
}

func (sw *swapper) mayJoin(order int, r *route) bool {
	return !sw.barred || sw.p.Orders[order].Admits(r.Van, r.Satellite)
}

// offer adds the distance to a swap that is priced for its overload.
func (sw *swapper) offer(s swap) {
	if s.price >= 0 {
		return
	}
	if s.price += sw.exchangeCost(s.from, s.order, s.partner) + sw.exchangeCost(s.to, s.partner, s.order); s.price < sw.cheapest.price {
		sw.cheapest = s
	}
}

// shiftPrice is what moving a quantity from one trip to another adds to the price of all overload.
func (sw *swapper) shiftPrice(from, to tripAt, quantity float64) float64 {
	a, b := sw.routes[from.route], sw.routes[to.route]
	price := sw.pen.price[overload] * (addedExcess(a.states[from.trip].load-a.capacity, -quantity) + addedExcess(b.states[to.trip].load-b.capacity, quantity))
	if a.Satellite == b.Satellite {
		return price
	}
	loses, gains := sw.supply.limitsOf[a.Satellite], sw.supply.limitsOf[b.Satellite]
	for _, i := range loses {
		if l := sw.supply.limits[i]; !slices.Contains(gains, i) {
			price += sw.pen.price[shortage] * addedExcess(l.load-l.most, -quantity)
		}
	}
	for _, i := range gains {
		if l := sw.supply.limits[i]; !slices.Contains(loses, i) {
			price += sw.pen.price[shortage] * addedExcess(l.load-l.most, quantity)
		}
	}
	return price
}

func addedExcess(over, quantity float64) float64 { return positive(over+quantity) - positive(over) }

// exchangeCost is the cost of the distance that a trip gains when one order leaves and another joins. Either may be nobody.
func (sw *swapper) exchangeCost(at tripAt, leaves, joins int) float64 {
	r := sw.routes[at.route]
	orders, hub := r.Trips[at.trip].Orders, sw.p.Hub(r.Satellite)
	previous, km, detour := hub, 0.0, model.Inf
	if joins == nobody {
		detour = 0
	}
	for i := range len(orders) + 1 {
		next := hub
		if i < len(orders) {
			next = orders[i]
		}
		if next == leaves {
			continue
		}
		leg := sw.leg(previous, next)
		if joins != nobody {
			if added := sw.leg(previous, joins) + sw.leg(joins, next) - leg; added < detour {
				detour = added
			}
		}
		previous, km = next, km+leg
	}
	return sw.p.Vans[r.Van].PerKm * (km + detour - r.states[at.trip].km)
}

// placeOn puts an order in its best position on one trip or, without one, wherever it fits.
func (sw *swapper) placeOn(order int, at tripAt) {
	sw.aim(order, unaffordable)
	if r := sw.routes[at.route]; at.trip < len(r.Trips) && sw.mayJoin(order, r) {
		offer := spot{route: at.route, trip: at.trip}
		if sw.dock != nil {
			sw.dock.chargeTruck(r, sw.order, &offer)
		}
		if sw.scan(r, &offer); len(sw.leads) > 0 {
			sw.priceLeads()
		}
	}
	if sw.best.route == nowhere {
		sw.search()
	}
	sw.insert()
}
