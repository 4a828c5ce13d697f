package optimizer_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func verifyFile(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func verifyPlanFrom(t *testing.T, data []byte) *messages.Plan {
	t.Helper()
	plan, err := messages.DecodePlan(data)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// verifyGolden is a region with every rule, and a plan that is small enough to check on paper.
func verifyGolden(t *testing.T) (*messages.Region, *messages.Plan) {
	t.Helper()
	batch, err := messages.DecodeBatch(verifyFile(t, "../messages/testdata/batch.json"))
	if err != nil {
		t.Fatal(err)
	}
	return &batch.Regions[0], verifyPlanFrom(t, verifyFile(t, "../messages/testdata/plan.json"))
}

func TestVerifyAcceptsTheProvenOptima(t *testing.T) {
	paths, err := filepath.Glob("../../testdata/cases/optimal/*.json")
	if err != nil || len(paths) == 0 {
		t.Fatal("no cases", err)
	}
	for _, path := range paths {
		region, _ := messages.DecodeRegion(verifyFile(t, "../../testdata/cases/"+filepath.Base(path)))
		plan := verifyPlanFrom(t, verifyFile(t, path))
		if got := optimizer.Verify(region, plan); len(got.Faults) > 0 || math.Abs(got.Cost.Total-plan.Cost.Total) > 1e-4 {
			t.Errorf("%s: total %f, want %f; %v", path, got.Cost.Total, plan.Cost.Total, got.Faults)
		}
	}
}

func TestVerifyTellsAnAbsentFigureFromZero(t *testing.T) {
	region, full := verifyGolden(t)
	const bare = `{"truck_routes":[{"vehicle":"reefer","depot":"D1","stops":[{"satellite":"S1","quantity":30}]}],
		"van_routes":[{"vehicle":"van","satellite":"S1","stops":[{"order":"A-17"}]}],"unassigned":[{"order":"A-18"},{"order":"A-19"}]}`
	if got := optimizer.Verify(region, verifyPlanFrom(t, []byte(bare))); len(got.Faults) > 0 || got.Cost != full.Cost {
		t.Errorf("got %+v", got)
	}
	for after, zero := range map[string]string{`"order":"A-17"`: `"wait_minutes":0`, `"depot":"D1"`: `"departure_minutes":0`, `"A-19"}]`: `"cost":{"total":0}`} {
		if got := optimizer.Verify(region, verifyPlanFrom(t, []byte(strings.Replace(bare, after, after+","+zero, 1)))); len(got.Faults) != 1 {
			t.Errorf("%s: got %v, want one fault", zero, got.Faults)
		}
	}
}

func TestVerifyNamesEachBrokenRule(t *testing.T) {
	var r *messages.Region
	var p *messages.Plan
	van := func() *messages.VanRoute { return &p.VanRoutes[0] }
	truck := func() *messages.TruckRoute { return &p.TruckRoutes[0] }
	secondSatellite := func() {
		r.Satellites = append(r.Satellites, messages.Satellite{ID: "S2", Place: messages.Place{X: new(1.0), Y: new(1.0), Location: "S1"}})
	}
	for _, c := range []struct {
		path, code string
		spoil      func()
	}{
		{"region_id", "wrong_region", func() { p.RegionID = "south" }},
		{"status", "no_routes", func() { p.Status = messages.StatusFailed }},
		{"body_ref", "no_routes", func() { p.BodyRef, p.VanRoutes = &messages.BodyRef{}, nil }},
		{"status", "wrong_status", func() { p.Status = messages.StatusSolved }},
		{"status", "wrong_status", func() { r.Orders[1].SkipCost = new(0.0) }},
		{"orders[0].demand", "negative", func() { r.Orders[0].Demand = -1 }},
		{"van_routes", "missing_order", func() { p.Unassigned = p.Unassigned[:1] }},
		{"unassigned[1].order", "repeated_order", func() { p.Unassigned[1].Order = "A-17" }},
		{"van_routes[0].stops[1].order", "repeated_order", func() { van().Stops = slices.Repeat(van().Stops, 2) }},
		{"van_routes[0].stops[0].order", "unknown_id", func() { van().Stops[0].Order = "Z" }},
		{"van_routes[0].vehicle", "unknown_id", func() { van().Vehicle = "reefer" }},
		{"van_routes[0].satellite", "unknown_id", func() { van().Satellite = "D1" }},
		{"truck_routes[0].vehicle", "unknown_id", func() { truck().Vehicle = "van" }},
		{"truck_routes[0].depot", "unknown_id", func() { truck().Depot = "S1" }},
		{"truck_routes[0].stops[0].satellite", "unknown_id", func() { truck().Stops[0].Satellite = "Z" }},
		{"van_routes[0]", "over_capacity", func() { r.Vans[0].Capacity = 29.999 }},
		{"van_routes[0]", "too_long", func() { r.Vans[0].MaxDurationMinutes = new(29.0) }},
		{"van_routes[0]", "late_return", func() { r.Vans[0].LatestReturn.Text = "09:29" }},
		{"van_routes[0]", "wrong_base", func() { secondSatellite(); r.Vans[0].Base = "S2" }},
		{"van_routes[0].departure_minutes", "wrong_departure", func() { van().DepartureMinutes = 6 }},
		{"van_routes[0].departure_minutes", "wrong_departure", func() { r.Departure, van().DepartureMinutes = messages.DepartureFlexible, -1 }},
		{"van_routes[0].stops[0]", "too_late", func() { r.Orders[0].Window = &messages.Window{To: &messages.Time{Minutes: -21}} }},
		{"van_routes", "too_many_vehicles", func() { r.Vans[0].Count = new(0) }},
		{"van_routes", "too_many_vans", func() { r.Satellites[0].MaxVans = new(0) }},
		{"van_routes", "satellite_over_capacity", func() { r.Satellites[0].Capacity = new(29.0) }},
		{"truck_routes", "depot_over_capacity", func() { r.Depots[0].Capacity = new(29.0) }},
		{"truck_routes", "unbalanced", func() { truck().Stops[0].Quantity = 31 }},
		{"truck_routes", "unbalanced", func() { p.TruckRoutes = nil }},
		{"truck_routes", "split_delivery", func() { truck().Stops = append(truck().Stops, messages.TruckStop{Satellite: "S1"}) }},
		{"truck_routes", "too_many_vehicles", func() { r.Trucks[0].Count = new(0) }},
		{"truck_routes[0]", "over_capacity", func() { r.Trucks[0].Capacity = 29 }},
		{"truck_routes[0]", "too_long", func() { r.Trucks[0].MaxDurationMinutes = new(64.0) }},
		{"truck_routes[0]", "no_road", func() { r.Travel.TruckMatrix.DistanceKm[1][0] = math.Inf(1) }},
		{"truck_routes[0].stops[0]", "no_road", func() { r.Travel.TruckMatrix.DurationMinutes[0][1] = math.Inf(1) }},
		{"truck_routes[0].stops[0]", "late_supply", func() { truck().DepartureMinutes = -39 }},
		{"truck_routes[0].stops[0].quantity", "negative", func() { truck().Stops[0].Quantity = -1 }},
		{"cost.total", "wrong_figure", func() { p.Cost.Total += 0.01 }},
		{"cost.spoilage", "wrong_figure", func() { p.Cost.Spoilage = math.NaN() }},
		{"van_routes[0].distance_km", "wrong_figure", func() { van().DistanceKm = 0 }},
		{"van_routes[0].return_at", "wrong_figure", func() { van().ReturnAt = van().DepartureAt }},
		{"van_routes[0].stops[0].arrival_minutes", "wrong_figure", func() { van().Stops[0].ArrivalMinutes = 16 }},
		{"van_routes[0].stops[0].class", "wrong_figure", func() { van().Stops[0].Class = "ordinary" }},
		{"van_routes[0].stops[0].x", "wrong_figure", func() { van().Stops[0].X = new(4.0) }},
		{"truck_routes[0].stops[0].arrival_minutes", "wrong_figure", func() { truck().Stops[0].ArrivalMinutes = 0 }},
		{"satellites[0].open", "wrong_figure", func() { p.Satellites[0].Open = false }},
		{"service.important.in_window", "wrong_figure", func() { p.Service["important"] = messages.ClassService{Orders: 1, InWindow: 1} }},
	} {
		t.Run(c.code+" "+c.path, func(t *testing.T) {
			r, p = verifyGolden(t)
			c.spoil()
			faults := optimizer.Verify(r, p).Faults
			if !slices.ContainsFunc(faults, func(f messages.Problem) bool { return f.Path == c.path && f.Code == c.code }) {
				t.Errorf("got %#v", faults)
			}
		})
	}
}

func TestVerifyForgivesRounding(t *testing.T) {
	region, plan := verifyGolden(t)
	region.Vans[0].MaxDurationMinutes = new(30 - 9e-7)
	plan.Cost.Total += 9e-4
	plan.TruckRoutes[0].DepartureMinutes += 9e-4
	if faults := optimizer.Verify(region, plan).Faults; len(faults) > 0 {
		t.Error(faults)
	}
}

func BenchmarkVerify(b *testing.B) {
	region := generate.City(generate.Options{Orders: 10_000, Geographic: true})
	plan, err := optimizer.Solve(b.Context(), region, optimizer.Options{MaxIterations: 1})
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		if faults := optimizer.Verify(region, plan).Faults; len(faults) > 0 {
			b.Fatal(faults)
		}
	}
}
