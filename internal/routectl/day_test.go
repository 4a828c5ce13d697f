package routectl_test

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/planview"
)

const crossDockFile = "../../examples/cross-dock.json"

func solveQuickly(t *testing.T, args ...string) result {
	t.Helper()
	r := runIn(t.Context(), slices.Concat([]string{"solve", "--iterations", "500", "--time", "1h", "--threads", "1"}, args)...)
	if r.code != cli.ExitOK && r.code != cli.ExitPartial {
		t.Fatalf("solve %v: exit code %d\n%s", args, r.code, r.stderr)
	}
	return r
}

func wantParts(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(got, part) {
			t.Errorf("%q is missing from:\n%.2000s", part, got)
		}
	}
}

func TestACaseCostsTheSameThroughAWorkbook(t *testing.T) {
	const days = "../intake/testdata/days/"
	for _, path := range append(filesIn(t, casesDir), days+"day-direct.json", days+"day-everything.json", days+"dock-everything.json") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			book, back := filepath.Join(t.TempDir(), "day.xlsx"), filepath.Join(t.TempDir(), "day.json")
			run(t, 0, "convert", path, "--out", book)
			run(t, 0, "convert", book, "--out", back)
			want := solveQuickly(t, path).plans(t)[0].Cost.Total
			for _, file := range []string{book, back} {
				if got := solveQuickly(t, file).plans(t)[0].Cost.Total; math.Abs(got-want) > 1e-6 {
					t.Errorf("%s costs %v, want %v", filepath.Base(file), got, want)
				}
			}
		})
	}
}

func TestTheTemplateIsPlannedOnTime(t *testing.T) {
	day, page := filepath.Join(t.TempDir(), "day.xlsx"), filepath.Join(t.TempDir(), "day.html")
	run(t, 0, "template", day)
	plan := solveQuickly(t, day, "--report", page).plans(t)[0]
	if len(plan.Unassigned)+len(plan.Warnings)+planview.LateStops(plan.VanRoutes...) > 0 {
		t.Errorf("got %+v", plan)
	}
	wantParts(t, textOf(t, page), "Synthetic bakery")
}

func TestCheapLatenessIsCountedAndExplained(t *testing.T) {
	r := solveQuickly(t, fileWith(t, `{"region_id": "r", "depots": [{"id": "D", "x": 0, "y": 0}], "satellites": [{"id": "S", "at_depot": "D"}],
		"vans": [{"id": "van", "capacity": 9, "fixed_cost": 50, "speed_kmh": 60}],
		"orders": [{"id": "a", "x": 10, "y": 0, "demand": 1, "window": {"to": 10}}, {"id": "b", "x": -10, "y": 0, "demand": 1, "window": {"to": 10}}]}`))
	wantParts(t, strings.Join(strings.Fields(r.stderr), " "), "max_late_minutes", "VANS UNASSIGNED LATE", " 0 1 0 1 ")
	if warnings := r.plans(t)[0].Warnings; len(warnings) != 1 || warnings[0].Code != "cheap_lateness" {
		t.Errorf("got %v", warnings)
	}
}

func TestTheExportNamesEachOrdersTruck(t *testing.T) {
	solved := solveQuickly(t, crossDockFile)
	plan, sheet := solved.plans(t)[0], filepath.Join(t.TempDir(), "stops.csv")
	run(t, 0, "export", fileWith(t, solved.stdout), "--out", sheet)
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(textOf(t, sheet), "\ufeff"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	truckOf := map[string]string{}
	for _, row := range rows {
		truckOf[row[slices.Index(rows[0], "order")]] = row[slices.Index(rows[0], "truck")]
	}
	fed := 0
	for i, truck := range plan.TruckRoutes {
		for _, call := range truck.Stops {
			for _, trip := range *call.Feeds {
				for _, stop := range plan.VanRoutes[trip].Stops {
					if fed++; truckOf[stop.Order] != fmt.Sprint("T", i+1) {
						t.Errorf("%s is on %q, want T%d", stop.Order, truckOf[stop.Order], i+1)
					}
				}
			}
		}
	}
	if fed == 0 {
		t.Error("no order rides on a truck")
	}
	run(t, 0, "verify", crossDockFile, fileWith(t, run(t, 0, "reprice", crossDockFile, sheet).stdout))
}

func TestALateOrderShowsInTheTableAndTheReport(t *testing.T) {
	folder := t.TempDir()
	day, orders, page := filepath.Join(folder, "day.xlsx"), filepath.Join(folder, "orders.csv"), filepath.Join(folder, "day.html")
	run(t, 0, "template", day)
	solveWith := func(rows string, flags ...string) result {
		if err := os.WriteFile(orders, []byte("id,lat,lon,demand\nA,52.52,13.43,5\n"+rows), 0o600); err != nil {
			t.Fatal(err)
		}
		return solveQuickly(t, append([]string{day, "--orders", orders, "--start", "2026-12-22 06:00"}, flags...)...)
	}
	first := solveWith("gone,52.52,13.44,5\n")
	van := first.plans(t)[0].VanRoutes[0].Van
	second := solveWith("late,52.52,13.42,5\n", "--from", fileWith(t, first.stdout), "--move-cost", "100", "--report", page)
	wantParts(t, second.stderr, "ADDED", "added: late", "dropped: gone", "sheets to print again: "+van)
	wantParts(t, textOf(t, page), `"added":["late"]`)
}
