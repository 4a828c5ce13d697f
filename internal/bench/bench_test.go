package bench_test

import (
	"context"
	"errors"
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/coldroute/coldroute/internal/bench"
	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// run reaches 150 after a second, and its cost after two.
func run(cost float64, status messages.Status) bench.Run {
	return bench.Run{
		Plan:    &messages.Plan{Status: status, Cost: messages.Cost{Total: cost}, Solver: messages.SolverRun{Iterations: 1000}},
		Elapsed: 4 * time.Second,
		Trace:   []optimizer.Progress{{Elapsed: time.Second, Cost: 150}, {Elapsed: 2 * time.Second, Cost: cost}},
	}
}

var results = []bench.Result{
	{Name: "a", Runs: []bench.Run{run(100, messages.StatusSolved), run(102, messages.StatusSolved)}},
	{Name: "unlisted", Runs: []bench.Run{run(50, messages.StatusSolved), run(50, messages.StatusSolved)}},
	{Name: "short", Runs: []bench.Run{run(100, messages.StatusSolved), run(1, messages.StatusPartial)}},
}

func TestPartialPlanNeverFlattersTheMean(t *testing.T) {
	var out strings.Builder
	bench.Print(&out, results, bench.References{"a": 100, "short": 100})
	const want = `INSTANCE  REFERENCE     COST     GAP    BEST  BEST GAP  SPREAD  SECONDS  ITERATIONS/S
a            100.00   101.00  1.000%  100.00    0.000%  2.000%     4.00           250
unlisted          -    50.00       -   50.00         -  0.000%     4.00           250
short        100.00  partial       -       -         -       -     4.00           250

mean gap 1.000%, and 0.000% for the best seeds; 1 of 1 at or below the reference; 4.00 seconds a run; 1 left out for a partial plan; 1 left out for want of a reference
`
	if diff := cmp.Diff(want, out.String()); diff != "" {
		t.Error(diff)
	}
}

func TestGapCurveRunsFromTheFirstPlansToTheLast(t *testing.T) {
	points := bench.GapCurve(results, bench.References{"a": 100, "short": 100})
	if first, last := points[0], points[len(points)-1]; first.X != 1 || first.Y != 50 || last.X != 4 || last.Y != 1 {
		t.Errorf("got %v to %v", first, last)
	}
}

func TestInterruptedBenchmarkGivesNoFigures(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	config := bench.Config{Options: optimizer.Options{MaxIterations: 10}, Seeds: []int64{1, 2}, OnRun: func(bench.Run) error { cancel(); return nil }}
	if _, err := bench.Solve(ctx, []*messages.Region{generate.City(generate.Options{Orders: 5})}, config); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestReferencesAsPeopleSaveThem(t *testing.T) {
	for _, text := range []string{
		"instance,reference,best\na,1,1371.5\nb,2,\n",
		"Results\r\n\r\nBest ; Instance\r\n1371,5; a\r\n;;\r\n",
		"instance,best\n,km\na,\"1,371.500\"\nb,n/a\n",
		"instance;best\na;1.371,5\n",
		"instance;best\na;1\u00a0371,5\n",
		"instance\tbest\r\"a\"\t\"1371.5\"\r",
	} {
		if got, err := bench.ParseReferences([]byte(text), "best"); err != nil || !maps.Equal(got, bench.References{"a": 1371.5}) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	for text, want := range map[string]string{
		"name,best\na,1\n":             "headers",
		"instance;best\na;1,371\n":     "line 2",
		"instance,best\na,1371,5\n":    "more cells",
		"instance,best\na,about 9\n":   "line 2",
		"instance,best\na,1\n\na,2\n":  "line 4: a has a second",
		"instance,best\na,1\nb,-1e3\n": "above 0",
	} {
		if _, err := bench.ParseReferences([]byte(text), "best"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
