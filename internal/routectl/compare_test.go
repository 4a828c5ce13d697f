package routectl

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/cli"
)

func TestComparePrintsATableAndWritesAPage(t *testing.T) {
	out := filepath.Join(t.TempDir(), "comparison.html")
	cheaper := samplePlan(t, `"total": 1234.5`, `"total": 1134.5`, `"opening": 1000`, `"opening": 900`)
	table, _ := runOnPlans(t, newCompareCommand(), cheaper, cli.ExitOK, samplePlanPath, "-", "--out", out)
	page, err := os.ReadFile(out)
	const want = "B costs 100.00 less than A (8.1%)."
	if err != nil || !strings.Contains(table, want) || !strings.Contains(string(page), want) {
		t.Errorf("the table or the page (%v) lacks %q:\n%s", err, want, table)
	}
	runOnPlans(t, newCompareCommand(), `{"status": "rejected"}`, cli.ExitBadInput, samplePlanPath, "-")
}

func TestDriversWritesAPageForEachVehicle(t *testing.T) {
	out := t.TempDir()
	_, notes := runOnPlans(t, newDriversCommand(), "", cli.ExitOK, samplePlanPath, "--out", out)
	pages, err := filepath.Glob(filepath.Join(out, "*", "*.html"))
	if err != nil || len(pages) != 3 || !strings.Contains(notes, "wrote 3 pages") || !strings.Contains(notes, "partial") {
		t.Errorf("got %q (%v): %s", pages, err, notes)
	}
}
