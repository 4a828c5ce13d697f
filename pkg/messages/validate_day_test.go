package messages_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Places in planeJSON at which a test adds fields.
const (
	inRegion    = `"region_id":"r"`
	inSatellite = `"id":"S"`
	inTruck     = `"id":"truck"`
	inVan       = `"id":"van"`
	inOrder     = `"id":"B"`
)

const dockJSON = `{"region_id":"r","depots":[{"id":"D","x":0,"y":0}],"satellites":[{"id":"S","at_depot":"D"}],"vans":[{"id":"van","capacity":30}],` +
	`"orders":[{"id":"A","x":3,"y":4,"demand":10},{"id":"B","x":6,"y":1,"demand":12}]}`

func add(t *testing.T, region, at, fields string) string {
	t.Helper()
	return edit(t, region, at, at+","+fields)
}

// numbered joins n copies of a format, each with its number.
func numbered(format string, n int) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = fmt.Sprintf(format, i)
	}
	return strings.Join(parts, ",")
}

func TestFieldsOfTheDayAreRefusedByPath(t *testing.T) {
	docking, timed := withFields(planeJSON, `"supply":"cross_dock"`), withFields(planeJSON, afternoon)
	frozen := add(t, planeJSON, inVan, `"capacities":{"frozen":5}`)
	planned := withFields(planeJSON, `"initial_plan":{"van_routes":[{"van":"van-1","vehicle":"van","satellite":"S"},{"van":"old-1","vehicle":"old","satellite":"S"},
		{"van":"van-2","vehicle":"van","satellite":"S9"},{"van":"van-3","vehicle":"van","satellite":"S"},{"van":"van-3","vehicle":"old","satellite":"S"}]}`)
	for _, c := range []struct{ region, at, fields, path, code, words string }{
		{planeJSON, inRegion, `"supply":"crossdock"`, "supply", "unknown_value", "pooled, cross_dock"},
		{planeJSON, inRegion, `"bad_orders":"skip"`, "bad_orders", "unknown_value", "reject, set_aside"},
		{planeJSON, inOrder, `"loads":{"frozen":1}`, "orders[1].loads.frozen", "unknown_value", "capacities of every van type"},
		{frozen, inOrder, `"loads":{"frozn":1}`, "orders[1].loads.frozn", "unknown_value", "have: frozen"},
		{frozen, inOrder, `"loads":{"frozen":-1}`, "orders[1].loads.frozen", "negative", "order B"},
		{frozen, inOrder, `"loads":{"frozen":"cold"}`, "orders[1].loads.frozen", "wrong_type", "a number"},
		{frozen, inOrder, `"loads":{"":1}`, "orders[1].loads", "missing", "no name"},
		{planeJSON, inOrder, `"pickup":-1`, "orders[1].pickup", "negative", "-1"},
		{planeJSON, inOrder, `"skills":["lift",""]`, "orders[1].skills[1]", "missing", "no name"},
		{planeJSON, inOrder, `"skills":"lift"`, "orders[1].skills", "wrong_type", "a list"},
		{planeJSON, inOrder, `"satellites":["S","D"]`, "orders[1].satellites[1]", "unknown_value", "none of: S"},
		{planeJSON, inOrder, `"satellites":[]`, "orders[1].satellites", "missing", "leave it out"},
		{planeJSON, inOrder, `"window":{"to":9},"windows":[{"to":9}]`, "orders[1].windows", "conflict", "both"},
		{planeJSON, inOrder, `"windows":[{"from":30,"to":40},{"from":10,"to":20}]`, "orders[1].windows[1]", "out_of_order", "closes at minute 40"},
		{planeJSON, inOrder, `"windows":[{"from":10,"to":40},{"from":39,"to":50}]`, "orders[1].windows[1]", "out_of_order", "opens at minute 39"},
		{planeJSON, inOrder, `"windows":[{"from":10},{"from":39,"to":50}]`, "orders[1].windows[1]", "out_of_order", `has no "to"`},
		{timed, inOrder, `"windows":[{"from":"06:00","to":"07:00"},{"from":"15:00","to":"16:00"}]`, "orders[1].windows[1]", "out_of_order", "07:00 on 23 December"},
		{planeJSON, inOrder, `"windows":[{"to":5},{"from":40,"to":30}]`, "orders[1].windows[1]", "window_backwards", "minute 40"},
		{planeJSON, inOrder, `"windows":[{"to":"soon"}]`, "orders[1].windows[0].to", "bad_time", "soon"},
		{planeJSON, inOrder, `"windows":[` + numbered(`{"from":%d,"to":%[1]d}`, 101) + `]`, "orders[1].windows", "too_large", "limit is 100"},
		{planeJSON, inOrder, `"max_minutes_on_board":-1`, "orders[1].max_minutes_on_board", "negative", "-1"},
		{planeJSON, inOrder, `"spoilage_per_unit_hour":-1`, "orders[1].spoilage_per_unit_hour", "negative", "-1"},
		{planeJSON, inOrder, `"release":30`, "orders[1].release", "needs_cross_dock", `"supply": "cross_dock"`},
		{docking, inOrder, `"release":"08:00"`, "orders[1].release", "needs_start", "start"},
		{frozen, `"vans":[{"id":"van"`, `"capacity":9},{"id":"second"`, "vans[0].capacities.frozen", "missing", "write 0"},
		{docking, inTruck, `"capacity":9,"capacities":{"m3":1}},{"id":"second"`, "trucks[1].capacities.m3", "missing", "truck type second"},
		{planeJSON, inVan, `"capacities":{"m3":-1}`, "vans[0].capacities.m3", "negative", "-1"},
		{add(t, docking, inTruck, `"capacities":{"m3":1}`), inVan, `"capacities":{` + numbered(`"load%d":1`, 16) + `}`, "vans", "too_large", "17 loads"},
		{planeJSON, inVan, `"skills":[` + numbered(`"skill%d"`, 1001) + `]`, "vans[0].skills", "too_large", "limit is 1000"},
		{planeJSON, inVan, `"cost_per_hour":-1`, "vans[0].cost_per_hour", "negative", "-1"},
		{planeJSON, inVan, `"overtime":{"cost_per_hour":5}`, "vans[0].overtime.after_minutes", "missing", "after_minutes"},
		{planeJSON, inTruck, `"overtime":{"after_minutes":5,"cost_per_hour":-1}`, "trucks[0].overtime.cost_per_hour", "negative", "-1"},
		{planeJSON, inVan, `"earliest_departure":"dawn"`, "vans[0].earliest_departure", "bad_time", "dawn"},
		{planeJSON, inVan, `"max_km":-1`, "vans[0].max_km", "negative", "-1"},
		{planeJSON, inVan, `"time_factor":0`, "vans[0].time_factor", "out_of_range", "0.01 to 100"},
		{planeJSON, inVan, `"max_trips":0`, "vans[0].max_trips", "out_of_range", "1 to 1000"},
		{planeJSON, inVan, `"max_trips":1.5`, "vans[0].max_trips", "wrong_type", "whole number"},
		{planeJSON, inVan, `"max_stops":0`, "vans[0].max_stops", "out_of_range", "above 0"},
		{planeJSON, inVan, `"break":{"minutes":30,"from":60}`, "vans[0].break.to", "missing", "to is missing"},
		{planeJSON, inVan, `"break":{"minutes":-1,"from":60,"to":90}`, "vans[0].break.minutes", "negative", "-1"},
		{timed, inVan, `"break":{"minutes":30,"from":"17:00","to":"16:00"}`, "vans[0].break", "window_backwards", "backwards"},
		{planeJSON, inVan, `"traffic":[{"from":0,"to":60,"factor":0}]`, "vans[0].traffic[0].factor", "out_of_range", "0.01 to 100"},
		{planeJSON, inRegion, `"travel":{"traffic":[{"from":0,"to":60}]}`, "travel.traffic[0].factor", "missing", "factor"},
		{planeJSON, inRegion, `"travel":{"traffic":[{"from":0,"to":60,"factor":2},{"from":59,"to":90,"factor":2}]}`, "travel.traffic[1]", "out_of_order", "overlap"},
		{planeJSON, inRegion, `"travel":{"traffic":[` + numbered(`{"from":%d,"to":%[1]d.5,"factor":2}`, 289) + `]}`, "travel.traffic", "too_large", "288"},
		{planeJSON, inTruck, `"max_trips":2`, "trucks[0].max_trips", "unknown_field", "vans only"},
		{planeJSON, inTruck, `"max_stops":2`, "trucks[0].max_stops", "unknown_field", "vans only"},
		{planeJSON, inTruck, `"skills":["lift"]`, "trucks[0].skills", "unknown_field", "vans only"},
		{planeJSON, inTruck, `"break":{"minutes":30,"from":60,"to":90}`, "trucks[0].break", "unknown_field", "vans only"},
		{planeJSON, inTruck, `"earliest_departure":-60`, "trucks[0].earliest_departure", "needs_cross_dock", `"supply": "cross_dock"`},
		{planeJSON, inTruck, `"capacities":{"m3":9}`, "trucks[0].capacities", "needs_cross_dock", `"supply": "cross_dock"`},
		{planeJSON, inSatellite, `"reload_minutes":-1`, "satellites[0].reload_minutes", "negative", "-1"},
		{planeJSON, inSatellite, `"at_depot":"D"`, "satellites[0].at_depot", "conflict", "leave out its x"},
		{dockJSON, inSatellite, `"at_depot":"D9"},{"id":"S2"`, "satellites[0].at_depot", "unknown_value", "none of: D"},
		{edit(t, dockJSON, `"at_depot":"D"`, `"x":0`), inSatellite, `"y":0`, "trucks", "missing", "at_depot"},
		{edit(t, dockJSON, `,"x":0,"y":0`, ``), inRegion, `"travel":{"truck_matrix":{"ids":["D"],"distance_km":[[0]]}}`, "depots[0]", "missing", "x and y"},
		{dockJSON, inSatellite, `"at_depot":"D"},` + numbered(`{"id":"S%d","at_depot":"D"}`, 999) + `,{"id":"last"`, "satellites", "too_large", "limit is 1000"},
		{planeJSON, inRegion, `"replan":{"move_cost":-1}`, "replan.move_cost", "negative", "-1"},
		{planned, inRegion, `"replan":{"locked":["van-1","van-9"]}`, "replan.locked[1]", "unknown_value", "vans are: van-1, old-1"},
		{planned, inRegion, `"replan":{"locked":["old-1"]}`, "replan.locked[0]", "unknown_value", `no van type "old"`},
		{planned, inRegion, `"replan":{"locked":["van-2"]}`, "replan.locked[0]", "unknown_value", `no satellite "S9"`},
		{planned, inRegion, `"replan":{"locked":["van-3"]}`, "replan.locked[0]", "conflict", "van-3"},
		{planeJSON, inRegion, `"replan":{"locked":["van-1"]},"initial_plan":{"van_routes":[{}]}`, "replan.locked[0]", "unknown_value", "names no vans"},
	} {
		t.Run(c.code+" "+c.path, func(t *testing.T) {
			_, problems := messages.DecodeRegion([]byte(add(t, c.region, c.at, c.fields)))
			wantOnly(t, problems, c.path, c.code, c.words)
		})
	}
}

