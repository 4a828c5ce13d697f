// Package exhaustive finds the proven best plan of a tiny problem, by branch and bound over all plans.
package exhaustive

import (
	"math/bits"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
)

const (
	// MostOrders is the range of Solve.
	MostOrders = 8
	// mostShifts and mostNodes keep it to a fraction of a second.
	mostShifts = 1_000_000
	mostNodes  = 2_000_000
)

type enumeration struct {
	p       *model.Problem
	eval    *evaluator.Evaluator
	trial   model.Shift
	planner *trucks.Planner
	stop    func() bool
	// orders lists those that some plan might serve, the highest rank first.
	orders  []int
	options [][]option
	floors  []float64

	shifts         []model.Shift
	ofType, atSite []int
	loads          []float64
	missing        []int
	// siteOf holds each order's satellite plus one, which fixes the loads and so the trucks.
	siteOf   [MostOrders]int
	supplies map[[MostOrders]int]supply
	nodes    int

	best   *model.Solution
	proven bool
}

// supply is what is known of the trucks for some loads: the best plan, or a cost that none is under.
type supply struct {
	trucks.Plan
	found bool
}

// InRange reports whether a problem is small enough to try. Cross-docking and a price on moves tie its shifts too closely together.
func InRange(p *model.Problem) bool {
	orders := len(p.Unassigned(nil))
	if orders > MostOrders || p.CrossDock || p.MoveCost > 0 || slices.ContainsFunc(p.Earlier, func(van model.EarlierVan) bool { return van.Locked }) {
		return false
	}
	shifts := 0
	for _, van := range p.Vans {
		ways := len(p.Satellites)
		for k := 2; k <= orders; k++ {
			ways *= k * min(2, van.MaxTrips)
		}
		shifts += ways
	}
	return 3*shifts <= mostShifts
}

// trucksVary reports whether the vans' departures change what the trucks cost, which the bounds overlook.
func trucksVary(p *model.Problem) bool {
	return slices.ContainsFunc(p.Trucks, func(truck model.Vehicle) bool { return rules.CostVariesByHour(&truck) })
}

// Solve improves on a plan. If proven is true, no plan is better than the one returned.
func Solve(p *model.Problem, known *model.Solution, planner *trucks.Planner, stop func() bool) (best *model.Solution, proven bool) {
	e := &enumeration{
		p: p, eval: evaluator.New(p), planner: planner, stop: stop, orders: p.Unassigned(nil), best: known, proven: !trucksVary(p),
		ofType: make([]int, len(p.Vans)), atSite: make([]int, len(p.Satellites)), loads: make([]float64, len(p.Satellites)),
		missing: make([]int, p.Ranks), supplies: map[[MostOrders]int]supply{},
	}
	slices.SortStableFunc(e.orders, func(a, b int) int { return p.Orders[a].Rank - p.Orders[b].Rank })
	var skipped float64
	for _, order := range p.Orders {
		if order.Hopeless && order.Optional() {
			skipped += order.Skip
		} else if order.Hopeless {
			e.missing[order.Rank]++
		}
	}
	if !e.listOptions() {
		return known, false
	}
	e.listFloors()
	e.branch(len(e.options)-1, skipped, 0)
	return e.best, e.proven && e.nodes <= mostNodes
}

// branch decides the first order of a group: which others share its van, or whether it is left out.
func (e *enumeration) branch(group int, cost, load float64) {
	if e.nodes++; e.nodes%1024 == 0 && e.stop() {
		e.nodes = mostNodes
	}
	order := slices.Compare(e.missing, e.best.Score.Missing)
	if e.nodes >= mostNodes || order > 0 || (order == 0 && cost+e.floors[group] >= e.best.Score.Cost-1e-9) {
		e.proven = e.proven && e.nodes < mostNodes
		return
	}
	if group == 0 {
		e.supplyTrucks(cost, order < 0)
		return
	}
	first := group & -group
	for part := group; part > 0; part = (part - 1) & group {
		if part&first == 0 {
			continue
		}
		for i := range e.options[part] {
			e.try(&e.options[part][i], part, group, cost, load)
		}
	}
	if left := &e.p.Orders[e.orders[bits.TrailingZeros(uint(first))]]; left.Optional() {
		e.branch(group^first, cost+left.Skip, load)
	} else {
		e.missing[left.Rank]++
		e.branch(group^first, cost, load)
		e.missing[left.Rank]--
	}
}

func (e *enumeration) try(o *option, part, group int, cost, load float64) {
	site, before := &e.p.Satellites[o.Satellite], e.loads[o.Satellite]
	if e.ofType[o.Van] == e.p.Vans[o.Van].Count || e.atSite[o.Satellite] == site.MaxVans ||
		before+o.load > model.Padded(site.Throughput) || load+o.load > model.Padded(e.p.TruckCapacity()) {
		return
	}
	if e.atSite[o.Satellite] == 0 {
		cost += site.Opening
	}
	e.shifts, e.loads[o.Satellite] = append(e.shifts, o.Shift), before+o.load
	e.book(o, part, 1)
	e.branch(group^part, cost+o.cost, load+o.load)
	e.book(o, part, -1)
	e.shifts, e.loads[o.Satellite] = e.shifts[:len(e.shifts)-1], before
}

func (e *enumeration) book(o *option, part, sign int) {
	e.ofType[o.Van] += sign
	e.atSite[o.Satellite] += sign
	for ; part > 0; part &= part - 1 {
		e.siteOf[bits.TrailingZeros(uint(part))] += sign * (o.Satellite + 1)
	}
}

// supplyTrucks completes a plan of vans. One that serves more than the best is worth any trucks.
func (e *enumeration) supplyTrucks(vanCost float64, servesMore bool) {
	cutoff := e.best.Score.Cost - vanCost
	if servesMore || trucksVary(e.p) {
		cutoff = model.Inf
	}
	known, seen := e.supplies[e.siteOf]
	if !seen || (!known.found && known.Cost < cutoff) {
		var proven bool
		if known.Plan, known.found, proven = e.planner.Exact(e.loads, cutoff); !known.found {
			known.Cost = cutoff
		}
		e.supplies[e.siteOf], e.proven = known, e.proven && proven
		e.nodes += 31
		if e.stop() {
			e.nodes = mostNodes
		}
	}
	if known.found && known.Cost < cutoff {
		if plan := e.eval.Solution(e.shifts, known.Hauls); plan.Beats(e.best) {
			e.best = plan
		}
	}
}
