package evaluator

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// profile is how the cost of a trip, or of several in a row, changes with the minute of departure. The cost is
// piecewise linear in that minute, but not convex. It takes each leg's time and each order's window from the last run.
type profile struct {
	// slope is the cost of leaving a minute later, before any of the kinks.
	slope float64
	kinks []kink
	// busy counts the minutes without waits. A van that leaves at noWait or later never waits.
	busy, noWait float64
	// The rules allow departures from first to last.
	first, last float64
}

// kink is a minute of departure at which the slope changes.
type kink struct{ minute, slope float64 }

func (f *profile) add(minute, slope float64) {
	if minute <= f.first {
		f.slope += slope
	} else if slope != 0 {
		f.kinks = append(f.kinks, kink{minute, slope})
	}
}

// read makes the profile of one trip that can leave at earliest.
func (f *profile) read(run *rules.Run, trip *rules.TripRun, earliest float64) {
	*f = profile{kinks: f.kinks[:0], noWait: earliest, first: earliest, last: model.Inf}
	onBoard := earliest
	for i := trip.First; i <= trip.Last; i++ {
		leg := &run.Legs[i]
		f.busy += leg.End - leg.SetOut
		if i == run.BreakLeg {
			f.noWait = max(f.noWait, run.Van.Break.From-f.busy)
			f.busy += run.Van.Break.Minutes
		}
		if leg.Order != nil {
			f.addStop(leg.Order, leg.Window)
			if least := f.noWait + f.busy - leg.Order.MaxOnBoard; least > onBoard {
				onBoard = least
			}
			f.busy += leg.Order.Service
		}
	}
	f.first = onBoard
}

func (f *profile) addStop(order *model.Order, window model.Window) {
	// Until noWait, leaving later changes no arrival here and only shortens the time on board.
	if f.noWait > f.first {
		f.slope -= order.SpoilRate
		f.add(f.noWait, order.SpoilRate)
	}
	if opens := window.From - f.busy; opens > f.noWait {
		f.add(f.noWait, -order.EarlyRate)
		f.add(opens, order.EarlyRate)
		f.noWait = opens
	}
	latest := order.Latest
	if window.To < order.To {
		latest = window.To // The next window would count.
	}
	if closes := window.To - f.busy; window.To < latest && closes > f.noWait {
		f.add(closes, order.LateRate)
	} else if window.To < latest {
		f.add(f.noWait, order.LateRate)
	}
	if latest-f.busy < f.last {
		f.last = latest - f.busy
	}
}

// follow appends a trip that leaves at departure, or later if the trips before it push it.
func (f *profile) follow(next *profile, reload, departure float64) {
	offset := f.busy + reload
	f.add(departure-offset, next.slope)
	for _, k := range next.kinks {
		f.add(max(k.minute, departure)-offset, k.slope)
	}
	f.last = min(f.last, next.last-offset)
	f.noWait, f.busy = max(f.noWait, max(departure, next.noWait)-offset), offset+next.busy
}

// pay adds the wages and the longest duration of a whole shift.
func (f *profile) pay(van *model.Vehicle) {
	back := f.noWait + f.busy
	f.slope -= van.Wage + van.OvertimeWage
	f.add(back-van.OvertimeAfter, van.OvertimeWage)
	f.first = max(f.first, back-van.MaxDuration)
}

// cheapest finds the best departure, and of equals the one with the least waiting.
// It looks no further than noWait, since up to there the return does not change.
func (f *profile) cheapest(earliest float64) float64 {
	const tie = 1e-10
	last := max(earliest, min(f.last, f.noWait))
	if f.first >= last {
		return last
	}
	best, least, minute, cost, slope := f.first, 0.0, f.first, 0.0, f.slope
	for _, k := range f.sortedKinks(last) {
		if k.minute > minute {
			cost, minute = cost+slope*(k.minute-minute), k.minute
			if cost <= least+tie {
				best, least = minute, cost
			}
		}
		slope += k.slope
	}
	if cost+slope*(last-minute) <= least+tie {
		return last
	}
	return best
}

// sortedKinks moves the kinks before a minute to the front, in order. They come nearly in order, so insertion is quick.
func (f *profile) sortedKinks(before float64) []kink {
	count := 0
	for i, k := range f.kinks {
		if k.minute >= before {
			continue
		}
		f.kinks[i] = f.kinks[count]
		at := count
		for ; at > 0 && f.kinks[at-1].minute > k.minute; at-- {
			f.kinks[at] = f.kinks[at-1]
		}
		f.kinks[at], count = k, count+1
	}
	return f.kinks[:count]
}

// proposeDepartures gives the trips from one on their cheapest departures by their profiles. It reports whether any changed.
func (e *Evaluator) proposeDepartures(from int) (changed bool) {
	run := &e.run
	set := func(t int, departure float64) {
		changed = changed || departure > run.Trips[t].Departure+1e-9 || departure < run.Trips[t].Departure-1e-9
		run.Shift.Trips[t].Departure = departure
	}
	earliest := max(run.Trips[from].Free, run.Trips[from].Ready)
	e.chain.read(run, &run.Trips[from], earliest)
	for t := from + 1; t < len(run.Trips); t++ {
		free := max(e.chain.noWait+e.chain.busy+run.Satellite.Reload, run.Trips[t].Ready)
		e.own.read(run, &run.Trips[t], free)
		departure := e.own.cheapest(free)
		set(t, departure)
		e.chain.follow(&e.own, run.Satellite.Reload, departure)
	}
	if from == 0 {
		e.chain.pay(run.Van)
	}
	set(from, e.chain.cheapest(earliest))
	return changed
}
