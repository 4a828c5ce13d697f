package optimizer

import (
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/setaside"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/verify"
)

// Verification is what Verify found.
type Verification struct {
	// Cost is recomputed from the routes alone.
	Cost messages.Cost
	// Faults names each broken rule and wrong figure, by its path in the plan. A valid plan has none.
	Faults messages.Problems
}

// Verify recomputes a plan, whoever made it, with code that the search does not use.
// A figure that the plan states must be right; one that it leaves out (see
// messages.DecodePlan) is no fault. Orders that the region sets aside must be unassigned.
//
// For an invalid region, the faults are the region's. A region with the osrm metric
// must first be given its roads as a matrix.
func Verify(region *messages.Region, plan *messages.Plan) Verification {
	if problems := region.Validate(); len(problems) > 0 {
		return Verification{Faults: problems}
	}
	good, aside := setaside.Split(region)
	cost, faults := verify.Plan(good, plan, aside.IDs()...)
	return Verification{Cost: cost, Faults: faults}
}
