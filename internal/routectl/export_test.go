package routectl

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/cli"
)

func TestExportFormatFollowsTheExtension(t *testing.T) {
	for name, start := range map[string]string{"a.csv": "\ufeffbatch_id,", "a.XLSX": "PK", "a.geojson": `{"type":"FeatureCollection"`} {
		out := filepath.Join(t.TempDir(), name)
		runOnPlans(t, newExportCommand(), "", cli.ExitOK, samplePlanPath, "--out", out)
		if data, err := os.ReadFile(out); err != nil || !strings.HasPrefix(string(data), start) {
			t.Errorf("%s does not start with %q (%v)", name, start, err)
		}
	}
	runOnPlans(t, newExportCommand(), "", cli.ExitBadInput, samplePlanPath, "--format", "pdf")
	runOnPlans(t, newExportCommand(), "", cli.ExitBadInput, samplePlanPath, "--format", "xlsx", "--unassigned")
}

func TestExportPointsToUnassignedOrders(t *testing.T) {
	stops, notes := runOnPlans(t, newExportCommand(), "", cli.ExitOK, samplePlanPath)
	if strings.Count(stops, "\n") != 5 || !strings.Contains(notes, "--unassigned lists all 1") {
		t.Errorf("got %s%s", stops, notes)
	}
	unassigned, _ := runOnPlans(t, newExportCommand(), "", cli.ExitOK, samplePlanPath, "--unassigned")
	if !strings.Contains(unassigned, "A-18,ordinary,80,no,exceeds_van_capacity") {
		t.Errorf("got %s", unassigned)
	}
}
