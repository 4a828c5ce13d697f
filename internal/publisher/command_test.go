package publisher

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"go.uber.org/goleak"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/internal/settings"
	"github.com/coldroute/coldroute/internal/worker"
	"github.com/coldroute/coldroute/pkg/messages"
)

func TestMain(m *testing.M) {
	goleak.VerifyTestMain(m)
}

var must = natstest.Must

// expect runs a command line, and looks for texts in all that it prints. It returns standard output.
func expect(t *testing.T, line string, code int, texts ...string) string {
	t.Helper()
	var stdout, stderr natstest.Output
	command := Command()
	command.SetArgs(strings.Fields(line))
	command.SetOut(&stdout)
	command.SetErr(&stderr)
	ctx, cancel := context.WithTimeout(t.Context(), natstest.Patience)
	defer cancel()
	got := cli.Run(ctx, command)
	printed := strings.Join(strings.Fields(stdout.String()+stderr.String()), " ")
	if got != code {
		t.Errorf("%s: exit code %d, want %d: %.1000s", line, got, code, printed)
	}
	for _, text := range texts {
		if !strings.Contains(printed, text) {
			t.Errorf("%s: %q is missing from: %.1000s", line, text, printed)
		}
	}
	return stdout.String()
}

// inFolderOfFiles moves to a folder with regions and batches, and points NATS_URL at a server of the test's own.
func inFolderOfFiles(t *testing.T) (url string) {
	url = natstest.Start(t, "").URL
	t.Setenv("NATS_URL", url)
	t.Chdir(t.TempDir())
	partial, bad := natstest.Region("partial", 2), natstest.Region("bad", 2)
	partial.Orders[0].Demand, bad.Orders[1].Demand = 1000, -2
	for name, data := range map[string][]byte{
		"north.json":   natstest.JSON(t, natstest.Region("north", 5)),
		"partial.json": natstest.JSON(t, partial),
		"bad.json":     natstest.JSON(t, bad),
		"night.json":   natstest.JSON(t, natstest.Batch("night", natstest.Region("east", 2), natstest.Region("../天津 北区", 4))),
		"orders.csv":   []byte("id,x,y,demand\n007,3,4,5\n"),
		"tiny.dat":     []byte("1,100,1,0\n2,2,30,1,0\n0,0 10,0\n13,4,12\n"),
	} {
		must(t, os.WriteFile(name, data, 0o600))
	}
	return url
}

func startWorker(t *testing.T) {
	config := new(worker.Config)
	must(t, settings.Load(config))
	config.HTTPAddr = "off"
	var serving sync.WaitGroup
	serving.Go(func() {
		if err := worker.Serve(t.Context(), config, false, config.Logger(io.Discard)); err != nil {
			t.Error(err)
		}
	})
	t.Cleanup(serving.Wait)
}

func readPlan(t *testing.T, pattern string) *messages.Plan {
	t.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) != 1 {
		t.Fatalf("%s matches %v", pattern, paths)
	}
	data, err := os.ReadFile(paths[0])
	must(t, err)
	plan, err := messages.DecodePlan(data)
	must(t, err)
	return plan
}

func TestEmbeddedSubmitPlansEveryKindOfFile(t *testing.T) {
	inFolderOfFiles(t)
	expect(t, "submit night.json north.json tiny.dat --embedded --iterations 50 --seed 7 --out plans --report page/night.html", cli.ExitOK,
		"IMPORTANT IN WINDOW east solved", "tiny solved 30.00 1 1", "[4/4]")
	if plan := readPlan(t, "plans/night/1/%2E%2E%2F天津%20北区.json"); plan.RegionID != "../天津 北区" || plan.Solver.Seed != 7 {
		t.Errorf("%+v", plan)
	}
	readPlan(t, "plans/batch-*/1/tiny.json")
	if page, err := os.ReadFile("page/night.html"); err != nil || !strings.Contains(string(page), "tiny") {
		t.Errorf("the report lacks a region: %v", err)
	}

	expect(t, "submit night.json north.json --region east --embedded", cli.ExitOK, "[1/1] east")
	expect(t, "submit bad.json --set-aside-bad-orders --embedded", cli.ExitPartial, "bad partial", "orders[1].demand")
	expect(t, "submit north.json --orders orders.csv --batch-id table --embedded --out plans", cli.ExitOK)
	if stops := readPlan(t, "plans/table/1/north.json").VanRoutes[0].Stops; len(stops) != 1 || stops[0].Order != "007" {
		t.Errorf("%+v", stops)
	}
}

