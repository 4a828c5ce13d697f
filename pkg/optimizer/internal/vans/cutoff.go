package vans

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Most steps are rejected. The rise that a step may make is drawn before it, so that its recreate can stop once it has cost more.

// retimingGain is about the most that a better timetable saves on a changed route, as a share of what an order costs.
const retimingGain = 0.08

// spendable is the most that the insertions of a ruined plan may cost, if its objective is to stay under a ceiling.
// It is Inf where a later part of the step may win much back.
func (a *Annealer) spendable(ceiling float64) float64 {
	if a.pen.strict || a.before.unmet > 0 || a.recreator.generosity > 0 || a.recreator.fresh && (a.optional || a.p.MoveCost > 0) {
		return model.Inf
	}
	// The totals lack the touched routes. An excess that insertions or the trucks' search may remove counts as gone.
	spent := a.objective(0) - a.pen.adapted[shortage]*a.excess[shortage]
	for _, id := range a.touched {
		r := a.routes[id]
		if r.unused() {
			if a.p.MoveCost > 0 {
				return model.Inf // Its name may spare another van its moves.
			}
			continue
		}
		if r.broken {
			return model.Inf
		}
		spent += a.leastValue(r) - r.moveCost // A change of names may win the moves back.
		if a.p.Need == model.Drive {
			spent -= retimingGain * a.pen.orderCost
		}
	}
	if a.dock != nil {
		cost, _ := a.dock.total()
		if spent += cost - a.truckCost; a.dock.hasIdleCall() {
			return model.Inf
		}
	}
	return ceiling - spent
}

// leastValue is what a route adds to the objective, with the cheapest type of van that carries it.
func (pl *plan) leastValue(r *route) float64 {
	value := pl.value(r) + pl.pen.adapted[overload]*r.excess[overload] + pl.pen.adapted[timeWarp]*r.excess[timeWarp]
	if !pl.manyTypes {
		return value
	}
	now, saving, peak := &pl.p.Vans[r.Van], 0.0, r.peak()
	for v := range pl.p.Vans {
		if van := &pl.p.Vans[v]; van.Carries(peak) && len(r.Trips) <= van.MaxTrips && pl.fleet.isFree(v, r.Satellite) {
			bias := pl.pen.bias.of(now, r.load, r.km) - pl.pen.bias.of(van, r.load, r.km)
			if own := now.Fixed - van.Fixed + (now.PerKm-van.PerKm)*r.km + bias; own > saving {
				saving = own
			}
		}
	}
	return value - saving
}

func (d *crossDock) hasIdleCall() bool {
	return slices.ContainsFunc(d.hauls, func(h *haul) bool {
		return h.share == nil && slices.ContainsFunc(h.calls[:len(h.Stops)], func(c call) bool { return c.trips == 0 })
	})
}
