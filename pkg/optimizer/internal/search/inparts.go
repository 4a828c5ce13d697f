package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// roundSteps is the most steps for each order before the parts are drawn again.
const roundSteps = 25

// annealInParts does a task in rounds. In each, the threads share out the parts.
func (r *run) annealInParts(t *task) *model.Solution {
	rng, whole := stream(t.seed), t.cooling
	rounds := 1 + (whole.Steps-1)/(roundSteps*len(r.p.Orders))
	t.Shifts = r.withinFleet(t.Shifts)
	t.Result = r.reconcile(t.Result, t.start, rng)
	feasible := false
	for round := 0; round < rounds && (round == 0 || !r.stop()); round++ {
		begins, ends, c := float64(round)/float64(rounds), float64(round+1)/float64(rounds), &t.cooling
		c.Steps = whole.Steps*(round+1)/rounds - whole.Steps*round/rounds
		c.Hot, c.Cold = between(whole.Hot, whole.Cold, begins), between(whole.Hot, whole.Cold, ends)
		c.Stretch = vans.Stretch{From: whole.Stretch.At(begins), To: whole.Stretch.At(ends)}
		c.Unfinished, c.Focus = whole.Unfinished || round < rounds-1, nil
		all := r.annealRound(t, rng)
		if feasible = feasible || all; all {
			t.start = r.taskFrom(&model.Solution{Shifts: t.Shifts}, 0, 0).start
			t.start.Ignored = r.ignored
		}
	}
	if t.cooling = whole; !feasible {
		return nil
	}
	return r.supplied(t.Result, t, r.tools[0])
}

// reconcile makes hauls and shifts fit each other, by changing whichever costs less. The estimate of a layout assigns
// shifts in fractions, and a part cannot repair what rounding leaves on a full truck if the room is in another part.
func (r *run) reconcile(from vans.Result, start vans.Start, rng *rand.Rand) vans.Result {
	loads, network := r.p.Loads(from.Shifts), r.networkOf(from.Hauls)
	_, fed := evaluator.DemandsOf(r.p, from.Shifts, from.Hauls)
	if fed && network.Supply(loads) == 0 {
		return from
	}
	how := vans.Start{Left: start.Left}
	if r.p.CrossDock {
		placed, _ := r.place(vans.Result{Shifts: r.withinSupply(from.Shifts, network), Hauls: from.Hauls}, network, how)
		return placed
	}
	supply := r.tools[0].planner.Improve(loads, from.Hauls, 1000, rng)
	moreTrucks := vans.Result{Shifts: from.Shifts, Hauls: supply.Hauls}
	if supply.Short == 0 && supply.Cost <= evaluator.TruckCost(r.p, from.Hauls) {
		return moreTrucks
	}
	moved, _ := r.place(vans.Result{Shifts: r.withinSupply(from.Shifts, network)}, network, how)
	moved.Hauls = from.Hauls
	if eval := r.tools[0].eval; supply.Short == 0 && eval.Solution(from.Shifts, supply.Hauls).Beats(eval.Solution(moved.Shifts, from.Hauls)) {
		return moreTrucks
	}
	return moved
}

// withinSupply drops the lightest shifts of overloaded satellites until the trucks can supply the rest.
func (r *run) withinSupply(shifts []model.Shift, network *flow.Network) []model.Shift {
	shifts = slices.SortedStableFunc(slices.Values(shifts), func(a, b model.Shift) int {
		return cmp.Compare(r.p.ShiftLoad(&a), r.p.ShiftLoad(&b))
	})
	for loads := r.p.Loads(shifts); network.Supply(loads) > 0; loads = r.p.Loads(shifts) {
		group, _ := network.Bottleneck(loads, nil)
		lightest := slices.IndexFunc(shifts, func(shift model.Shift) bool {
			return slices.Contains(group, shift.Satellite) && !r.p.Earlier[shift.Name].Locked
		})
		if lightest < 0 {
			break
		}
		shifts = slices.Delete(shifts, lightest, lightest+1)
	}
	return shifts
}

// annealRound advances a task, and reports whether every part ended feasible. One that did not keeps its old shifts.
func (r *run) annealRound(t *task, rng *rand.Rand) (all bool) {
	parts := r.divide(t.Shifts, rng)
	allowances, seed, missing := r.allot(parts, t.Hauls, rng), rng.Uint64(), 0
	for _, pt := range parts {
		missing += pt.missing
	}
	areas, results, feasible := make([]*area, len(parts)), make([]vans.Result, len(parts)), make([]bool, len(parts))
	mobilities := make([]vans.Mobility, len(parts))
	effort.Each(r.budget.Threads, len(parts), func(_, i int) {
		own, a := t.cooling, newArea(r.p, parts[i].orders)
		own.Steps = t.cooling.Steps*(i+1)/len(parts) - t.cooling.Steps*i/len(parts)
		own.Force = (own.Force*parts[i].missing + max(missing, 1) - 1) / max(missing, 1)
		annealer := vans.New(a.Map, allowances[i].impose(a, parts[i].shifts, t.start), stream(seed+uint64(i)))
		results[i], _, feasible[i] = annealer.Anneal(own)
		mobilities[i] = annealer.Mobility
		areas[i] = &area{outer: a.outer}
	})
	r.budget.Spend(t.cooling.Steps)
	t.Hauls = slices.Clone(t.Hauls)
	for i := range parts {
		if t.mobility.Add(mobilities[i]); feasible[i] {
			parts[i].shifts, t.Hauls = allowances[i].merge(areas[i], results[i], t.Hauls)
		}
	}
	if t.Shifts, all = shiftsOf(parts), !slices.Contains(feasible, false); r.p.CrossDock && all {
		t.Hauls = evaluator.LoadHauls(r.p, t.Shifts, t.Hauls)
	}
	return all
}
