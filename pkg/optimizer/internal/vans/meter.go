package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// meter works out the sums, times and cost of a route from its stops.
type meter struct {
	*Map
	eval *evaluator.Evaluator
}

// measure works out everything about a route.
func (m *meter) measure(r *route) {
	r.states, r.capacity = resize(r.states, len(r.Trips)), model.Padded(m.p.Vans[r.Van].Capacity)
	for t := range r.Trips {
		m.sumTrip(r, t)
	}
	m.sumUp(r)
	m.measureTime(r)
}

// addStop measures a route that has just gained a stop.
func (m *meter) addStop(r *route, t, position int) {
	st, orders := &r.states[t], r.Trips[t].Orders
	if !m.plain {
		m.sumTrip(r, t)
	} else {
		order, previous, next := orders[position], m.p.Hub(r.Satellite), m.p.Hub(r.Satellite)
		if position > 0 {
			previous = orders[position-1]
		}
		if position+1 < len(orders) {
			next = orders[position+1]
		}
		in, out := m.leg(previous, order), m.leg(order, next)
		st.km, st.load = st.km+in+out-st.legs[position], st.load+m.demand[order]
		st.peak, st.overload, st.legs = st.load, positive(st.load-r.capacity), append(st.legs, 0)
		copy(st.legs[position+1:], st.legs[position:])
		st.legs[position], st.legs[position+1] = in, out
	}
	if m.simple {
		r.load, r.km, r.excess, r.broken = st.load, st.km, excess{overload: st.overload}, false
	} else {
		m.sumUp(r)
	}
	if m.p.Timed() {
		m.measureTime(r)
	}
}

func (m *meter) sumTrip(r *route, t int) {
	orders, st, hub := r.Trips[t].Orders, &r.states[t], m.p.Hub(r.Satellite)
	st.legs = resize(st.legs, len(orders)+1)
	legs, previous := st.legs[:len(orders)], hub
	var km, load float64
	for i, order := range orders {
		leg := m.km[previous*m.size+order]
		legs[i], km, load, previous = leg, km+leg, load+m.demand[order], order
	}
	st.legs[len(orders)] = m.leg(previous, hub)
	st.km, st.load, st.peak = km+st.legs[len(orders)], load, load
	if !m.plain {
		m.sumExtras(r, t)
	}
	st.overload = positive(st.peak-r.capacity) + m.otherOverload(&m.p.Vans[r.Van], st.loads, nil)
}

func (m *meter) sumExtras(r *route, t int) {
	orders, st := r.Trips[t].Orders, &r.states[t]
	if m.gaps {
		st.sumGaps(m.p.VanRoads.GiantKm)
	}
	if m.pickups {
		m.sumPeaks(st, orders)
	}
	if m.releases {
		st.release = rules.LastRelease(m.p, orders)
	}
	if len(m.loadWeights) > 0 {
		st.loads = resize(st.loads, len(m.loadWeights))
		clear(st.loads)
		for _, order := range orders {
			addLoads(st.loads, m.p.Orders[order].Loads)
		}
	}
}

func addLoads(sum, loads []float64) {
	for kind, load := range loads {
		sum[kind] += load
	}
}

func (st *tripState) sumGaps(giant float64) {
	st.km, st.giantKm, st.gaps, st.missingRoads = 0, 0, 0, 0
	for _, leg := range st.legs {
		switch {
		case leg < giant:
			st.km += leg
		case leg < model.Inf:
			st.gaps, st.giantKm = st.gaps+1, st.giantKm+leg
		default:
			st.gaps, st.missingRoads = st.gaps+1, st.missingRoads+1
		}
	}
}

func (m *meter) sumPeaks(st *tripState, orders []int) {
	st.peaks = resize(st.peaks, len(orders)+1)
	load, most := st.load, st.load
	st.peaks[0] = peak{most, load}
	for i, order := range orders {
		if load = rules.LoadAfter(load, &m.p.Orders[order]); load > most {
			most = load
		}
		st.peaks[i+1] = peak{most, load}
	}
	st.peak, st.pickup, most = most, load, load
	for i := len(orders) - 1; i >= 0; i-- {
		if own := st.peaks[i].after; own > most {
			most = own
		}
		st.peaks[i].after = most
	}
}

// otherOverload weighs by how much some named loads, and more beside them, overfill a vehicle.
func (m *Map) otherOverload(vehicle *model.Vehicle, loads, more []float64) (overload float64) {
	for kind, load := range loads {
		if more != nil {
			load += more[kind]
		}
		if most := vehicle.Capacities[kind]; load > most && load > model.Padded(most) {
			overload += m.loadWeights[kind] * (load - most)
		}
	}
	return overload
}

// sumUp adds up the trips.
func (m *meter) sumUp(r *route) {
	r.load, r.km, r.giantKm, r.missingRoads, r.excess = 0, 0, 0, 0, excess{}
	for t := range r.states {
		st := &r.states[t]
		r.load, r.km, r.excess[overload] = r.load+st.load, r.km+st.km, r.excess[overload]+st.overload
		if st.gaps > 0 {
			r.giantKm, r.missingRoads, r.excess[gaps] = r.giantKm+st.giantKm, r.missingRoads+st.missingRoads, r.excess[gaps]+float64(st.gaps)
		}
	}
	r.broken = m.ranges && !rules.InRange(&m.p.Vans[r.Van], r.km+r.giantKm)
	if m.p.MoveCost > 0 {
		r.moveCost = rules.MoveCosts(m.p, &r.Shift)
	}
}

func (m *meter) measureTime(r *route) {
	switch {
	case m.p.Need < model.Clock:
	case r.unused():
		r.timeCost, r.duration = 0, 0
	case m.p.Need == model.Clock:
		m.fillSlots(r)
	default:
		m.fillStamps(r, m.eval.Drive(&r.Shift))
	}
}

// retimes reports whether a route has departures or a break to choose that its filter does not already take at their best.
func (m *Map) retimes(r *route) bool {
	return m.p.Need == model.Drive && !r.unused() && (m.p.Flexible || m.p.Vans[r.Van].Break != nil)
}

// retime is measure with a better timetable. A thorough one looks further from the present.
func (m *meter) retime(r *route, thorough bool) {
	var run *rules.Run
	if thorough {
		run = m.eval.Schedule(&r.Shift)
	} else {
		run = m.eval.Retime(&r.Shift)
	}
	m.sumUp(r)
	m.fillStamps(r, run)
}

// measureAtBest is measure for a route whose timetable may be far from its best.
func (m *meter) measureAtBest(r *route) {
	if m.retimes(r) {
		m.eval.Schedule(&r.Shift)
	}
	m.measure(r)
}

// costOf is a measured route's cost, but for its giant roads.
func (m *Map) costOf(r *route) float64 {
	van := &m.p.Vans[r.Van]
	return van.Fixed + van.PerKm*r.km + m.p.Satellites[r.Satellite].Handling*r.load + r.timeCost + r.moveCost
}
