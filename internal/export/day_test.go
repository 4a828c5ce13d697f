package export

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"slices"
	"strings"
	"testing"
)

func rowsOf(t *testing.T, table Table) [][]string {
	t.Helper()
	data, err := CSV(table)
	check(t, err)
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(data, []byte("\ufeff")))).ReadAll()
	check(t, err)
	return rows
}

func TestStopsNameTheirVanTripAndTruck(t *testing.T) {
	rows := rowsOf(t, Stops(plansIn(t, "day.json")))
	wantColumns(t, rows, map[string][]string{
		"order":        {"", "", "A1", "A2", "B1", "A3", "A4"},
		"route":        {"T1", "T2", "V1", "V1", "V2", "V3", "V3"},
		"van":          {"", "", "van-1", "van-1", "bike-2", "van-1", "van-1"},
		"trip":         {"", "", "1", "1", "1", "2", "2"},
		"truck":        {"T1", "T2", "T1", "T1", "", "T2", "T2"},
		"feeds":        {"V1", "V3", "", "", "", "", ""},
		"pickup":       {"", "", "", "6", "", "", "5"},
		"loads.frozen": {"4", "", "4", "", "", "", ""},
		"change":       {"", "", "", "", "", "moved from van-3", "added"},
	})
	const released = "batch_id,revision,region_id,echelon,route,vehicle,base,stop,order,satellite,class,quantity,arrival_at,window_from_at,window_to_at," +
		"arrival_minutes,window_from_minutes,window_to_minutes,wait_minutes,late_minutes,service_minutes,lat,lon,x,y,location,"
	if header := strings.Join(rows[0], ","); !strings.HasPrefix(header, released) || !strings.HasSuffix(header, ",meta.shop,meta.address,meta.phone,meta.note") {
		t.Errorf("the released columns must stay in place, and those of meta in their own order: %s", header)
	}
}

func TestRoutesHasARowForEachHaulAndTrip(t *testing.T) {
	rows := rowsOf(t, Routes(plansIn(t, "day.json")))
	wantColumns(t, rows, map[string][]string{
		"route":             {"T1", "T2", "V1", "V2", "V3"},
		"van":               {"", "", "van-1", "bike-2", "van-1"},
		"stops":             {"1", "1", "2", "1", "2"},
		"late_stops":        {"", "", "0", "0", "1"},
		"return_minutes":    {"20", "120", "80", "150", "210"},
		"break_at":          {"", "", "", "", "2026-12-22T08:20:00+01:00"},
		"break_minutes":     {"", "", "", "30", "30"},
		"capacities.frozen": {"", "", "14", "0", "14"},
		"reprint":           {"", "", "yes", "no", "yes"},
	})
	if slices.Contains(rows[0], "lat") {
		t.Errorf("a route has no place: %q", rows[0])
	}
}

func TestGeoJSONNamesTrucksAndDocks(t *testing.T) {
	data, err := GeoJSON(plansIn(t, "day.json"))
	check(t, err)
	type properties struct {
		Kind, Van, Truck, Order string
		AtDepot                 string `json:"at_depot"`
		Trip                    int
	}
	type feature struct{ Properties properties }
	var collection struct{ Features []feature }
	check(t, json.Unmarshal(data, &collection))
	for _, want := range []properties{
		{Kind: "satellite", AtDepot: "D1"}, {Kind: "van_route", Van: "van-1", Trip: 2, Truck: "T2"}, {Kind: "stop", Order: "A1", Van: "van-1", Trip: 1, Truck: "T1"},
	} {
		if !slices.Contains(collection.Features, feature{want}) {
			t.Errorf("no feature has %+v", want)
		}
	}
}

func TestASumHasNoBinaryNoise(t *testing.T) {
	plans := plansIn(t, "day.json")
	plans[0].TruckRoutes[0].Stops[0].Quantity = 364.29999999999995
	rows := rowsOf(t, Stops(plans))
	if got := rows[1][slices.Index(rows[0], "quantity")]; got != "364.3" {
		t.Errorf("got %s", got)
	}
}
