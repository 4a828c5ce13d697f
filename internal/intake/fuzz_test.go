package intake

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/textfile"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func addSeeds(f *testing.F, pattern string, dress func(string) string) {
	f.Helper()
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		f.Fatalf("no seeds match %s: %v", pattern, err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		f.Add([]byte(dress(string(data))))
	}
}

func asItIs(text string) string { return text }

// FuzzJSON sends bytes through every JSON reader: batch, region and plan.
func FuzzJSON(f *testing.F) {
	addSeeds(f, "../../testdata/cases/edge-*.json", asItIs)
	addSeeds(f, "../../testdata/cases/bad/*.json", asItIs)
	addSeeds(f, "../../testdata/cases/optimal/edge-no-road.json", asItIs)
	addSeeds(f, "../../testdata/cases/edge-across-midnight.json", func(region string) string {
		return `{"batch_id":7,"revision":"2","deadline":"2026-12-22T04:00:00Z","regions":[{"timezone":"Europe/Berlin",
			"solver":{"seed":1},"initial_plan":{"van_routes":[{"vehicle":"van","satellite":"S1","stops":[{"order":"007","meta":[{}]}]}]},` + region[1:] + `]}`
	})
	f.Fuzz(func(t *testing.T, data []byte) {
		if plan, err := messages.DecodePlan(data); err == nil {
			if _, err := json.Marshal(plan); err != nil {
				t.Fatalf("a plan that was read cannot be written: %v", err)
			}
		}
		batch, _, problems := messages.SplitBatch(data)
		if len(problems) == 0 && batch.BatchID == "" {
			t.Fatal("a batch without an id was accepted")
		}
		checkRegion(t, data)
		if input, err := parseJSON(textfile.UTF8(data)); err == nil {
			checkInput(t, input)
		}
	})
}

func FuzzBenchmark(f *testing.F) {
	addSeeds(f, "testdata/*.*", asItIs)
	f.Fuzz(func(t *testing.T, data []byte) {
		if input, err := parse("fuzz", textfile.UTF8(data), Options{}); err == nil {
			checkInput(t, input)
		}
	})
}

func checkInput(t *testing.T, input *Input) {
	if out := rawjson.Layout(input.JSON()); !json.Valid(out) {
		t.Fatalf("the batch is not JSON: %s", out)
	}
	for _, raw := range input.Regions {
		checkRegion(t, WithSolver(raw, messages.SolverSettings{MaxIterations: 1}).JSON)
	}
}

// checkRegion demands that a region which is accepted can be used, and survives a round trip.
func checkRegion(t *testing.T, data []byte) {
	region, problems := messages.DecodeRegion(data)
	if len(problems) > 0 {
		return
	}
	for _, warning := range region.Warnings() {
		if warning.Path == "" && warning.Code != "more_problems" {
			t.Fatalf("a warning has no path: %v", warning)
		}
	}
	for i, terms := range region.Terms() {
		if terms.From > terms.To {
			t.Fatalf("order %d was accepted with a window from %g to %g", i, terms.From, terms.To)
		}
	}
	if region.InitialPlan != nil {
		optimizer.Verify(region, region.InitialPlan)
	}
	again, err := json.Marshal(region)
	if err != nil {
		t.Fatal(err)
	}
	if _, problems := messages.DecodeRegion(again); len(problems) > 0 {
		t.Fatalf("%s\nis refused after a round trip: %v", again, problems)
	}
}
