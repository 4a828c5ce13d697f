package rules

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A van that is early waits for the window. Being early or late costs the class's rates, and
// max_late_minutes limits lateness. Of several windows, the first that has not closed counts.
func init() {
	register(Rule{Name: "window", Stage: OfWindow, Read: readWindows, Apply: applyWindows, Explain: explainWindows})
}

func readWindows(region *messages.Region, p *model.Problem) (need model.Need) {
	for i, terms := range region.Terms() {
		order := &p.Orders[i]
		order.From, order.To, order.Latest = terms.From, terms.To, terms.To+model.ValueOr(terms.Class.MaxLateMinutes, model.Inf)
		order.EarlyRate, order.LateRate = terms.Class.EarlyCostPerHour/60, terms.Class.LateCostPerHour/60
		if len(order.Given.Windows) > 1 {
			for _, given := range order.Given.Windows {
				from, to := region.Span(given)
				order.Windows = append(order.Windows, model.Window{From: from, To: to})
			}
		}
		priced := order.LateRate > 0 && order.To < order.Latest || order.EarlyRate > 0 && order.From > 0
		need = max(need, needIf(order.Latest < model.Inf, model.Clock), needIf(priced || order.Windows != nil, model.Drive))
	}
	return need
}

// WindowAt is the window that counts for a van that arrives at a minute.
func WindowAt(order *model.Order, arrival float64) model.Window {
	if order.Windows == nil {
		return model.Window{From: order.From, To: order.To}
	}
	return firstOpen(order.Windows, arrival)
}

func firstOpen(windows []model.Window, arrival float64) model.Window {
	for _, window := range windows {
		if arrival <= model.Padded(window.To) {
			return window
		}
	}
	return windows[len(windows)-1]
}

// ServiceStart is when a van that arrives at a minute begins to serve.
func ServiceStart(window model.Window, arrival float64) float64 {
	if arrival < window.From {
		return window.From
	}
	return arrival
}

// WindowCost is the cost of being early or late.
func WindowCost(order *model.Order, window model.Window, arrival float64) float64 {
	if arrival < window.From {
		return order.EarlyRate * (window.From - arrival)
	}
	if arrival > window.To {
		return order.LateRate * (arrival - window.To)
	}
	return 0
}

func applyWindows(run *Run) bool {
	cost, kept := 0.0, true
	for i := range run.Legs {
		if leg := &run.Legs[i]; leg.Order != nil {
			cost += WindowCost(leg.Order, leg.Window, leg.Arrival)
			if leg.Arrival > leg.Order.Latest && leg.Arrival > model.Padded(leg.Order.Latest) {
				kept = false
			}
		}
	}
	run.charge(&run.Cost.Windows, cost)
	return kept
}

func explainWindows(run *Run, say Wording) (messages.Reason, string) {
	leg, trip := &run.Legs[0], &run.Trips[0]
	if trip.Ready > trip.Free && Arrive(run.Van, trip.Free, leg.Minutes) <= model.Padded(leg.Order.Latest) {
		return explainRelease(run, say)
	}
	return messages.ReasonWindowCannotBeMet, fmt.Sprintf("the earliest arrival is %s, from %s, and the latest allowed is %s",
		say.Moment(leg.Arrival), run.Satellite.Given.ID, say.Moment(leg.Order.Latest))
}
