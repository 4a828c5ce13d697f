package intake_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

const north = `{"region_id":"north","start":"2026-12-22T09:00:00+08:00","depots":[{"id":"D","x":0,"y":0}],"satellites":[{"id":"S","x":1,"y":0}],
	"trucks":[{"id":"t","capacity":9}],"vans":[{"id":"v","capacity":9}],"solver":{"seed":4,"time_limit_seconds":60},"orders":[{"id":"old","x":1,"y":1,"demand":1}]}`

var twoRegions = `{"batch_id":"night \"1\"","revision":2,"deadline":"2026-12-22T04:00:00+08:00","regions":[` + north + "," + strings.Replace(north, "north", "south", 1) + "]}"

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func decode(t *testing.T, data []byte) *messages.Region {
	t.Helper()
	region, problems := messages.DecodeRegion(data)
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return region
}

func load(t *testing.T, path string) *intake.Input {
	t.Helper()
	input, err := intake.Load(path, intake.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return input
}

func loadRegion(t *testing.T, path string) *messages.Region {
	t.Helper()
	return decode(t, load(t, path).Regions[0].JSON)
}

func TestBatchKeepsItsMeaning(t *testing.T) {
	input := load(t, write(t, "batch.dat", "\uFEFF"+twoRegions))
	got, gotErr := messages.DecodeBatch(input.JSON())
	want, wantErr := messages.DecodeBatch([]byte(twoRegions))
	if diff := cmp.Diff(want, got); diff != "" || gotErr != nil || wantErr != nil || !input.IsBatch {
		t.Error(diff, gotErr, wantErr)
	}
}

func TestRegionIsNamedAfterItsContentAndStaysRaw(t *testing.T) {
	bad := strings.Replace(north, `"demand":1`, `"demand":1,"demand":2`, 1)
	first, again, other := load(t, write(t, "a.json", north)), load(t, write(t, "b.json", north+"\n")), load(t, write(t, "a.json", bad))
	if first.IsBatch || first.Batch.BatchID != again.Batch.BatchID || first.Batch.BatchID == other.Batch.BatchID {
		t.Errorf("batch ids: %s, %s, %s", first.Batch.BatchID, again.Batch.BatchID, other.Batch.BatchID)
	}
	if raw := other.Regions[0]; raw.ID != "north" || raw.Orders != 1 || string(raw.JSON) != bad {
		t.Errorf("got %s, %d, %s", raw.ID, raw.Orders, raw.JSON)
	}
}

func TestFilesThatAreNoInput(t *testing.T) {
	for text, want := range map[string]string{
		"\r\n":                           "empty",
		"id,x,y,demand\nA,1,2,3":         "--orders",
		`{"schema":"coldroute.plan/v1"}`: "this is a plan",
		`{"batch_id":"b","region":[]}`:   `the nearest known is "regions"`,
		north[:len(north)-2]:             "cut short",
		"// tonight\n" + north:           "begins with {",
		"[" + north + "]":                "begins with {",
		north + north:                    "more text follows",
	} {
		if _, err := intake.Load(write(t, "file", text), intake.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWithSolverOverridesOnlyWhatIsSet(t *testing.T) {
	overrides := messages.SolverSettings{TimeLimitSeconds: 2}
	got := decode(t, intake.WithSolver(messages.RawRegion{JSON: []byte(north)}, overrides).JSON).Solver
	if diff := cmp.Diff(&messages.SolverSettings{TimeLimitSeconds: 2, Seed: new(int64(4))}, got); diff != "" {
		t.Error(diff)
	}
	for given, want := range map[string]string{
		`{}`:                    `{"solver":{"time_limit_seconds":2}}`,
		`{"solver":null}`:       `{"solver":{"time_limit_seconds":2}}`,
		`{"solver":{"sede":1}}`: `{"solver":{"sede":1,"time_limit_seconds":2}}`,
		`{"solver":"fast"}`:     `{"solver":"fast"}`,
	} {
		if got := intake.WithSolver(messages.RawRegion{JSON: []byte(given)}, overrides).JSON; string(got) != want {
			t.Errorf("%s: got %s", given, got)
		}
	}
}

func TestTableRowsGoToTheirRegions(t *testing.T) {
	var notes strings.Builder
	orders := write(t, "orders.csv", "id,x,y,demand,to,region,class\n007,1,2,3,2026-12-22 10:00,South,Important\n")
	input, err := intake.Load(write(t, "b.json", twoRegions), intake.Options{Orders: table.Options{Path: orders}, Notes: &notes})
	if err != nil {
		t.Fatal(err)
	}
	if south := decode(t, input.Regions[1].JSON); len(south.Orders) != 1 || south.Orders[0].ID != "007" || south.Terms()[0].To != 60 {
		t.Errorf("south has %+v", south.Orders)
	}
	if len(decode(t, input.Regions[0].JSON).Orders) != 0 || !strings.Contains(notes.String(), `no row for region "north"`) {
		t.Errorf("north keeps its orders, or loses them in silence: %q", notes.String())
	}
}

func TestNoTableRowIsDropped(t *testing.T) {
	for _, c := range []struct{ file, rows, want string }{
		{twoRegions, "id,x,y,demand\nA,1,2,3\n", "needs a region column"},
		{twoRegions, "id,x,y,demand,region\nA,1,2,3,north\nB,1,2,3,\n", "row 3"},
		{north, "id,x,y,demand,region\nA,1,2,3,west\n", `row 2, column E (region): order A is for region "west"`},
	} {
		_, err := intake.Load(write(t, "b.json", c.file), intake.Options{Orders: table.Options{Path: write(t, "orders.csv", c.rows)}})
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}
