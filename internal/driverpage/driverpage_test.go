package driverpage

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/coldroute/coldroute/pkg/messages"
)

func samplePlan(t *testing.T, name string) *messages.Plan {
	t.Helper()
	data, err := os.ReadFile("../report/testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := messages.DecodePlan(data)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// write returns the pages by their paths inside the folder.
func write(t *testing.T, folder string, plans ...*messages.Plan) (map[string]string, Outcome) {
	t.Helper()
	outcome, err := WriteAll(folder, plans)
	if err != nil {
		t.Fatal(err)
	}
	pages := map[string]string{}
	for _, path := range outcome.Written {
		html, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		pages[filepath.ToSlash(strings.TrimPrefix(path, folder))] = string(html)
	}
	return pages, outcome
}

func TestEachPageHoldsOnlyItsOwnCustomers(t *testing.T) {
	pages, _ := write(t, t.TempDir(), samplePlan(t, "day.json"), samplePlan(t, "plan.json"))
	got := map[string]string{}
	for path, html := range pages {
		got[path] = ""
		for _, customer := range []string{"bakery", "café", "kiosk", "deli", "12345678901234567890"} {
			if strings.Contains(html, customer) {
				got[path] += customer + " "
			}
		}
	}
	want := map[string]string{
		"/harbour/T1.html": "", "/harbour/T2.html": "", "/harbour/van-1.html": "bakery café ", "/harbour/bike-2.html": "kiosk ",
		"/天津_north/T1.html": "", "/天津_north/V1.html": "12345678901234567890 ", "/天津_north/V2.html": "",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
	for path, text := range map[string]string{"/harbour/T2.html": "for van-1 trip 2", "/harbour/bike-2.html": "Drive back to gate first"} {
		if !strings.Contains(pages[path], text) {
			t.Errorf("%s lacks %q", path, text)
		}
	}
}

func TestAPlaceWithoutDegreesIsFoundByItsAddress(t *testing.T) {
	plan := samplePlan(t, "day.json")
	stop := &plan.VanRoutes[1].Stops[0]
	stop.Place, stop.Meta = messages.Place{X: new(1.5), Y: new(2.0)}, json.RawMessage(`{"Address": "1 Mill Lane \"A\" &api=2#x"}`)
	pages, _ := write(t, t.TempDir(), plan)
	for _, want := range []string{`destination=1%20Mill%20Lane%20%22A%22%20%26api%3D2%23x"`, "x 1.5, y 2"} {
		if !strings.Contains(pages["/harbour/bike-2.html"], want) {
			t.Errorf("the page lacks %s", want)
		}
	}
}

func TestAReplanRemovesOnlyPagesThatAreOutOfDate(t *testing.T) {
	folder, plan := t.TempDir(), samplePlan(t, "day.json")
	write(t, folder, plan)
	own, stale := filepath.Join(folder, "harbour", "mine.html"), filepath.Join(folder, "harbour", "bike-2.html")
	if err := os.WriteFile(own, []byte("<p>coldroute driver page</p>"), 0o600); err != nil {
		t.Fatal(err)
	}
	if _, outcome := write(t, folder, messages.NewPlan("harbour", messages.StatusRejected)); outcome.Removed != nil {
		t.Errorf("a rejected plan removed %q", outcome.Removed)
	}
	plan.VanRoutes[1].Van = "bike-9"
	_, outcome := write(t, folder, plan)
	_, ownErr := os.Stat(own)
	_, staleErr := os.Stat(stale)
	if !cmp.Equal(outcome.Removed, []string{stale}) || ownErr != nil || staleErr == nil {
		t.Errorf("removed %q; the user's file: %v; the old page: %v", outcome.Removed, ownErr, staleErr)
	}
}

func TestFileNamesStayInsideTheFolderAndApart(t *testing.T) {
	names := fileNames{}
	var got []string
	for _, id := range []string{"T1", "t1", "north/1", "north:1", "..", "CON", strings.Repeat("x", 300)} {
		got = append(got, names.claim(id))
	}
	if diff := cmp.Diff([]string{"T1", "t1~2", "north_1", "north_1~2", "_", "CON_", strings.Repeat("x", 50)}, got); diff != "" {
		t.Error(diff)
	}
}
