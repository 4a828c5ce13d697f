package rules

import (
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A shift or a haul is at most max_km long.
func init() {
	register(Rule{Name: "max_km", Stage: OfRoad, Read: readRange, Apply: keepsRange, Explain: explainRange})
}

func readRange(_ *messages.Region, p *model.Problem) model.Need {
	for _, vehicle := range p.Vehicles() {
		vehicle.MaxKm = model.ValueOr(vehicle.Given.MaxKm, model.Inf)
	}
	return needIf(slices.ContainsFunc(p.Vans, func(van model.Vehicle) bool { return van.MaxKm < model.Inf }), model.Sums)
}

// InRange reports whether a vehicle may drive so far.
func InRange(vehicle *model.Vehicle, km float64) bool { return km <= model.Padded(vehicle.MaxKm) }

func keepsRange(run *Run) bool { return InRange(run.Van, run.Km) }

func explainRange(run *Run, _ Wording) (messages.Reason, string) {
	return messages.ReasonOutOfRange, fmt.Sprintf("the round trip from %s is %s km, and the max_km of a van of type %s is %s",
		run.Satellite.Given.ID, Figure(run.Km), run.Van.Given.ID, Figure(run.Van.MaxKm))
}
