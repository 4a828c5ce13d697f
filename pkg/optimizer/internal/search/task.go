package search

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// polishedOrders is the size up to which every plan's timetables are polished.
const polishedOrders = 50

// task is one anneal of the vans, under one layout of pooled trucks or from one of cross-docking trucks.
type task struct {
	vans.Result
	// start and cooling lack what perform adds. Their temperatures are in units of a leg.
	start    vans.Start
	cooling  vans.Cooling
	seed     uint64
	mobility vans.Mobility
}

// taskFrom anneals a plan again, from a temperature down to freezing.
func (r *run) taskFrom(plan *model.Solution, steps int, from float64) task {
	t := task{Result: vans.Result{Shifts: plan.Shifts, Hauls: plan.Hauls}, cooling: vans.Cooling{Steps: steps, Hot: r.thawing(from), Cold: r.freezing()}}
	for _, order := range r.p.Unassigned(plan.Shifts) {
		if !r.p.Orders[order].Optional() {
			t.start.Left.Add(order)
		}
	}
	return t
}

// perform runs tasks on all threads. A task that finds no feasible plan gives nil.
func (r *run) perform(tasks []task) []*model.Solution {
	left, unit := r.budget.StepsLeft(r.until), r.legCost(r.lead)
	for i := range tasks {
		t, c := &tasks[i], &tasks[i].cooling
		c.Steps, t.seed, t.start.Ignored = min(c.Steps, left/(len(tasks)-i)), r.rng.Uint64(), r.ignored
		c.Early = r.budget.Used() < 0.6
		c.Cool = unit * coolRange * r.freezing()
		c.Hot, c.Cold, c.Rationed, c.Stop, left = c.Hot*unit, c.Cold*unit, r.rationed, r.stop, left-c.Steps
	}
	plans := make([]*model.Solution, len(tasks))
	if r.whole == nil || (len(tasks) < r.budget.Threads && r.partCount() > len(tasks)) {
		for i := range tasks {
			if !r.stop() {
				plans[i] = r.annealInParts(&tasks[i])
			}
		}
	} else {
		effort.Each(r.budget.Threads, len(tasks), func(thread, i int) {
			if !r.stop() {
				plans[i] = r.annealWhole(&tasks[i], r.tools[thread])
			}
		})
	}
	for i, plan := range plans {
		r.mobility.Add(tasks[i].mobility)
		r.offer(plan)
	}
	return plans
}

func (r *run) annealWhole(t *task, with tools) *model.Solution {
	t.start.Shifts, t.start.Hauls, t.start.Network = r.whole.inward(t.Shifts), t.Hauls, r.networkOf(t.Hauls)
	t.cooling.Focus = renumber(t.cooling.Focus, r.whole.inner)
	annealer := vans.New(r.whole.Map, t.start, stream(t.seed))
	result, steps, ok := annealer.Anneal(t.cooling)
	t.mobility = annealer.Mobility
	if r.budget.Spend(steps); !ok {
		return nil
	}
	result.Shifts = r.whole.outward(result.Shifts)
	plan := r.supplied(result, t, with)
	if len(r.p.Orders) <= polishedOrders && r.p.Need == model.Drive && plan != nil && plan.Score.Cost < 1.01*r.best.Score.Cost {
		return r.polished(plan, with)
	}
	return plan
}

// supplied scores the result of a task. It finds pooled trucks again, starting from the task's, and gives nil if they fall short.
func (r *run) supplied(result vans.Result, t *task, with tools) *model.Solution {
	if r.p.CrossDock {
		return with.eval.Solution(result.Shifts, result.Hauls)
	}
	supply := with.planner.Improve(r.p.Loads(result.Shifts), t.Hauls, min(500, t.cooling.Steps/200), stream(t.seed))
	if supply.Short > 0 {
		return nil
	}
	return with.eval.Solution(result.Shifts, supply.Hauls)
}
