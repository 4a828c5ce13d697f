package optimizer_test

import (
	"fmt"
	"testing"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Each region takes another way through the search. Its best is the least that any run has reached,
// and its gap under twice what these steps usually leave. One unlucky seed does not fail a change.
func TestQualityWithinCountedSteps(t *testing.T) {
	for _, c := range []struct {
		name               string
		orders, satellites int
		change             func(*messages.Region)
		steps              int64
		leftOut            int
		best, gapPercent   float64
	}{
		{"bred", 50, 5, nil, 60_000, 0, 599.77, 0.5},
		{"distance only", 150, 8, withoutTime, 100_000, 0, 545.24, 1.6},
		{"unsplit", 200, 8, withSmallUnsplitTrucks, 60_000, 0, 1368.83, 1.5},
		{"short of vans", 300, 0, withFewVans, 60_000, 63, 1381.94, 5},
		{"too many vans at first", 400, 0, withDearVansAndHardWindows, 120_000, 0, 3294.26, 2.5},
		{"optional orders", 150, 5, withOptionalOrders, 60_000, 150, 857.11, 1.5},
		{"mixed fleet", 120, 3, withFiveSizesOfVan, 150_000, 0, 597.83, 2},
		{"trips", 80, 0, asDay(false), 30_000, 0, 936.00, 3.5},
		{"cross-dock", 80, 0, asDay(true), 30_000, 0, 951.07, 5},
		{"in parts", 2000, 30, nil, 100_000, 0, 8894.07, 5},
	} {
		t.Run(c.name, func(t *testing.T) {
			region := generate.City(generate.Options{Orders: c.orders, Satellites: c.satellites, Seed: 11})
			if c.change != nil {
				c.change(region)
			}
			for seed := range int64(2) {
				region.Solver = &messages.SolverSettings{Seed: new(seed + 1)}
				plan := solve(t, region, c.steps, 2)
				gap := 100 * (plan.Cost.Total/c.best - 1)
				if len(plan.Unassigned) <= c.leftOut && gap <= c.gapPercent {
					return
				}
				t.Logf("seed %d: %d left out, at %.2f, %.2f%% above the best", seed+1, len(plan.Unassigned), plan.Cost.Total, gap)
			}
			t.Errorf("want at most %d left out and %g%%", c.leftOut, c.gapPercent)
		})
	}
}

func withoutTime(region *messages.Region) {
	region.SpoilagePerUnitHour, region.Vans = 0, []messages.VehicleType{{ID: "van", Capacity: 150}}
	region.Trucks = []messages.VehicleType{{ID: "truck", Capacity: 620}}
	for i := range region.Orders {
		region.Orders[i].Window = nil
	}
}

func withSmallUnsplitTrucks(region *messages.Region) {
	region.SplitDeliveries, region.Trucks = new(false), []messages.VehicleType{{ID: "truck", Capacity: 700, FixedCost: 40}}
}

func withDearVansAndHardWindows(region *messages.Region) {
	region.Vans = []messages.VehicleType{{ID: "van", Capacity: 600, FixedCost: 200, MaxDurationMinutes: new(300.0)}}
	for name, class := range region.Classes {
		class.MaxLateMinutes = new(0.0)
		region.Classes[name] = class
	}
}

func withFewVans(region *messages.Region) { region.Vans[0].Count = new(4) }

func withOptionalOrders(region *messages.Region) {
	for i := range region.Orders {
		region.Orders[i].SkipCost = new(float64(2 + i%9))
	}
}

func withFiveSizesOfVan(region *messages.Region) {
	withoutTime(region)
	region.Vans = nil
	for _, size := range []float64{40, 60, 90, 140, 210} {
		region.Vans = append(region.Vans, messages.VehicleType{ID: fmt.Sprint(size), Capacity: size, FixedCost: size / 20, CostPerKm: new(size / 100)})
	}
}

func asDay(crossDock bool) func(*messages.Region) {
	return func(region *messages.Region) {
		*region = *generate.City(generate.Options{Orders: len(region.Orders), Seed: 11, Day: true, CrossDock: crossDock})
	}
}
