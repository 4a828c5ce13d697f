package search

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// firstPlans makes a greedy plan, and others where that may be far from good.
func (r *run) firstPlans(initial *model.Solution) {
	from := vans.Result{}
	if initial != nil {
		from = vans.Result{Shifts: r.withinFleet(initial.Shifts), Hauls: initial.Hauls}
	}
	if len(from.Shifts) > 0 {
		// What still fits of the earlier plan is a candidate as it stands, so the result is never worse.
		r.offer(r.asItStands(from))
	}
	plan := r.greedy(from, vans.Start{})
	if r.offer(plan); len(r.p.Vans) > 1 && (plan == nil || r.missing(plan) > 0) {
		// Vans that are cheap for one order may use up the places at the satellites.
		r.offer(r.greedy(from, vans.Start{LargeVans: true}))
	}
	if r.best == nil {
		r.offer(r.lockedAlone(from))
	}
	if r.best != nil && initial == nil && slices.ContainsFunc(r.p.Unassigned(r.best.Shifts), func(order int) bool { return r.p.Orders[order].Optional() }) {
		// A vanload may pay where no single order does, so the search begins by serving all.
		all := r.greedy(from, vans.Start{ServeAll: true, LargeVans: r.missing(plan) > 0})
		if r.offer(all); all != nil && slices.Equal(all.Score.Missing, r.best.Score.Missing) {
			r.lead, r.servesAll = all, true
		}
	}
}

func (r *run) asItStands(from vans.Result) *model.Solution {
	placed, ok := r.place(from, r.networkOf(from.Hauls), vans.Start{Left: r.ordersWhere(func(*model.Order) bool { return true })})
	if !ok {
		return nil
	}
	return r.fitted(placed, from.Hauls)
}

// greedy places the orders as if any truck could go anywhere, and then finds trucks.
// If those fall short, it places again within what they can bring.
func (r *run) greedy(from vans.Result, how vans.Start) *model.Solution {
	how.NoOpening = true
	placed, ok := r.placeByPriority(from, flow.Pooled(r.p, model.Sequence(len(r.p.Satellites))), how)
	if !ok || r.p.CrossDock {
		return r.fittedIf(ok, placed, nil)
	}
	supply := r.tools[0].planner.Improve(r.p.Loads(placed.Shifts), from.Hauls, 100, r.rng)
	if supply.Short > 0 {
		placed, ok = r.placeByPriority(placed, r.networkOf(supply.Hauls), how)
	}
	return r.fittedIf(ok, placed, supply.Hauls)
}

// lockedAlone finds trucks for the locked vans first, and adds what else those can bring.
func (r *run) lockedAlone(from vans.Result) *model.Solution {
	locked := vans.Result{Shifts: model.Without(from.Shifts, func(order int) bool { return !r.p.Locked(order) })}
	if len(locked.Shifts) == 0 {
		return r.tools[0].eval.Solution(nil, nil)
	}
	if r.p.CrossDock {
		locked.Hauls = from.Hauls
		if plan := r.asItStands(locked); plan != nil {
			return plan
		}
		return r.feedLocked(locked)
	}
	hauls := r.tools[0].planner.Solve(r.p.Loads(locked.Shifts), from.Hauls, r.rng).Hauls
	placed, ok := r.placeByPriority(locked, r.networkOf(hauls), vans.Start{})
	return r.fittedIf(ok, placed, hauls)
}

// feedLocked anneals the trucks of the locked vans alone, where they are too scarce to be chosen greedily.
func (r *run) feedLocked(locked vans.Result) *model.Solution {
	const stepsPerVan = 200
	a := newArea(r.p, ordersOf(locked.Shifts))
	start := vans.Start{Shifts: a.inward(locked.Shifts), Hauls: locked.Hauls, Network: r.networkOf(nil)}
	// Only overloads are to be repaired, so the temperature hardly matters.
	result, _, ok := vans.New(a.Map, start, r.rng).Anneal(vans.Cooling{
		Steps: stepsPerVan * max(len(locked.Shifts), 10), Hot: 1, Cold: 1, Stop: func() bool { return false },
	})
	return r.fittedIf(ok, vans.Result{Shifts: a.outward(result.Shifts), Hauls: result.Hauls}, nil)
}

// networkOf is what some hauls can bring. Under cross-docking the vans' search keeps the trucks' limits itself.
func (r *run) networkOf(hauls []model.Haul) *flow.Network {
	if r.p.CrossDock {
		return flow.Pooled(r.p, model.Sequence(len(r.p.Satellites)))
	}
	return flow.New(r.p, hauls)
}

func (r *run) fittedIf(ok bool, placed vans.Result, hauls []model.Haul) *model.Solution {
	if !ok {
		return nil
	}
	return r.fitted(placed, hauls)
}

// fitted loads pooled hauls with what the shifts carry away. It gives nil if they fall short.
func (r *run) fitted(placed vans.Result, hauls []model.Haul) *model.Solution {
	if r.p.CrossDock {
		return r.tools[0].eval.Solution(placed.Shifts, placed.Hauls)
	}
	supply := r.tools[0].planner.Fit(r.p.Loads(placed.Shifts), hauls)
	if supply.Short > 0 {
		return nil
	}
	return r.tools[0].eval.Solution(placed.Shifts, supply.Hauls)
}

// placeByPriority is place, but keeps the first parts of a large region from giving scarce room to orders of a low priority.
func (r *run) placeByPriority(from vans.Result, network *flow.Network, how vans.Start) (vans.Result, bool) {
	const mostStages = 5
	placed, ok := r.place(from, network, how)
	alike := r.p.Ranks == 1 && !slices.ContainsFunc(r.p.Orders, func(o model.Order) bool { return o.Optional() })
	if r.whole != nil || alike || r.missing(&model.Solution{Shifts: placed.Shifts}) == 0 {
		return placed, ok
	}
	for rank := range min(r.p.Ranks, mostStages) {
		stage := how
		stage.Left = r.ordersWhere(func(o *model.Order) bool { return o.Rank > rank || o.Optional() })
		from, _ = r.place(from, network, stage)
	}
	return r.place(from, network, how)
}

func (r *run) ordersWhere(holds func(*model.Order) bool) (set model.Set) {
	for i := range r.p.Orders {
		if holds(&r.p.Orders[i]) {
			set.Add(i)
		}
	}
	return set
}

// place keeps what fits of a plan, and adds the other orders where they cost least. ok is false if locked vans break a rule.
// It takes a large problem's parts in turn, so that each may use all that the others have left.
func (r *run) place(from vans.Result, network *flow.Network, how vans.Start) (placed vans.Result, ok bool) {
	how.Strict, how.Ignored = true, r.ignored
	if r.whole != nil {
		how.Shifts, how.Hauls, how.Network = r.whole.inward(from.Shifts), from.Hauls, network
		placed, ok = vans.New(r.whole.Map, how, r.rng).Result()
		placed.Shifts = r.whole.outward(placed.Shifts)
		return placed, ok
	}
	parts := r.divide(from.Shifts, r.rng)
	hauls, ok := slices.Clone(from.Hauls), true
	for i := range parts {
		own := r.allotAll(parts, i, hauls, network)
		a := newArea(r.p, parts[i].orders)
		result, fits := vans.New(a.Map, own.impose(a, parts[i].shifts, how), r.rng).Result()
		parts[i].shifts, hauls = own.merge(a, result, hauls)
		ok = ok && fits
	}
	return vans.Result{Shifts: shiftsOf(parts), Hauls: hauls}, ok
}
