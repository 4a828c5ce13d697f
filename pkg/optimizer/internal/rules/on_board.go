package rules

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Service starts at most max_minutes_on_board after the trip's departure.
func init() {
	register(Rule{Name: "max_minutes_on_board", Stage: OfShift, Read: readOnBoard, Apply: keepsOnBoard, Explain: explainOnBoard})
}

func readOnBoard(_ *messages.Region, p *model.Problem) (need model.Need) {
	for i := range p.Orders {
		order := &p.Orders[i]
		order.MaxOnBoard = model.ValueOr(order.Given.MaxMinutesOnBoard, model.Inf)
		need = max(need, needIf(order.MaxOnBoard < model.Inf, model.Drive))
	}
	return need
}

func minutesOnBoard(trip *TripRun, leg *Leg) float64 {
	return ServiceStart(leg.Window, leg.Arrival) - trip.Departure
}

func keepsOnBoard(run *Run) bool {
	for t := range run.Trips {
		stops := run.Stops(&run.Trips[t])
		for i := range stops {
			if minutesOnBoard(&run.Trips[t], &stops[i]) > model.Padded(stops[i].Order.MaxOnBoard) {
				return false
			}
		}
	}
	return true
}

func explainOnBoard(run *Run, _ Wording) (messages.Reason, string) {
	advice := ""
	if leg := &run.Legs[0]; !run.Problem.Flexible && leg.Arrival < leg.Window.From {
		advice = `: the van waits for the window, which "departure": "flexible" would avoid`
	}
	return messages.ReasonTooLongOnBoard, fmt.Sprintf("it would be on board for %s minutes from %s, and its max_minutes_on_board is %s%s",
		Figure(minutesOnBoard(&run.Trips[0], &run.Legs[0])), run.Satellite.Given.ID, Figure(run.lone().MaxOnBoard), advice)
}
