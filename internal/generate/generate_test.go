package generate_test

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func solve(t *testing.T, region *messages.Region) *messages.Plan {
	t.Helper()
	plan, err := optimizer.Solve(t.Context(), region, optimizer.Options{MaxIterations: 3000, Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	if warnings := region.Warnings(); plan.Status != messages.StatusSolved || len(warnings) > 0 {
		t.Errorf("%s is %s, with the warnings %v", region.RegionID, plan.Status, warnings)
	}
	return plan
}

func TestSeedDecidesTheCity(t *testing.T) {
	city := func(seed int64) *messages.Region {
		return generate.City(generate.Options{Orders: 30, Seed: seed, ID: "c"})
	}
	if !cmp.Equal(city(1), city(1)) || cmp.Equal(city(1), city(2)) {
		t.Error("one seed must give one city, and another seed another")
	}
}

func TestCitiesAreServedWhole(t *testing.T) {
	for _, opts := range []generate.Options{
		{}, {Orders: 1}, {Orders: 5, Satellites: 6, Depots: 3}, {Orders: 150, Satellites: 1, Geographic: true},
		{Orders: 1, Day: true}, {Orders: 80, Day: true, Seed: 2}, {Orders: 80, CrossDock: true, Seed: 3}, {Orders: 80, Day: true, CrossDock: true, Geographic: true, Seed: 4},
	} {
		solve(t, generate.City(opts))
	}
}

func TestCityHasEveryCostInPlay(t *testing.T) {
	c := solve(t, generate.City(generate.Options{Orders: 150, Seed: 3})).Cost
	if min(c.Opening, c.Vehicles, c.Transport, c.Handling, c.Spoilage, c.Windows) <= 0 {
		t.Errorf("got %+v", c)
	}
}

func TestLargeCityIsValid(t *testing.T) {
	for opts, satellites := range map[generate.Options]int{
		{Orders: 10_000}: 40, {Orders: 10_000, CrossDock: true}: 40, {Orders: 10_000, Day: true}: 41,
		{Orders: 10_000, Day: true, CrossDock: true, Geographic: true}: 41,
	} {
		city := generate.City(opts)
		if problems := append(city.Validate(), city.Warnings()...); len(problems) > 0 || len(city.Satellites) != satellites {
			t.Errorf("%+v: %d satellites; %v", opts, len(city.Satellites), problems)
		}
	}
}

func TestDayHasEveryRule(t *testing.T) {
	data, err := json.Marshal(generate.City(generate.Options{Orders: 300, Day: true, CrossDock: true}))
	if err != nil {
		t.Fatal(err)
	}
	for field := range strings.FieldsSeq(`loads pickup skills windows max_minutes_on_board release capacities cost_per_hour overtime
		earliest_departure max_km time_factor traffic max_trips max_stops break reload_minutes at_depot supply`) {
		if !bytes.Contains(data, []byte(`"`+field+`":`)) {
			t.Errorf("the city has no %s", field)
		}
	}
}

func TestPaperCasesNeedAllSevenVans(t *testing.T) {
	for _, size := range []generate.CaseSize{generate.SmallCase, generate.LargeCase} {
		region := generate.PaperCase(size, 1)
		if got := (generate.CaseSize{Depots: len(region.Depots), Satellites: len(region.Satellites), Orders: len(region.Orders)}); got != size {
			t.Errorf("got %+v, want %+v", got, size)
		}
		if vans := len(solve(t, region).VanRoutes); vans != 7 {
			t.Errorf("%+v: %d vans", size, vans)
		}
	}
}

func TestExamplesAreTheGeneratedOnes(t *testing.T) {
	// Another processor may round a coordinate's last digit the other way.
	nearly := cmp.Comparer(func(a, b float64) bool { return math.Abs(a-b) < 2e-5 })
	for preset, batch := range map[string]*messages.Batch{"night": generate.Night(1), "cross-dock": generate.CrossDockNight(1)} {
		data, err := os.ReadFile("../../examples/" + preset + ".json")
		if err != nil {
			t.Fatal(err)
		}
		example, err := messages.DecodeBatch(data)
		if diff := cmp.Diff(batch, example, nearly); err != nil || diff != "" {
			t.Errorf("run routectl generate --preset %s > examples/%[1]s.json\n%v%s", preset, err, diff)
		}
	}
}

func TestExamplesShowAWorkingDay(t *testing.T) {
	for _, region := range append(generate.Night(1).Regions, generate.CrossDockNight(1).Regions...) {
		plan := solve(t, &region)
		hasTrip := func(holds func(messages.VanRoute) bool) bool { return slices.ContainsFunc(plan.VanRoutes, holds) }
		if !hasTrip(func(r messages.VanRoute) bool { return r.Trip > 1 }) || !hasTrip(func(r messages.VanRoute) bool { return r.Break != nil }) {
			t.Errorf("%s lacks a second trip or a break", region.RegionID)
		}
		if region.Supply == messages.SupplyCrossDock && len(plan.TruckRoutes) < 2 {
			t.Errorf("%s has no waves of trucks", region.RegionID)
		}
	}
}
