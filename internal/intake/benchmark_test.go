package intake_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/coldroute/coldroute/internal/intake"
)

func TestBenchmarksBecomeRegions(t *testing.T) {
	for file, want := range map[string]string{
		"two-echelon.dat": `{"region_id":"two-echelon","important_share":0,"depots":[{"id":"D","x":0,"y":0}],
			"satellites":[{"id":"S1","x":3,"y":4,"handling_cost":0.25,"max_vans":2},{"id":"S2","x":10,"y":0,"max_vans":2}],
			"trucks":[{"id":"truck","count":2,"capacity":100,"cost_per_km":1.5,"fixed_cost":7}],
			"vans":[{"id":"van","count":3,"capacity":30,"cost_per_km":1,"fixed_cost":4}],
			"orders":[{"id":"C1","x":6,"y":8,"demand":10},{"id":"C2","x":6,"y":8,"demand":10},{"id":"C3","x":12,"y":1.5,"demand":25}]}`,
		"windows.vrp": `{"region_id":"windows","important_share":0,"depots":[{"id":"D","x":0,"y":0}],"satellites":[{"id":"S1","x":0,"y":0}],
			"trucks":[{"id":"truck","count":1,"capacity":30,"cost_per_km":0}],
			"vans":[{"id":"van","count":2,"capacity":200,"speed_kmh":60,"latest_return":500}],
			"classes":{"ordinary":{"max_late_minutes":0}},
			"orders":[{"id":"C1","x":3,"y":4,"demand":10,"window":{"from":20,"to":30},"service_minutes":90},
				{"id":"C2","x":2,"y":3,"demand":20,"window":{"from":200,"to":270},"service_minutes":90}],
			"travel":{"metric":"matrix","matrix":{"ids":["D","S1","C1","C2"],"distance_km":[[0,0,5,3.6],[0,0,5,3.6],[5,5,0,1.4],[3.6,3.6,1.4,0]]}}}`,
	} {
		if diff := cmp.Diff(decode(t, []byte(want)), loadRegion(t, "testdata/"+file)); diff != "" {
			t.Errorf("%s: %s", file, diff)
		}
	}
}

func TestLocationRoutingFiles(t *testing.T) {
	for file, want := range map[string]string{
		"nguyen.txt":  "trucks 750 4000, vans 100 1000, S2 359 6894, C3 9 2 8, [50 0 37 50 16 64] [0 100 29]",
		"prodhon.dat": "trucks 210 5000, vans 70 1000, S2 150 11961, C3 9 2 13, [500 0 361 500 142 633] [0 1000 283]",
	} {
		r := loadRegion(t, "testdata/"+file)
		s, o := r.Satellites[1], r.Orders[2]
		got := fmt.Sprintf("trucks %g %g, vans %g %g, %s %g %g, %s %g %g %g, %v %v", r.Trucks[0].Capacity, r.Trucks[0].FixedCost, r.Vans[0].Capacity, r.Vans[0].FixedCost,
			s.ID, *s.Capacity, s.OpeningCost, o.ID, *o.X, *o.Y, o.Demand, r.Travel.Matrix.DistanceKm[1], r.Travel.TruckMatrix.DistanceKm[0])
		if got != want || *r.SplitDeliveries {
			t.Errorf("%s:\ngot  %s\nwant %s, unsplit", file, got, want)
		}
	}
}

func TestVRPLIBIsRoundedUnlessLarge(t *testing.T) {
	if got := fmt.Sprint(loadRegion(t, "testdata/capacity.vrp").Travel.Matrix.DistanceKm[1]); got != "[0 0 1 3 5]" {
		t.Errorf("got %s", got)
	}
	var nodes, demands, notes strings.Builder
	for i := 1; i <= 3001; i++ {
		fmt.Fprintln(&nodes, i, i%50, i/50)
		fmt.Fprintln(&demands, i, 1)
	}
	path := write(t, "large.vrp", "DIMENSION: 3001\nCAPACITY: 9\nNODE_COORD_SECTION\n"+nodes.String()+"DEMAND_SECTION\n"+demands.String())
	input, err := intake.Load(path, intake.Options{Notes: &notes})
	if err != nil || decode(t, input.Regions[0].JSON).Travel != nil || !strings.Contains(notes.String(), "not rounded") {
		t.Errorf("got %v, with the notes %q", err, notes.String())
	}
}

func TestBenchmarksSavedAnotherWay(t *testing.T) {
	for _, file := range []string{"two-echelon.dat", "nguyen.txt", "prodhon.dat", "capacity.vrp", "windows.vrp"} {
		text := strings.ReplaceAll(read(t, "testdata/"+file), "\r\n", "\n")
		for name, variant := range map[string]string{
			"mark and CRLF": "\uFEFF" + strings.ReplaceAll(text, "\n", "\r\n") + "\x1a",
			"CR":            strings.ReplaceAll(text, "\n", "\r"),
			"spaces":        strings.NewReplacer("\n", " \n\n", ",", ", ", "\t", "  ").Replace(text),
		} {
			if diff := cmp.Diff(loadRegion(t, "testdata/"+file), loadRegion(t, write(t, file, variant))); diff != "" {
				t.Errorf("%s, %s: %s", file, name, diff)
			}
		}
	}
}

func TestBrokenBenchmarksNameTheCause(t *testing.T) {
	for _, c := range []struct{ file, old, text, want string }{
		{"two-echelon.dat", "12,1.5,25", "12,1.5", `line 10: "12,1.5" is not of the form x,y,demand`},
		{"two-echelon.dat", "12,1.5,25", "12,NaN,25", `line 10: "NaN" is not a number`},
		{"two-echelon.dat", "2,3,30,1,4\n", "", "this has 3"},
		{"two-echelon.dat", "2,3,30", "2,3.5,30", "line 5"},
		{"prodhon.dat", "5000\n", "", "has 26 numbers, and this has 25"},
		{"prodhon.dat", "5000\n\n0", "5000\n\n1", "last number"},
		{"nguyen.txt", "2\t3", "2\t99999999", "at most 2500"},
		{"windows.vrp", "EUC_2D", "GEO", `line 8: "EDGE_WEIGHT_TYPE : GEO" is not supported`},
		{"windows.vrp", "TIME_WINDOW_SECTION", "PRIZE_SECTION", "not supported"},
		{"windows.vrp", "3 20\n", "", "DEMAND_SECTION has 2 nodes"},
		{"windows.vrp", "3 20\n", "2 20\n", "node 2 is given twice"},
		{"windows.vrp", "3 20\n", "4 20\n", "lacks node 3"},
		{"windows.vrp", "1\n-1", "1\n2\n-1", "exactly one"},
		{"windows.vrp", "1 0 500", "1 60 500", "open at 0"},
	} {
		path := write(t, c.file, strings.Replace(read(t, "testdata/"+c.file), c.old, c.text, 1))
		if _, err := intake.Load(path, intake.Options{}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
