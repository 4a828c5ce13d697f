package routectl

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/pkg/messages"
)

// rectangle has its satellite and three orders on the corners of 3 by 4 km, so that costs can be checked by hand.
// The truck drives 20 km. A van drives 14 km round the edge, and 16 km if it crosses both diagonals.
const rectangle = `{"region_id": "r", "depots": [{"id": "D", "x": -10, "y": 0}], "satellites": [{"id": "S", "x": 0, "y": 0}],
	"trucks": [{"id": "truck", "capacity": 100}], "vans": [{"id": "van", "capacity": 30}, {"id": "bike", "capacity": 10, "fixed_cost": 1}],
	"orders": [{"id": "a", "x": 3, "y": 0, "demand": 10}, {"id": "b", "x": 3, "y": 4, "demand": 10}, {"id": "c", "x": 0, "y": 4, "demand": 10}]}`

func repriced(t *testing.T, sheet string, wantCode int, flags ...string) (*messages.Plan, string) {
	t.Helper()
	folder := folderOf(t, map[string]string{"day.json": rectangle, "routes.csv": sheet})
	args := append([]string{filepath.Join(folder, "day.json"), filepath.Join(folder, "routes.csv")}, flags...)
	out, notes := runOnPlans(t, newRepriceCommand(), "", wantCode, args...)
	if wantCode == cli.ExitBadInput {
		return nil, notes
	}
	return decodedPlan(t, out), notes
}

func decodedPlan(t *testing.T, text string) *messages.Plan {
	t.Helper()
	plan, err := messages.DecodePlan([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestRepriceKeepsTheRoutesAndShowsTheSavings(t *testing.T) {
	page := filepath.Join(t.TempDir(), "savings.html")
	plan, notes := repriced(t, "van,order\nvan-1,a\nvan-1,c\nvan-1,b\n", cli.ExitOK, "--savings-page", page, "--iterations", "200")
	if math.Abs(plan.Cost.Total-36) > 1e-6 || len(plan.TruckRoutes) != 1 || plan.VanRoutes[0].Stops[1].Order != "c" {
		t.Errorf("got %+v", plan)
	}
	html, err := os.ReadFile(page)
	const want = "B costs 2.00 less than A (5.6%)."
	if err != nil || !strings.Contains(notes, want) || !strings.Contains(string(html), want) {
		t.Errorf("the notes or the page (%v) lack %q:\n%s", err, want, notes)
	}
}

func TestRepriceNamesABrokenRuleInThePlanAndItsReport(t *testing.T) {
	page := filepath.Join(t.TempDir(), "report.html")
	plan, notes := repriced(t, "van,order\nbike-1,a\nbike-1,b\nvan-2,c\n", cli.ExitPartial, "--report", page)
	bike := slices.IndexFunc(plan.VanRoutes, func(route messages.VanRoute) bool { return route.Van == "bike-1" })
	if math.Abs(plan.Cost.Total-41) > 1e-6 || len(plan.Errors) != 1 || plan.Errors[0].Path != fmt.Sprintf("van_routes[%d]", bike) {
		t.Errorf("cost %v, errors %v", plan.Cost.Total, plan.Errors)
	}
	html, err := os.ReadFile(page)
	if err != nil || !strings.Contains(notes, "error: bike-1") || !strings.Contains(notes, "breaks 1 rule") || !strings.Contains(string(html), "breaks 1 rule") {
		t.Errorf("the notes or the report (%v) do not name the rule:\n%s", err, notes)
	}
}

func TestRepriceLeavesOutAnOrderWithoutARow(t *testing.T) {
	plan, _ := repriced(t, "van,order\nvan-1,a\nvan-1,b\n", cli.ExitPartial)
	if plan.Status != messages.StatusPartial || len(plan.Unassigned) != 1 || plan.Unassigned[0].Order != "c" ||
		plan.Unassigned[0].Reason != messages.ReasonNotOnRoute || len(plan.Errors) > 0 {
		t.Errorf("got %+v", plan)
	}
}

func TestRepriceRefusesBadInput(t *testing.T) {
	for want, flags := range map[string][]string{
		`row 2, column "order": there is no order "z"`: nil, "steer the search of --savings": {"--time", "1s"}, "want stop or rows": {"--sequence", "time"},
	} {
		if _, notes := repriced(t, "van,order\nvan-1,z\n", cli.ExitBadInput, flags...); !strings.Contains(notes, want) {
			t.Errorf("%q lacks %q", notes, want)
		}
	}
}

func TestTheTemplatesPlanCostsTheSameFromItsExport(t *testing.T) {
	folder := t.TempDir()
	day := filepath.Join(folder, "day.xlsx")
	runOnPlans(t, NewCommand(), "", cli.ExitOK, "template", day)
	solved, _ := runOnPlans(t, NewCommand(), "", cli.ExitOK, "solve", day, "--iterations", "300", "--threads", "1")
	for _, name := range []string{"stops.xlsx", "stops.csv"} {
		sheet := filepath.Join(folder, name)
		runOnPlans(t, NewCommand(), solved, cli.ExitOK, "export", "-", "--out", sheet)
		again, _ := runOnPlans(t, NewCommand(), "", cli.ExitOK, "reprice", day, sheet)
		if got, want := decodedPlan(t, again).Cost.Total, decodedPlan(t, solved).Cost.Total; math.Abs(got-want) > 1e-3 {
			t.Errorf("%s costs %v, and its plan %v", name, got, want)
		}
	}
	// The manual's example must fit the template.
	runOnPlans(t, NewCommand(), "", cli.ExitOK, "reprice", day, "../../examples/routes.csv")
}
