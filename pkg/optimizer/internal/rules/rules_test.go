package rules_test

import (
	"math"
	"slices"
	"testing"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

func read(t *testing.T, changes string) *model.Problem {
	t.Helper()
	region := regiontest.Small(t, changes)
	p := model.Index(region)
	rules.Read(region, p)
	return p
}

func TestARegionPaysOnlyForTheRulesThatItUses(t *testing.T) {
	const hard = `"classes": {"important": {"max_late_minutes": 0}, "ordinary": {"max_late_minutes": 0}}`
	for changes, want := range map[string]model.Need{
		`{}`: model.Sums,
		`{"vans": [{"max_km": 90, "max_trips": 2, "max_stops": 3}], "orders": [{"pickup": 1}]}`: model.Sums,
		`{` + hard + `, "orders": [{"window": {"to": 50}}]}`:                                    model.Clock,
		`{"vans": [{"cost_per_hour": 20}]}`:                                                     model.Clock,
		`{"spoilage_per_unit_hour": 1}`:                                                         model.Drive,
		`{"vans": [{"break": {"minutes": 30, "from": 10, "to": 20}}]}`:                          model.Drive,
	} {
		if got := read(t, changes).Need; got != want {
			t.Errorf("%s needs %d, want %d", changes, got, want)
		}
	}
}

func TestTheTableSaysWhoMayServeWhat(t *testing.T) {
	p := read(t, `{
		"satellites": [{}, {"id": "T", "x": 1, "y": 1}],
		"vans": [{"skills": ["lift"], "capacities": {"frozen": 0}}, {"id": "reefer", "capacity": 10, "capacities": {"frozen": 2}}],
		"orders": [{"skills": ["lift"], "satellites": ["T"]}, {"loads": {"frozen": 1}}]}`)
	var got []string
	for _, order := range p.Orders {
		for v, van := range p.Vans {
			for s, site := range p.Satellites {
				if order.Admits(v, s) {
					got = append(got, order.Given.ID+" "+van.Given.ID+" "+site.Given.ID)
				}
			}
		}
	}
	if want := []string{"a van T", "b reefer S", "b reefer T"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestALegAcrossTrafficIsPartSlowAndPartFree(t *testing.T) {
	van := &model.Vehicle{Traffic: []model.Period{
		{Window: model.Window{From: 10, To: 30}, Factor: 2}, {Window: model.Window{From: 40, To: 50}, Factor: 0.5},
	}}
	if got := rules.Arrive(van, 5, 20); got != 35 {
		t.Errorf("5 free minutes, 10 slow and 5 free end at %g, want 35", got)
	}
	for setOut, before := 0.0, 0.0; setOut < 60; setOut += 0.7 {
		arrival := rules.Arrive(van, setOut, 17)
		if back := rules.SetOutBy(van, arrival, 17); arrival < before || math.Abs(back-setOut) > 1e-9 {
			t.Fatalf("leaving at %g arrives at %g, after %g, and that leads back to %g", setOut, arrival, before, back)
		}
		before = arrival
	}
}

func TestTheFirstWindowThatHasNotClosedCounts(t *testing.T) {
	order := &read(t, `{"orders": [{"windows": [{"from": 10, "to": 20}, {"from": 50, "to": 60}]}]}`).Orders[0]
	for arrival, want := range map[float64]float64{0: 10, 20: 10, 21: 50, 99: 50} {
		if got := rules.WindowAt(order, arrival); got.From != want {
			t.Errorf("a van at minute %g serves in %v", arrival, got)
		}
	}
}

// Each region has one van make the trip S, a, b, S: 60 km in 60 minutes, with stops at minutes 10 and 30.
func TestEachRulePricesOrBreaksATrip(t *testing.T) {
	for changes, want := range map[string]string{
		`{}`: "60",
		`{"vans": [{"fixed_cost": 7, "cost_per_km": 0.5}]}`:                                                 "37",
		`{"satellites": [{"handling_cost": 2}]}`:                                                            "78",
		`{"spoilage_per_unit_hour": 6, "orders": [{"spoilage_per_unit_hour": 0}]}`:                          "75",
		`{"vans": [{"cost_per_hour": 6, "overtime": {"after_minutes": 30, "cost_per_hour": 10}}]}`:          "71",
		`{"vans": [{"cost_per_hour": 6, "time_factor": 2}]}`:                                                "72",
		`{"classes": {"important": {"late_cost_per_hour": 6}}, "orders": [{}, {"window": {"to": 20}}]}`:     "61",
		`{"classes": {"ordinary": {"early_cost_per_hour": 6}}, "orders": [{"window": {"from": 40}}]}`:       "63",
		`{"classes": {"important": {"max_late_minutes": 9}}, "orders": [{}, {"window": {"to": 20}}]}`:       "window",
		`{"vans": [{"capacity": 8}]}`:                                                                       "capacity",
		`{"orders": [{"pickup": 6}]}`:                                                                       "capacity",
		`{"orders": [{}, {"pickup": 10}]}`:                                                                  "60",
		`{"vans": [{"max_stops": 1}]}`:                                                                      "max_stops",
		`{"vans": [{"max_km": 59}]}`:                                                                        "max_km",
		`{"vans": [{"earliest_departure": 5, "latest_return": 64}]}`:                                        "max_duration_minutes or latest_return",
		`{"orders": [{"skills": ["lift"]}]}`:                                                                "skills",
		`{"orders": [{}, {"max_minutes_on_board": 29}]}`:                                                    "max_minutes_on_board",
		`{"vans": [{"break": {"minutes": 5, "from": 2, "to": 8}}]}`:                                         "break",
		`{"vans": [{"capacities": {"m3": 1}}], "orders": [{"loads": {"m3": 0.6}}, {"loads": {"m3": 0.6}}]}`: "capacities",
		`{"satellites": [{"at_depot": "D", "x": null, "y": null}], "orders": [{"release": 5}]}`:             "release",
	} {
		run := evaluator.New(evaluator.Build(regiontest.Small(t, changes))).Drive(new(model.OneTrip(0, 0, []int{0, 1})))
		got := rules.Figure(run.Cost.Total)
		if run.Broken != 0 {
			got = run.Broken.First().Name
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", changes, got, want)
		}
	}
}
