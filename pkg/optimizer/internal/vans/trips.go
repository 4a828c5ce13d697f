package vans

import (
	"math"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// tripHosts is how many routes are tried for a trip that moves.
const tripHosts = 5

// changeTrips splits the seed's trip, moves it to another shift or place, or exchanges it with another shift's.
func (mv *mover) changeTrips(id, seed int) bool {
	r := mv.routes[id]
	t, at := r.locate(seed)
	switch draw := mv.rng.Float64(); {
	case draw < 0.15:
		if at > 0 && len(r.Trips) < mv.p.Vans[r.Van].MaxTrips {
			split(&mv.open(id).Shift, t, at)
			mv.close(r)
		}
		return true
	case draw < 0.4:
		mv.exchangeTrips(tripAt{id, t})
	case draw < 0.5 && len(r.Trips) > 1:
		// All of the shift's trips look for other vans, which may save this one.
		for moved := true; moved && len(r.Trips) > 0; {
			moved = mv.relocateTrip(tripAt{id, len(r.Trips) - 1}, true)
		}
	default:
		mv.relocateTrip(tripAt{id, t}, false)
	}
	return mv.chance(0.6)
}

// split has a trip return to the satellite before one of its stops.
func split(shift *model.Shift, t, at int) {
	second := shift.AddTrip(t + 1)
	second.CopyFrom(&shift.Trips[t])
	second.Remove(0, at)
	second.Departure, second.BreakLeg = 0, 0
	shift.Trips[t].Remove(at, len(shift.Trips[t].Orders))
}

// takeTrip removes a trip from its route, and keeps it as the one trip of the mover's shift.
func (mv *mover) takeTrip(at tripAt) {
	r := mv.open(at.route)
	mv.shift.Satellite, mv.shift.Van, mv.shift.Name, mv.shift.Trips = r.Satellite, r.Van, 0, mv.shift.Trips[:0]
	mv.shift.AddTrip(0).CopyFrom(&r.Trips[at.trip])
	mv.shift.Trips[0].BreakLeg, r.Trips[at.trip].Orders = 0, r.Trips[at.trip].Orders[:0]
	mv.close(r)
}

// relocateTrip moves a trip to the best place in a few shifts. If none takes it, it gets a van of its own or its orders go to the pool.
// With away, its own shift is not among them.
func (mv *mover) relocateTrip(at tripAt, away bool) bool {
	load := mv.routes[at.route].states[at.trip].peak
	mv.takeTrip(at)
	host, least := -1, model.Inf
	for range tripHosts {
		anywhere := mv.chance(0.25)
		id := mv.anyRoute(func(id int, r *route) bool {
			return len(r.Trips) < mv.p.Vans[r.Van].MaxTrips && id != host && (!away || id != at.route) &&
				(anywhere || r.Satellite == mv.shift.Satellite) && load <= r.capacity+mv.meanSize
		})
		for t := 0; id >= 0 && t <= len(mv.routes[id].Trips); t++ {
			if added := mv.tryTripAt(tripAt{id, t}); added < least {
				mv.trial, mv.chosen, host, least = mv.chosen, mv.trial, id, added
			}
		}
	}
	switch {
	case host >= 0 && (away || !mv.chance(0.1)):
		mv.replace(host, &mv.chosen.Shift)
		return true
	case !away && mv.fleet.hasTwin(&mv.shift):
		mv.replace(mv.spareRoute(), &mv.shift)
	default:
		mv.cut(&mv.shift.Trips[0], 0, len(mv.shift.Trips[0].Orders))
	}
	return false
}

// tryTripAt makes the trial a route with the mover's trip before one of its own, and gives what that adds.
func (mv *mover) tryTripAt(at tripAt) float64 {
	r := mv.routes[at.route]
	mv.trial.CopyFrom(&r.Shift)
	trip := mv.trial.AddTrip(at.trip)
	if trip.CopyFrom(&mv.shift.Trips[0]); r.Satellite != mv.shift.Satellite {
		mv.startFrom(trip, r.Satellite)
	}
	if !mv.admitsAll(&mv.trial.Shift, r.Van, r.Satellite) {
		return model.Inf
	}
	if mv.retimes(mv.trial) {
		mv.eval.Retime(&mv.trial.Shift)
	}
	mv.measure(mv.trial)
	return mv.change(r, mv.trial)
}

// exchangeTrips exchanges a trip with the one of another shift that leaves most nearly at the same time, and at times all later trips too.
func (mv *mover) exchangeTrips(at tripAt) {
	a := mv.routes[at.route]
	other := mv.anyRoute(func(id int, r *route) bool { return id != at.route && r.Satellite == a.Satellite })
	if other < 0 {
		return
	}
	b, nearest := mv.routes[other], 0
	apart := func(t int) float64 { return math.Abs(mv.leaves(&b.states[t]) - mv.leaves(&a.states[at.trip])) }
	for t := range b.Trips {
		if apart(t) < apart(nearest) {
			nearest = t
		}
	}
	mv.open(at.route)
	if mv.open(other); mv.chance(0.5) {
		a.Trips[at.trip], b.Trips[nearest] = b.Trips[nearest], a.Trips[at.trip]
	} else {
		mv.exchangeLaterTrips(a, at.trip, b, nearest+mv.rng.IntN(2))
	}
	mv.adopt(at.route)
	mv.adopt(other)
}

// leaves is about when a trip leaves.
func (m *Map) leaves(st *tripState) float64 {
	if m.p.Need == model.Clock {
		return st.slots[0].leave
	}
	return st.departure
}
