package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// legCost is what a plan pays, in distance and in time, for an average leg between two addresses. It makes one
// set of temperatures fit every region. Legs within an address and giant ones do not count, nor do a few very dear shifts.
func (r *run) legCost(plan *model.Solution) float64 {
	if r.scale.of == plan {
		return r.scale.legCost
	}
	roads := r.p.VanRoads
	var rates []weighted
	var km, roundTrips []float64
	var allKm float64
	for i := range plan.Shifts {
		run := r.tools[0].eval.Drive(&plan.Shifts[i])
		for _, trip := range run.Shift.Trips {
			roundTrips = append(roundTrips, 2*roads.Apart(r.p.Hub(run.Shift.Satellite), trip.Orders[len(trip.Orders)/2]))
			for at, order := range trip.Orders[1:] {
				km = append(km, roads.Km(trip.Orders[at], order))
			}
		}
		if run.Km >= roads.GiantKm {
			const weightless = 1e-6 // It counts only if every shift drives a giant road.
			rates, allKm = append(rates, weighted{run.Van.PerKm, weightless}), allKm+weightless
		} else if run.Km > 0 {
			rates, allKm = append(rates, weighted{drivingCost(run) / run.Km, run.Km}), allKm+run.Km
		}
	}
	samePlace := vans.SamePlaceKm(roundTrips, roads.GiantKm)
	var innerKm, legs float64
	for _, leg := range km {
		if leg > samePlace && leg < roads.GiantKm {
			innerKm, legs = innerKm+leg, legs+1
		}
	}
	orders, perKm := float64(len(r.p.Orders)+1), robustMean(rates, allKm)
	cost := max(innerKm/max(legs, 1), 0.02*allKm/orders) * perKm
	switch {
	case legs == 0 && allKm*perKm > 0:
		cost = 0.1 * allKm * perKm / float64(len(roundTrips))
	case cost == 0:
		cost = 0.1*plan.Score.Cost/orders + math.SmallestNonzeroFloat32
	case r.p.Need == model.Drive:
		cost *= 2 // Every change also shifts the stops after it, which makes steps rise and fall further.
	}
	r.scale = scale{plan, cost}
	return cost
}

// scale remembers the legCost of a plan.
type scale struct {
	of      *model.Solution
	legCost float64
}

// drivingCost is the part of a run's cost that other routes could change.
func drivingCost(run *rules.Run) float64 {
	var driving float64
	for _, leg := range run.Legs {
		driving += leg.End - leg.SetOut
	}
	return run.Cost.Transport + run.Cost.Spoilage + run.Cost.Windows + run.Van.Wage*driving
}

type weighted struct{ value, weight float64 }

// robustMean counts no value as more than three times the weighted median.
func robustMean(values []weighted, total float64) (mean float64) {
	slices.SortFunc(values, func(a, b weighted) int { return cmp.Compare(a.value, b.value) })
	most, below := model.Inf, 0.0
	for _, v := range values {
		if below += v.weight; below >= total/2 && most == model.Inf && v.value > 0 {
			most = 3 * v.value
		}
		mean += min(v.value, most) * v.weight / total
	}
	return mean
}
