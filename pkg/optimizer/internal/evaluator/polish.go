package evaluator

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// mostPolishedLegs bounds the work of Polish, which grows with the square of the legs.
const mostPolishedLegs = 120

// Polish is Schedule, and then a slow and thorough search. The best departure puts some arrival exactly at
// the edge of a window, a period of traffic or the break's span, so it tries each departure that does.
func (e *Evaluator) Polish(shift *model.Shift) *rules.Run {
	run := e.Schedule(shift)
	if len(run.Legs) > mostPolishedLegs || e.linear() && len(run.Trips) == 1 {
		return run
	}
	for round, before := 0, model.Inf; round < 3 && e.best.cost < before; round++ {
		before = e.best.cost - 1e-7
		e.tryEveryBreak()
		for t := 0; t < len(run.Trips) && e.p.Flexible; t++ {
			e.tryEdges(t, e.statedBestBreak())
			for leg := rules.NoBreak; run.Van.Break != nil && len(run.Legs) <= fewLegs && leg < len(run.Legs); leg++ {
				e.tryEdges(t, leg)
			}
		}
	}
	e.moveBreak()
	return e.finish()
}

func (e *Evaluator) statedBestBreak() int {
	e.restore()
	return e.statedBreak()
}

func (e *Evaluator) tryEveryBreak() {
	if !e.breakMatters() {
		return
	}
	for leg := range e.run.Legs {
		e.restore()
		e.stateBreak(leg)
		e.explore()
		e.settle(0)
	}
}

// tryEdges tries the departures of one trip that put a leg at an edge, with the break after a given leg.
func (e *Evaluator) tryEdges(t, breakLeg int) {
	run := e.finish()
	earliest, last := max(run.Trips[t].Free, run.Trips[t].Ready), run.Trips[t].Last
	if len(run.Legs) <= 2*fewLegs {
		last = len(run.Legs) - 1
	}
	try := func(departure float64) {
		if departure < earliest || departure == model.Inf {
			return
		}
		e.restore()
		e.stateBreak(breakLeg)
		e.leaveAt(t, departure)
		if e.explore(); t+1 < len(run.Trips) {
			e.settle(t + 1)
		}
	}
	try(earliest)
	e.settle(t)
	for i := run.Trips[t].First; i <= last; i++ {
		e.eachEdge(i, breakLeg, func(setOut float64) { try(e.departureFor(t, i, breakLeg, setOut)) })
	}
}

// eachEdge gives each minute at which setting out on a leg puts it at an edge.
func (e *Evaluator) eachEdge(i, breakLeg int, setOutAt func(minute float64)) {
	van, leg := e.run.Van, &e.run.Legs[i]
	endAt := func(minute float64) { setOutAt(rules.SetOutBy(van, minute, leg.Minutes)) }
	for _, period := range van.Traffic {
		setOutAt(period.From)
		setOutAt(period.To)
		endAt(period.From)
		endAt(period.To)
	}
	var rest float64
	if van.Break != nil {
		setOutAt(van.Break.From)
		endAt(van.Break.From)
		endAt(van.Break.To)
		if i == breakLeg {
			rest = van.Break.Minutes
		}
	}
	if leg.Order == nil {
		endAt(van.LatestReturn - rest)
		return
	}
	endAt(leg.Order.From - rest)
	endAt(leg.Order.To - rest)
	endAt(leg.Order.Latest - rest)
	for _, window := range leg.Order.Windows {
		endAt(window.From - rest)
		endAt(window.To - rest)
	}
}

// departureFor is when a trip must leave to set out on a later leg at a minute, without a wait.
func (e *Evaluator) departureFor(t, leg, breakLeg int, setOut float64) float64 {
	run := &e.run
	for i := leg - 1; i >= run.Trips[t].First; i-- {
		if order := run.Legs[i].Order; order != nil {
			setOut -= order.Service
		} else {
			setOut -= run.Satellite.Reload
		}
		if i == breakLeg {
			setOut -= run.Van.Break.Minutes
		}
		setOut = rules.SetOutBy(run.Van, setOut, run.Legs[i].Minutes)
	}
	return setOut
}
