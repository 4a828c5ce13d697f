package search

import (
	"slices"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// The search and the enumeration check each other: neither may do better than the other, but for a rare miss.
func TestSearchFindsWhatEnumerationProves(t *testing.T) {
	const regions = 100
	proven, missed := 0, 0
	for seed := range uint64(regions) {
		p := evaluator.Build(regiontest.Random(seed, 7))
		start := func() *run {
			r := newRun(t.Context(), p, &effort.Budget{Steps: 10_000, Seed: 1, Threads: 1, Started: time.Now()})
			r.firstPlans(nil)
			return r
		}
		exact, searched := start(), start()
		if !exact.solvedExactly() {
			continue
		}
		proven++
		searched.serveMore()
		searched.improve()
		searched.perfectTrucks()
		got, want := searched.best.Score, exact.best.Score
		if got.Compare(want) < 0 {
			t.Errorf("seed %d: the search found %v, better than the proven %v", seed, got, want)
		} else if got.Compare(want) > 0 {
			missed++
			t.Logf("seed %d: the search found %v, and the best is %v", seed, got, want)
		}
	}
	if proven < regions*9/10 || missed > proven/20 {
		t.Errorf("of %d regions, %d were proven, and the search missed %d of those", regions, proven, missed)
	}
}

// A part mends only its own share of an overload, so the parts cannot be left to do it.
func TestReconcileLeavesNoOverloadInARegionOfManyParts(t *testing.T) {
	region := generate.City(generate.Options{Orders: 2000, Satellites: 4, Seed: 1})
	for i := range region.Satellites {
		region.Satellites[i].Capacity = new(8000.0)
	}
	p := evaluator.Build(region)
	r := newRun(t.Context(), p, &effort.Budget{Steps: 1, Seed: 1, Threads: 1, Started: time.Now()})
	r.firstPlans(nil)
	plan := r.best
	for i := range plan.Shifts {
		if i%2 == 0 {
			plan.Shifts[i].Satellite = plan.Shifts[0].Satellite
		}
	}
	if flow.New(p, plan.Hauls).Supply(p.Loads(plan.Shifts)) == 0 {
		t.Fatal("moving half the routes overloaded nothing")
	}
	got := r.reconcile(vans.Result{Shifts: plan.Shifts, Hauls: plan.Hauls}, vans.Start{}, r.rng)
	if short := flow.New(p, got.Hauls).Supply(p.Loads(got.Shifts)); short > 0 || len(p.Unassigned(got.Shifts)) > 0 {
		t.Errorf("the trucks are short by %g, and %d orders are unassigned", short, len(p.Unassigned(got.Shifts)))
	}
}

func TestSurplusIsTheLargestOfTheLowestPriority(t *testing.T) {
	p := &model.Problem{
		Vans: []model.Vehicle{{Capacity: 10, Count: 2, MaxTrips: 1}}, Trucks: []model.Vehicle{{Capacity: 100, Count: 1}},
		Earlier: make([]model.EarlierVan, 1), Satellites: []model.Satellite{{Throughput: 100}}, Depots: []model.Depot{{Capacity: 100}},
		Orders: []model.Order{
			{Demand: 8, Rank: 1, Skip: model.Inf}, {Demand: 9, Skip: model.Inf}, {Demand: 4, Rank: 1, Skip: model.Inf},
			{Demand: 5, Rank: 1, Skip: model.Inf}, {Demand: 9, Skip: 3}, {Rank: 2, Skip: model.Inf},
		},
	}
	if got := (&run{p: p}).surplus(0); !slices.Equal(got, []int{0}) {
		t.Errorf("two vans leave out %v, want [0]", got)
	}
	p.Vans[0].Count = 3
	if got := (&run{p: p}).surplus(0); len(got) > 0 {
		t.Errorf("three vans leave out %v", got)
	}
}
