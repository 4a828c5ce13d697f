package exhaustive_test

import (
	"fmt"
	"testing"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/exhaustive"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
)

func solve(t *testing.T, changes string) *model.Solution {
	t.Helper()
	p := evaluator.Build(regiontest.Small(t, changes))
	best, proven := exhaustive.Solve(p, evaluator.New(p).Solution(nil, nil), trucks.NewPlanner(p), func() bool { return false })
	if !proven {
		t.Fatalf("%s: no proof", changes)
	}
	return best
}

// The truck costs 40. One trip through both orders costs 60, and one to each 80.
func TestTheBestPlanOfTwoOrders(t *testing.T) {
	for changes, want := range map[string]string{
		`{}`: "1 vans, 1 trips, 0 missing, 100",
		`{"vans": [{"capacity": 5, "fixed_cost": 50}]}`:                                      "2 vans, 1 trips, 0 missing, 220",
		`{"vans": [{"capacity": 5, "fixed_cost": 50, "max_trips": 2}]}`:                      "1 vans, 2 trips, 0 missing, 170",
		`{"orders": [{}, {"skip_cost": 39}]}`:                                                "1 vans, 1 trips, 0 missing, 99",
		`{"vans": [{"capacity": 5, "count": 1}], "classes": {"important": {"priority": 1}}}`: "1 vans, 1 trips, 1 missing, 100",
	} {
		best := solve(t, changes)
		got := fmt.Sprintf("%d vans, %d trips, %d missing, %g", len(best.Shifts), len(best.Shifts[0].Trips), best.Score.Unserved(), best.Score.Cost)
		if got != want {
			t.Errorf("%s: got %s, want %s", changes, got, want)
		}
	}
}

func TestOnlyTinyPooledRegionsAreInRange(t *testing.T) {
	inRange := func(region *messages.Region) bool { return exhaustive.InRange(evaluator.Build(region)) }
	if !inRange(regiontest.Small(t, `{}`)) || inRange(regiontest.Small(t, `{"supply": "cross_dock"}`)) || inRange(generate.City(generate.Options{Orders: 9})) {
		t.Error("the range is wrong")
	}
}
