package vans

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Start is where a search begins. Its sets hold orders by their Index.
type Start struct {
	// Shifts may break any rule. What does not fit is placed again, with the orders that they leave out.
	Shifts  []model.Shift
	Network *flow.Network
	// Reserved, if set, is what each satellite already needs of the network for other routes. It must fit.
	Reserved []float64

	// Hauls is for cross-docking. Shares, if set, runs beside it: a haul that also feeds other parts
	// of the region has the room and the departure that this part may count on.
	Hauls  []model.Haul
	Shares []*model.Vehicle
	// NoCalls holds the satellites at which no truck may be added.
	NoCalls model.Set

	// Ignored holds the orders that the search leaves alone, and Left those that it does not place at once.
	Ignored, Left model.Set
	// Strict leaves an order out before it breaks any rule.
	Strict bool
	// LargeVans opens the vans that carry the most, ServeAll overlooks skip costs, and NoOpening what satellites cost to open.
	LargeVans, ServeAll, NoOpening bool
}

// New loads a start and completes it greedily.
func New(m *Map, start Start, rng *rand.Rand) *Annealer {
	pl := newPlan(m, start.Network, start.Reserved)
	if m.p.CrossDock {
		pl.dock = newCrossDock(pl, &start, rng)
	}
	a := &Annealer{plan: pl, rng: rng, seeds: seeds{rng: rng}, mover: newMover(pl, rng), excused: make([]bool, len(m.p.Orders))}
	a.ruiner = ruiner{plan: pl, rng: rng, mayRetry: a.mayRetry}
	a.recreator.inserter = inserter{plan: pl, rng: rng, drafts: drafts{trial: &route{}, chosen: &route{}}}
	a.swapper.recreator, a.repacker.swapper = &a.recreator, &a.swapper
	a.pen.init(m, 1, 1)
	a.load(&start)
	a.pen.init(m, a.costPerOrder(), m.orderMinutes)
	a.complete(&start)
	return a
}

// load takes in the shifts, as far as the counts of vans and the rules without a penalty allow.
func (a *Annealer) load(start *Start) {
	for order := range a.p.Orders {
		a.routeOf[order] = ignored
		if o := &a.p.Orders[order]; !o.Hopeless && !start.Ignored.Has(o.Index) {
			a.routeOf[order], a.excused[order] = unassigned, start.Left.Has(o.Index) && !o.Optional()
			a.tallyUnassigned(order, 1)
		}
	}
	a.begin(false)
	for _, locked := range []bool{true, false} {
		for i := range start.Shifts {
			if shift := &start.Shifts[i]; a.p.Locked(shift.Trips[0].Orders[0]) == locked {
				a.loadShift(shift, locked)
			}
		}
	}
	a.leaveOutRest()
	a.finish()
	for order, at := range a.routeOf {
		a.left.set(order, at == unassigned)
	}
}

func (a *Annealer) loadShift(given *model.Shift, locked bool) {
	van, satellite := given.Van, given.Satellite
	if !locked && !a.fleet.isFree(van, satellite) {
		van = a.fleet.largestFree(satellite)
	}
	if !locked && (van < 0 || !a.supply.usable[satellite] || !a.fleet.hasRoomAt(satellite)) {
		return
	}
	id := a.spareRoute()
	r := a.open(id)
	r.CopyFrom(given)
	if r.Van, r.locked = van, locked; !a.fleet.mayTake(&r.Shift, r.Name) {
		r.Name = 0
	}
	if locked {
		r.Name = a.p.Orders[given.Trips[0].Orders[0]].Home
	}
	for t := range r.Trips {
		trip := &r.Trips[t]
		trip.Orders = slices.DeleteFunc(trip.Orders, func(order int) bool { return a.routeOf[order] != unassigned })
		for _, order := range trip.Orders {
			a.tallyUnassigned(order, -1)
		}
		if a.dock == nil || trip.Feed > len(a.dock.hauls) || trip.Feed > 0 && !slices.Contains(a.dock.hauls[trip.Feed-1].Stops, satellite) {
			trip.Feed, trip.Ready = 0, 0
		}
	}
	a.adopt(id)
}

// costPerOrder is about what an order costs in a fair plan.
func (a *Annealer) costPerOrder() float64 {
	var cost, orders float64
	for _, r := range a.routes {
		if !r.unused() && !r.broken {
			cost, orders = cost+a.costOf(r), orders+float64(r.Size())
		}
	}
	if orders > 0 && cost > 0 {
		return cost / orders
	}
	// Without routes, every order is guessed to take its share of a full van's round trip, and a short leg.
	for order, km := range a.remote {
		if km < a.p.VanRoads.GiantKm {
			share := min(1, a.meanSize/a.largest)
			cost, orders = cost+(a.leastFixed+2*a.leastPerKm*km)*share+a.leastPerKm*min(km, a.reach[order])/4, orders+1
		}
	}
	return cmp.Or(cost/max(orders, 1), 1)
}

// complete makes the loaded routes drivable, and places the orders that they lack.
func (a *Annealer) complete(start *Start) {
	rc := &a.recreator
	rc.drafts.largest, rc.drafts.noOpening = start.LargeVans, start.NoOpening
	generosity := 0.0
	if start.ServeAll {
		generosity = model.Inf
	}
	a.build(start.Strict, 0, func(int) bool { return false })
	a.shedWhile(func() bool { return !a.sound() })
	for order := range a.excused {
		a.excused[order] = a.excused[order] && start.Left.Has(a.p.Orders[order].Index)
	}
	wanted := func(order int) bool { return !start.Left.Has(a.p.Orders[order].Index) }
	if start.Strict {
		a.shed()
	}
	a.build(start.Strict, generosity, wanted)
	if start.Strict {
		a.settleStrictly(generosity, wanted)
	} else {
		a.shedWhile(func() bool { return !a.sound() })
	}
	rc.drafts.largest, rc.drafts.noOpening = false, false
}

// build places some of the unassigned orders greedily, in a step that is always kept.
func (a *Annealer) build(strict bool, generosity float64, wanted func(order int) bool) {
	a.begin(strict)
	rc := &a.recreator
	rc.recipe, rc.careful, rc.drafts.favoured = recipe{generosity: generosity, byPriority: strict}, true, -1
	for order, at := range a.routeOf {
		if at == unassigned && wanted(order) {
			a.retry(order)
		}
	}
	for id, r := range a.routes {
		if r.broken && a.retimes(r) {
			if a.retime(a.touch(id), true); a.dock != nil {
				a.dock.outdate(r)
			}
		}
	}
	if a.dock != nil {
		a.dock.feedAll()
	}
	rc.recreate(model.Inf)
	a.conclude()
	a.accept()
}

// Result copies the present plan. ok is false if it is not feasible.
func (a *Annealer) Result() (result Result, ok bool) {
	var now snapshot
	now.take(a.plan)
	return now.result(&a.meter), a.feasible() && a.sound() && a.supply.confirm()
}
