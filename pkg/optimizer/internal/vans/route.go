package vans

import (
	"math"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// route is one van's shift, with what it takes to price an insertion quickly. An unused route has no trips.
type route struct {
	model.Shift
	// states runs beside Trips.
	states []tripState
	summary
}

// summary is all of a route but its lists, so that it copies without sharing them.
type summary struct {
	// capacity is the van's, padded. km leaves out missing and giant roads.
	capacity, load, km float64
	// giantKm is the length of its giant roads.
	giantKm      float64
	missingRoads int
	// timeCost is what the rules of time cost, and duration is from the first departure to the last return.
	timeCost, duration, moveCost float64
	excess                       excess
	// broken marks a broken rule that has no penalty.
	broken, locked bool
	touched        bool
}

// tripState is what is known of one trip. Its lists have an entry for each leg, the return included.
type tripState struct {
	legs []float64
	// loads follows the problem's LoadNames.
	loads []float64
	// peaks is kept where there are pickups, slots where the need is model.Clock, and stamps where it is model.Drive.
	peaks   []peak
	slots   []slot
	stamps  []stamp
	margins []margin
	tripSums
}

type tripSums struct {
	load, pickup, peak, overload, release float64
	km, giantKm                           float64
	gaps, missingRoads                    int
	// The van is free to leave at free, the goods are ready at ready, and it leaves at departure.
	free, ready, departure float64
	// idle is how long the van has stood at the satellite between trips, up to this one.
	idle float64
	// ruined is the number of the last ruin that removed a string here.
	ruined uint64
}

// peak is the most that the van holds up to a leg, and from that leg on.
type peak struct{ before, after float64 }

func (r *route) unused() bool { return len(r.Trips) == 0 }

// peak is the most that the van ever holds.
func (r *route) peak() (most float64) {
	for t := range r.states {
		most = max(most, r.states[t].peak)
	}
	return most
}

// locate finds an order of the route.
func (r *route) locate(order int) (trip, position int) {
	for ; ; trip++ {
		for position, other := range r.Trips[trip].Orders {
			if other == order {
				return trip, position
			}
		}
	}
}

func (r *route) tripOf(order int) int {
	if len(r.Trips) == 1 {
		return 0
	}
	trip, _ := r.locate(order)
	return trip
}

// saveTo copies a route that is about to change. Its times go along, since every change works them out anew.
func (r *route) saveTo(saved *route) {
	saved.CopyFrom(&r.Shift)
	saved.summary, saved.states = r.summary, resize(saved.states, len(r.states))
	for t := range r.states {
		from, to := &r.states[t], &saved.states[t]
		to.tripSums, to.legs = from.tripSums, append(to.legs[:0], from.legs...)
		if len(from.loads)+len(from.peaks) > 0 {
			to.loads, to.peaks = append(to.loads[:0], from.loads...), append(to.peaks[:0], from.peaks...)
		}
		if len(from.slots) > 0 {
			from.slots, to.slots = to.slots, from.slots
		} else if len(from.stamps) > 0 {
			from.stamps, to.stamps, from.margins, to.margins = to.stamps, from.stamps, to.margins, from.margins
		}
	}
}

// resize gives a list another length. Items past the old length keep the memory that they had.
func resize[T tripState | node | tour | peak | slot | stamp | margin | call | float64](list []T, length int) []T {
	if length > cap(list) {
		list = append(list[:cap(list)], make([]T, length-cap(list))...)
	}
	return list[:length]
}

// positive is max(x, 0), without the branch that the processor would mispredict.
func positive(x float64) float64 {
	pattern := math.Float64bits(x)
	return math.Float64frombits(pattern &^ uint64(int64(pattern)>>63))
}
