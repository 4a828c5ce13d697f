package rules

import (
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A vehicle drives only where there is a road, and pays cost_per_km.
func init() {
	register(Rule{Name: "travel", Stage: OfRoad, Read: readRoads, Apply: applyRoads, Explain: explainRoads})
}

func readRoads(_ *messages.Region, p *model.Problem) model.Need {
	readFleetRoads(p.Vans, p.VanRoads)
	readFleetRoads(p.Trucks, p.TruckRoads)
	return model.Sums
}

func readFleetRoads(fleet []model.Vehicle, roads *model.Roads) {
	for i := range fleet {
		vehicle := &fleet[i]
		vehicle.PerKm, vehicle.Pace = model.ValueOr(vehicle.Given.CostPerKm, 1), model.ValueOr(vehicle.Given.TimeFactor, 1)
		if !roads.HasDurations() {
			vehicle.Pace *= 60 / model.ValueOr(vehicle.Given.SpeedKmh, 30)
		}
	}
}

// FreeMinutes turns a road's time into minutes without traffic, at a vehicle's pace.
// A missing road takes none, so that the rest of a shift can still be timed.
func FreeMinutes(pace, time float64) float64 {
	if time > 1e300 {
		return 0
	}
	return pace * time
}

func applyRoads(run *Run) bool {
	run.charge(&run.Cost.Transport, run.Van.PerKm*run.Km)
	return run.MissingRoads == 0
}

func explainRoads(*Run, Wording) (messages.Reason, string) {
	return messages.ReasonUnreachable, "no road leads from a satellite to the order and back, for a van that can carry it"
}
