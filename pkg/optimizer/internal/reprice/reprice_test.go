package reprice_test

import (
	"slices"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/reprice"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/verify"
)

func route(van string, orders ...string) messages.VanRoute {
	route := messages.VanRoute{Van: van, Vehicle: "van", Satellite: "S"}
	for _, order := range orders {
		route.Stops = append(route.Stops, messages.VanStop{Order: order})
	}
	return route
}

func TestRoutesThatBreakRulesStillGetTrucksAndCosts(t *testing.T) {
	for changes, want := range map[string][]string{
		`{}`:                          nil,
		`{"vans": [{"capacity": 8}]}`: {"over_capacity"},
		`{"vans": [{"capacity": 8}], "supply": "cross_dock"}`:                        {"over_capacity"},
		`{"vans": [{"count": 0}], "satellites": [{"capacity": 1}]}`:                  {"satellite_over_capacity", "too_many_vehicles"},
		`{"depots": [{"capacity": 1}]}`:                                              {"depot_over_capacity"},
		`{"trucks": [{"capacity": 8}], "supply": "cross_dock"}`:                      {"over_capacity"},
		`{"supply": "cross_dock", "departure": "fixed", "orders": [{"release": 5}]}`: {"late_supply"},
	} {
		region := regiontest.Small(t, changes)
		plan := reprice.Plan(t.Context(), region, []messages.VanRoute{route("Anna", "b", "a")})
		_, faults := verify.Plan(region, plan)
		var got []string
		for _, fault := range faults {
			got = append(got, fault.Code)
		}
		if !slices.Equal(got, want) || plan.Cost.Total != 100 || plan.VanRoutes[0].Van != "Anna" || plan.VanRoutes[0].Stops[1].ArrivalMinutes != 50 {
			t.Errorf("%s: a cost of %g, with faults %v: %v", changes, plan.Cost.Total, got, faults)
		}
	}
}

func TestAnOrderOnNoRouteIsUnassigned(t *testing.T) {
	plan := reprice.Plan(t.Context(), regiontest.Small(t, `{}`), []messages.VanRoute{route("", "a")})
	if plan.Status != messages.StatusPartial || plan.Unassigned[0].Reason != messages.ReasonNotOnRoute || plan.Cost.Total != 60 {
		t.Errorf("got %+v", plan)
	}
}

func TestWhatCannotBePricedIsNamed(t *testing.T) {
	other := route("one", "a", "z")
	other.Satellite = "T"
	var got []string
	for _, problem := range reprice.Unknown(regiontest.Small(t, `{}`), []messages.VanRoute{route("one", "a"), other}) {
		got = append(got, problem.Path)
	}
	if want := []string{"van_routes[1].satellite", "van_routes[1].van", "van_routes[1].stops[0].order", "van_routes[1].stops[1].order"}; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}
