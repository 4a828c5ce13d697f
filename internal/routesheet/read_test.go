package routesheet_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/export"
	"github.com/coldroute/coldroute/internal/routesheet"
	"github.com/coldroute/coldroute/pkg/messages"
)

const exportedTrips = "van-1/1 van S1 a b c d | van-1/2 van S1 e f | bike-2/1 bike S2 007 =x h"

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func testRegion(id string) *messages.Region {
	region := &messages.Region{
		RegionID: id, Satellites: []messages.Satellite{{ID: "S1"}, {ID: "S2"}}, Vans: []messages.VehicleType{{ID: "van"}, {ID: "bike", Base: "S2"}},
	}
	for order := range strings.FieldsSeq("a b c d e f 007 =x h spare") {
		region.Orders = append(region.Orders, messages.Order{ID: order})
	}
	return region
}

func testPlan() *messages.Plan {
	plan := messages.NewPlan("north", messages.StatusPartial)
	plan.TruckRoutes = []messages.TruckRoute{{Vehicle: "truck", Depot: "D1", Stops: []messages.TruckStop{{Satellite: "S1"}}}}
	for trip := range strings.SplitSeq(exportedTrips, "|") {
		words := strings.Fields(trip)
		van, _, _ := strings.Cut(words[0], "/")
		route := messages.VanRoute{Van: van, Vehicle: words[1], Satellite: words[2]}
		for _, order := range words[3:] {
			route.Stops = append(route.Stops, messages.VanStop{Order: order})
		}
		plan.VanRoutes = append(plan.VanRoutes, route)
	}
	return plan
}

// sheet is an exported CSV file, for a test to edit as a planner would.
type sheet struct{ rows [][]string }

func exported(t *testing.T) *sheet {
	t.Helper()
	data, err := export.CSV(export.Stops([]*messages.Plan{testPlan()}))
	check(t, err)
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	check(t, err)
	return &sheet{rows}
}

func (s *sheet) column(name string) int { return slices.Index(s.rows[0], name) }

func (s *sheet) rowOf(order string) int {
	return slices.IndexFunc(s.rows, func(row []string) bool { return row[s.column("order")] == order })
}

// edit takes steps such as "b van=bike-2 stop=1", "b before a", "b last", "b delete" and "spare new van=van-1".
func (s *sheet) edit(steps string) {
	for step := range strings.SplitSeq(steps, ";") {
		words := strings.Fields(step)
		if len(words) == 0 {
			continue
		}
		if words[1] == "new" {
			s.rows = append(s.rows, make([]string, len(s.rows[0])))
			s.rows[len(s.rows)-1][s.column("order")] = words[0]
		}
		at := s.rowOf(words[0])
		row := s.rows[at]
		for _, word := range words[1:] {
			if name, value, ok := strings.Cut(word, "="); ok {
				row[s.column(name)] = value
			}
		}
		switch words[1] {
		case "delete":
			s.rows = slices.Delete(s.rows, at, at+1)
		case "last":
			s.rows = append(slices.Delete(s.rows, at, at+1), row)
		case "before":
			s.rows = slices.Delete(s.rows, at, at+1)
			s.rows = slices.Insert(s.rows, s.rowOf(words[2]), row)
		}
	}
}

func (s *sheet) bytes(t *testing.T) []byte {
	t.Helper()
	var out bytes.Buffer
	check(t, csv.NewWriter(&out).WriteAll(s.rows))
	return out.Bytes()
}

func fileOf(t *testing.T, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "routes")
	check(t, os.WriteFile(path, data, 0o600))
	return path
}

// read gives the trips in the form of exportedTrips, or the error's text.
func read(t *testing.T, data []byte, sequence routesheet.Sequence, regions ...*messages.Region) string {
	t.Helper()
	if regions == nil {
		regions = append(regions, testRegion("north"))
	}
	all, _, err := routesheet.Read(fileOf(t, data), regions, sequence)
	if err != nil {
		return "error: " + err.Error()
	}
	var trips []string
	for _, routes := range all {
		for _, trip := range routes.Trips {
			text := fmt.Sprintf("%s/%d %s %s", trip.Van, trip.Trip, trip.Vehicle, trip.Satellite)
			for _, stop := range trip.Stops {
				text += " " + stop.Order
			}
			trips = append(trips, text)
		}
	}
	return strings.Join(trips, " | ")
}

