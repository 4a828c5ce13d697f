package optimizer_test

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
)

// The regions in testdata are synthetic. Each known cost is that of a valid plan.
func TestOrdinaryOrderBooksReachTheirKnownPlans(t *testing.T) {
	for _, c := range []struct {
		file              string
		steps             int64
		known, gapPercent float64
	}{
		{"field/same-address-280", 30_000, 259.989, 1},
		{"field/one-way-street", 2000, 50.13, 1},
		{"field/sparse-null", 60_000, 331.98, 1},
		{"field/sparse-999999", 150_000, 846.64, 5},
		{"field/exact-fleet", 40_000, 1342.637, 0},
		{"tiled/day-direct-shifts-range", 40_000, 672.483, 1.5},
		{"tiled/day-loads-pickup-skills", 40_000, 1073.359, 1.5},
		{"tiled/day-traffic-windows-fresh", 40_000, 920.059, 1.5},
		{"tiled/day-trips-break-wages", 40_000, 1616.397, 1.5},
		{"tiled/dock-plain", 40_000, 1235.840, 1.5},
		{"tiled/dock-trips-loads", 40_000, 1045.548, 1.5},
	} {
		t.Run(c.file, func(t *testing.T) {
			region, _ := messages.DecodeRegion(verifyFile(t, "testdata/"+c.file+".json"))
			if plan := solve(t, region, c.steps, 1); plan.Status != messages.StatusSolved || plan.Cost.Total > c.known*(1+c.gapPercent/100) {
				t.Errorf("%s at %.3f, want %.3f within %g%%", plan.Status, plan.Cost.Total, c.known, c.gapPercent)
			}
		})
	}
}

// town has orders of 4 to 10 all over a square of 20 km, three satellites, and vans of 300.
func town(t *testing.T, orders int) *messages.Region {
	region := regiontest.Small(t, `{"satellites": [{"x": 4, "y": -4}, {"id": "T", "x": -6, "y": -2}, {"id": "U", "x": 1, "y": 6}],
		"trucks": [{"capacity": 4000, "fixed_cost": 20}], "vans": [{"capacity": 300, "fixed_cost": 60, "speed_kmh": 30}]}`)
	rng := rand.New(rand.NewPCG(1, uint64(orders)))
	region.Orders = make([]messages.Order, orders)
	for i := range region.Orders {
		region.Orders[i] = messages.Order{
			ID: fmt.Sprint("C", i), Place: messages.Place{X: new(20*rng.Float64() - 10), Y: new(20*rng.Float64() - 10)}, Demand: float64(4 + rng.IntN(7)),
		}
	}
	return region
}

func TestAGiantRoadSpoilsNoOtherRoute(t *testing.T) {
	region := town(t, 60)
	matrix := &messages.Matrix{}
	places := map[string]messages.Place{"D": region.Depots[0].Place}
	for _, site := range region.Satellites {
		places[site.ID] = site.Place
	}
	for _, order := range region.Orders {
		places[order.ID] = order.Place
	}
	matrix.IDs = slices.Sorted(maps.Keys(places))
	for _, from := range matrix.IDs {
		var row messages.MatrixRow
		for _, to := range matrix.IDs {
			km := math.Hypot(*places[from].X-*places[to].X, *places[from].Y-*places[to].Y)
			if (from == "C59") != (to == "C59") {
				km = 999999
			}
			row = append(row, km)
		}
		matrix.DistanceKm = append(matrix.DistanceKm, row)
	}
	region.Travel = &messages.Travel{Metric: messages.MetricMatrix, Matrix: matrix}
	with := solve(t, region, 20_000, 1)
	region.Orders = region.Orders[:59]
	if others, without := with.Cost.Total-2*999999, solve(t, region, 20_000, 1).Cost.Total; others > 1.01*without {
		t.Errorf("the other orders cost %.2f, and %.2f by themselves", others, without)
	}
	if len(with.Warnings) != 1 || !strings.Contains(with.Warnings[0].Message, "to C59 (999999 km)") {
		t.Errorf("the warnings are %v", with.Warnings)
	}
}

// checkSkippingCostsNoMore gives each order a skip cost of factor times its share of serving all.
func checkSkippingCostsNoMore(t *testing.T, region *messages.Region, steps int64, factor float64) {
	t.Helper()
	all := solve(t, region, steps, 1).Cost.Total
	for i := range region.Orders {
		region.Orders[i].SkipCost = new(factor * all / float64(len(region.Orders)))
	}
	if got := solve(t, region, steps, 1).Cost.Total; got > 1.01*all {
		t.Errorf("%.2f with optional orders, and %.2f to serve all", got, all)
	}
}

func TestAVanloadPaysWhereNoSingleOrderDoes(t *testing.T) {
	checkSkippingCostsNoMore(t, town(t, 150), 40_000, 1.5)
}

func TestOptionalOrdersWithHardWindowsCostNoMoreThanServingAll(t *testing.T) {
	region := generate.City(generate.Options{Orders: 200, Seed: 7})
	withDearVansAndHardWindows(region)
	checkSkippingCostsNoMore(t, region, 20_000, 1.3)
}

