package vans

import (
	"math/rand/v2"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// A spot that is on no existing route has one of these in place of the route's index.
const (
	nowhere  = -1
	newRoute = -2
)

// spot is a place for an order, and the price of putting it there.
type spot struct {
	route, trip, position int
	price                 float64
	// delay moves the trip's departure, either way. Under cross-docking, the trip gets feed and ready.
	delay, ready float64
	feed         int
	// penalised is true if the price includes an excess.
	penalised bool
	// drafted is true if the route becomes the inserter's chosen draft.
	drafted bool
}

// inserter finds the cheapest spot for one order at a time. Its scans are filters: they bound
// or price each position from the route's sums, and ask the evaluator only where those are not exact.
type inserter struct {
	*plan
	rng *rand.Rand
	// The order in hand. demand may include the orders that will follow it to its address.
	index  int
	order  *model.Order
	demand float64
	// from and to are the kilometres from the order to each node, and from each node to it.
	from, to []float64
	best     spot
	// longestDetour spares the filters of priced time the positions that lie far away.
	longestDetour float64

	// blinkIn counts down to the next better position that is overlooked, unless careful is set.
	blinkIn    int
	careful    bool
	candidates candidates
	leads      []lead
	slots      []slot
	drafts     drafts
}

// blinkEvery is how often, on average, a better position is overlooked, so that a greedy
// recreate does not always make the same choice.
const blinkEvery = 100

func (in *inserter) blinks() bool {
	if in.blinkIn--; in.blinkIn >= 0 {
		return false
	}
	in.blinkIn = int(in.rng.ExpFloat64() * blinkEvery)
	return !in.careful
}

// aim begins the search for a spot that costs less than a bar.
func (in *inserter) aim(order int, bar float64) {
	in.index, in.order, in.demand = order, &in.p.Orders[order], in.Map.demand[order]
	in.longestDetour = model.Inf
	in.best, in.drafts.proposals = spot{route: nowhere, price: bar}, in.drafts.proposals[:0]
	in.from, _ = in.p.VanRoads.From(order)
	in.to, _ = in.p.VanRoads.To(order)
}

// search tries the routes near the order, a new trip or van, and the other routes only if the best so far is dear.
func (in *inserter) search() {
	near := in.candidates.near(in.plan, in.index, in.demand)
	if in.p.Need == model.Drive && !in.careful && !in.gaps {
		in.longestDetour = detourReach * in.spread[in.index]
		if in.tryRoutes(near); in.dear() {
			in.longestDetour = model.Inf
			in.tryRoutes(near)
		}
	} else {
		in.tryRoutes(near)
	}
	in.proposeNewRoutes()
	if in.tryProposals(); !in.dear() || in.best.route == nowhere && in.order.Optional() && !in.careful && in.rng.IntN(8) > 0 {
		return
	}
	ids := in.candidates.rest(in.plan, in.demand)
	if len(ids) > fewRoutes && !in.careful && in.best.price < unaffordable && in.rng.IntN(restEvery) > 0 {
		ids = in.candidates.nearer(in.plan, in.index, ids)
	}
	in.tryRoutes(ids)
	in.tryProposals()
}

// dear reports whether the best spot so far is no plain insertion near the order.
func (in *inserter) dear() bool {
	if in.best.route == newRoute || !in.best.penalised {
		return in.best.route < 0
	}
	return in.best.price > in.leastPerKm*in.reach[in.index]
}

// tryRoutes prices what the order costs on each route wherever it goes, and then tries each trip.
func (in *inserter) tryRoutes(ids []int) {
	if in.simple {
		in.trySimpleRoutes(ids)
		return
	}
	for _, id := range ids {
		r := in.routes[id]
		if r.unused() || r.locked || in.barred && !in.order.Admits(r.Van, r.Satellite) {
			continue
		}
		offer := spot{route: id}
		if in.supply.charges {
			if in.chargeSatellite(r.Satellite, &offer); offer.price >= in.best.price {
				continue
			}
		}
		if in.p.MoveCost > 0 {
			offer.price += rules.MoveCost(in.p, in.order, r.Name)
		}
		in.tryTrips(r, &offer)
	}
	if len(in.leads) > 0 {
		in.priceLeads()
	}
}

// trySimpleRoutes is tryRoutes for vans of one trip, whose demand and distance are all that has to be summed.
func (in *inserter) trySimpleRoutes(ids []int) {
	routes, vans, demand, overloadPrice := in.routes, in.p.Vans, in.demand, in.pen.price[overload]
	timed, extras := in.p.Timed(), in.supply.charges || in.pen.bias.on || in.manyTypes || in.barred
	for _, id := range ids {
		r := routes[id]
		over := positive(r.load+demand-r.capacity) - r.excess[overload]
		price := overloadPrice * over
		if price >= in.best.price && !extras || r.unused() || r.locked {
			continue
		}
		offer := spot{route: id, price: price, penalised: over > 0}
		if extras && !in.chargeExtras(r, &offer) {
			continue
		}
		if timed {
			in.scan(r, &offer)
			continue
		}
		position, added := shortestDetour(r.Trips[0].Orders, r.states[0].legs, in.p.Hub(r.Satellite), in.from, in.to)
		if offer.price+vans[r.Van].PerKm*added < in.best.price {
			in.takeDetour(r, &offer, position, added)
		}
	}
	if len(in.leads) > 0 {
		in.priceLeads()
	}
}

// chargeExtras adds the satellite and the fleet's bias to an offer that holds the price of an overload. It reports whether a scan may pay.
func (in *inserter) chargeExtras(r *route, offer *spot) bool {
	if in.barred && !in.order.Admits(r.Van, r.Satellite) || offer.price >= in.best.price && !in.manyTypes && !in.pen.bias.on {
		return false
	}
	own, overloaded := offer.price, offer.penalised
	if van := &in.p.Vans[r.Van]; in.pen.bias.on {
		own += in.pen.bias.added(van, r, in.demand)
	}
	if offer.price, offer.penalised = 0, false; in.supply.charges {
		in.chargeSatellite(r.Satellite, offer)
	}
	if overloaded && len(in.roomier[r.Van]) > 0 && offer.price < in.best.price {
		in.proposeLargerVan(r, offer, own)
	}
	offer.price, offer.penalised = offer.price+own, offer.penalised || overloaded
	return offer.price < in.best.price
}

func (in *inserter) chargeSatellite(satellite int, offer *spot) {
	offer.price += in.p.Satellites[satellite].Handling * in.order.Demand
	if over := in.supply.addedOverload(satellite, in.demand); over > 0 {
		offer.price, offer.penalised = offer.price+in.pen.price[shortage]*over, true
		if !in.supply.supplied[satellite] {
			offer.price = model.Inf
		}
	}
}

func (in *inserter) tryTrips(r *route, offer *spot) {
	base, penalised, van := offer.price, offer.penalised, &in.p.Vans[r.Van]
	var bias float64
	if in.pen.bias.on {
		bias = in.pen.bias.added(van, r, in.demand)
	}
	for t := range r.states {
		offer.trip, offer.price, offer.penalised = t, base, penalised
		over := in.addedOverload(r, &r.states[t])
		if base+bias+in.pen.price[overload]*over >= in.best.price && !in.manyTypes && r.excess[gaps] == 0 {
			continue
		}
		if in.dock != nil {
			in.dock.chargeTruck(r, in.order, offer)
		}
		if over > 0 {
			if in.manyTypes && offer.price < in.best.price {
				in.proposeLargerVan(r, offer, in.pen.price[overload]*over+bias)
			}
			offer.price, offer.penalised = offer.price+in.pen.price[overload]*over, true
		}
		if offer.price += bias; offer.price < in.best.price || r.excess[gaps] > 0 {
			in.scan(r, offer)
		}
	}
	if len(r.Trips) < van.MaxTrips {
		in.proposeNewTrips(r, offer.route, base)
	}
}

// addedOverload is the least that the order adds to a trip's overload. A pickup may add more at some positions.
func (in *inserter) addedOverload(r *route, st *tripState) float64 {
	if !in.plain {
		return positive(in.leastPeak(st)-r.capacity) + in.otherOverload(&in.p.Vans[r.Van], st.loads, in.order.Loads) - st.overload
	}
	return st.load + in.demand - r.capacity - st.overload
}

func (in *inserter) leastPeak(st *tripState) float64 {
	if !in.pickups {
		return st.load + in.demand
	}
	return max(st.peak, st.load+in.demand, st.pickup+in.order.Pickup)
}

// scan makes an offer the best spot, if some position on its trip makes it so.
func (in *inserter) scan(r *route, offer *spot) {
	switch {
	case in.p.Need == model.Drive:
		in.scanPriced(r, offer)
	case in.p.Need == model.Clock:
		in.scanTimeWarp(r, offer)
	case in.gaps || in.pickups || in.ranges:
		in.scanLoads(r, offer)
	default:
		in.scanDistance(r, offer)
	}
}

// insert puts the order in hand at the best spot, or leaves it out.
func (in *inserter) insert() {
	switch at := &in.best; {
	case at.route == nowhere:
		in.leaveOut(in.index)
	case at.drafted:
		in.insertDraft()
	default:
		r := in.touch(at.route)
		in.routeOf[in.index] = int32(at.route)
		in.supply.add(r.Satellite, in.order.Demand)
		switched := r.Trips[at.trip].Feed != at.feed
		if switched {
			in.dock.outdate(r)
		}
		in.applyTo(&r.Shift, r, at)
		in.addStop(r, at.trip, at.position)
		if in.dock != nil {
			in.dock.loaded(r, at.trip, in.order, switched)
		}
	}
}

// applyTo puts the order in a route's shift, or in a copy of it.
func (in *inserter) applyTo(shift *model.Shift, r *route, at *spot) {
	trip := &shift.Trips[at.trip]
	trip.Insert(at.position, in.index)
	if in.dock != nil {
		trip.Feed, trip.Ready = at.feed, at.ready
	}
	if at.delay > 0 {
		trip.Departure = r.states[at.trip].departure + at.delay
	}
	// To leave sooner than the van is free, the trips before must leave sooner too.
	for t, sooner := at.trip, -at.delay; t >= 0 && sooner > 0; t-- {
		st := &r.states[t]
		shift.Trips[t].Departure, sooner = st.departure-sooner, sooner-(st.departure-st.free)
	}
}
