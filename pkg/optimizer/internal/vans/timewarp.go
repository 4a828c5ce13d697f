package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// warpNoise is a time warp that only rounding can have made.
const warpNoise = 5e-8

// slot is the timing around one leg where windows are hard and cost nothing. A van that would be late
// is put back in time, and the minutes count as time warp (Nagata, Bräysy and Dullaert, 2010).
type slot struct {
	minutes float64
	// leave is the earliest minute to set out, and latest the last arrival that adds no time warp from there on.
	leave, latest         float64
	warpBefore, warpAfter float64
	// The minutes of driving and serving before the leg and after it.
	busyBefore, busyAfter float64
	// lastStart is the last first departure that the stops before allow, and firstEnd the first return that those after do.
	lastStart, firstEnd float64
}

// progress is the forward part of a slot.
type progress struct{ now, warp, busy, lastStart float64 }

// fillSlots times a route forwards and then backwards. It gives what the evaluator would, without the departures.
func (m *meter) fillSlots(r *route) {
	van, site := &m.p.Vans[r.Van], &m.p.Satellites[r.Satellite]
	at := progress{now: van.EarliestDeparture, lastStart: model.Inf}
	for t := range r.Trips {
		st := &r.states[t]
		if t > 0 {
			at.now, at.busy = at.now+site.Reload, at.busy+site.Reload
		}
		st.slots, st.free, st.ready = resize(st.slots, len(st.legs)), at.now, r.Trips[t].Ready
		if m.releases && site.IsDock() {
			st.ready = rules.ReadyAt(site, st.release)
		}
		if st.ready > at.now {
			at.now = st.ready
		}
		at = m.slotsForward(r, t, st.slots, at)
	}
	deadline := m.deadline(van)
	warp := at.warp + positive(at.now-deadline)
	if m.durations {
		r.duration = m.duration(van, at.busy, min(at.now, deadline), at.lastStart)
		r.timeCost, warp = rules.Wages(van, r.duration), warp+positive(r.duration-van.MaxDuration)
	}
	if warp > warpNoise {
		r.excess[timeWarp] = warp + m.warpHurdle
	}
	m.slotsBackward(r, deadline)
}

// deadline is the last return that a van's hours allow, whenever it leaves.
func (m *Map) deadline(van *model.Vehicle) float64 {
	if m.p.Flexible {
		return van.LatestReturn
	}
	return min(van.LatestReturn, van.EarliestDeparture+van.MaxDuration)
}

// duration is the shortest time that a shift can last.
func (m *Map) duration(van *model.Vehicle, busy, firstEnd, lastStart float64) float64 {
	if !m.p.Flexible || lastStart < van.EarliestDeparture {
		lastStart = van.EarliestDeparture
	}
	return busy + positive(firstEnd-lastStart-busy)
}

func (m *Map) slotsForward(r *route, t int, slots []slot, at progress) progress {
	orders, pace, hub := r.Trips[t].Orders, m.p.Vans[r.Van].Pace, m.p.Hub(r.Satellite)
	previous, now, warp, busy, lastStart := hub, at.now, at.warp, at.busy, at.lastStart
	for i, index := range orders {
		s, order := &slots[i], &m.p.Orders[index]
		minutes := rules.FreeMinutes(pace, m.time[previous*m.size+index])
		s.minutes, s.leave, s.warpBefore, s.busyBefore, s.lastStart = minutes, now, warp, busy, lastStart
		if now, busy = now+minutes, busy+minutes; now > order.Latest {
			now, warp = order.Latest, warp+now-order.Latest
		} else if now < order.From {
			now = order.From
		}
		if m.durations && order.Latest-busy < lastStart {
			lastStart = order.Latest - busy
		}
		previous, now, busy = index, now+order.Service, busy+order.Service
	}
	s, minutes := &slots[len(orders)], rules.FreeMinutes(pace, m.time[previous*m.size+hub])
	s.minutes, s.leave, s.warpBefore, s.busyBefore, s.lastStart = minutes, now, warp, busy, lastStart
	return progress{now + minutes, warp, busy + minutes, lastStart}
}

func (m *meter) slotsBackward(r *route, latest float64) {
	warp, busy, firstEnd, reload := 0.0, 0.0, -model.Inf, m.p.Satellites[r.Satellite].Reload
	for t := len(r.Trips) - 1; t >= 0; t-- {
		orders, st := r.Trips[t].Orders, &r.states[t]
		for i := len(orders); i >= 0; i-- {
			s := &st.slots[i]
			s.latest, s.warpAfter, s.busyAfter, s.firstEnd = latest, warp, busy, firstEnd
			// To the trip before, the reload is one more stop, which opens when the goods are ready.
			from, to, service := st.ready-reload, model.Inf, reload
			if i > 0 {
				order := &m.p.Orders[orders[i-1]]
				from, to, service = order.From, order.Latest, order.Service
			}
			if latest, busy = latest-s.minutes-service, busy+s.minutes+service; latest > to {
				latest = to
			} else if latest < from {
				latest, warp = from, warp+from-latest
			}
			if m.durations && from+busy > firstEnd {
				firstEnd = from + busy
			}
		}
	}
}
