package evaluator

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// fewLegs is the size of shift up to which every place for a break is tried.
const fewLegs = 8

// Retime improves the departures and the break that a shift states, near where they are. It is quick,
// and finds the best of a single trip without traffic, a break or several windows.
func (e *Evaluator) Retime(shift *model.Shift) *rules.Run {
	e.begin(shift)
	e.settle(0)
	e.moveBreak()
	return e.finish()
}

// Schedule is Retime from several starts: first thing, after each period of traffic, and too late to need a break.
func (e *Evaluator) Schedule(shift *model.Shift) *rules.Run {
	e.begin(shift)
	e.settle(0)
	if e.p.Flexible && !e.linear() {
		e.restart(0)
		for _, period := range e.run.Van.Traffic {
			e.restart(period.To)
		}
		if rest := e.run.Van.Break; rest != nil {
			e.restart(rest.From)
		}
		e.restartForWindows()
	}
	e.moveBreak()
	return e.finish()
}

// linear reports whether a later departure shifts every time of the laid-out shift by as much, waits aside.
func (e *Evaluator) linear() bool {
	return e.run.Van.Traffic == nil && e.run.Van.Break == nil && !e.severalWindows
}

// settle moves the departures from one trip on to the best that the last run's profile shows.
// Where that changes the profile, it looks once more.
func (e *Evaluator) settle(from int) {
	for round := 0; round < 2 && e.p.Flexible && e.proposeDepartures(from); round++ {
		if e.try(); e.linear() {
			return
		}
	}
}

// restart tries a first departure, and then the best near it.
func (e *Evaluator) restart(minute float64) {
	if minute > 0 && minute <= e.run.Van.EarliestDeparture {
		return
	}
	e.stateBreak(rules.NoBreak)
	e.leaveAt(0, minute)
	e.explore()
	e.settle(0)
}

// restartForWindows aims the first order with several windows at each later one.
func (e *Evaluator) restartForWindows() {
	var busy float64
	for _, leg := range e.run.Stops(&e.run.Trips[0]) {
		if busy += leg.Minutes; leg.Order.Windows != nil {
			for _, window := range leg.Order.Windows[1:min(len(leg.Order.Windows), 4)] {
				e.restart(window.From - busy)
			}
			return
		}
		busy += leg.Order.Service
	}
}

// moveBreak tries the break as late as it may be, back at the satellite, and in the longest wait.
func (e *Evaluator) moveBreak() {
	if !e.breakMatters() {
		return
	}
	var room [fewLegs]int
	present, places := e.run.BreakLeg, e.breakPlaces(room[:0])
	moved := false
	if e.statedBreak() != rules.NoBreak {
		e.stateBreak(rules.NoBreak)
		moved = e.try()
	}
	for _, leg := range places {
		if leg != present {
			e.restore()
			e.stateBreak(leg)
			moved = e.explore() || moved
			if len(e.run.Legs) <= fewLegs {
				e.settle(0)
			}
		}
	}
	if moved && e.p.Flexible {
		e.finish()
		e.settle(0)
	}
}

// breakMatters reports whether the best timetable has a break, or might gain by one in place of an early arrival.
func (e *Evaluator) breakMatters() bool {
	if e.run.Van.Break == nil {
		return false
	}
	run := e.finish()
	return run.BreakLeg != rules.NoBreak || run.Cost.Windows > 0 && rules.BreakMayFall(run.Van, run.Departure)
}

// breakPlaces lists the legs after which a break may be cheap.
func (e *Evaluator) breakPlaces(places []int) []int {
	run, rest := &e.run, e.run.Van.Break
	waits, longest := rules.NoBreak, 0.0
	for i := range run.Legs {
		leg, end := &run.Legs[i], run.Legs[i].End
		if run.BreakLeg != rules.NoBreak && i > run.BreakLeg {
			end -= rest.Minutes
		}
		switch {
		case end > rest.To || len(places) == cap(places):
		case len(run.Legs) <= fewLegs, leg.Order == nil && end >= rest.From-rest.Minutes:
			places = append(places, i)
		case leg.Order != nil && leg.Window.From-max(end, rest.From) > longest:
			waits, longest = i, leg.Window.From-max(end, rest.From)
		}
	}
	if waits != rules.NoBreak && len(places) < cap(places) {
		places = append(places, waits)
	}
	return places
}
