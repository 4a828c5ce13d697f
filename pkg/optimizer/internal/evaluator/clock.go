package evaluator

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// drive runs the clock over the laid-out legs, and applies the rules.
func (e *Evaluator) drive() {
	run := &e.run
	run.BreakLeg = rules.NoBreak
	run.Departure = e.depart(0, run.Van.EarliestDeparture)
	if !rules.BreakMayFall(run.Van, run.Departure) {
		e.driveFrom(0, rules.NoBreak, false)
	} else if overdue := e.driveFrom(0, e.statedBreak(), true); overdue != rules.NoBreak {
		// The break goes at the end of the leg before. If there is none, the run breaks that rule.
		e.driveFrom(max(overdue-1, 0), overdue-1, false)
	} else if run.BreakLeg != rules.NoBreak && !rules.TooLateForBreak(run.Van, run.Trips[len(run.Trips)-1].Return) {
		leg := run.BreakLeg // A shift that ends so soon takes no break.
		run.BreakLeg = rules.NoBreak
		e.driveFrom(leg, rules.NoBreak, false)
	}
	run.Return = run.Trips[len(run.Trips)-1].Return
	e.rules.Apply(run)
}

// statedBreak is the leg at whose end the shift asks for its break. A shift that has changed to a van without one may still ask.
func (e *Evaluator) statedBreak() int {
	if e.run.Van.Break == nil {
		return rules.NoBreak
	}
	for t := range e.run.Trips {
		if leg := e.run.Shift.Trips[t].BreakLeg; leg > 0 {
			return min(e.run.Trips[t].First+leg-1, e.run.Trips[t].Last)
		}
	}
	return rules.NoBreak
}

// depart starts a trip whose van is free at a minute.
func (e *Evaluator) depart(t int, free float64) float64 {
	trip := &e.run.Trips[t]
	trip.Free, trip.Departure = free, free
	if e.p.Flexible {
		trip.Departure = max(free, trip.Ready, e.run.Shift.Trips[t].Departure)
	}
	e.run.Legs[trip.First].SetOut = trip.Departure
	return trip.Departure
}

// driveFrom drives on from a leg whose SetOut is known, and rests at the end of breakLeg.
// While a break is pending, it stops at the first leg that ends too late for one, and returns that leg.
func (e *Evaluator) driveFrom(first, breakLeg int, pending bool) (overdue int) {
	run, van, legs := &e.run, e.run.Van, e.run.Legs
	t := 0
	for run.Trips[t].Last < first {
		t++
	}
	now := legs[first].SetOut
	for i := first; i < len(legs); i++ {
		leg := &legs[i]
		leg.SetOut = now
		now = rules.Arrive(van, now, leg.Minutes)
		leg.End = now
		if pending && rules.TooLateForBreak(van, now) {
			return i
		}
		if i == breakLeg {
			run.BreakLeg, run.BreakStart, pending = i, rules.BreakStart(van, now), false
			now = run.BreakStart + van.Break.Minutes
		}
		leg.Arrival = now
		if order := leg.Order; order != nil {
			leg.Window = rules.WindowAt(order, now)
			now = rules.ServiceStart(leg.Window, now) + order.Service
			continue
		}
		run.Trips[t].Return = now
		if t++; t < len(run.Trips) {
			now = e.depart(t, now+run.Satellite.Reload)
		}
	}
	return rules.NoBreak
}
