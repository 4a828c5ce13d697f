package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// totals sums up the routes and the unassigned orders.
type totals struct {
	// cost is of the vans, but for their giant roads. Under pooled supply it leaves out the opening of the satellites that trucks call at.
	cost, giantCost, skipped float64
	// truckCost is kept under cross-docking only.
	truckCost float64
	// bias is what the fleet's bias adds.
	bias   float64
	excess excess
	// violating counts the routes with each excess, so that rounding in the sums cannot pass for one.
	violating    [kinds]int
	missingRoads int
	broken       int
	vans, trips  int
	// unmet counts the mandatory orders that are unassigned, and missing does so by rank.
	unmet         int
	missingDemand float64
	missing       []int
}

func (t *totals) copyFrom(other *totals) {
	missing := t.missing[:0]
	*t = *other
	t.missing = missing
	t.missing = append(t.missing, other.missing...)
}

func (t *totals) feasible() bool {
	return t.violating[overload]+t.violating[timeWarp]+t.missingRoads+t.broken == 0 && t.excess[shortage] == 0
}

func (t *totals) score() model.Score {
	return model.Score{Missing: t.missing, Cost: t.cost + t.giantCost + t.skipped + t.truckCost}
}

// tally counts a measured route in (1) or out (-1).
func (pl *plan) tally(r *route, sign int) {
	if r.unused() {
		return
	}
	van, factor := &pl.p.Vans[r.Van], float64(sign)
	pl.cost += factor * pl.costOf(r)
	pl.bias += factor * pl.pen.bias.of(van, r.load, r.km)
	if r.broken {
		pl.broken += sign
	}
	for kind := range shortage {
		if amount := r.excess[kind]; amount > 0 {
			if pl.violating[kind], pl.excess[kind] = pl.violating[kind]+sign, pl.excess[kind]+factor*amount; pl.violating[kind] == 0 {
				pl.excess[kind] = 0
			}
		}
	}
	if r.excess[gaps] > 0 {
		if pl.missingRoads, pl.giantCost = pl.missingRoads+sign*r.missingRoads, pl.giantCost+factor*van.PerKm*r.giantKm; pl.violating[gaps] == 0 {
			pl.giantCost = 0
		}
	}
}

// tallyUnassigned counts an order in (1) or out (-1) of the unassigned.
func (pl *plan) tallyUnassigned(index, sign int) {
	order := &pl.p.Orders[index]
	pl.cost += float64(sign) * rules.MoveCost(pl.p, order, 0)
	if order.Optional() {
		pl.skipped += float64(sign) * order.Skip
		return
	}
	pl.missing[order.Rank] += sign
	pl.unmet += sign
	pl.missingDemand += float64(sign) * order.Demand
}

// objective is the cost as the search sees it. packing is the price of each unit of demand that is missing.
func (pl *plan) objective(packing float64) float64 {
	return pl.cost + pl.truckCost + pl.bias + pl.pen.skipFactor*pl.skipped + pl.pen.of(&pl.excess) + packing*pl.missingDemand
}
