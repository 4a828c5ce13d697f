package routectl

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
)

const samplePlanPath = "../report/testdata/plan.json"

// samplePlan is the sample with pairs of old and new text replaced.
func samplePlan(t *testing.T, pairs ...string) string {
	t.Helper()
	data, err := os.ReadFile(samplePlanPath)
	if err != nil {
		t.Fatal(err)
	}
	return strings.NewReplacer(pairs...).Replace(string(data))
}

func folderOf(t *testing.T, files map[string]string) string {
	t.Helper()
	folder := t.TempDir()
	for name, content := range files {
		path := filepath.Join(folder, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func runOnPlans(t *testing.T, command *cobra.Command, stdin string, wantCode int, args ...string) (stdout, stderr string) {
	t.Helper()
	var out, notes bytes.Buffer
	command.SetIn(strings.NewReader(stdin))
	command.SetOut(&out)
	command.SetErr(&notes)
	command.SetArgs(args)
	if code := cli.Run(t.Context(), command); code != wantCode {
		t.Fatalf("%q: exit code %d, want %d: %s", args, code, wantCode, &notes)
	}
	return out.String(), notes.String()
}

func TestReportOfAFolderKeepsTheHighestRevision(t *testing.T) {
	folder := folderOf(t, map[string]string{
		"north/10.json": samplePlan(t, `"revision": 1`, `"revision": 10`, "A-18", "new-order"),
		"north/2.json":  samplePlan(t, `"revision": 1`, `"revision": 2`, "A-18", "old-order"),
		"south.json":    "\ufeff" + samplePlan(t, "天津 north", "south"),
		"summary.json":  `{"schema": "coldroute.summary/v1"}`,
		"notes.txt":     "not JSON",
	})
	out := filepath.Join(t.TempDir(), "new", "report.html")
	_, notes := runOnPlans(t, newReportCommand(), "", cli.ExitOK, folder, "--out", out)
	page, err := os.ReadFile(out)
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]bool{"new-order": true, `"south"`: true, "old-order": false} {
		if bytes.Contains(page, []byte(text)) != want {
			t.Errorf("the page has %s: %v", text, !want)
		}
	}
	if !strings.Contains(notes, "revision 10 replaces revision 2") || !strings.Contains(notes, "summary.json") {
		t.Errorf("notes: %s", notes)
	}
}

func TestReportOfAStream(t *testing.T) {
	stream := samplePlan(t) + "[" + samplePlan(t, "天津 north", "south") + "]"
	page, _ := runOnPlans(t, newReportCommand(), stream, cli.ExitOK, "-")
	if got := strings.Count(page, `"region_id"`); got != 2 {
		t.Errorf("the page has %d plans, want 2", got)
	}
}

func TestReportRefusesWhatIsNoPlan(t *testing.T) {
	for want, stdin := range map[string]string{
		"is empty":        "",
		"is not JSON":     samplePlan(t)[:500],
		"no plan in":      `{"schema": "coldroute.batch/v1", "regions": []}`,
		"this is no plan": `{"region_id": "north", "orders": []}`,
		"publisher plans": `{"status": "solved", "body_ref": {"bucket": "b", "name": "n"}}`,
	} {
		if _, notes := runOnPlans(t, newReportCommand(), stdin, cli.ExitBadInput, "-"); !strings.Contains(notes, want) {
			t.Errorf("%q lacks %q", notes, want)
		}
	}
}

func TestReportKeepsItsInput(t *testing.T) {
	path := filepath.Join(folderOf(t, map[string]string{"plan.json": samplePlan(t)}), "plan.json")
	runOnPlans(t, newReportCommand(), "", cli.ExitBadInput, path, "--out", path)
}
