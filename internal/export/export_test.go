package export

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/coldroute/coldroute/pkg/messages"
)

const markupID = "</script><img src=x onerror=alert(1)>"

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// testPlans is a plan as the first release wrote them, without names for its vans.
func testPlans(t *testing.T) []*messages.Plan {
	t.Helper()
	return plansIn(t, "plan.json")
}

func plansIn(t *testing.T, name string) []*messages.Plan {
	t.Helper()
	data, err := os.ReadFile("../report/testdata/" + name)
	check(t, err)
	plan, err := messages.DecodePlan(data)
	check(t, err)
	return []*messages.Plan{plan}
}

func wantColumns(t *testing.T, rows [][]string, want map[string][]string) {
	t.Helper()
	got := map[string][]string{}
	for name := range want {
		at := slices.Index(rows[0], name)
		if at < 0 {
			t.Fatalf("no column %s in %q", name, rows[0])
		}
		for _, row := range rows[1:] {
			row = append(row, make([]string, len(rows[0]))...)
			got[name] = append(got[name], row[at])
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestCSVHasARowForEachStop(t *testing.T) {
	data, err := CSV(Stops(testPlans(t)))
	check(t, err)
	data, marked := bytes.CutPrefix(data, []byte("\ufeff"))
	if !marked {
		t.Error("Chinese text needs a byte-order mark")
	}
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	check(t, err)
	wantColumns(t, rows, map[string][]string{
		"route":           {"T1", "V1", "V1", "V2"},
		"van":             {"", "V1", "V1", "V2"},
		"trip":            {"", "1", "1", "1"},
		"stop":            {"1", "1", "2", "1"},
		"order":           {"", "007", markupID, "'=1+1"},
		"quantity":        {"45", "12.5", "17.5", "15"},
		"arrival_minutes": {"-20", "12", "55", "30"},
		"arrival_at":      {"2026-12-22T08:40:00+08:00", "2026-12-22T09:12:00+08:00", "", ""},
		"meta.phone":      {"", "12345678901234567890", "", ""},
		"meta.note":       {"", `'=HYPERLINK("x")`, "", ""},
	})
}

func TestCSVInASCIIStartsWithItsHeader(t *testing.T) {
	data, err := CSV(Stops([]*messages.Plan{messages.NewPlan("north", messages.StatusRejected)}))
	check(t, err)
	if !bytes.HasPrefix(data, []byte("batch_id,")) || bytes.Count(data, []byte("\n")) != 1 {
		t.Errorf("got %q", data)
	}
}

func TestDefuse(t *testing.T) {
	for text, want := range map[string]string{
		"=A1": "'=A1", "+1": "'+1", "-1+2": "'-1+2", "@SUM(1)": "'@SUM(1)", "  =A1": "'  =A1", "＝A1": "'＝A1",
		"\t=A1": "'\t'=A1", "a;=A1": "a;'=A1", "A-17": "A-17", "a@b.example": "a@b.example",
	} {
		if got := defuse(text); got != want {
			t.Errorf("defuse(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestXLSXKeepsTextAsText(t *testing.T) {
	plans := testPlans(t)
	data, err := XLSX(Stops(plans), Unassigned(plans))
	check(t, err)
	book, err := excelize.OpenReader(bytes.NewReader(data))
	check(t, err)
	rows, err := book.GetRows("Stops")
	check(t, err)
	wantColumns(t, rows, map[string][]string{
		"order":      {"", "007", markupID, "=1+1"},
		"quantity":   {"45", "12.5", "17.5", "15"},
		"arrival_at": {"2026-12-22 08:40", "2026-12-22 09:12", "", ""},
	})
	for r, row := range rows {
		for c := range row {
			axis, err := excelize.CoordinatesToCellName(c+1, r+1)
			check(t, err)
			if formula, err := book.GetCellFormula("Stops", axis); formula != "" || err != nil {
				t.Errorf("%s holds the formula %q (%v)", axis, formula, err)
			}
		}
	}
	rows, err = book.GetRows("Unassigned")
	check(t, err)
	wantColumns(t, rows, map[string][]string{"order": {"A-18"}, "detail": {"demand 80, largest van 60"}})
}

func geometriesByKind(t *testing.T, plans []*messages.Plan) map[string][]string {
	t.Helper()
	data, err := GeoJSON(plans)
	check(t, err)
	var collection struct {
		Features []struct {
			Geometry   json.RawMessage
			Properties struct{ Kind string }
		}
	}
	check(t, json.Unmarshal(data, &collection))
	byKind := map[string][]string{}
	for _, f := range collection.Features {
		byKind[f.Properties.Kind] = append(byKind[f.Properties.Kind], string(f.Geometry))
	}
	return byKind
}

func TestGeoJSONPutsLongitudeFirstAndClosesRoutes(t *testing.T) {
	at := func(position string) string { return `{"type":"Point","coordinates":` + position + `}` }
	along := func(positions string) string { return `{"type":"LineString","coordinates":[` + positions + `]}` }
	want := map[string][]string{
		"depot":       {at("[117,39]")},
		"satellite":   {at("[117.1,39.05]"), at("[117,39.2]")},
		"stop":        {at("[117.1,39.1]"), at("[117.17,39.15]"), at("[117.2,39.02]")},
		"unassigned":  {at("[117.03,39.12]")},
		"truck_route": {along("[117,39],[117.1,39.05],[117,39]")},
		"van_route":   {along("[117.1,39.05],[117.1,39.1],[117.17,39.15],[117.1,39.05]"), along("[117.1,39.05],[117.2,39.02],[117.1,39.05]")},
	}
	plans := testPlans(t)
	if diff := cmp.Diff(want, geometriesByKind(t, plans)); diff != "" {
		t.Error(diff)
	}
	plans[0].VanRoutes[1].Stops[0].Place = messages.Place{Location: "gate"}
	want["stop"][2], want["van_route"][1] = "null", "null"
	if diff := cmp.Diff(want, geometriesByKind(t, plans)); diff != "" {
		t.Errorf("with a stop that has no coordinates: %s", diff)
	}
}
