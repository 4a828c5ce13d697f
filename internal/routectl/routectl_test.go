package routectl_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/routectl"
	"github.com/coldroute/coldroute/pkg/messages"
)

const (
	casesDir  = "../../testdata/cases/"
	smallCase = casesDir + "edge-fractional-demand.json"
	nightFile = "../../examples/night.json"
)

type result struct {
	code           int
	stdout, stderr string
}

func runIn(ctx context.Context, args ...string) result {
	var stdout, stderr strings.Builder
	root := routectl.NewCommand()
	root.SetArgs(args)
	root.SetOut(&stdout)
	root.SetErr(&stderr)
	code := cli.Run(ctx, root)
	return result{code, stdout.String(), stderr.String()}
}

// run demands an exit code.
func run(t *testing.T, code int, args ...string) result {
	t.Helper()
	r := runIn(t.Context(), args...)
	if r.code != code {
		t.Fatalf("routectl %s: exit code %d, want %d\n%.2000s\n%s", strings.Join(args, " "), r.code, code, r.stdout, r.stderr)
	}
	return r
}

func (r result) plans(t *testing.T) (plans []*messages.Plan) {
	t.Helper()
	for line := range strings.Lines(r.stdout) {
		plan, err := messages.DecodePlan([]byte(line))
		if err != nil {
			t.Fatal(err)
		}
		plans = append(plans, plan)
	}
	return plans
}

func textOf(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func fileWith(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func filesIn(t *testing.T, dir string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join(dir, "*.json"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no files in %s: %v", dir, err)
	}
	return paths
}

func TestBadUsageIsExitCode2(t *testing.T) {
	for words, args := range map[string][]string{
		"unknown command": {"slove"},
		"accepts 1 arg":   {"solve"},
		"absent.json":     {"solve", "absent.json"},
		"--time must":     {"solve", smallCase, "--time", "0s"},
		"--iterations":    {"solve", smallCase, "--iterations", "-1"},
		"--threads":       {"solve", smallCase, "--threads", "-1"},
		"none of: auto":   {"solve", smallCase, "--algorithm", "tabu"},
		"with --report":   {"solve", smallCase, "--title", "Night"},
		"with --orders":   {"solve", smallCase, "--sheet", "A"},
		"OSRM URL":        {"solve", smallCase, "--osrm-url", "osrm"},
		"no plan":         {"verify", smallCase, smallCase},
		"has no region":   {"verify", nightFile, casesDir + "optimal/edge-no-road.json"},
		"demand is -2":    {"convert", casesDir + "bad/negative-demand.json"},
		"must be from 0":  {"generate", "--orders", "-1"},
		"none of: paper":  {"generate", "--preset", "town"},
		"invalid arg":     {"schema", "region"},
		"--column needs":  {"bench", smallCase, "--column", "best"},
		"must end in":     {"bench", smallCase, "--plot", "gap.txt"},
		"both hold":       {"bench", smallCase, smallCase},
		"has no value":    {"bench", smallCase, "--reference", fileWith(t, "instance,reference\nother,1\n")},
	} {
		if r := run(t, cli.ExitBadInput, args...); !strings.Contains(r.stderr, words) {
			t.Errorf("%v: got %q, want %q", args, r.stderr, words)
		}
	}
}

func TestVersionAndSchema(t *testing.T) {
	if got := run(t, 0, "--version").stdout; got != "routectl version "+cli.Version()+"\n" {
		t.Errorf("got %q", got)
	}
	if run(t, 0, "schema", "plan").stdout != textOf(t, "../../schemas/plan.schema.json") {
		t.Error("the plan's schema differs from its file")
	}
}

func TestConvertPrintsABatchThatConvertsToItself(t *testing.T) {
	for _, path := range []string{smallCase, "../intake/testdata/windows.vrp", fileWith(t, run(t, 0, "generate", "--orders", "9", "--geographic").stdout)} {
		batch := run(t, 0, "convert", path).stdout
		if _, err := messages.DecodeBatch([]byte(batch)); err != nil || run(t, 0, "convert", fileWith(t, batch)).stdout != batch {
			t.Errorf("%s: %v\n%s", path, err, batch)
		}
	}
}

func TestVerifyNamesTheBrokenRule(t *testing.T) {
	region, plan := casesDir+"edge-no-road.json", casesDir+"optimal/edge-no-road.json"
	if got := run(t, 0, "verify", region, plan).stdout; !strings.HasPrefix(got, "edge-no-road: valid: 55.0000") {
		t.Errorf("got %q", got)
	}
	backwards := strings.NewReplacer(`"C1"`, `"C2"`, `"C2"`, `"C1"`).Replace(textOf(t, plan))
	if got := run(t, cli.ExitPartial, "verify", region, fileWith(t, backwards)).stdout; !strings.Contains(got, "from C1 to C2, where there is no road") {
		t.Errorf("got %q", got)
	}
}
