package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// freshShare is the share of steps that give an order a van or a trip of its own.
	freshShare = 0.03
	// servingShare is the share of feasible states from which a step tries to serve one more mandatory order.
	servingShare = 0.7
	// generousShare is the share of steps that overpay for optional orders, and openingShare of those at an unassigned seed that try a new van for them.
	generousShare, openingShare = 0.35, 0.05
	// byPlaceShare is the share of steps that move whole addresses, where many orders share one.
	byPlaceShare = 0.75
	// mendShare is the share of steps that work on a route with an excess, while there is one.
	mendShare = 0.2
	// repackShare is the share of steps that repack, while overloads are stubborn.
	repackShare = 0.1
	// thoroughShare is the share of steps that look far for each route's timetable.
	thoroughShare = 0.15
	// A route of up to fewStops stops always gets that.
	fewStops = 5
)

// step makes one ruin and recreate, which the caller keeps or undoes. It gives up, and reports false, once it is sure to end above a ceiling.
func (a *Annealer) step(focus []int, ceiling float64) (whole bool) {
	serving := a.unmet > 0 && a.feasible() && a.chance(servingShare)
	a.begin(serving)
	rc := &a.recreator
	rc.recipe, rc.careful, rc.drafts.favoured = recipe{}, false, -1
	if a.chance(a.swapper.share()) && (a.violating[overload] > 0 || a.excess[shortage] > 0) && a.swapper.swap() {
		a.conclude()
		return true
	}
	if a.violating[overload] > 0 && a.pen.adapted[overload] > stubborn*a.pen.lowest[overload] && a.chance(repackShare) && a.repacker.repack() {
		a.conclude()
		return true
	}
	rc.byPlace = a.crowded && a.chance(byPlaceShare)
	a.ruiner.byPlace = rc.byPlace
	a.ruinAround(a.pickSeed(focus, serving))
	if a.unmet > 0 {
		// Room that is freed here may be what an order far away needs.
		if order := a.left.list[a.rng.IntN(len(a.left.list))]; a.routeOf[order] == unassigned && a.mayRetry(order) {
			a.retry(order)
		}
	}
	if a.dock != nil {
		a.dock.sync(a.chance(0.5))
		a.dock.feedAll()
	}
	if a.manyTypes && a.chance(0.5) {
		rc.drafts.favoured = a.rng.IntN(len(a.p.Vans))
	}
	if !rc.recreate(a.spendable(ceiling)) {
		return false
	}
	a.conclude()
	return true
}

func (a *Annealer) pickSeed(focus []int, serving bool) int {
	if a.violating != [kinds]int{} && a.chance(mendShare) {
		if id := a.mover.anyRoute(func(_ int, r *route) bool { return r.excess != excess{} }); id >= 0 {
			trips := a.routes[id].Trips
			orders := trips[a.rng.IntN(len(trips))].Orders
			return orders[a.rng.IntN(len(orders))]
		}
	}
	return a.seeds.pick(a.plan, focus, serving)
}

func (a *Annealer) ruinAround(seed int) {
	rc, ruins := &a.recreator, true
	rc.fresh = a.chance(freshShare)
	if a.optional && a.chance(generousShare) {
		rc.generosity = 2 * a.rng.ExpFloat64()
	}
	if id := a.movable(seed); id >= 0 {
		if ruins = a.mover.sometimes(id, seed); len(a.touched) > 0 {
			a.retimeTouched(false)
		}
	} else if id := int(a.routeOf[seed]); id >= 0 && a.dock != nil {
		ruins = a.mover.refeed(id, seed) // A locked van may still get another truck.
	} else if a.routeOf[seed] == unassigned && a.p.Orders[seed].Optional() && a.chance(openingShare) {
		rc.fresh, rc.generosity = true, 2*a.rng.ExpFloat64()
		a.ruiner.retryAround(seed, a.largest*(0.5+a.rng.Float64()))
	}
	if ruins {
		a.ruiner.ruin(seed, mostRetried)
	}
}

// mayRetry reports whether this step may try an unassigned order again. One that is known not
// to fit waits for a strict step, since an excess would hide that it still does not.
func (a *Annealer) mayRetry(order int) bool { return a.pen.strict || !a.excused[order] }

// conclude makes the most of the touched routes as they now stand, and finishes the step.
func (a *Annealer) conclude() {
	if a.dock != nil {
		a.dock.settle()
	}
	a.retimeTouched(a.careful())
	if a.manyTypes && !a.recreator.drafts.largest {
		a.mover.cheapestVans()
	}
	for i := 0; i < len(a.touched) && a.p.MoveCost > 0; i++ {
		if r := a.routes[a.touched[i]]; !r.unused() && !r.locked {
			if name := a.fleet.bestName(&r.Shift); name != r.Name {
				a.open(a.touched[i]).Name = name
				a.close(r)
			}
		}
	}
	a.finish()
}

func (a *Annealer) careful() bool {
	return a.p.Need == model.Drive && (a.recreator.careful || a.chance(thoroughShare))
}

func (a *Annealer) retimeTouched(thorough bool) {
	for i := 0; i < len(a.touched) && a.p.Need == model.Drive; i++ {
		if r := a.routes[a.touched[i]]; a.retimes(r) {
			if a.retime(r, thorough || r.broken || r.Size() <= fewStops); a.dock != nil {
				a.dock.outdate(r)
			}
		}
	}
}

func (a *Annealer) chance(probability float64) bool { return a.rng.Float64() < probability }
