package worker

import (
	"slices"
	"testing"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func TestFiveLateOrdersJoinAPlannedCity(t *testing.T) {
	for name, kind := range map[string]generate.Options{"plain": {}, "trips": {Day: true}, "cross-dock": {Day: true, CrossDock: true}} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, func(c *Config) { c.Threads = 1 })
			r.start(pipeline.Planner{}.Plan, reallyVerifying)
			plan := func(b messages.Batch) *messages.Plan {
				plans, _ := r.await(r.submit(b))
				r.wantStatus(plans["city"], messages.StatusSolved, "")
				return plans["city"]
			}
			kind.ID, kind.Orders, kind.Seed = "city", 305, 1
			whole := *generate.City(kind)
			whole.Solver = &messages.SolverSettings{MaxIterations: 3000}
			early, late := whole, replanned(whole)
			early.Orders = whole.Orders[:300]
			first := plan(batch("night", early))
			for _, route := range first.VanRoutes {
				if len(late.Replan.Locked) < 3 && route.Trip == 1 {
					late.Replan.Locked = append(late.Replan.Locked, route.Van)
				}
			}
			second := plan(amendment(2, late))

			late.InitialPlan = first
			if faults := optimizer.Verify(&late, second).Faults; len(faults) > 0 {
				t.Error(faults)
			}
			changes := second.Changes
			isLocked := func(van string) bool { return slices.Contains(late.Replan.Locked, van) }
			if len(changes.Added) != 5 || len(changes.Moved) > 15 || slices.ContainsFunc(changes.Reprint, isLocked) {
				t.Errorf("with %v locked, the changes are %+v", late.Replan.Locked, changes)
			}
			// An equally good fresh plan costs at least what the first did. Two short searches differ by more than five orders cost.
			if second.Cost.Total > 1.03*first.Cost.Total {
				t.Errorf("the day costs %.2f, and %.2f without the late orders", second.Cost.Total, first.Cost.Total)
			}
		})
	}
}
