package search

import (
	"math"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// Temperatures, in units of what an average leg between two orders costs.
const (
	hot  = 1.0
	warm = 0.4
	mild = 0.2
	cold = 0.03
)

// task is one anneal of the vans under one layout of trucks.
type task struct {
	routes []model.Route
	trips  []model.Trip
	strict bool
	steps  int
	// from and to are the temperatures at its start and its end.
	from, to float64
	// stretch is set for a task that is part of a cooling from a hot start.
	stretch    vans.Stretch
	focus      []int
	unfinished bool
	seed       uint64
}

// taskFrom anneals a plan again, from a temperature down to cold.
func (r *run) taskFrom(plan *model.Solution, steps int, from float64) task {
	return task{routes: plan.Routes, trips: plan.Trips, strict: r.short(plan), steps: steps, from: from, to: cold}
}

// perform runs tasks on all threads. A task that finds no feasible plan gives nil.
func (r *run) perform(tasks []task) []*model.Solution {
	left, unit := r.budget.StepsLeft(), r.legCost(r.best)
	for i := range tasks {
		t := &tasks[i]
		t.steps, t.seed = min(t.steps, left/(len(tasks)-i)), r.rng.Uint64()
		t.from, t.to, left = t.from*unit, t.to*unit, left-t.steps
	}
	plans := make([]*model.Solution, len(tasks))
	if r.whole == nil || (len(tasks) < r.budget.Threads && r.partCount() > len(tasks)) {
		for i, t := range tasks {
			if !r.stop() {
				plans[i] = r.annealInParts(t)
			}
		}
	} else {
		effort.Each(r.budget.Threads, len(tasks), func(thread, i int) {
			if !r.stop() {
				plans[i] = r.annealWhole(tasks[i], r.planners[thread])
			}
		})
	}
	for _, plan := range plans {
		r.offer(plan)
	}
	return plans
}

func (r *run) annealWhole(t task, planner *trucks.Planner) *model.Solution {
	start := vans.Start{Routes: r.whole.inward(t.routes), Network: flow.New(r.p, t.trips), Strict: t.strict}
	routes, steps, ok := vans.New(r.whole.Map, start, stream(t.seed)).Anneal(vans.Cooling{
		Steps: t.steps, Hot: t.from, Cold: t.to, Stretch: t.stretch, Focus: renumber(t.focus, r.whole.inner),
		Unfinished: t.unfinished, Rationed: r.rationed, Stop: r.stop,
	})
	r.budget.Spend(steps)
	if !ok {
		return nil
	}
	return r.settle(r.whole.outward(routes), t, planner)
}

// settle finds the trucks for some routes, starting from the task's. It gives nil if they fall short.
func (r *run) settle(routes []model.Route, t task, planner *trucks.Planner) *model.Solution {
	supply := planner.Improve(r.p.Loads(routes), t.trips, min(500, t.steps/200), stream(t.seed))
	if supply.Short > 0 {
		return nil
	}
	return r.p.NewSolution(routes, supply.Trips)
}

// legCost is what a plan pays, in distance and in time, for an average leg between two orders.
// It makes one set of temperatures fit every region.
func (r *run) legCost(plan *model.Solution) float64 {
	var km, cost, innerKm, legs float64
	for _, route := range plan.Routes {
		drive := r.p.Drive(route)
		km += drive.Km
		cost += r.p.Vans[route.Van].PerKm*drive.Km + drive.Spoilage + drive.Windows
		for i, order := range route.Orders[1:] {
			innerKm += r.p.VanRoads.Km(route.Orders[i], order)
			legs++
		}
	}
	orders := float64(len(r.p.Orders) + 1)
	if innerKm == 0 || cost == 0 {
		return 0.1*plan.Score.Cost/orders + math.SmallestNonzeroFloat32
	}
	leg := max(innerKm/legs*cost/km, 0.02*cost/orders)
	if r.p.TimePriced {
		// Every change also shifts the stops after it, which makes steps rise and fall further.
		return 2 * leg
	}
	return leg
}

// between is the temperature a share of the way from one to another.
func between(from, to, share float64) float64 { return from * math.Pow(to/from, share) }
