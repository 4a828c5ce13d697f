// Package evaluator is the only code that drives a shift or a haul. It gives the exact
// cost, the times, and the rules that break. The searches, the enumeration and the plan's writer all ask it.
package evaluator

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// Evaluator drives the shifts of one problem. It serves one goroutine, and the
// run that it returns holds until its next call.
type Evaluator struct {
	p     *model.Problem
	rules rules.Set
	run   rules.Run
	// releases is true if goods may be ready later than their van, and severalWindows if an order has more than one.
	releases, severalWindows bool

	lone       model.Shift
	best       timetable
	own, chain profile
}

// New makes an evaluator that applies every rule.
func New(p *model.Problem) *Evaluator { return newEvaluator(p, model.Sums) }

// OfTime makes an evaluator for a caller that keeps its own sums of distances and loads.
// It applies only the rules that need more than such sums.
func OfTime(p *model.Problem) *Evaluator { return newEvaluator(p, model.Clock) }

func newEvaluator(p *model.Problem, least model.Need) *Evaluator {
	e := &Evaluator{p: p, rules: rules.InUse(p, least), run: rules.Run{Problem: p}, releases: p.CrossDock}
	for i := range p.Orders {
		e.releases = e.releases || p.Orders[i].Release > -model.Inf
		e.severalWindows = e.severalWindows || p.Orders[i].Windows != nil
	}
	return e
}

// Drive follows a shift by the departures and the break that it states.
func (e *Evaluator) Drive(shift *model.Shift) *rules.Run {
	e.layOut(shift)
	e.drive()
	return &e.run
}

// layOut works out all of a run that does not depend on the clock.
func (e *Evaluator) layOut(shift *model.Shift) {
	p, run := e.p, &e.run
	run.Shift, run.Van, run.Satellite = shift, &p.Vans[shift.Van], &p.Satellites[shift.Satellite]
	run.Km, run.MissingRoads = 0, 0
	if count := shift.Size() + len(shift.Trips); count > cap(run.Legs) {
		run.Legs = make([]rules.Leg, count, 2*count)
	} else {
		run.Legs = run.Legs[:count]
	}
	run.Trips = run.Trips[:0]
	for t, first := 0, 0; t < len(shift.Trips); t++ {
		trip := &shift.Trips[t]
		own := rules.TripRun{First: first, Last: first + len(trip.Orders)}
		own.Km = e.layOutTrip(trip.Orders, run.Legs[first:own.Last+1])
		if e.releases {
			own.Ready = rules.TripReady(p, run.Satellite, trip)
		}
		run.Trips, run.Km, first = append(run.Trips, own), run.Km+own.Km, own.Last+1
	}
}

func (e *Evaluator) layOutTrip(orders []int, legs []rules.Leg) (km float64) {
	p, pace := e.p, e.run.Van.Pace
	hub := p.Hub(e.run.Shift.Satellite)
	kms, times, size := p.VanRoads.Table()
	here := hub
	for i := range legs {
		leg, next := &legs[i], hub
		if i < len(orders) {
			next = orders[i]
			leg.Order = &p.Orders[next]
		} else {
			leg.Order = nil
		}
		var length, time float64
		if at := here*size + next; at < len(kms) {
			length, time = kms[at], times[at]
		} else {
			length, time = p.VanRoads.Leg(here, next)
		}
		if length == model.Inf {
			length = 0
			e.run.MissingRoads++
		}
		here, km, leg.Minutes = next, km+length, rules.FreeMinutes(pace, time)
	}
	return km
}
