package search

import (
	"time"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// polishGrace is how long past its time limit a search may polish its timetables.
const polishGrace = 300 * time.Millisecond

// perfectTrucks solves pooled trucks again for the final loads.
func (r *run) perfectTrucks() {
	if r.p.CrossDock {
		return
	}
	if supply := r.tools[0].planner.Solve(r.p.Loads(r.best.Shifts), r.best.Hauls, r.rng); supply.Short == 0 {
		r.offer(r.tools[0].eval.Solution(r.best.Shifts, supply.Hauls))
	}
}

// polished gives each shift of a plan the best timetable that the evaluator can find, and of equals the one with the least waiting.
func (r *run) polished(plan *model.Solution, with tools) *model.Solution {
	if plan == nil || !r.p.Flexible && r.p.Need < model.Drive {
		return plan
	}
	shifts := make([]model.Shift, len(plan.Shifts))
	var late time.Time
	for i := range shifts {
		if shifts[i] = plan.Shifts[i].Clone(); late.IsZero() && r.budget.Expired(r.ctx, 1) {
			late = time.Now()
		}
		if late.IsZero() || time.Since(late) < polishGrace {
			with.eval.Polish(&shifts[i])
		} else {
			with.eval.Retime(&shifts[i])
		}
		// A van of the initial plan keeps its times unless others are cheaper, so that its sheet stays right.
		if old := &plan.Shifts[i]; old.Name > 0 && with.eval.Drive(old).Price(0) <= with.eval.Drive(&shifts[i]).Price(0)+1e-6 {
			shifts[i] = *old
		}
	}
	if next := with.eval.Solution(shifts, plan.Hauls); !plan.Beats(next) {
		return next
	}
	return plan
}
