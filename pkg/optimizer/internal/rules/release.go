package rules

import (
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A trip leaves only when its goods are ready: transfer_minutes after its truck has come or,
// at a depot's own dock, after the last release on board. A truck leaves after the last release on it.
func init() {
	register(Rule{Name: "release", Stage: OfWindow, Read: readRelease, Apply: keepsRelease, Explain: explainRelease})
}

func readRelease(region *messages.Region, p *model.Problem) model.Need {
	used := p.CrossDock
	for i := range p.Orders {
		order := &p.Orders[i]
		order.Release = -model.Inf
		if order.Given.Release != nil {
			order.Release, used = region.Minutes(*order.Given.Release), true
		}
	}
	// A van whose departure is fixed cannot wait for its goods, so being back sooner can break the rule.
	return needIf(used, max(model.Clock, needIf(!p.Flexible, model.Drive)))
}

// LastRelease is when all of some orders can leave the depot.
func LastRelease(p *model.Problem, orders []int) float64 {
	release := -model.Inf
	for _, order := range orders {
		if own := p.Orders[order].Release; own > release {
			release = own
		}
	}
	return release
}

// ReadyAt is when goods that reach a satellite at a minute may leave it.
func ReadyAt(satellite *model.Satellite, arrival float64) float64 {
	return arrival + satellite.Transfer
}

// TripReady is when a trip's goods may leave its satellite.
func TripReady(p *model.Problem, satellite *model.Satellite, trip *model.Trip) float64 {
	if satellite.IsDock() {
		return ReadyAt(satellite, LastRelease(p, trip.Orders))
	}
	return trip.Ready
}

func keepsRelease(run *Run) bool {
	return !slices.ContainsFunc(run.Trips, func(trip TripRun) bool { return trip.Ready > model.Padded(trip.Departure) })
}

func explainRelease(run *Run, say Wording) (messages.Reason, string) {
	ready := fmt.Sprintf("its goods are ready at %s at %s at the earliest", run.Satellite.Given.ID, say.Moment(run.Trips[0].Ready))
	if !run.Problem.Flexible {
		return messages.ReasonReleasedTooLate, fmt.Sprintf(`%s, and a van of type %s leaves at %s: release them sooner, or write "departure": "flexible"`,
			ready, run.Van.Given.ID, say.Moment(run.Departure))
	}
	return messages.ReasonReleasedTooLate, ready + ", too late for its window or the van's latest return: release them sooner, or let trucks leave earlier"
}
