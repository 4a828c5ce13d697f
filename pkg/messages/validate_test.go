package messages_test

import (
	"math"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

func TestBrokenRulesAreRefusedByName(t *testing.T) {
	const id, van, demand = `"r"`, `"capacity":30`, `"demand":12`
	for _, c := range []struct{ region, old, text, path, code, words string }{
		{planeJSON, `"region_id":"r",`, ``, "region_id", "missing", "region_id"},
		{planeJSON, `{"id":"S","x":0,"y":0}`, ``, "satellites", "missing", "empty"},
		{planeJSON, `"S"`, `"D"`, "satellites[0].id", "repeated_id", "depots[0]"},
		{planeJSON, `"S"`, `"S","max_vans":-1`, "satellites[0].max_vans", "negative", "satellite S"},
		{planeJSON, `"B"`, `"A"`, "orders[1].id", "repeated_id", "orders[0]"},
		{planeJSON, `"B"`, `""`, "orders[1].id", "missing", "id"},
		{planeJSON, demand, `"demand":1e300`, "orders[1].demand", "too_large", "order B"},
		{planeJSON, demand, demand + `,"class":"gold"`, "orders[1].class", "unknown_value", "important, ordinary"},
		{planeJSON, van, `"capacity":0`, "vans[0].capacity", "out_of_range", "above 0"},
		{planeJSON, van, van + `,"speed_kmh":0`, "vans[0].speed_kmh", "out_of_range", "van type van"},
		{planeJSON, van, van + `,"base":"S9"`, "vans[0].base", "unknown_value", `"S9"`},
		{planeJSON, van, van + `,"base":"D"`, "vans[0].base", "unknown_value", "none of: S"},
		{planeJSON, van, van + `,"latest_return":"18:00"`, "vans[0].latest_return", "needs_start", "start"},
		{planeJSON, `"truck"`, `"truck","latest_return":60`, "trucks[0].latest_return", "unknown_field", "vans only"},
		{planeJSON, id, id + `,"important_share":20`, "important_share", "out_of_range", "0 to 1"},
		{planeJSON, id, id + `,"departure":"late"`, "departure", "unknown_value", "fixed, flexible"},
		{planeJSON, id, id + `,"classes":{"gold":{"max_late_minutes":-1}}`, "classes.gold.max_late_minutes", "negative", "-1"},
		{planeJSON, id, id + `,"start":"2026-12-22T09:00:00Z","timezone":"Local"`, "timezone", "unknown_value", "IANA"},
		{planeJSON, id, id + `,"timezone":"Europe/Berlin"`, "timezone", "needs_start", "start"},
		{planeJSON, id, id + `,"solver":{"algorithm":"tabu"}`, "solver.algorithm", "unknown_value", "gasa"},
		{planeJSON, id, id + `,"solver":{"time_limit_seconds":1e6}`, "solver.time_limit_seconds", "out_of_range", "86400"},
		{planeJSON, id, id + `,"solver":{"paper":{"cooling":1}}`, "solver.paper.cooling", "out_of_range", "cooling"},
		{planeJSON, id, id + `,"travel":{"metric":"matrix"}`, "travel.matrix", "missing", "matrix"},
		{planeJSON, id, id + `,"travel":{"metric":"manhattan"}`, "travel.metric", "unknown_value", "haversine"},
		{planeJSON, id, id + `,"travel":{"metric":"euclidean","matrix":{"ids":[],"distance_km":[]}}`, "travel.matrix", "conflict", "euclidean"},
		{planeJSON, id, id + `,"travel":{"truck_matrix":{"ids":["D"],"distance_km":[[0]]}}`, "satellites[0].location", "not_in_matrix", "truck_matrix"},
		{planeJSON, `"x":6,"y":1,`, ``, "orders[1]", "missing", "x and y"},
		{planeJSON, `"x":-20,"y":0`, `"lat":1,"lon":2`, "depots[0]", "mixed_coordinates", "depot D"},
		{planeJSON, `"x":6`, `"lat":1,"lon":2,"x":6`, "orders[1]", "mixed_coordinates", "travel.metric"},
		{globeJSON, `"lat":52.48,"lon":13.35`, `"lat":117.2,"lon":39.1`, "orders[1].lat", "out_of_range", "order B: lat is 117.2, but must be from -90 to 90; are lat and lon swapped?"},
		{globeJSON, `13.35`, `1335`, "orders[1].lon", "out_of_range", "180"},
		{roadsJSON, `[21,0,5]`, `[21,0]`, "travel.matrix.distance_km[1]", "not_square", "row 1 (from S) has 2 columns"},
		{roadsJSON, `,[24,6,0]`, ``, "travel.matrix.distance_km", "not_square", "2 rows for 3 ids"},
		{roadsJSON, `[21,0,5]`, `[21,0,-5]`, "travel.matrix.distance_km[1][2]", "negative", "row 1, column 2 (from S to A)"},
		{roadsJSON, `[21,0,5]`, `[21,"",5]`, "travel.matrix.distance_km[1][1]", "wrong_type", "a number or null"},
		{roadsJSON, `"ids"`, `"duration_minutes":[],"ids"`, "travel.matrix.duration_minutes", "not_square", "0 rows"},
		{roadsJSON, `"location":"A",`, ``, "orders[1].location", "not_in_matrix", `order B: "B" is not among travel.matrix.ids`},
	} {
		t.Run(c.code+" "+c.path, func(t *testing.T) {
			_, problems := messages.DecodeRegion([]byte(edit(t, c.region, c.old, c.text)))
			wantOnly(t, problems, c.path, c.code, c.words)
		})
	}
}

func TestUnusualRegionsAreValid(t *testing.T) {
	for name, text := range map[string]string{
		"demand 0":                   edit(t, planeJSON, `"demand":12`, `"demand":0`),
		"count 0":                    edit(t, planeJSON, `"capacity":30`, `"capacity":30,"count":0`),
		"costs in the billions":      edit(t, planeJSON, `"capacity":30`, `"capacity":30,"fixed_cost":9e12`),
		"an order with a site's id":  edit(t, planeJSON, `"B"`, `"S"`),
		"a nil list from Go":         `{"region_id":"r","depots":[{"id":"D","x":0,"y":0}],"satellites":[{"id":"S","x":0,"y":0}],` + fleetsJSON + `,"orders":null}`,
		"a depot only for trucks":    withFields(edit(t, planeJSON, `,"x":-20,"y":0`, ``), `"travel":{"truck_matrix":{"ids":["D","S"],"distance_km":[[0,1],[1,0]]}}`),
		"both kinds, and the metric": withFields(edit(t, planeJSON, `"x":6`, `"lat":1,"lon":2,"x":6`), `"travel":{"metric":"euclidean"}`),
	} {
		t.Run(name, func(t *testing.T) { decodeValid(t, text) })
	}
}

func TestValidateTakesRegionsBuiltInGo(t *testing.T) {
	region := decodeValid(t, planeJSON)
	region.Orders[0].Demand = math.NaN()
	wantOnly(t, region.Validate(), "orders[0].demand", "too_large", "order A: demand is NaN")

	region.Orders = make([]messages.Order, messages.MaxOrders+1)
	wantOnly(t, region.Validate()[:1], "orders", "too_large", "200000")
}

func TestMetricFollowsThePlaces(t *testing.T) {
	for text, want := range map[string]messages.Metric{
		planeJSON: messages.MetricEuclidean, globeJSON: messages.MetricHaversine, roadsJSON: messages.MetricMatrix,
		withFields(globeJSON, `"travel":{"metric":"osrm"}`): messages.MetricOSRM,
	} {
		region := decodeValid(t, text)
		if region.Metric() != want || len(region.Warnings()) > 0 {
			t.Errorf("got %s and %v, want %s and no warning", region.Metric(), region.Warnings(), want)
		}
	}
}

func TestLikelyMistakesAreWarnedOf(t *testing.T) {
	const b = `"lat":52.48,"lon":13.35`
	for _, c := range []struct{ region, old, text, path, code, words string }{
		{globeJSON, b, `"lat":13.35,"lon":52.48`, "orders[1]", "swapped_coordinates", "order B"},
		{globeJSON, b, `"lat":0,"lon":0`, "orders[1]", "zero_coordinates", "order B"},
		{globeJSON, b, `"lat":50.48,"lon":13.35`, "orders[1]", "far_from_the_rest", "order B: it lies 226 km"},
		{globeJSON, `"lat":52.6`, `"lat":42.6`, "depots[0]", "far_from_the_rest", "depot D"},
		{planeJSON, `"x":6`, `"x":600`, "orders[1]", "far_from_the_rest", "order B"},
		{planeJSON, `"x":6`, `"window":{"to":-5},"x":6`, "orders[1].window.to", "window_closed", "5 minutes before"},
		{roadsJSON, `"matrix"`, `"detour_factor":1.3,"matrix"`, "travel.detour_factor", "no_effect", "roads"},
	} {
		t.Run(c.code+" "+c.path, func(t *testing.T) {
			wantOnly(t, decodeValid(t, edit(t, c.region, c.old, c.text)).Warnings(), c.path, c.code, c.words)
		})
	}
	if warnings := decodeValid(t, edit(t, planeJSON, `-20`, `-250`)).Warnings(); len(warnings) > 0 {
		t.Errorf("a depot out of town: %v", warnings)
	}
}
