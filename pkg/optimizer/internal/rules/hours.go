package rules

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A vehicle leaves no earlier than its earliest_departure, is back by its latest_return, and is out for at most max_duration_minutes.
func init() {
	register(Rule{Name: "max_duration_minutes or latest_return", Stage: OfShift, Read: readHours, Apply: keepsHours, Explain: explainHours})
}

func readHours(region *messages.Region, p *model.Problem) (need model.Need) {
	for _, vehicle := range p.Vehicles() {
		vehicle.EarliestDeparture, vehicle.LatestReturn = -model.Inf, model.Inf
		vehicle.MaxDuration = model.ValueOr(vehicle.Given.MaxDurationMinutes, model.Inf)
		if given := vehicle.Given.EarliestDeparture; given != nil {
			vehicle.EarliestDeparture = region.Minutes(*given)
		}
		if given := vehicle.Given.LatestReturn; given != nil {
			vehicle.LatestReturn = region.ClosingMinutes(*given)
		}
	}
	for v := range p.Vans {
		van := &p.Vans[v]
		van.EarliestDeparture = max(0, van.EarliestDeparture)
		need = max(need, needIf(van.MaxDuration < model.Inf || van.LatestReturn < model.Inf, model.Clock))
	}
	return need
}

// WithinDuration reports whether a vehicle may be out for so long.
func WithinDuration(vehicle *model.Vehicle, minutes float64) bool {
	return minutes <= model.Padded(vehicle.MaxDuration)
}

func keepsHours(run *Run) bool {
	return run.Return <= model.Padded(run.Van.LatestReturn) && WithinDuration(run.Van, run.Return-run.Departure)
}

func explainHours(run *Run, say Wording) (messages.Reason, string) {
	van, trip := run.Van, &run.Trips[0]
	busy := run.Legs[0].Minutes + run.lone().Service + run.Legs[1].Minutes
	reason := messages.ReasonWindowCannotBeMet
	switch {
	case busy > model.Padded(min(van.MaxDuration, van.LatestReturn)):
		reason = messages.ReasonUnreachable
	case trip.Ready > trip.Free && trip.Ready+busy > van.LatestReturn && trip.Free+busy <= van.LatestReturn:
		return explainRelease(run, say)
	case trip.Free+busy > van.LatestReturn || run.Legs[0].Arrival >= run.Legs[0].Window.From:
		reason = messages.ReasonShiftTooShort
	}
	if run.Return > model.Padded(van.LatestReturn) {
		return reason, fmt.Sprintf("a van of type %s would be back at %s, and its latest return is %s",
			van.Given.ID, say.Moment(run.Return), say.Moment(van.LatestReturn))
	}
	return reason, fmt.Sprintf("the round trip from %s takes %s minutes, and a van of type %s may be out for %s",
		run.Satellite.Given.ID, Figure(run.Return-run.Departure), van.Given.ID, Figure(van.MaxDuration))
}
