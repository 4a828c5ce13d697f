package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// stamp is the timing of one leg as the evaluator drove it, and what a delay at its end would cost.
type stamp struct {
	setOut, end float64
	// latest is the last end that breaks no window and no latest return from here on.
	latest float64
	// A delay costs at least rate a minute, less a saving on early arrivals of at most relief a minute and early in all.
	rate, relief, early float64
	// Up to steady minutes, it costs exactly slope a minute where time is linear.
	slope, steady float64
}

// margin is the room around one leg. It is kept unless time is linear.
type margin struct {
	// slack is all the waiting from the leg's end on, and spoil the rate of the goods still on board.
	slack, spoil float64
	// A delay of over lateIn makes one more stop late, at lateRate.
	lateIn, lateRate float64
	// By leaving at another time, the van can set out up to lead minutes sooner, or lag later with no more lateness.
	lead, lag float64
}

// leastCost bounds from below what a delay adds to the rest of the route.
func (s *stamp) leastCost(delay float64) float64 {
	if delay < 0 {
		return s.rate * delay
	}
	relief := s.relief * delay
	if relief > s.early {
		relief = s.early
	}
	return s.rate*delay - relief
}

// fillStamps keeps what the filter needs of a run.
func (m *meter) fillStamps(r *route, run *rules.Run) {
	r.timeCost, r.duration, r.broken = run.Cost.Total, run.Return-run.Departure, r.broken || run.Broken != 0
	next := stamp{latest: model.Padded(m.deadline(run.Van)), steady: model.Inf}
	var lateRate float64
	for t := len(r.Trips) - 1; t >= 0; t-- {
		st, trip := &r.states[t], &run.Trips[t]
		st.stamps, st.free, st.ready, st.departure = resize(st.stamps, len(st.legs)), trip.Free, trip.Ready, trip.Departure
		lateRate = stampTrip(run, trip, st.stamps, next, lateRate)
		if t == 0 {
			break
		}
		// A later departure spoils nothing, and a van that is idle before it takes up a delay.
		if next = st.stamps[0]; trip.Departure > trip.Free {
			lateRate = 0
		}
		next.rate, next.latest = lateRate, rules.SetOutBy(run.Van, next.latest, run.Legs[trip.First].Minutes)-run.Satellite.Reload
	}
	if !m.linearTime {
		m.fillMargins(r, run)
	}
}

// stampTrip goes backwards from what a delay of the return would do. It returns the part of the first leg's rate that is lateness.
func stampTrip(run *rules.Run, trip *rules.TripRun, stamps []stamp, s stamp, lateRate float64) float64 {
	legs, van := run.Legs[trip.First:trip.Last+1], run.Van
	for i := len(legs) - 1; i >= 0; i-- {
		leg := &legs[i]
		if order := leg.Order; order != nil {
			if s.latest = rules.SetOutBy(van, s.latest, legs[i+1].Minutes) - order.Service; s.latest > order.Latest {
				s.latest = min(s.latest, model.Padded(order.Latest))
			}
			switch wait, inTime := leg.Window.From-leg.Arrival, leg.Window.To-leg.Arrival; {
			case wait > 0: // The wait takes up the delay.
				s.rate, lateRate, s.slope, s.steady, s.early = 0, 0, -order.EarlyRate, wait, s.early+order.EarlyRate*wait
				if order.EarlyRate > s.relief {
					s.relief = order.EarlyRate
				}
			case inTime <= 0:
				s.rate, lateRate, s.slope = s.rate+order.LateRate, lateRate+order.LateRate, s.slope+order.LateRate
			case inTime < s.steady:
				s.steady = inTime
			}
			s.rate, s.slope = s.rate+order.SpoilRate, s.slope+order.SpoilRate
		}
		if trip.First+i == run.BreakLeg {
			s.latest -= van.Break.Minutes
		}
		to := &stamps[i]
		to.setOut, to.end, to.latest, to.rate, to.relief, to.early = leg.SetOut, leg.End, s.latest, s.rate, s.relief, s.early
		to.slope, to.steady = s.slope, s.steady
	}
	return lateRate
}

func (m *meter) fillMargins(r *route, run *rules.Run) {
	slack, lateIn, lateRate := 0.0, model.Inf, 0.0
	for t := len(r.Trips) - 1; t >= 0; t-- {
		st, trip, spoil := &r.states[t], &run.Trips[t], 0.0
		st.margins = resize(st.margins, len(st.legs))
		for i := len(st.margins) - 1; i >= 0; i-- {
			leg := &run.Legs[trip.First+i]
			if order := leg.Order; order != nil {
				wait := positive(leg.Window.From - leg.Arrival)
				slack, lateIn, spoil = slack+wait, lateIn+wait, spoil+order.SpoilRate
				if inTime := leg.Window.To - leg.Arrival; inTime < lateIn {
					if lateIn, lateRate = inTime, order.LateRate; inTime <= 0 {
						lateIn, lateRate = 0, 0 // The stamp's rate has it.
					}
				}
			}
			if trip.First+i == run.BreakLeg {
				slack, lateIn = slack+run.BreakStart-leg.End, lateIn+run.BreakStart-leg.End
			}
			g := &st.margins[i]
			g.slack, g.spoil, g.lateIn, g.lateRate = slack, spoil, lateIn, lateRate
		}
		slack, lateIn = slack+trip.Departure-trip.Free, lateIn+trip.Departure-trip.Free
	}
	if m.p.Flexible {
		fillLeads(r, run)
	}
}

func fillLeads(r *route, run *rules.Run) {
	var lead, idle float64
	for t := range r.Trips {
		st, trip := &r.states[t], &run.Trips[t]
		if t > 0 {
			idle += trip.Departure - trip.Free
		}
		st.idle, lead = idle, min(lead+trip.Departure-trip.Free, trip.Departure-trip.Ready)
		lag, waited := model.Inf, 0.0
		for i := range st.margins {
			st.margins[i].lead, st.margins[i].lag = lead, lag
			leg := &run.Legs[trip.First+i]
			if leg.Order == nil {
				break
			}
			if open := positive(leg.Arrival - leg.Window.From); open < lead {
				lead = open
			}
			if inTime := positive(leg.Window.To-leg.Arrival) + waited; inTime < lag {
				lag = inTime
			}
			waited += positive(leg.Window.From - leg.Arrival)
		}
	}
}
