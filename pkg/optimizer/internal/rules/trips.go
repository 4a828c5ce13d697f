package rules

import (
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A van makes at most max_trips trips, and reloads between them.
func init() {
	register(Rule{Name: "max_trips", Stage: OfLoad, Read: readTrips, Apply: keepsTrips})
}

func readTrips(_ *messages.Region, p *model.Problem) model.Need {
	for _, vehicle := range p.Vehicles() {
		vehicle.MaxTrips = model.ValueOr(vehicle.Given.MaxTrips, 1)
	}
	for s := range p.Satellites {
		p.Satellites[s].Reload = p.Satellites[s].Given.ReloadMinutes
	}
	return model.Sums
}

func keepsTrips(run *Run) bool { return len(run.Trips) <= run.Van.MaxTrips }
