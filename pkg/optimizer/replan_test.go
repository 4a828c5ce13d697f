package optimizer_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
)

func TestReplanningIsNeverWorseThanAValidInitialPlan(t *testing.T) {
	for seed := range uint64(60) {
		region := regiontest.Mixed(seed, 9+int(seed%20))
		earlier := solve(t, region, 2000, 1)
		region.InitialPlan = earlier
		plan := solve(t, region, 1+int64(seed%2)*300, 1)
		order := slices.Compare(shortfall(region, plan), shortfall(region, earlier))
		if order > 0 || (order == 0 && plan.Cost.Total > earlier.Cost.Total+1e-4) {
			t.Errorf("seed %d: %v at %f became %v at %f", seed,
				shortfall(region, earlier), earlier.Cost.Total, shortfall(region, plan), plan.Cost.Total)
		}
	}
}

func TestReplanningKeepsWhatStillFits(t *testing.T) {
	region := generate.City(generate.Options{Orders: 120, Seed: 5})
	earlier := solve(t, region, 20_000, 1)
	region.Orders[0].ID = "renamed"
	region.Orders[1].Demand = 100
	region.Orders = region.Orders[:118]
	fresh := solve(t, region, 1, 1)
	region.InitialPlan = earlier
	if plan := solve(t, region, 1, 1); plan.Status != messages.StatusSolved || plan.Cost.Total > 0.95*fresh.Cost.Total {
		t.Errorf("%s at %f, and %f without the earlier plan", plan.Status, plan.Cost.Total, fresh.Cost.Total)
	}
}

func TestLocksHoldAndMovesArePaid(t *testing.T) {
	for seed := range uint64(45) {
		region := regiontest.Mixed(seed, 24)
		late := region.Orders[20:]
		region.Orders = region.Orders[:20]
		if len(region.Validate()) > 0 {
			continue // The late orders alone had some load.
		}
		earlier := solve(t, region, 600, 1)
		region.Orders, region.InitialPlan, region.Replan = append(region.Orders, late...), earlier, &messages.Replan{MoveCost: 5}
		for _, route := range earlier.VanRoutes[:len(earlier.VanRoutes)/2] {
			region.Replan.Locked = append(region.Replan.Locked, route.Van)
		}
		// The verifier holds the plan to its locks.
		plan := solve(t, region, 600, 1)
		if left := len(plan.Changes.Moved) + len(plan.Changes.Dropped); plan.Cost.Changes != 5*float64(left) {
			t.Errorf("seed %d: %d orders left their vans, for %g", seed, left, plan.Cost.Changes)
		}
	}
}

func TestADearMoveKeepsEveryOrderOnItsVan(t *testing.T) {
	for _, options := range []generate.Options{{}, {Day: true}, {Day: true, CrossDock: true}} {
		options.Orders, options.Seed = 60, 3
		region := generate.City(options)
		region.InitialPlan, region.Replan = solve(t, region, 1, 1), &messages.Replan{MoveCost: 1000}
		if plan := solve(t, region, 2000, 1); len(plan.Changes.Moved) > 0 || plan.Cost.Total >= region.InitialPlan.Cost.Total {
			t.Errorf("%+v: %d orders moved, and %g became %g", options, len(plan.Changes.Moved), region.InitialPlan.Cost.Total, plan.Cost.Total)
		}
	}
}

func TestALockThatBreaksARuleRejectsTheRegionByName(t *testing.T) {
	const locked = `"replan": {"locked": ["van-1"]},
		"initial_plan": {"van_routes": [{"van": "van-1", "vehicle": "van", "satellite": "S", "stops": [{"order": "a"}, {"order": "b"}]}]}`
	for changes, want := range map[string]string{
		`"vans": [{"capacity": 8}]`:                           "rule of capacity",
		`"vans": [{"max_km": 50}]`:                            "rule of max_km",
		`"vans": [{"count": 0}]`:                              "count of 0",
		`"satellites": [{"max_vans": 0}]`:                     "max_vans",
		`"satellites": [{"capacity": 8}]`:                     "capacity of satellite S",
		`"depots": [{"capacity": 8}]`:                         "no trucks",
		`"supply": "cross_dock", "trucks": [{"capacity": 8}]`: "no trucks",
	} {
		_, err := optimizer.Solve(t.Context(), regiontest.Small(t, "{"+changes+","+locked+"}"), optimizer.Options{MaxIterations: 10})
		problems, _ := errors.AsType[messages.Problems](err)
		if len(problems) != 1 || problems[0].Code != "broken_lock" || !strings.Contains(problems[0].Message, want) || !strings.Contains(problems[0].Message, "van-1") {
			t.Errorf("%s: got %v", changes, err)
		}
	}
}

func TestAPlansOwnRoutesRepriceToItsCostAndItsSheets(t *testing.T) {
	for seed := range uint64(30) {
		region := regiontest.Mixed(seed, 12)
		plan := solve(t, region, 3000, 1)
		region.InitialPlan, region.Replan = plan, &messages.Replan{}
		again, broken, err := optimizer.Reprice(t.Context(), region, plan.VanRoutes)
		if err != nil || len(broken) > 0 {
			t.Fatalf("seed %d: %v, %v", seed, err, broken)
		}
		if saved := plan.Cost.Total - again.Cost.Total; saved < -1e-4 || saved < 1e-6 && len(again.Changes.Reprint) > 0 {
			t.Errorf("seed %d: %f became %f, with new sheets for %v", seed, plan.Cost.Total, again.Cost.Total, again.Changes.Reprint)
		}
	}
}
