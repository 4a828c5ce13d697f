package search

import "github.com/coldroute/coldroute/pkg/optimizer/internal/exhaustive"

// solvedExactly tries every plan of a tiny problem. It reports whether the best is now proven.
func (r *run) solvedExactly() bool {
	if !exhaustive.InRange(r.p) {
		return false
	}
	// A proof that fails must leave the search some of the time.
	best, proven := exhaustive.Solve(r.p, r.best, r.tools[0].planner, func() bool { return r.stop() || r.budget.Used() > 0.5 })
	r.offer(best)
	return proven
}
