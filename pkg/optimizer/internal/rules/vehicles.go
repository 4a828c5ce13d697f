package rules

import (
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Each vehicle in use costs its fixed_cost, once for a whole shift, and leaves its base.
func init() {
	register(Rule{Name: "base", Stage: OfWho, Read: readVehicles, Apply: applyVehicles})
}

func readVehicles(_ *messages.Region, p *model.Problem) model.Need {
	for _, vehicle := range p.Vehicles() {
		vehicle.Fixed = vehicle.Given.FixedCost
	}
	return model.Sums
}

func applyVehicles(run *Run) bool {
	run.charge(&run.Cost.Vehicles, run.Van.Fixed)
	return run.Van.WorksFrom(run.Shift.Satellite)
}
