package intake_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

const network = "testdata/tables/network.json"

func withTable(t *testing.T, opts intake.Options) *intake.Input {
	t.Helper()
	input, err := intake.Load(network, opts)
	if err != nil {
		t.Fatal(err)
	}
	return input
}

func TestEachTableReadsAsItsCleanTwin(t *testing.T) {
	twins, _ := filepath.Glob("testdata/tables/clean/*.csv")
	if len(twins) == 0 {
		t.Fatal("there are no tables")
	}
	for _, twin := range twins {
		name := strings.TrimSuffix(filepath.Base(twin), ".csv")
		t.Run(name, func(t *testing.T) {
			paths, _ := filepath.Glob("testdata/tables/" + name + ".*")
			kept := table.Options{Path: paths[0]}
			if times := map[string]string{"ask-hhmm": "hhmm", "ask-whole-hours": "hours"}[name]; times != "" {
				if _, err := intake.Load(network, intake.Options{Orders: kept}); err == nil || !strings.Contains(err.Error(), "--times "+times) {
					t.Errorf("got %v, want a question", err)
				}
				kept.Times = times
			}
			got := decode(t, withTable(t, intake.Options{Orders: kept}).Regions[0].JSON)
			want := decode(t, withTable(t, intake.Options{Orders: table.Options{Path: twin}}).Regions[0].JSON)
			if diff := cmp.Diff(want.Orders, got.Orders, cmpopts.IgnoreFields(messages.Order{}, "Meta")); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func wantAll(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q lacks %q", got, part)
		}
	}
	if strings.Contains(got, "orders[") {
		t.Errorf("%q has a path in place of a cell", got)
	}
}

func TestLaterErrorsAndWarningsNameTheirCells(t *testing.T) {
	const header = "Orders for Tuesday\n\nOrder,Lat,Lon,Weight,From,To\nA,52.5,13.4,1,,\n"
	input := withTable(t, intake.Options{Orders: table.Options{Path: write(t, "a.csv", header+"B,52.5,13.4,-2,14:00,9:00\nA,95,13.4,1,,\n")}})
	plan := messages.NewPlan("Berlin", messages.StatusRejected)
	_, plan.Errors = messages.DecodeRegion(input.Regions[0].JSON)
	input.NameCells(plan)
	wantAll(t, input.ForPeople([]*messages.Plan{plan})[0].Errors.Error(), "row 5, column D (Weight): order B: demand is -2",
		"row 5, column E (From) and column F (To): order B", `row 6, column A (Order): order A: "A" is also the id of row 4`, "row 6, column B (Lat)")
	if first := plan.Errors[0]; first.Path != "orders[1].demand" || strings.Count(first.Message, "row 5") != 1 {
		t.Errorf("a program gets %+v", first)
	}

	input = withTable(t, intake.Options{Orders: table.Options{Path: write(t, "b.csv", header+"B,0,0,1,2026-12-24 9:00,\n")}})
	wantAll(t, input.Located("Berlin", decode(t, input.Regions[0].JSON).Warnings()).Error(), "row 5, column B (Lat) and column C (Lon)", "row 5, column E (From)")
}

func TestBadRowsAreSetAside(t *testing.T) {
	const good = "id,lat,lon,demand,to,region\nA,52.5,13.4,1,9:00,\n"
	load := func(rows string) (*intake.Input, error) {
		return intake.Load(network, intake.Options{SetAsideBadOrders: true, Orders: table.Options{Path: write(t, "a.csv", rows)}})
	}
	input, err := load(good + "B,52.5,13.4,1O,,\nC,52.5,13.4,1,900,\nD,52,5,13.4,1,9:00,Berlin\nE,52.5,13.4,1,,Berlim\n")
	if err != nil {
		t.Fatal(err)
	}
	orders := decode(t, input.Regions[0].JSON).Orders
	if len(orders) != 5 || orders[0].Faults != nil {
		t.Fatalf("got %+v", orders)
	}
	for i, want := range []string{`row 3, column D (demand): "1O"`, "row 4, column E (to)", "row 5, column G", "row 6, column F (region)"} {
		wantAll(t, orders[i+1].Faults.Error(), want)
	}
	for rows, want := range map[string]string{
		good + ",52.5,13.4,1.5,,\n":                        "row 3, column A (id)",
		good + "B,52.5,13.4,1,900,\nC,52.5,13.4,1,1000,\n": "--times hhmm",
	} {
		if _, err := load(rows); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
