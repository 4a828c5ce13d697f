package paper

import (
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
)

// The effort spent on the trucks of a plan that is only a step on the way, and of one that may be the last.
const (
	quickSteps = 30
	fullSteps  = 2000
)

// truckStage is the second stage. It supplies each new best of the first, so that there is
// always a whole plan to report, and plans the trucks exactly at the end.
type truckStage struct {
	fleet   *fleet
	planner *trucks.Planner
	budget  *effort.Budget
	rng     *rand.Rand

	// fittest is the best genome offered, feasible or not.
	fittest *genome
	// record is the least cost of a genome that trucks could supply, and latest its plan.
	record float64
	// hauls are where the planning of the next trucks starts.
	hauls []model.Haul
	// cheapest is the best plan by its whole cost, which the first stage does not know.
	latest, cheapest, reported *model.Solution
}

func newTruckStage(in *instance, budget *effort.Budget) *truckStage {
	t := &truckStage{
		fleet: newFleet(in), planner: trucks.NewPlanner(in.p), budget: budget, rng: budget.Random(1),
		fittest: in.newGenome(), record: model.Inf,
	}
	t.fittest.cost = model.Inf
	return t
}

// offer shows the stage a genome, which it does not keep.
func (t *truckStage) offer(g *genome) {
	f := t.fleet
	if f.value(g) < f.value(t.fittest) {
		t.fittest.copyFrom(g)
	}
	if !g.feasible() || model.Padded(g.cost) >= t.record {
		return
	}
	if f.decode(g); !g.feasible() {
		return
	}
	routes := f.routes()
	if plan := t.planner.Improve(f.p.Loads(routes), t.hauls, quickSteps, t.rng); plan.Short == 0 {
		t.accept(g, routes, plan.Hauls)
	}
}

// supply plans trucks exactly, as far as the planner's range goes. Loads that the heuristic
// cannot bring count as short, since a proof without a cost to beat may never end.
func (t *truckStage) supply(routes []model.Shift, start []model.Haul) trucks.Plan {
	loads := t.fleet.p.Loads(routes)
	plan := t.planner.Improve(loads, start, fullSteps, t.rng)
	if plan.Short == 0 {
		if exact, found, _ := t.planner.Exact(loads, plan.Cost); found {
			return exact
		}
	}
	return plan
}

func (t *truckStage) accept(g *genome, routes []model.Shift, hauls []model.Haul) {
	t.record, t.hauls, t.latest = g.cost, hauls, t.fleet.solution(routes, hauls)
	t.keep(t.latest)
}

// veto reports whether the first stage should begin again. That is so when no trucks can
// supply its best loads, but could supply others: the satellites are then limited to those.
func (t *truckStage) veto() bool {
	f := t.fleet
	if !t.fittest.feasible() || model.Padded(t.fittest.cost) >= t.record {
		return false
	}
	f.decode(t.fittest)
	routes := f.routes()
	plan := t.supply(routes, t.hauls)
	if plan.Short == 0 {
		t.accept(t.fittest, routes, plan.Hauls)
		return false
	}
	room, total := roomUnder(f.p, plan.Hauls)
	if f.p.Load(f.orders) > model.Padded(total) {
		return false
	}
	f.room, t.hauls, t.fittest.cost = room, plan.Hauls, model.Inf
	return true
}

// roomUnder gives what some hauls could bring each satellite if they were filled up.
func roomUnder(p *model.Problem, hauls []model.Haul) (room []float64, total float64) {
	room, drawn := make([]float64, len(p.Satellites)), make([]float64, len(p.Depots))
	bring := func(haul model.Haul, stop int, quantity float64) {
		room[stop], drawn[haul.Depot], total = room[stop]+quantity, drawn[haul.Depot]+quantity, total+quantity
	}
	for _, haul := range hauls {
		for i, stop := range haul.Stops {
			bring(haul, stop, haul.Quantities[i])
		}
	}
	for _, haul := range hauls {
		spare := p.Trucks[haul.Truck].Capacity - haul.Load()
		for _, stop := range haul.Stops {
			more := max(0, min(spare, p.Satellites[stop].Throughput-room[stop], p.Depots[haul.Depot].Capacity-drawn[haul.Depot]))
			bring(haul, stop, more)
			spare -= more
		}
	}
	return room, total
}

func (t *truckStage) keep(s *model.Solution) {
	if s.Beats(t.cheapest) {
		t.cheapest = s
	}
}

// report passes on the cheapest plan, if it is new.
func (t *truckStage) report() {
	if t.cheapest != t.reported {
		t.reported = t.cheapest
		t.budget.Report(t.cheapest)
	}
}

// finish gives the best plan, with exact trucks.
func (t *truckStage) finish() *model.Solution {
	if t.cheapest == nil {
		t.keep(t.repair())
	} else {
		for _, s := range slices.Compact([]*model.Solution{t.latest, t.cheapest}) {
			t.keep(t.fleet.solution(slices.Clone(s.Shifts), t.supply(s.Shifts, s.Hauls).Hauls))
		}
	}
	t.report()
	return t.cheapest
}
