package evaluator

import (
	"math/bits"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// timetable is the best choice of departures and break that has been tried for the laid-out shift.
type timetable struct {
	trips  []tripTimes
	broken int
	cost   float64
	// current is true while the evaluator's run is of this timetable.
	current bool
}

type tripTimes struct {
	departure float64
	breakLeg  int
}

// begin lays out a shift, and takes its own timetable as the best so far.
func (e *Evaluator) begin(shift *model.Shift) {
	e.layOut(shift)
	e.drive()
	e.keep()
}

// try drives the shift as it now stands, and keeps its timetable unless that is worse. It reports whether it is better.
func (e *Evaluator) try() bool {
	e.drive()
	broken, noise := bits.OnesCount64(uint64(e.run.Broken)), 1e-10+1e-14*e.best.cost
	if broken > e.best.broken || broken == e.best.broken && e.run.Cost.Total > e.best.cost+noise {
		e.best.current = false
		return false
	}
	better := broken < e.best.broken || e.run.Cost.Total < e.best.cost-noise
	e.keep()
	return better
}

// explore is try for a timetable that must be better to be kept.
func (e *Evaluator) explore() bool {
	const clearly = 1e-7
	cost := e.best.cost
	e.best.cost -= clearly
	if e.try(); !e.best.current {
		e.best.cost = cost
	}
	return e.best.current
}

func (e *Evaluator) keep() {
	best := &e.best
	best.trips, best.broken, best.cost, best.current = best.trips[:0], bits.OnesCount64(uint64(e.run.Broken)), e.run.Cost.Total, true
	for t := range e.run.Trips {
		best.trips = append(best.trips, tripTimes{e.run.Trips[t].Departure, e.run.Shift.Trips[t].BreakLeg})
	}
}

// restore writes the best timetable into the shift.
func (e *Evaluator) restore() {
	for t, times := range e.best.trips {
		trip := &e.run.Shift.Trips[t]
		trip.Departure, trip.BreakLeg = times.departure, times.breakLeg
	}
}

// finish makes the shift and the run those of the best timetable.
func (e *Evaluator) finish() *rules.Run {
	if e.restore(); !e.best.current {
		e.drive()
		e.best.current = true
	}
	return &e.run
}

// stateBreak asks for the break at the end of a leg, or with rules.NoBreak as late as it may be.
func (e *Evaluator) stateBreak(leg int) {
	for t, trip := range e.run.Trips {
		e.run.Shift.Trips[t].BreakLeg = 0
		if trip.First <= leg && leg <= trip.Last {
			e.run.Shift.Trips[t].BreakLeg = leg - trip.First + 1
		}
	}
}

// leaveAt has a trip leave at a minute, and those after it as early as they may.
func (e *Evaluator) leaveAt(t int, minute float64) {
	trips := e.run.Shift.Trips[t:]
	for i := range trips {
		trips[i].Departure = 0
	}
	trips[0].Departure = minute
}