func TestUnusualDaysAreValid(t *testing.T) {
	for name, text := range map[string]string{
		"no trucks":                     dockJSON,
		"a release at a dock":           add(t, dockJSON, inOrder, `"release":30`),
		"a load only of the trucks":     add(t, add(t, withFields(planeJSON, `"supply":"cross_dock"`), inTruck, `"capacities":{"m3":9}`), inOrder, `"loads":{"m3":1}`),
		"windows that touch":            add(t, planeJSON, inOrder, `"windows":[{"to":10},{"from":10,"to":20},{"from":30}]`),
		"locks before there is a plan":  add(t, planeJSON, inRegion, `"replan":{"locked":["van-1"]}`),
		"a dock that no matrix lists":   edit(t, roadsJSON, `{"id":"S"}`, `{"id":"dock","at_depot":"D"}`),
		"traffic that crosses midnight": withFields(planeJSON, lateEvening+`,"travel":{"traffic":[{"from":"22:00","to":"05:00","factor":0.8},{"from":"07:00","to":"09:00","factor":2}]}`),
	} {
		t.Run(name, func(t *testing.T) { decodeValid(t, text) })
	}
}

func TestLikelyMistakesOfTheDayAreWarnedOf(t *testing.T) {
	waiting := withFields(dockJSON, `"departure":"flexible"`)
	for _, c := range []struct{ region, at, fields, path, code, words string }{
		{add(t, planeJSON, inVan, `"skills":["lift"]`), inOrder, `"skills":["lift","lfit"]`, "orders[1].skills[1]", "unknown_skill", "skills are: lift"},
		{planeJSON, inOrder, `"windows":[{"to":-20},{"from":-10,"to":-5}]`, "orders[1].windows[1].to", "window_closed", "5 minutes before"},
		{planeJSON, inOrder, `"window":{"from":1560}`, "orders[1].window.from", "window_next_day", "26 hours"},
		{planeJSON, inOrder, `"windows":[{"from":1440}]`, "orders[1].windows[0].from", "window_next_day", "24 hours"},
		{waiting, inOrder, `"release":61,"window":{"to":60}`, "orders[1].release", "released_after_window", "minute 61"},
		{dockJSON, inOrder, `"release":30`, "departure", "cannot_wait", "flexible"},
		{planeJSON, inVan, `"earliest_departure":-30`, "vans[0].earliest_departure", "no_effect", "30 minutes before"},
		{planeJSON, inVan, `"earliest_departure":90,"latest_return":60`, "vans[0].latest_return", "never_used", "minute 90"},
		{planeJSON, inVan, `"break":{"minutes":30,"from":0,"to":90}`, "vans[0].break", "no_effect", "before minute 0"},
		{dockJSON, inSatellite, `"unload_minutes":5`, "satellites[0].unload_minutes", "no_effect", "transfer_minutes"},
		{dockJSON, inSatellite, `"x":1,"y":1},{"id":"dock"`, "satellites[0]", "never_used", "no trucks"},
		{planeJSON, inRegion, `"replan":{"locked":["van-1"]}`, "replan", "no_effect", "afresh"},
		{planeJSON, inRegion, `"replan":{"move_cost":5},"initial_plan":{"van_routes":[{}]}`, "initial_plan.van_routes", "unnamed_vans", "moved"},
	} {
		t.Run(c.code+" "+c.path, func(t *testing.T) {
			wantOnly(t, decodeValid(t, add(t, c.region, c.at, c.fields)).Warnings(), c.path, c.code, c.words)
		})
	}
}

func TestDockLiesAtItsDepot(t *testing.T) {
	onPlane := decodeValid(t, dockJSON)
	if got := onPlane.SatellitePlace(&onPlane.Satellites[0]); got != onPlane.Depots[0].Place {
		t.Errorf("on a plane: got %+v", got)
	}
	onRoads := decodeValid(t, edit(t, roadsJSON, `{"id":"S"}`, `{"id":"S","at_depot":"D"}`))
	if got := onRoads.SatellitePlace(&onRoads.Satellites[0]); got.Location != "D" {
		t.Errorf("in a matrix: got %+v", got)
	}
}

func TestCrossDockingIsFlexibleUnlessFixed(t *testing.T) {
	for fields, want := range map[string]bool{
		`"supply":"pooled"`: false, `"departure":"flexible"`: true, `"supply":"cross_dock"`: true, `"supply":"cross_dock","departure":"fixed"`: false,
	} {
		if got := decodeValid(t, withFields(planeJSON, fields)).Flexible(); got != want {
			t.Errorf("%s: got %t", fields, got)
		}
	}
}
