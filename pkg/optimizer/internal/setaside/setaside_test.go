package setaside_test

import (
	"slices"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/setaside"
)

func TestABadOrderLeavesTheRegionAndJoinsThePlan(t *testing.T) {
	region := regiontest.Small(t, `{"bad_orders": "set_aside", "orders": [{"demand": -4}]}`)
	good, aside := setaside.Split(region)
	if len(region.Orders) != 2 || len(good.Orders) != 1 || !slices.Equal(aside.IDs(), []string{"a"}) {
		t.Fatalf("%d orders stay, and %v are set aside", len(good.Orders), aside.IDs())
	}
	plan := messages.NewPlan("small", messages.StatusSolved)
	plan.Warnings = messages.Problems{{Path: "orders[0].window"}}
	whole := aside.AddTo(plan)
	if whole.Status != messages.StatusPartial || whole.Unassigned[0].Reason != messages.ReasonInvalid ||
		whole.Warnings[0].Path != "orders[0].demand" || whole.Warnings[1].Path != "orders[1].window" || len(plan.Unassigned) > 0 {
		t.Errorf("got %+v", whole)
	}
}