func TestAnExportedWorkbookReadsAsItsPlan(t *testing.T) {
	plans := []*messages.Plan{testPlan()}
	data, err := export.XLSX(export.Stops(plans), export.Unassigned(plans), export.Routes(plans))
	check(t, err)
	if got := read(t, data, ""); got != exportedTrips {
		t.Errorf("got %s", got)
	}
}

func TestEditsOfAnExportedSheet(t *testing.T) {
	// Each want is pairs of old and new text in exportedTrips.
	for steps, want := range map[string][]string{
		"":                                {},
		"007 order=7":                     {},
		"a van=Van-1":                     {},
		"a stop=4; d stop=1":              {"a b c d", "d b c a"},
		"d stop=2":                        {"a b c d", "a d b c"},
		"a stop=3":                        {"a b c d", "b c a d"},
		"a stop=2,5":                      {"a b c d", "b a c d"},
		"d before a":                      {"a b c d", "d a b c"},
		"d before a stop=0":               {"a b c d", "d a b c"},
		"b van=bike-2":                    {"a b c", "a c", "007 =x", "007 b =x"},
		"b van=bike-2 stop=9":             {"a b c", "a c", "=x h", "=x h b"},
		"b last van=bike-2":               {"a b c", "a c", "=x h", "=x h b"},
		"b route=V3 stop=1":               {"a b c", "a c", "007", "b 007"},
		"b route=V2":                      {"a b c", "a c", "e f", "e b f"},
		"b trip=2 stop=1":                 {"a b c", "a c", "e f", "b e f"},
		"b before h":                      {"a b c", "a c", "=x h", "=x b h"},
		"b delete":                        {"a b c", "a c"},
		"h van=bike-7":                    {"=x h", "=x | bike-7/1 bike S2 h"},
		"spare new van=van-1":             {"c d", "c d spare"},
		"spare new route=V2 stop=1":       {"e f", "spare e f"},
		"e trip=5; f trip=5":              {},
		"e van=bike-2; f van=bike-2":      {" | van-1/2 van S1 e f", "", "=x h", "=x h | bike-2/2 bike S2 e f"},
		"h route=V9 base=S1 satellite=S1": {"=x h", "=x | V9/1 bike S1 h"},
	} {
		s := exported(t)
		s.edit(steps)
		if got, want := read(t, s.bytes(t), ""), strings.NewReplacer(want...).Replace(exportedTrips); got != want {
			t.Errorf("%s:\n got %s\nwant %s", steps, got, want)
		}
	}
}

func TestEditsThatAreRefused(t *testing.T) {
	for steps, want := range map[string]string{
		"b order=zz":                 `row 4, column "order": there is no order "zz"`,
		"b order=a":                  `row 4, column "order": order "a" is also in row 3`,
		"b stop=first":               `row 4, column "stop": "first" is not a number`,
		"b trip=0":                   `row 4, column "trip"`,
		"b van= route=":              `row 4: order "b" has no van`,
		"b route=V2 van=bike-2":      `route V2 is van-1 trip 2, but`,
		"b satellite=S2":             `row 4, column "satellite": van "van-1" has the satellite "S2" here, and "S1" in row 3`,
		"a vehicle=lorry":            `row 3, column "vehicle": the region has no van type "lorry"`,
		"b van=bike-9":               `named like a "bike"`,
		"b region_id=south":          `no region "south"`,
		"b exported_as=x":            `not what the export wrote`,
		"b last":                     `row 11: the rows of van-1 trip 1 do not stand together`,
		"d before a; b stop=7":       `pass --sequence stop or --sequence rows`,
		"e before b; f before c":     `do not stand together`,
		"spare new van=Mia trip=1.5": `row 12, column "trip"`,
	} {
		s := exported(t)
		s.edit(steps)
		if got := read(t, s.bytes(t), ""); !strings.HasPrefix(got, "error: ") || !strings.Contains(got, want) {
			t.Errorf("%s: got %s", steps, got)
		}
	}
}

