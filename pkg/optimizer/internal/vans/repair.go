package vans

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// force inserts some of the excused orders at a penalty: those of the highest priority, and most often the smaller ones.
func (a *Annealer) force(count int) bool {
	var orders []removal
	for _, order := range a.left.list {
		if a.excused[order] {
			orders = append(orders, removal{order, (a.demand[order] + a.meanSize) * (1 + a.rng.Float64())})
		}
	}
	slices.SortFunc(orders, func(x, y removal) int {
		return cmp.Or(a.urgency(y.order)-a.urgency(x.order), cmp.Compare(x.key, y.key))
	})
	var chosen model.Set
	for _, entry := range orders[:min(count, len(orders))] {
		chosen.Add(entry.order)
	}
	a.build(false, 0, chosen.Has)
	a.shedWhile(func() bool { return !a.sound() })
	return len(orders) > 0
}

// completeStrictly leaves out what breaks a rule, and then places what fits.
func (a *Annealer) completeStrictly(generosity float64) {
	all := func(int) bool { return true }
	a.shed()
	a.build(true, generosity, all)
	a.settleStrictly(generosity, all)
}

// settleStrictly follows a strict build, which may have overlooked a limit that it had yet to learn.
func (a *Annealer) settleStrictly(generosity float64, wanted func(order int) bool) {
	for round := 0; a.shed() && round < 3+len(a.supply.sites); round++ {
		a.build(true, generosity, wanted)
	}
}

// shed leaves out orders until the plan is feasible, or only locked vans keep it from being so. It reports whether it left any out.
func (a *Annealer) shed() bool {
	return a.shedWhile(func() bool {
		if a.feasible() && a.sound() && !a.supply.confirm() {
			a.sumSupply()
		}
		return !a.feasible() || !a.sound()
	})
}

func (a *Annealer) shedWhile(needed func() bool) (shed bool) {
	for needed() {
		order := a.leastMissed()
		if order < 0 {
			break
		}
		a.begin(true)
		a.removeOrder(order)
		a.leaveOutRest()
		if a.dock != nil {
			a.dock.sync(true)
		}
		a.retimeTouched(true)
		a.finish()
		a.accept()
		shed = true
	}
	return shed
}

// leastMissed picks an order that adds to a broken rule, or gives -1. Those that have no penalty come first.
func (a *Annealer) leastMissed() int {
	for _, r := range a.routes {
		if !r.unused() && !r.locked && (r.broken || a.sound() && (r.excess[timeWarp] > 0 || r.missingRoads > 0)) {
			return a.worstOf(r)
		}
	}
	chosen := -1
	for _, r := range a.routes {
		for t := 0; t < len(r.Trips) && !r.locked; t++ {
			for _, order := range r.Trips[t].Orders {
				// An optional order, else one of the lowest rank, and of those the largest.
				if a.burdens(r, t, order) && (chosen < 0 || cmp.Or(a.urgency(order)-a.urgency(chosen), cmp.Compare(a.demand[chosen], a.demand[order])) < 0) {
					chosen = order
				}
			}
		}
	}
	return chosen
}

// burdens reports whether an order adds to an overload, or rides on a truck that breaks a rule.
func (pl *plan) burdens(r *route, t, order int) bool {
	if pl.dock != nil && pl.dock.troubled(r.Trips[t].Feed, pl.sound()) {
		return true
	}
	return pl.sound() && (r.states[t].overload > 0 || pl.demand[order] > 0 && pl.supply.overdrawn(r.Satellite))
}

// troubled reports whether a feed is none or breaks a rule. Overloads count only if asked for.
func (d *crossDock) troubled(feed int, overloads bool) bool {
	if feed == 0 {
		return true
	}
	h := d.hauls[feed-1]
	return h.cost == model.Inf || overloads && d.overloadOf(h, d.truck(h), 0, nil)+d.overdraft(h.Depot, 0) > 0
}

// worstOf picks the order without which a route breaks the rules of time and roads least.
func (a *Annealer) worstOf(r *route) int {
	trial := a.mover.trial
	chosen, least := -1, [3]float64{}
	for t := range r.Trips {
		for i, order := range r.Trips[t].Orders {
			trial.CopyFrom(&r.Shift)
			trial.Trips[t].Remove(i, i+1)
			trial.DropEmptyTrips()
			if a.measure(trial); trial.broken && a.retimes(trial) {
				a.retime(trial, false)
			}
			// A cure comes first, then the least urgent order, and then what is left of the fault.
			left := trial.excess[timeWarp] + float64(trial.missingRoads)
			if trial.broken {
				left += 1 + trial.duration + trial.km
			}
			key := [3]float64{min(1, left*1e9), float64(a.urgency(order)), left - 1e-12*a.demand[order]}
			if chosen < 0 || slices.Compare(key[:], least[:]) < 0 {
				chosen, least = order, key
			}
		}
	}
	return chosen
}