func TestExitCodeFollowsThePlans(t *testing.T) {
	inFolderOfFiles(t)
	expect(t, "submit north.json partial.json --embedded", cli.ExitPartial, "partial partial")
	expect(t, "submit north.json partial.json bad.json --embedded --out plans", cli.ExitBadInput, "north solved", "orders[1].demand")
	if plan := readPlan(t, "plans/*/1/bad.json"); plan.Status != messages.StatusRejected {
		t.Errorf("%+v", plan)
	}
}

func TestBadUsagePublishesNothing(t *testing.T) {
	inFolderOfFiles(t)
	for line, text := range map[string]string{
		"submit":                                          "at least 1 arg",
		"submit night.json absent.json":                   "absent.json",
		"submit north.json north.json":                    `both region "north"`,
		"submit night.json --region west":                 `--region "west"`,
		"submit north.json --time 0s":                     "--time",
		"submit north.json --deadline soon":               "--deadline",
		"submit north.json --algorithm magic":             "--algorithm",
		"submit north.json --out north.json":              "--out",
		"submit north.json --title Tonight":               "--report",
		"submit north.json tiny.dat --orders orders.csv":  "--orders",
		"submit night.json night.json --batch-id several": "--batch-id",
	} {
		expect(t, line, cli.ExitBadInput, text)
	}
	expect(t, "status", cli.ExitFailure, "streams do not exist")
}

func TestLifeOfABatch(t *testing.T) {
	url := inFolderOfFiles(t)
	expect(t, "submit night.json", cli.ExitOK, "Submitted batch night revision 1: 2 regions.")
	expect(t, "submit north.json --batch-id unwanted", cli.ExitOK)
	expect(t, "status night", cli.ExitOK, "night 1 queued 0 of 2", "east pending")
	expect(t, "plans night", cli.ExitFailure, "no plan for 2 regions")
	expect(t, "watch night --timeout 1s", cli.ExitFailure, "gave up after 1s")
	expect(t, "cancel unwanted", cli.ExitOK, "Cancelled")
	expect(t, "cancel misspelt", cli.ExitBadInput, `no batch "misspelt"`)
	conn := natstest.Connect(t, url)
	_, err := conn.Request("coldroute.batches", []byte("hello"), natstest.Patience)
	must(t, err)

	startWorker(t)
	expect(t, "watch night", cli.ExitOK, "east solved")
	expect(t, "watch unwanted", cli.ExitFailure, "north cancelled")
	expect(t, "submit night.json --wait", cli.ExitOK, "east solved")
	expect(t, "submit night.json --seed 2", cli.ExitBadInput, "higher --revision")
	expect(t, "submit night.json --seed 2 --revision 2 --deadline 1h --wait", cli.ExitOK)
	expect(t, "cancel night", cli.ExitOK, "revision 2 is finished")
	expect(t, "status", cli.ExitOK, "night 1 solved 2 of 2", "unwanted 1 cancelled", "night 2 solved", "2 messages refused")
	expect(t, "status night --json", cli.ExitOK, `"revision":2,"state":"solved"`, `"coldroute.summary/v1"`)
	expect(t, "status night --revision 3", cli.ExitBadInput, "no revision 3")
	expect(t, "plans night west", cli.ExitBadInput, `no region "west"`)
	if plan, err := messages.DecodePlan([]byte(expect(t, "plans night east --revision 1", cli.ExitOK))); err != nil || plan.Revision != 1 {
		t.Errorf("%+v, %v", plan, err)
	}
	expect(t, "plans night --out plans", cli.ExitOK)
	readPlan(t, "plans/night/2/east.json")
	expect(t, "refused", cli.ExitOK, "not a batch", `conflict: batch "night" revision 1`)
	if kept := expect(t, "refused 1", cli.ExitOK); kept != "hello" {
		t.Errorf("kept %q", kept)
	}
	expect(t, "refused 3", cli.ExitBadInput)
}

func TestWatchFollowsNewPlans(t *testing.T) {
	inFolderOfFiles(t)
	t.Setenv("COLDROUTE_PREFIX", "acme.routes")
	startWorker(t)
	expect(t, "submit night.json --wait", cli.ExitOK)
	out, command := new(natstest.Output), Command()
	command.SetArgs([]string{"watch"})
	command.SetOut(out)
	command.SetErr(out)
	var watching sync.WaitGroup
	watching.Go(func() {
		if code := cli.Run(t.Context(), command); code != cli.ExitOK {
			t.Errorf("exit code %d: %s", code, out)
		}
	})
	t.Cleanup(watching.Wait)
	natstest.Eventually(t, "it watches", func() bool { return strings.Contains(out.String(), "Watching") })
	expect(t, "submit north.json --batch-id new", cli.ExitOK)
	natstest.Eventually(t, "the new plan is shown", func() bool { return strings.Contains(out.String(), "new\t1\tnorth\tsolved") })
	if strings.Contains(out.String(), "east") {
		t.Errorf("an old plan is shown: %s", out)
	}
}
