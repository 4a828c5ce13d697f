package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// changeVan gives a route another type of van, in exchange with another route if none is free.
func (mv *mover) changeVan(id, _ int) bool {
	r := mv.routes[id]
	old, van := r.Van, mv.rng.IntN(len(mv.p.Vans))
	if van == old || !mv.p.Vans[van].WorksFrom(r.Satellite) {
		return true
	}
	if !mv.fleet.isFree(van, r.Satellite) {
		other := mv.anyRoute(func(_ int, r *route) bool { return r.Van == van && mv.p.Vans[old].WorksFrom(r.Satellite) })
		if other < 0 {
			return true
		}
		mv.setVan(other, old)
	}
	mv.setVan(id, van)
	return mv.chance(0.7)
}

// setVan changes a route's type. Stops that no longer fit make a trip of their own, or go to the pool.
func (mv *mover) setVan(id, van int) {
	r, vehicle := mv.open(id), &mv.p.Vans[van]
	r.Van = van
	for t := 0; t < len(r.Trips); t++ {
		orders := r.Trips[t].Orders
		keep, load := len(orders), mv.p.Load(orders)
		for ; keep > 0 && !vehicle.Carries(load); keep-- {
			load -= mv.demand[orders[keep-1]]
		}
		if keep > 0 && keep < len(orders) && len(r.Trips) < vehicle.MaxTrips {
			split(&r.Shift, t, keep)
		} else {
			mv.cut(&r.Trips[t], keep, len(orders))
		}
	}
	mv.adopt(id)
}

// cheapestVans gives each touched route the cheapest free van that carries it.
func (mv *mover) cheapestVans() {
	for _, id := range mv.touched {
		if r := mv.routes[id]; !r.unused() && !r.locked && mv.findCheaperVan(r) {
			mv.replace(id, &mv.chosen.Shift)
		}
	}
}

func (mv *mover) findCheaperVan(r *route) bool {
	now, least := &mv.p.Vans[r.Van], -1e-9
	// What another van could save of the present cost, beside its own rates.
	present := now.Fixed + now.PerKm*r.km + mv.pen.bias.of(now, r.load, r.km) + mv.pen.of(&r.excess) + r.moveCost
	if r.broken {
		present, least = model.Inf, model.Inf
	}
	peak, found := r.peak(), false
	for v := range mv.p.Vans {
		van := &mv.p.Vans[v]
		if v == r.Van || !van.Carries(peak) || !mv.fleet.isFree(v, r.Satellite) {
			continue
		}
		saving := present + (now.Wage-van.Wage)*r.duration
		if van.Pace < now.Pace || len(van.Traffic) < len(now.Traffic) {
			saving += r.timeCost * max(1-van.Pace/now.Pace, 0.1)
		}
		if van.Fixed+van.PerKm*r.km+mv.pen.bias.of(van, r.load, r.km)-saving >= least || !rules.InRange(van, r.km) || !mv.admitsAll(&r.Shift, v, r.Satellite) {
			continue
		}
		mv.trial.CopyFrom(&r.Shift)
		mv.trial.Van = v
		if mv.measure(mv.trial); mv.retimes(mv.trial) {
			mv.retime(mv.trial, false)
		}
		if added := mv.change(r, mv.trial); added < least {
			mv.trial, mv.chosen, least, found = mv.chosen, mv.trial, added, true
		}
	}
	return found
}
