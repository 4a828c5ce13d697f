package rules

import (
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Each unit that passes through a satellite costs its handling_cost.
func init() {
	register(Rule{Name: "handling_cost", Stage: OfShift, Read: readHandling, Apply: applyHandling})
}

func readHandling(_ *messages.Region, p *model.Problem) (need model.Need) {
	for s := range p.Satellites {
		site := &p.Satellites[s]
		site.Handling = site.Given.HandlingCost
		need = max(need, needIf(site.Handling > 0, model.Sums))
	}
	return need
}

func applyHandling(run *Run) bool {
	run.charge(&run.Cost.Handling, run.Satellite.Handling*run.Problem.ShiftLoad(run.Shift))
	return true
}
