package verify_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/verify"
)

// dayRegion has every rule of the working day. Its places lie on a line, and a kilometre takes a minute.
const dayRegion = `{"region_id":"r","supply":"cross_dock","spoilage_per_unit_hour":0.6,
	"depots":[{"id":"D","x":-10,"y":0,"opening_cost":7}],
	"satellites":[{"id":"S","x":0,"y":0,"transfer_minutes":5,"reload_minutes":10,"max_vans":1},{"id":"dock","at_depot":"D","transfer_minutes":4}],
	"trucks":[{"id":"truck","capacity":20,"speed_kmh":60,"cost_per_hour":6,"earliest_departure":-5,"capacities":{"frozen":4},"traffic":[]}],
	"vans":[{"id":"van","capacity":10,"speed_kmh":60,"count":1,"fixed_cost":50,"cost_per_hour":12,"overtime":{"after_minutes":100,"cost_per_hour":30},
			"earliest_departure":10,"max_km":40,"max_trips":2,"max_stops":2,"skills":["lift"],"capacities":{"frozen":4},"break":{"minutes":30,"from":50,"to":80}},
		{"id":"bike","capacity":5,"speed_kmh":60,"time_factor":3,"capacities":{"frozen":0},"traffic":[]}],
	"travel":{"traffic":[{"from":12,"to":16,"factor":2}]},
	"classes":{"ordinary":{"early_cost_per_hour":60,"max_late_minutes":0}},"important_share":0,
	"orders":[{"id":"A","x":5,"y":0,"demand":4,"loads":{"frozen":4},"skills":["lift"],"pickup":4,"release":-5},
		{"id":"B","x":10,"y":0,"demand":6,"windows":[{"to":20},{"from":25,"to":30},{"from":90}],"max_minutes_on_board":15,"spoilage_per_unit_hour":0},
		{"id":"C","x":10,"y":0,"demand":10,"satellites":["S"],"release":20,"service_minutes":20},
		{"id":"E","x":-12,"y":0,"demand":5,"release":6}]}`

// dayPlan was worked out by hand. Traffic costs van-1 two minutes on its way to A, so it misses the first window of B.
const dayPlan = `{"region_id":"r","status":"solved",
	"cost":{"total":187.98,"opening":7,"vehicles":50,"transport":84,"handling":0,"spoilage":4.58,"windows":3,"skipped":0,"labour":39.4,"changes":0},
	"depots":[{"id":"D","open":true,"load":25}],
	"satellites":[{"id":"S","open":true,"load":20},{"id":"dock","at_depot":"D","x":-10,"y":0,"open":true,"load":5}],
	"truck_routes":[{"vehicle":"truck","depot":"D","departure_minutes":-5,"loads":{"frozen":4},"stops":[{"satellite":"S","quantity":10,"feeds":[0],"loads":{"frozen":4}}]},
		{"vehicle":"truck","depot":"D","departure_minutes":47,"stops":[{"satellite":"S","quantity":10,"feeds":[2]}]}],
	"van_routes":[{"van":"van-1","trip":1,"vehicle":"van","satellite":"S","departure_minutes":10,"return_minutes":35,"loads":{"frozen":4},"capacities":{"frozen":4},"pickup":4,
			"stops":[{"order":"A","arrival_minutes":17,"loads":{"frozen":4},"pickup":4},{"order":"B","arrival_minutes":22,"wait_minutes":3,"window_from_minutes":25,"window_to_minutes":30}]},
		{"van":"bike-1","trip":1,"vehicle":"bike","satellite":"dock","departure_minutes":10,"return_minutes":22,"stops":[{"order":"E","arrival_minutes":16}]},
		{"van":"van-1","trip":2,"vehicle":"van","satellite":"S","departure_minutes":62,"return_minutes":132,
			"break":{"after_stops":0,"start_minutes":72,"minutes":30},"stops":[{"order":"C","arrival_minutes":102}]}],
	"unassigned":[]}`

