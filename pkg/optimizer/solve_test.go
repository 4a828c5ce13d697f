package optimizer_test

import (
	"context"
	"errors"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
)

// solve plans a region within some steps, and checks the plan as a user would.
func solve(t *testing.T, region *messages.Region, steps int64, threads int) *messages.Plan {
	t.Helper()
	plan, err := optimizer.Solve(t.Context(), region, optimizer.Options{MaxIterations: steps, Threads: threads})
	if err != nil {
		t.Fatalf("%s: %v", region.RegionID, err)
	}
	if faults := optimizer.Verify(region, plan).Faults; len(faults) > 0 {
		t.Fatalf("%s: %v", region.RegionID, faults)
	}
	return plan
}

// shortfall counts the mandatory orders left out, by priority from the highest down.
func shortfall(region *messages.Region, plan *messages.Plan) []int {
	counts := make([]int, 3)
	for _, left := range plan.Unassigned {
		if !left.Optional {
			counts[2-region.Classes[left.Class].Priority]++
		}
	}
	return counts
}

func TestSolveFindsTheProvenOptima(t *testing.T) {
	paths, err := filepath.Glob("../../testdata/cases/optimal/*.json")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases", err)
	}
	for _, path := range paths {
		region, _ := messages.DecodeRegion(verifyFile(t, "../../testdata/cases/"+filepath.Base(path)))
		// With flexible departures in a working day, only the likely ones were enumerated.
		proven := !region.Flexible() || !strings.HasPrefix(filepath.Base(path), "d")
		want, got := verifyPlanFrom(t, verifyFile(t, path)), solve(t, region, 20_000, 1)
		if got.Status != want.Status || got.Cost.Total > want.Cost.Total+1e-4 || proven && got.Cost.Total < want.Cost.Total-1e-4 {
			t.Errorf("%s: %s at %f, want %s at %f", path, got.Status, got.Cost.Total, want.Status, want.Cost.Total)
		}
	}
}

func TestEveryMixOfRulesGivesAValidPlan(t *testing.T) {
	statuses := map[messages.Status]int{}
	for seed := range uint64(300) {
		plan := solve(t, regiontest.Mixed(seed, int(seed%40)), 1000, 1+int(seed%2))
		statuses[plan.Status]++
		for _, left := range plan.Unassigned {
			if left.Reason == "" || left.Detail == "" {
				t.Errorf("seed %d: %s is left out without a reason", seed, left.Order)
			}
		}
	}
	if statuses[messages.StatusSolved] < 30 || statuses[messages.StatusPartial] < 30 {
		t.Errorf("the regions are too alike: %v", statuses)
	}
}

func TestRegionsSearchedInPartsGiveValidPlans(t *testing.T) {
	for seed := range uint64(9) {
		solve(t, regiontest.Mixed(seed, 420), 3000, 2)
	}
	for _, options := range []generate.Options{{Orders: 1500, Seed: 1}, {Orders: 1300, Seed: 1, Day: true, CrossDock: true}} {
		if plan := solve(t, generate.City(options), 5000, 2); plan.Status != messages.StatusSolved {
			t.Errorf("the city %+v is %s", options, plan.Status)
		}
	}
}

func TestCountedRunsRepeat(t *testing.T) {
	for _, orders := range []int{30, 300} {
		region := generate.City(generate.Options{Orders: orders, Seed: 2})
		for _, threads := range []int{1, 3} {
			first, second := solve(t, region, 10_000, threads), solve(t, region, 10_000, threads)
			first.Solver.Seconds, second.Solver.Seconds = 0, 0
			if !reflect.DeepEqual(first, second) || first.Solver.Iterations != 10_000 {
				t.Errorf("%d orders, %d threads: %f in %d steps, then %f", orders, threads, first.Cost.Total, first.Solver.Iterations, second.Cost.Total)
			}
		}
	}
}

func TestAnEndedContextGivesTheBestPlanSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var costs []float64
	var checkpoint *messages.Plan
	region := generate.City(generate.Options{Orders: 100, Seed: 3})
	plan, err := optimizer.Solve(ctx, region, optimizer.Options{
		TimeLimit:    time.Hour,
		OnCheckpoint: func(p *messages.Plan) { checkpoint = p },
		OnProgress: func(p optimizer.Progress) {
			if costs = append(costs, p.Cost); p.Cost < costs[0] {
				cancel()
			}
		},
	})
	if err != nil || plan.Status != messages.StatusSolved || plan.Cost.Total > slices.Min(costs)+1e-4 {
		t.Fatalf("got %v after %v", err, costs)
	}
	if got := optimizer.Verify(region, checkpoint); len(got.Faults) > 0 || got.Cost.Total >= costs[0] {
		t.Errorf("the last checkpoint is %+v, and the first plan cost %f", got, costs[0])
	}
}

func TestAnyTimeLimitServesEveryOrder(t *testing.T) {
	region := generate.City(generate.Options{Orders: 1300, Seed: 4})
	plan, err := optimizer.Solve(t.Context(), region, optimizer.Options{TimeLimit: time.Nanosecond})
	if err != nil || plan.Status != messages.StatusSolved {
		t.Fatal(err, plan)
	}
}

func TestBadOptionsAreRefusedByName(t *testing.T) {
	region := generate.City(generate.Options{Orders: 3})
	for path, options := range map[string]optimizer.Options{
		"solver.algorithm": {Algorithm: "tabu"}, "solver.time_limit_seconds": {TimeLimit: -1},
		"solver.max_iterations": {MaxIterations: -1}, "threads": {Threads: -1},
	} {
		_, err := optimizer.Solve(t.Context(), region, options)
		if problems, _ := errors.AsType[messages.Problems](err); len(problems) != 1 || problems[0].Path != path {
			t.Errorf("%s: got %v", path, err)
		}
	}
}