func TestTheSequenceFlagSettlesWhatIsUnclear(t *testing.T) {
	for _, c := range []struct {
		steps    string
		sequence routesheet.Sequence
		want     string
	}{
		{"d before a; b last; e last", routesheet.ByStopNumbers, "a b c d"},
		{"d before a; b stop=7", routesheet.ByStopNumbers, "a c d b"},
		{"d before a; b stop=7", routesheet.ByRows, "d a b c"},
	} {
		s := exported(t)
		s.edit(c.steps)
		if got := read(t, s.bytes(t), c.sequence); got != strings.Replace(exportedTrips, "a b c d", c.want, 1) {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestAPlannersOwnSheet(t *testing.T) {
	for text, want := range map[string]string{
		"Monday's routes\n\nDriver;Order no.;Vehicle type;Hub\nMia;b;van;S1\nMia;a;;\nLi;7;bike;\n;Total;;\n": "Mia/1 van S1 b a | Li/1 bike S2 007",
		"vehicle,id,seq\nbike 1,a,2\nbike 2,c,1\nbike 1,b,1\n":                                                "bike 1/1 bike S2 b a | bike 2/1 bike S2 c",
		"van,route,order\nbike,early,a\nbike,late,b\nbike,early,c\n":                                          "bike/1 bike S2 a c | bike/2 bike S2 b",
		"route,vehicle,base,stop,order,region\nV1,van,S1,1,a,Old Town\n":                                      "V1/1 van S1 a",
		"van,order\nMia,a\n":           `row 2: the type of van "Mia" is not known`,
		"van,order\nvan-1,a\n":         `row 2: the satellite of van "van-1" is not known`,
		"van,order\n":                  "no row holds an order",
		"van,order,order\nbike,a,b\n":  `two columns are named "order"`,
		"id,lat,lon,demand\na,1,2,3\n": "found no header",
	} {
		if got := read(t, []byte(text), ""); got != want && (!strings.HasPrefix(got, "error: ") || !strings.Contains(got, want)) {
			t.Errorf("%q: got %s", text, got)
		}
	}
}

func TestRegionsThatShareAnOrdersID(t *testing.T) {
	north, south := testRegion("north"), testRegion("south")
	if got := read(t, []byte("region,van,order\nsouth,bike,a\nnorth,bike,b\nnorth,bike,a\n"), "", north, south); got != "bike/1 bike S2 b a | bike/1 bike S2 a" {
		t.Errorf("got %s", got)
	}
	if got := read(t, []byte("van,order\nbike,a\n"), "", north, south); !strings.Contains(got, `regions "north" and "south" both have`) {
		t.Errorf("got %s", got)
	}
}

func TestNotesAndFaultsNameTheRows(t *testing.T) {
	s := exported(t)
	s.edit("e van=bike-2")
	all, notes, err := routesheet.Read(fileOf(t, s.bytes(t)), []*messages.Region{testRegion("north")}, "")
	check(t, err)
	for _, want := range []string{"row 7: order e moves from van-1 trip 2 to bike-2 trip 2, which is new", "no row for 1 order"} {
		if !strings.Contains(strings.Join(notes, "\n"), want) {
			t.Errorf("%q lacks %q", notes, want)
		}
	}
	faults := messages.Problems{{Path: "van_routes[0].stops[1].arrival_minutes"}, {Path: "van_routes[1].load"}, {Path: "truck_routes"}}
	want := messages.Problems{{Path: "van-1 trip 1, row 4"}, {Path: "van-1 trip 2"}, {Path: "truck_routes"}}
	if got := all[0].Locate(&messages.Plan{VanRoutes: all[0].Trips}, faults); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
