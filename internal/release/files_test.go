package release

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/internal/routectl"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

var must = natstest.Must

func recorded(name string) string { return filepath.Join("../../testdata/release", name) }

func read(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(recorded(name))
	must(t, err)
	return data
}

// run runs one of the programs, and returns its standard output.
func run(t *testing.T, program *cobra.Command, wantCode int, args ...string) []byte {
	t.Helper()
	var out, log natstest.Output
	program.SetArgs(args)
	program.SetOut(&out)
	program.SetErr(&log)
	if code := cli.Run(t.Context(), program); code != wantCode {
		t.Fatalf("%s %v: exit code %d, want %d\n%s%s", program.Name(), args, code, wantCode, &out, &log)
	}
	return []byte(out.String())
}

// verifiedPlans reads one plan from each line, and verifies it against its region in the recorded batch.
func verifiedPlans(t *testing.T, batchID string, lines []byte) map[string]*messages.Plan {
	t.Helper()
	_, regions, problems := messages.SplitBatch(read(t, "batches/"+batchID+".json"))
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	plans := map[string]*messages.Plan{}
	for line := range bytes.Lines(lines) {
		plan, err := messages.DecodePlan(line)
		must(t, err)
		at := slices.IndexFunc(regions, func(r messages.RawRegion) bool { return r.ID == plan.RegionID })
		if at < 0 || plans[plan.RegionID] != nil {
			t.Fatalf("%s has an extra plan, for %q", batchID, plan.RegionID)
		}
		plans[plan.RegionID] = plan
		region, problems := messages.DecodeRegion(regions[at].JSON)
		if (len(problems) > 0) != (plan.Status == messages.StatusRejected) {
			t.Errorf("%s is %s, and its region's problems are: %v", plan.RegionID, plan.Status, problems)
		}
		if plan.Status == messages.StatusSolved || plan.Status == messages.StatusPartial {
			if faults := optimizer.Verify(region, plan).Faults; len(faults) > 0 {
				t.Errorf("%s: %v", plan.RegionID, faults)
			}
		}
	}
	return plans
}

// checkKept fails unless today's JSON has every value of the released one. It may have more fields.
func checkKept(t *testing.T, path string, released, today json.RawMessage) {
	t.Helper()
	switch released[0] {
	case '{':
		var want, got map[string]json.RawMessage
		must(t, json.Unmarshal(released, &want))
		if json.Unmarshal(today, &got) == nil {
			for key := range want {
				checkKept(t, path+"."+key, want[key], got[key])
			}
			return
		}
	case '[':
		var want, got []json.RawMessage
		must(t, json.Unmarshal(released, &want))
		if json.Unmarshal(today, &got) == nil && got != nil && len(got) == len(want) {
			for i := range want {
				checkKept(t, path+"[]", want[i], got[i])
			}
			return
		}
	default:
		if bytes.Equal(released, today) || isSameNumber(released, today) {
			return
		}
	}
	t.Errorf("%s was %.80s, and is now %.80q", path, released, today)
}

// isSameNumber allows for the last digits, which exports round.
func isSameNumber(released, today json.RawMessage) bool {
	want, wantErr := strconv.ParseFloat(string(released), 64)
	got, gotErr := strconv.ParseFloat(string(today), 64)
	return wantErr == nil && gotErr == nil && math.Abs(got-want) <= 1e-11*math.Abs(want)
}

func TestReleasedPlansAreReadWholeAndVerify(t *testing.T) {
	for batchID, count := range map[string]int{"finished": 7, "night": 1} {
		lines := read(t, "plans/"+batchID+".jsonl")
		if plans := verifiedPlans(t, batchID, lines); len(plans) != count {
			t.Errorf("%s has %d plans, want %d", batchID, len(plans), count)
		}
		for line := range bytes.Lines(lines) {
			plan, err := messages.DecodePlan(line)
			must(t, err)
			again, err := plan.MarshalJSON()
			must(t, err)
			checkKept(t, plan.RegionID, line, again)
		}
	}
}

func TestReleasedBatchIsPlannedWithTheSameStatuses(t *testing.T) {
	released := verifiedPlans(t, "finished", read(t, "plans/finished.jsonl"))
	var lines bytes.Buffer
	for plans := json.NewDecoder(bytes.NewReader(run(t, routectl.NewCommand(), cli.ExitBadInput, "solve", recorded("batches/finished.json")))); plans.More(); {
		var plan json.RawMessage
		must(t, plans.Decode(&plan))
		must(t, json.Compact(&lines, plan))
		lines.WriteByte('\n')
	}
	today := verifiedPlans(t, "finished", lines.Bytes())
	for id, plan := range released {
		if today[id] == nil || today[id].Status != plan.Status {
			t.Errorf("%s was %s, and its plan is now %+v", id, plan.Status, today[id])
		}
	}
}

func TestReleasedPlansAreReportedAndExported(t *testing.T) {
	plans := recorded("plans/night.jsonl")
	lastOrder := []byte("C70")
	for _, command := range []string{"report", "export"} {
		out := filepath.Join(t.TempDir(), map[string]string{"report": "night.html", "export": "night.csv"}[command])
		run(t, routectl.NewCommand(), cli.ExitOK, command, plans, "--out", out)
		written, err := os.ReadFile(out)
		must(t, err)
		if !bytes.Contains(written, lastOrder) {
			t.Errorf("%s left out order %s", command, lastOrder)
		}
	}
}
