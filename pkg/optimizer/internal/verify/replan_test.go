package verify_test

import (
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/verify"
)

// replanned is the day after a replan: C was on another van, E is new, and one order is gone from the region.
func replanned(t *testing.T) (*messages.Region, *messages.Plan) {
	t.Helper()
	region, plan := decodeDay(t)
	region.Replan = &messages.Replan{MoveCost: 5}
	region.InitialPlan = decodePlan(t, `{"van_routes":[
		{"van":"van-1","vehicle":"van","satellite":"S","stops":[{"order":"A"},{"order":"gone"},{"order":"B"}]},
		{"van":"van-2","vehicle":"van","satellite":"S","stops":[{"order":"C"}]}]}`)
	plan.Changes = &messages.Changes{Added: []string{"E"}, Dropped: []string{"gone"}, Moved: []messages.Move{{Order: "C", From: "van-2", To: "van-1"}}}
	plan.Cost.Changes, plan.Cost.Total = 5, plan.Cost.Total+5
	return region, plan
}

func TestMovesArePaidFor(t *testing.T) {
	var r *messages.Region
	var p *messages.Plan
	for _, c := range []struct {
		name string
		edit func()
		want float64
	}{
		{"another van", func() {}, 5},
		{"the same name on another type", func() { r.InitialPlan.VanRoutes[0].Vehicle = "bike" }, 15},
		{"the same name at another satellite", func() { r.InitialPlan.VanRoutes[0].Satellite = "dock" }, 15},
		{"another trip of the same van", func() { r.InitialPlan.VanRoutes[1].Van = "van-1" }, 0},
		{"no longer served", func() { p.VanRoutes[0].Stops = p.VanRoutes[0].Stops[:1] }, 10},
		{"from a lower revision, by the plan's own list", func() { r.InitialPlan = nil }, 5},
	} {
		r, p = replanned(t)
		c.edit()
		if cost, _ := verify.Plan(r, p); cost.Changes != c.want {
			t.Errorf("%s: changes cost %g, want %g", c.name, cost.Changes, c.want)
		}
	}
}

func TestChangesMustBeListedRightly(t *testing.T) {
	if _, faults := verify.Plan(replanned(t)); len(faults) > 0 {
		t.Error(faults)
	}
	for path, spoil := range map[string]func(*messages.Changes){
		"changes.added":    func(c *messages.Changes) { c.Added = append(c.Added, "A") },
		"changes.dropped":  func(c *messages.Changes) { c.Dropped = nil },
		"changes.moved":    func(c *messages.Changes) { c.Moved = nil },
		"changes.moved[0]": func(c *messages.Changes) { c.Moved[0].From = "van-3" },
	} {
		region, plan := replanned(t)
		spoil(plan.Changes)
		_, faults := verify.Plan(region, plan)
		wantFault(t, faults, path, "wrong_figure")
	}
}

func TestLockedVansKeepTheirStops(t *testing.T) {
	locked := func() (*messages.Region, *messages.Plan) {
		region, plan := replanned(t)
		region.Replan, plan.Changes = &messages.Replan{MoveCost: 5, Locked: []string{"van-1"}}, nil
		region.InitialPlan.VanRoutes[1].Van = "van-1"
		plan.Cost.Changes, plan.Cost.Total = 0, plan.Cost.Total-5
		return region, plan
	}
	if _, faults := verify.Plan(locked()); len(faults) > 0 {
		t.Error("an order that is gone breaks no lock:", faults)
	}
	for name, spoil := range map[string]func(before []messages.VanRoute){
		"sequence":    func(b []messages.VanRoute) { b[0].Stops[0], b[0].Stops[2] = b[0].Stops[2], b[0].Stops[0] },
		"trips":       func(b []messages.VanRoute) { b[0], b[1] = b[1], b[0] },
		"type":        func(b []messages.VanRoute) { b[0].Vehicle = "bike" },
		"satellite":   func(b []messages.VanRoute) { b[1].Satellite = "dock" },
		"other order": func(b []messages.VanRoute) { b[0].Stops = b[0].Stops[1:] },
	} {
		t.Run(name, func(t *testing.T) {
			region, plan := locked()
			spoil(region.InitialPlan.VanRoutes)
			_, faults := verify.Plan(region, plan)
			wantFault(t, faults, "van_routes", "broken_lock")
		})
	}
}
