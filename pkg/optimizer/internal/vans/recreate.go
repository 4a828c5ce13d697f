package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// recreator puts the orders of the pool back, each in its cheapest spot.
type recreator struct {
	inserter
	recipe
	// spendable is what the rest of the pool may cost.
	spendable  float64
	freshTried bool
	one        [1]int
}

// recipe is how one recreate differs from the plain greedy one.
type recipe struct {
	// fresh gives the first order a van or a trip of its own. generosity is the share of its skip cost that an optional
	// order may cost on top. Both pay only once other orders have joined, which a greedy choice cannot see.
	fresh      bool
	generosity float64
	// byPlace inserts the orders of one address together.
	byPlace bool
	// byPriority inserts strictly by priority, and among equals the most remote first.
	byPriority bool
}

// recreate reports false if it gave up, because the orders cost more than is spendable.
func (rc *recreator) recreate(spendable float64) bool {
	rc.spendable = spendable
	rc.sortPool()
	first := rc.placed
	rc.freshTried = false
	for rc.placed < len(rc.pool) {
		followers, demand := 0, 0.0
		if rc.byPlace {
			followers, demand = rc.gatherPlace()
		}
		leader := rc.next()
		rc.place(leader, demand)
		for range followers {
			rc.follow(rc.next(), int(rc.routeOf[leader]))
		}
		if rc.spendable < 0 {
			return false
		}
	}
	if rc.optional && (rc.generosity > 0 || rc.fresh) && rc.generosity < model.Inf {
		rc.dropUnprofitable(first)
	}
	return true
}

func (rc *recreator) next() int {
	rc.placed++
	return rc.pool[rc.placed-1].order
}

// bar is the most that an order may cost.
func (rc *recreator) bar(order int) float64 {
	o := &rc.p.Orders[order]
	if !rc.optional || !o.Optional() || rc.generosity == model.Inf {
		return unaffordable
	}
	return o.Skip*rc.pen.skipFactor*(1+rc.generosity) + rules.MoveCost(rc.p, o, 0)
}

// place inserts an order where there is also room for more demand.
func (rc *recreator) place(order int, more float64) {
	if rc.fresh && !rc.freshTried {
		rc.freshTried = true
		if rc.aim(order, unaffordable); rc.findFresh() {
			rc.pay()
			return
		}
	}
	bar := rc.bar(order)
	limited := rc.spendable < bar && more == 0
	if rc.aim(order, bar); limited {
		rc.best.price, rc.best.penalised = rc.spendable, true
	}
	rc.demand += more
	if rc.search(); limited && rc.best.route == nowhere {
		rc.spendable = -model.Inf
		return
	}
	if rc.best.route == nowhere && (more > 0 || rc.drafts.favoured >= 0 || rc.drafts.largest) && !rc.order.Optional() {
		favoured, largest := rc.drafts.favoured, rc.drafts.largest
		rc.drafts.favoured, rc.drafts.largest = -1, false
		rc.aim(order, unaffordable)
		rc.search()
		rc.drafts.favoured, rc.drafts.largest = favoured, largest
	}
	rc.pay()
}

func (rc *recreator) pay() {
	rc.spendable -= rc.best.price
	rc.insert()
}

// findFresh looks for a new trip or a new van, and overlooks some satellites.
func (rc *recreator) findFresh() bool {
	if rc.manyTrips && rc.rng.IntN(2) == 0 {
		for _, id := range rc.candidates.near(rc.plan, rc.index, rc.demand) {
			if r := rc.routes[id]; !r.unused() && !r.locked && len(r.Trips) < rc.p.Vans[r.Van].MaxTrips && rc.order.Admits(r.Van, r.Satellite) {
				offer := spot{price: rules.MoveCost(rc.p, rc.order, r.Name)}
				rc.chargeSatellite(r.Satellite, &offer)
				rc.proposeNewTrips(r, id, offer.price)
			}
		}
	} else {
		for _, satellite := range rc.supply.sites {
			if len(rc.supply.sites) == 1 || rc.rng.Float64() > 0.3 {
				rc.proposeNewRoute(satellite)
			}
		}
	}
	rc.tryProposals()
	return rc.best.route != nowhere
}

// gatherPlace moves the orders at the next order's address right behind it, as far as one van could take them.
func (rc *recreator) gatherPlace() (followers int, demand float64) {
	pool := rc.pool[rc.placed:]
	place, room := rc.places.of[pool[0].order], rc.largest-rc.Map.demand[pool[0].order]
	for i := 1; i < len(pool); i++ {
		if order := pool[i].order; rc.places.of[order] == place && demand+rc.Map.demand[order] <= room {
			followers, demand = followers+1, demand+rc.Map.demand[order]
			pool[followers], pool[i] = pool[i], pool[followers]
		}
	}
	return followers, demand
}

// follow inserts an order on the route of another at its address, unless that may be dear.
func (rc *recreator) follow(order, id int) {
	careful := rc.careful
	rc.careful = true
	if rc.aim(order, rc.bar(order)); id >= 0 && rc.p.Need < model.Drive {
		rc.one[0] = id
		rc.tryRoutes(rc.one[:])
	}
	if rc.best.route == nowhere || rc.best.penalised {
		rc.place(order, 0)
	} else {
		rc.pay()
	}
	rc.careful = careful
}

// dropUnprofitable leaves out the optional orders of the pool that cost more than their skip, now that the others have their places.
func (rc *recreator) dropUnprofitable(first int) {
	for end, dropped := len(rc.pool), true; dropped; {
		dropped = false
		for i := first; i < end; i++ {
			if order := rc.pool[i].order; rc.routeOf[order] >= 0 && rc.saving(order) > rc.p.Orders[order].Skip*rc.pen.skipFactor {
				rc.removeOrder(order)
				rc.leaveOutRest()
				dropped = true
			}
		}
	}
}

// saving is about the least that removing an order saves.
func (pl *plan) saving(index int) float64 {
	r, order := pl.routes[pl.routeOf[index]], &pl.p.Orders[index]
	t, at := r.locate(index)
	orders, legs, van := r.Trips[t].Orders, r.states[t].legs, &pl.p.Vans[r.Van]
	if len(orders) == 1 && len(r.Trips) == 1 {
		return pl.value(r) - r.moveCost
	}
	previous, next := pl.p.Hub(r.Satellite), pl.p.Hub(r.Satellite)
	if at > 0 {
		previous = orders[at-1]
	}
	if at+1 < len(orders) {
		next = orders[at+1]
	}
	return pl.pen.detourPrice(van.PerKm, legs[at], legs[at+1], pl.leg(previous, next)) + pl.p.Satellites[r.Satellite].Handling*order.Demand
}
