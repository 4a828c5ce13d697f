package paper

import (
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
)

// quickSteps is the effort spent on the trucks of a plan that is only a step on the way.
const quickSteps = 30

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
	var start []model.Trip
	if t.latest != nil {
		start = t.latest.Trips
	}
	routes := f.routes()
	if plan := t.planner.Improve(f.p.Loads(routes), start, quickSteps, t.rng); plan.Short == 0 {
		t.record, t.latest = g.cost, f.p.NewSolution(routes, plan.Trips)
		t.keep(t.latest)
	}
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
		p := t.fleet.p
		for _, s := range slices.Compact([]*model.Solution{t.latest, t.cheapest}) {
			t.keep(p.NewSolution(s.Routes, t.planner.Solve(p.Loads(s.Routes), s.Trips, t.rng).Trips))
		}
	}
	t.report()
	return t.cheapest
}
