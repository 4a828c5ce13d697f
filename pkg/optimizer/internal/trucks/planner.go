// Package trucks plans the first echelon for given satellite loads.
package trucks

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Plan is a set of hauls for some loads.
type Plan struct {
	Hauls []model.Haul
	// Cost includes the opening of depots.
	Cost float64
	// Short is how much of the loads the hauls fail to bring.
	Short float64
}

func (a Plan) beats(b Plan) bool {
	if a.Short > model.Padded(b.Short) || b.Short > model.Padded(a.Short) {
		return a.Short < b.Short
	}
	return a.Cost < b.Cost-1e-9
}

// Planner keeps what repeated calls share. It serves one goroutine.
type Planner struct {
	p       *model.Problem
	network flow.Network
	// neighbours lists the satellites by their distance from each.
	neighbours [][]int
	// shortcuts is true when, among few satellites, a truck may gain by calling at a satellite that needs nothing.
	shortcuts  bool
	catalogues map[string]*catalogue
}

// NewPlanner prepares to plan a problem's trucks.
func NewPlanner(p *model.Problem) *Planner {
	pl := &Planner{p: p, shortcuts: len(p.Satellites) <= ExactSatellites && hasShortcuts(p), catalogues: map[string]*catalogue{}}
	apart := make([]float64, len(p.Satellites))
	for s := range p.Satellites {
		near := model.Sequence(len(p.Satellites))
		for other := range near {
			apart[other] = p.TruckRoads.Apart(s, other)
		}
		apart[s] = -1
		slices.SortFunc(near, func(a, b int) int { return cmp.Or(cmp.Compare(apart[a], apart[b]), a-b) })
		pl.neighbours = append(pl.neighbours, near)
	}
	return pl
}

func hasShortcuts(p *model.Problem) bool {
	if p.TruckRoads.Geometric {
		return false
	}
	km, time, size := p.TruckRoads.Table()
	for via := range p.Satellites {
		for leg := range km {
			in, out := leg/size*size+via, via*size+leg%size
			if model.Padded(km[in]+km[out]) < km[leg] || model.Padded(time[in]+time[out]) < time[leg] {
				return true
			}
		}
	}
	return false
}

// Neighbours lists all satellites, the nearest to this one first.
func (pl *Planner) Neighbours(satellite int) []int { return pl.neighbours[satellite] }

// UnitCost is the least that a full truck pays to bring one unit to a satellite, or 0 if none can.
func (pl *Planner) UnitCost(satellite int) float64 {
	least := model.Inf
	for _, a := range pl.p.Satellites[satellite].Approaches {
		least = min(least, a.Cost/pl.p.Trucks[a.Truck].Capacity)
	}
	if least < model.Inf {
		return least
	}
	return 0
}

// Solve gives the best plan that it can find, and none worse than the start hauls, which may be nil.
// It is exact within the limits of Exact.
func (pl *Planner) Solve(loads []float64, start []model.Haul, rng *rand.Rand) Plan {
	best := pl.Improve(loads, start, 2000, rng)
	cutoff := model.Inf
	if best.Short == 0 {
		cutoff = best.Cost
	}
	if exact, found, _ := pl.Exact(loads, cutoff); found {
		return exact
	}
	return best
}

// Fit loads given hauls, and drops the stops and trucks that are left with nothing.
func (pl *Planner) Fit(loads []float64, hauls []model.Haul) Plan {
	pl.network.Rebuild(pl.p, hauls)
	plan := Plan{Short: pl.network.Supply(loads)}
	for _, haul := range pl.network.Quantities(hauls) {
		if haul.Load() > 0 {
			plan.Hauls = append(plan.Hauls, pl.withoutIdleStops(haul))
		}
	}
	plan.Cost = evaluator.TruckCost(pl.p, plan.Hauls)
	return plan
}

// withoutIdleStops keeps an idle stop only where the way through it is the better road.
func (pl *Planner) withoutIdleStops(haul model.Haul) model.Haul {
	for i := len(haul.Stops) - 1; i >= 0; i-- {
		if haul.Quantities[i] > flow.Dust {
			continue
		}
		shorter := haul.Clone()
		removeStop(&shorter, i)
		if evaluator.HaulCost(pl.p, &shorter) <= model.Padded(evaluator.HaulCost(pl.p, &haul)) {
			haul = shorter
		}
	}
	return haul
}

func removeStop(haul *model.Haul, at int) {
	haul.Stops, haul.Quantities = slices.Delete(haul.Stops, at, at+1), slices.Delete(haul.Quantities, at, at+1)
}

// Fork gives a planner of the same problem for another goroutine.
func (pl *Planner) Fork() *Planner {
	return &Planner{p: pl.p, neighbours: pl.neighbours, shortcuts: pl.shortcuts, catalogues: map[string]*catalogue{}}
}