func decodePlan(t *testing.T, text string) *messages.Plan {
	t.Helper()
	plan, err := messages.DecodePlan([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func decodeDay(t *testing.T) (*messages.Region, *messages.Plan) {
	t.Helper()
	region, problems := messages.DecodeRegion([]byte(dayRegion))
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return region, decodePlan(t, dayPlan)
}

func wantFault(t *testing.T, faults messages.Problems, path, code string) {
	t.Helper()
	if !slices.ContainsFunc(faults, func(f messages.Problem) bool { return f.Path == path && f.Code == code }) {
		t.Errorf("want %s at %s, got %#v", code, path, faults)
	}
}

func TestDayIsPricedAsByHand(t *testing.T) {
	region, plan := decodeDay(t)
	cost, faults := verify.Plan(region, plan)
	// The van is out for 122 minutes, and the trucks for 40.
	want := messages.Cost{Opening: 7, Vehicles: 50, Transport: 40 + 4 + 40, Windows: 3,
		Spoilage: 0.6 * (4*7 + 10*40 + 5*6) / 60, Labour: (12*122 + 30*22 + 6*40) / 60.0}
	want.Total = 144 + want.Spoilage + want.Labour
	if diff := cmp.Diff(want, cost, cmpopts.EquateApprox(0, 1e-9)); diff != "" || len(faults) > 0 {
		t.Error(diff, faults)
	}
}

func TestEachBrokenRuleOfTheDayIsNamed(t *testing.T) {
	var r *messages.Region
	var p *messages.Plan
	minute := func(m float64) *messages.Time { return &messages.Time{Minutes: m} }
	feeds := func(truck int, positions ...int) { p.TruckRoutes[truck].Stops[0].Feeds = &positions }
	for _, c := range []struct {
		path, code string
		spoil      func()
	}{
		{"van_routes[0]", "over_compartment", func() { r.Vans[0].Capacities = &messages.Loads{"frozen": 3.9} }},
		{"van_routes[1]", "over_compartment", func() { r.Orders[3].Loads = messages.Loads{"frozen": 0.1} }},
		{"truck_routes[0]", "over_compartment", func() { r.Trucks[0].Capacities = &messages.Loads{"frozen": 3.9} }},
		{"van_routes[0].stops[0]", "pickup_over_capacity", func() { r.Orders[0].Pickup = 4.1 }},
		{"van_routes[0].stops[1]", "pickup_over_capacity", func() { r.Orders[1].Pickup = 6.1 }},
		{"van_routes[0].stops[0]", "missing_skill", func() { r.Orders[0].Skills = []string{"lift", "key"} }},
		{"van_routes[2].stops[0]", "wrong_satellite", func() { r.Orders[2].Satellites = []string{"dock"} }},
		{"van_routes[0].stops[1]", "too_late", func() { r.Orders[1].Windows = []messages.Window{{To: minute(5)}, {From: minute(6), To: minute(21)}} }},
		{"van_routes[0].stops[1]", "too_long_on_board", func() { r.Orders[1].MaxMinutesOnBoard = new(14.9) }},
		{"van_routes[1].departure_minutes", "before_release", func() { r.Orders[3].Release = minute(6.1) }},
		{"truck_routes[1].departure_minutes", "before_release", func() { r.Orders[2].Release = minute(47.1) }},
		{"truck_routes[0].departure_minutes", "wrong_departure", func() { r.Trucks[0].EarliestDeparture = minute(-4) }},
		{"van_routes[0].departure_minutes", "wrong_departure", func() { r.Vans[0].EarliestDeparture = minute(11) }},
		{"van_routes[1].departure_minutes", "wrong_departure", func() { r.Vans[1].EarliestDeparture, p.VanRoutes[1].DepartureMinutes = minute(-9), -1 }},
		{"van_routes[2].departure_minutes", "wrong_departure", func() { r.Satellites[0].ReloadMinutes = 27.1 }},
		{"van_routes[2].departure_minutes", "wrong_departure", func() { r.Departure = messages.DepartureFixed }},
		{"van_routes[2]", "too_far", func() { r.Vans[0].MaxKm = new(39.9) }},
		{"truck_routes[0]", "too_far", func() { r.Trucks[0].MaxKm = new(19.9) }},
		{"van_routes[2]", "too_long", func() { r.Vans[0].MaxDurationMinutes = new(121.0) }},
		{"van_routes[2]", "late_return", func() { r.Vans[0].LatestReturn = minute(131) }},
		{"van_routes[2]", "too_many_trips", func() { r.Vans[0].MaxTrips = nil }},
		{"van_routes[0].stops", "too_many_stops", func() { r.Vans[0].MaxStops = new(1) }},
		{"van_routes[1].stops", "empty_trip", func() { p.VanRoutes[1].Stops = nil }},
		{"van_routes[2].trip", "wrong_trip", func() { p.VanRoutes[2].Trip = 1 }},
		{"van_routes[1].van", "mixed_shift", func() { p.VanRoutes[1].Van = "van-1" }},
		{"van_routes", "too_many_vans", func() { p.VanRoutes[2].Van = "" }},
		{"van_routes", "too_many_vehicles", func() { p.VanRoutes[2].Van = "van-2" }},
		{"van_routes[2]", "missing_break", func() { p.VanRoutes[2].Break = nil }},
		{"van_routes[2].break", "wrong_break", func() { r.Vans[0].Break.To.Minutes = 71 }},
		{"van_routes[2].break", "wrong_break", func() { r.Vans[0].Break = nil }},
		{"van_routes[2].break", "wrong_break", func() { r.Vans[0].Break.To.Minutes, p.VanRoutes[0].Break = 999, &messages.RouteBreak{AfterStops: 2} }},
		{"van_routes[2].break.after_stops", "wrong_break", func() { p.VanRoutes[2].Break.AfterStops = 2 }},
		{"van_routes[2].break.start_minutes", "wrong_figure", func() { r.Vans[0].Break.From.Minutes = 73 }},
		{"van_routes[2].break.minutes", "wrong_figure", func() { p.VanRoutes[2].Break.Minutes = 20 }},
		{"truck_routes[1].stops[0]", "late_supply", func() { p.TruckRoutes[1].DepartureMinutes = 47.1 }},
		{"truck_routes[1].stops[0]", "late_supply", func() { r.Supply, r.Departure = messages.SupplyPooled, messages.DepartureFlexible }},
		{"truck_routes[0].stops[0]", "late_supply", func() { r.Trucks[0].TimeFactor = new(1.1) }},
		{"truck_routes[1].stops[0].satellite", "truck_at_dock", func() { p.TruckRoutes[1].Stops[0].Satellite = "dock" }},
		{"van_routes[2]", "wrong_feed", func() { feeds(1) }},
		{"van_routes[0]", "wrong_feed", func() { feeds(1, 0, 2) }},
		{"truck_routes[1].stops[0].feeds", "wrong_feed", func() { feeds(1, 2, 3) }},
		{"truck_routes[1].stops[0].feeds", "wrong_feed", func() { feeds(1, 2, 1) }},
		{"truck_routes[1].stops[0].quantity", "wrong_feed", func() { p.TruckRoutes[1].Stops[0].Quantity = 9 }},
		{"truck_routes", "depot_over_capacity", func() { r.Depots[0].Capacity = new(24.0) }},
		{"cost.labour", "wrong_figure", func() { p.Cost.Labour = 0 }},
		{"van_routes[0].stops[0].arrival_minutes", "wrong_figure", func() { r.Vans[0].Traffic = &[]messages.Period{} }},
		{"van_routes[0].stops[1].window_to_minutes", "wrong_figure", func() { p.VanRoutes[0].Stops[1].WindowToMinutes = new(20.0) }},
		{"van_routes[0].stops[0].loads.frozen", "wrong_figure", func() { p.VanRoutes[0].Stops[0].Loads = messages.Loads{"m3": 0} }},
		{"van_routes[0].stops[0].pickup", "wrong_figure", func() { p.VanRoutes[0].Stops[0].Pickup = 3 }},
		{"van_routes[0].loads.frozen", "wrong_figure", func() { p.VanRoutes[0].Loads["frozen"] = 3 }},
		{"van_routes[0].capacities.frozen", "wrong_figure", func() { p.VanRoutes[0].Capacities["frozen"] = 3 }},
		{"van_routes[0].pickup", "wrong_figure", func() { p.VanRoutes[0].Pickup = 3 }},
		{"truck_routes[0].loads.frozen", "wrong_figure", func() { p.TruckRoutes[0].Loads["frozen"] = 3 }},
		{"truck_routes[0].stops[0].loads.frozen", "wrong_figure", func() { p.TruckRoutes[0].Stops[0].Loads = &messages.Loads{"frozen": 3} }},
		{"satellites[0].at_depot", "wrong_figure", func() { p.Satellites[0].AtDepot = "D" }},
	} {
		t.Run(c.code+" "+c.path, func(t *testing.T) {
			r, p = decodeDay(t)
			c.spoil()
			_, faults := verify.Plan(r, p)
			wantFault(t, faults, c.path, c.code)
		})
	}
}

func TestTrucksWithoutTimesLeaveAsLateAsTheyCan(t *testing.T) {
	region, _ := decodeDay(t)
	// The second truck must arrive at minute 57. It then spends 12 minutes on the last 4 km.
	region.Trucks[0].Traffic = &[]messages.Period{{From: messages.Time{Minutes: 45}, To: messages.Time{Minutes: 57}, Factor: 3}}
	plan := decodePlan(t, strings.NewReplacer(`"departure_minutes":-5,`, "", `"departure_minutes":47,`, "", `"cost"`, `"price"`).Replace(dayPlan))
	region.Orders[2].Release.Minutes = 39
	if cost, faults := verify.Plan(region, plan); len(faults) > 0 || math.Abs(cost.Labour-(39.4+0.8)) > 1e-9 {
		t.Errorf("labour is %g: %v", cost.Labour, faults)
	}
	region.Orders[2].Release.Minutes = 39.1
	_, faults := verify.Plan(region, plan)
	wantFault(t, faults, "truck_routes[1].departure_minutes", "before_release")
}

func TestSetAsideOrdersMustBeUnassignedOnce(t *testing.T) {
	region, plan := decodeDay(t)
	_, faults := verify.Plan(region, plan, "bad")
	wantFault(t, faults, "van_routes", "missing_order")
	wantFault(t, faults, "status", "wrong_status")

	plan.Status, plan.Unassigned = messages.StatusPartial, []messages.Unassigned{{Order: "bad"}}
	if _, faults = verify.Plan(region, plan, "bad"); len(faults) > 0 {
		t.Error(faults)
	}
	plan.VanRoutes[1].Stops = append(plan.VanRoutes[1].Stops, messages.VanStop{Order: "bad"})
	_, faults = verify.Plan(region, plan, "bad")
	wantFault(t, faults, "van_routes[1].stops[1].order", "invalid_order")
	wantFault(t, faults, "unassigned[0].order", "repeated_order")
}
