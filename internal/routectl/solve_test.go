package routectl_test

import (
	"context"
	"net/http"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/osrm/osrmtest"
	"github.com/coldroute/coldroute/pkg/messages"
)

func TestCasesReachTheirProvenOptima(t *testing.T) {
	for _, path := range filesIn(t, casesDir) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			want, err := messages.DecodePlan([]byte(textOf(t, casesDir+"optimal/"+filepath.Base(path))))
			if err != nil {
				t.Fatal(err)
			}
			r := run(t, cli.StatusCode(want.Status), "solve", path, "--iterations", "20000", "--threads", "1")
			// These two were enumerated over likely departures only, so a valid plan may cost less.
			beatable := filepath.Base(path) == "day-everything.json" || filepath.Base(path) == "dock-everything.json"
			got := r.plans(t)[0]
			if above := got.Cost.Total - want.Cost.Total; got.Status != want.Status || above > 1e-3 || above < -1e-3 && !beatable {
				t.Errorf("got %s at %f, want %s at %f", got.Status, got.Cost.Total, want.Status, want.Cost.Total)
			}
			run(t, 0, "verify", path, fileWith(t, r.stdout))
		})
	}
}

func TestBadCasesAreRejectedWithTheOrderAtFault(t *testing.T) {
	for _, path := range filesIn(t, casesDir+"bad") {
		plan := run(t, cli.ExitBadInput, "solve", path).plans(t)[0]
		if plan.Status != messages.StatusRejected || plan.RegionID != "r" || len(plan.Errors) != 1 || !strings.HasPrefix(plan.Errors[0].Path, "orders[1]") {
			t.Errorf("%s: got %s, %v", path, plan.Status, plan.Errors)
		}
	}
}

func TestNeighboursOfABadRegionAreSolved(t *testing.T) {
	batch := `{"batch_id":"b","revision":4,"regions":[` + textOf(t, casesDir+"bad/missing-demand.json") + "," + textOf(t, smallCase) + "]}"
	plans := run(t, cli.ExitBadInput, "solve", "--iterations", "100", fileWith(t, batch)).plans(t)
	if len(plans) != 2 || plans[1].Status != messages.StatusSolved || plans[0].BatchID != "b" || plans[1].Revision != 4 {
		t.Errorf("got %+v", plans)
	}
}

func TestSeedAndIterationsRepeatARun(t *testing.T) {
	city := fileWith(t, run(t, 0, "generate", "--orders", "60").stdout)
	solve := func() *messages.Plan {
		plan := run(t, 0, "solve", city, "--iterations", "1000", "--seed", "0", "--threads", "2").plans(t)[0]
		plan.Solver.Seconds = 0
		return plan
	}
	first := solve()
	if diff := cmp.Diff(first, solve()); diff != "" || first.Solver.Seed != 0 {
		t.Errorf("seed %d: %s", first.Solver.Seed, diff)
	}
}

func TestExampleNightWithATableAndAReport(t *testing.T) {
	const orders = "../../examples/orders.csv"
	page := filepath.Join(t.TempDir(), "night.html")
	r := run(t, 0, "solve", nightFile, "--orders", orders, "--iterations", "2000", "--report", page)
	if !strings.Contains(textOf(t, page), "00101") || !strings.Contains(r.stderr, "IMPORTANT IN WINDOW") {
		t.Errorf("the report lacks the table's first order, or standard error the regions:\n%s", r.stderr)
	}
	if got := run(t, 0, "verify", nightFile, fileWith(t, r.stdout), "--orders", orders).stdout; strings.Count(got, ": valid: ") != 3 {
		t.Errorf("got %s", got)
	}
}

func TestInterruptStillGivesEveryRegionAValidPlan(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := runIn(ctx, "solve", nightFile, "--time", "1h")
	if got := run(t, 0, "verify", nightFile, fileWith(t, r.stdout)).stdout; strings.Count(got, ": valid: ") != 3 {
		t.Errorf("got %s", got)
	}
}

func TestOSRMIsNamedByVariableOrFlag(t *testing.T) {
	text := strings.Replace(run(t, 0, "generate", "--orders", "5", "--geographic").stdout, `"detour_factor": 1.3`, `"metric": "osrm"`, 1)
	region := fileWith(t, text)
	t.Setenv("COLDROUTE_OSRM_URL", osrmtest.Start(t, osrmtest.Map{}).URL)
	run(t, 0, "verify", region, fileWith(t, run(t, 0, "solve", region, "--iterations", "100").stdout))

	broken := osrmtest.Start(t, osrmtest.Map{Intercept: func(_ int64, w http.ResponseWriter, r *http.Request) bool { http.NotFound(w, r); return true }})
	if plan := run(t, cli.ExitFailure, "solve", region, "--osrm-url", broken.URL).plans(t)[0]; plan.Status != messages.StatusFailed {
		t.Errorf("got %s", plan.Status)
	}
}

func TestBenchTakesTheReferenceOfAFilesFolder(t *testing.T) {
	references := fileWith(t, "instance,reference\nother/capacity,15\ntestdata/capacity,12\ncapacity,10\n")
	t.Chdir("../intake/testdata")
	if got := run(t, 0, "bench", "capacity.vrp", "--reference", references, "--iterations", "500").stdout; !strings.Contains(got, "mean gap 25.000%") {
		t.Errorf("got %s", got)
	}
}

func TestBenchPrintsGapsAndKeepsPlansAndPlot(t *testing.T) {
	const instance = "../intake/testdata/capacity.vrp"
	out := t.TempDir()
	plot := filepath.Join(out, "charts", "gap.svg")
	// The best routes cost 1 + 1 + 3 and 5 + 5.
	r := run(t, 0, "bench", instance, "--reference", fileWith(t, "instance,reference,bound\ncapacity,15,12\n"), "--column", "bound",
		"--iterations", "500", "--seeds", "2", "--parallel", "2", "--out", out, "--plot", plot)
	if !strings.Contains(r.stdout, "mean gap 25.000%") || !strings.Contains(textOf(t, plot), "mean gap to the reference") {
		t.Errorf("got %s", r.stdout)
	}
	if got := run(t, 0, "verify", instance, out).stdout; strings.Count(got, "valid: 15.0000") != 2 {
		t.Errorf("got %s", got)
	}
}