func TestCheapSmallVansDoNotUseUpThePlacesAtSatellites(t *testing.T) {
	region := town(t, 1500)
	region.Vans = slices.Insert(region.Vans, 0, messages.VehicleType{ID: "bike", Capacity: 60, FixedCost: 10, CostPerKm: new(0.1)})
	for i := range region.Satellites {
		region.Satellites[i].MaxVans = new(13)
	}
	if plan := solve(t, region, 3000, 2); plan.Status != messages.StatusSolved {
		t.Errorf("%d orders are left out", len(plan.Unassigned))
	}
}

// A large van costs a little more for each unit of room, so small ones pay if they are filled well.
func TestLargerVansOnOfferDoNotSpoilAFleetOfSmallOnes(t *testing.T) {
	region := town(t, 250)
	region.Satellites = region.Satellites[:1]
	region.Vans = []messages.VehicleType{{ID: "small", Capacity: 25, CostPerKm: new(0.5)}}
	small := solve(t, region, 60_000, 1).Cost.Total
	region.Vans = append(region.Vans,
		messages.VehicleType{ID: "medium", Capacity: 38, CostPerKm: new(0.8)}, messages.VehicleType{ID: "large", Capacity: 60, CostPerKm: new(1.3)})
	if mixed := solve(t, region, 60_000, 1).Cost.Total; mixed > 1.01*small {
		t.Errorf("%.2f with three types, and %.2f with the smallest alone", mixed, small)
	}
}

func TestPriorityHoldsAcrossTheParts(t *testing.T) {
	region := town(t, 1500)
	region.Classes = map[string]messages.Class{"first": {Priority: 2}, "second": {Priority: 1}}
	region.Vans = []messages.VehicleType{{ID: "van", Capacity: 1000, Count: new(14), MaxDurationMinutes: new(300.0)}}
	for i := range region.Orders {
		order := &region.Orders[i]
		if order.Class, order.ServiceMinutes = "second", new(6.0); *order.X > 4 {
			order.Class = "first"
		}
	}
	plan := solve(t, region, 20_000, 2)
	if left := shortfall(region, plan); left[0] > 0 || left[1] == 0 {
		t.Errorf("left out, by priority: %v", left)
	}
}

func TestManyThreadsDoAsWellAsOneInTheSameSteps(t *testing.T) {
	region := town(t, 1000)
	var one, many float64
	for seed := range int64(3) {
		region.Solver = &messages.SolverSettings{Seed: new(seed + 1)}
		one, many = one+solve(t, region, 150_000, 1).Cost.Total, many+solve(t, region, 150_000, 12).Cost.Total
	}
	if many > 1.005*one {
		t.Errorf("over three seeds, 12 threads reach %.2f, and one %.2f", many, one)
	}
}

func TestTrucksInAnotherUnitGiveAPlanAndAWarning(t *testing.T) {
	region := town(t, 300)
	region.Trucks[0].Capacity = 3.5
	if plan := solve(t, region, 500, 1); plan.Status != messages.StatusSolved || len(plan.Warnings) != 1 || plan.Warnings[0].Code != "small_trucks" {
		t.Errorf("%s, with warnings %v", plan.Status, plan.Warnings)
	}
}

func TestARegionWithoutOrdersNeedsNoTime(t *testing.T) {
	plan, err := optimizer.Solve(t.Context(), town(t, 0), optimizer.Options{TimeLimit: time.Nanosecond})
	if err != nil || plan.Status != messages.StatusSolved {
		t.Error(plan, err)
	}
}

func TestASearchThatIsStoppedAtOnceSaysSo(t *testing.T) {
	region, _ := messages.DecodeRegion(verifyFile(t, "testdata/field/exact-fleet.json"))
	plan, err := optimizer.Solve(t.Context(), region, optimizer.Options{TimeLimit: time.Nanosecond})
	if err != nil || !slices.ContainsFunc(plan.Unassigned, func(u messages.Unassigned) bool { return u.Reason == messages.ReasonOutOfTime }) {
		t.Error(plan.Unassigned, err)
	}
}

func TestAClosingTimeAfterAnEarlyStartIsTonights(t *testing.T) {
	plan := solve(t, regiontest.Small(t, `{"start": "2026-12-22T04:00:00Z", "orders": [{"window": {"from": "07:00", "to": "22:00"}}]}`), 10, 1)
	for _, stop := range plan.VanRoutes[0].Stops {
		if stop.Order == "a" && (*stop.WindowFromMinutes != 180 || *stop.WindowToMinutes != 1080) {
			t.Errorf("the window is minute %g to %g", *stop.WindowFromMinutes, *stop.WindowToMinutes)
		}
	}
}

// In this region a shift with a break changes to a type of van that takes none.
func TestABreakDoesNotOutliveItsVan(t *testing.T) {
	if plan := solve(t, regiontest.Mixed(3347, 50), 2500, 1); len(plan.VanRoutes) == 0 {
		t.Errorf("%s, without routes", plan.Status)
	}
}
