package vans

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// twoOptTries is how many neighbours twoOpt tries before it gives up.
const twoOptTries = 8

// twoOpt makes a neighbour follow the seed: within a trip by reversing a stretch (2-opt),
// and between two by exchanging their tails (2-opt*). Strings are too short to do this to long trips.
func (mv *mover) twoOpt(id, seed int) bool {
	near, own := mv.near[seed], tripAt{id, mv.routes[id].tripOf(seed)}
	for range twoOptTries {
		neighbour := int(near[mv.rng.IntN(min(len(near), 2*insertReach))])
		other := tripAt{route: mv.movable(neighbour)}
		if other.route < 0 || mv.leg(seed, neighbour) >= mv.pen.giantKm {
			continue
		}
		other.trip = mv.routes[other.route].tripOf(neighbour)
		if other == own && mv.reverseStretch(own, seed, neighbour) || other != own && mv.exchangeTails(own, other, seed, neighbour) {
			break
		}
	}
	return true
}

func (mv *mover) reverseStretch(at tripAt, seed, neighbour int) bool {
	orders := mv.routes[at.route].Trips[at.trip].Orders
	i, j := slices.Index(orders, seed), slices.Index(orders, neighbour)
	if i, j = min(i, j), max(i, j); j-i < longestString {
		return false
	}
	side := mv.rng.IntN(2)
	if mv.gaps && mv.leg(orders[j+side-1], orders[i+side]) >= mv.pen.giantKm {
		return false
	}
	if mv.p.Timed() && !mv.mayTurn(orders[i+side:j+side]) {
		return false
	}
	r := mv.open(at.route)
	slices.Reverse(orders[i+side : j+side])
	mv.close(r)
	return true
}

func (mv *mover) exchangeTails(first, second tripAt, seed, neighbour int) bool {
	a, b := mv.routes[first.route], mv.routes[second.route]
	mv.left, mv.right = append(mv.left[:0], a.Trips[first.trip].Orders...), append(mv.right[:0], b.Trips[second.trip].Orders...)
	left, right := mv.left, mv.right
	i, j := slices.Index(left, seed)+1, slices.Index(right, neighbour)
	if !mv.mayFollow(&a.states[first.trip], i, &b.states[second.trip], j) {
		return false
	}
	turnable := !mv.p.Timed() && !mv.gaps
	if turnable && mv.chance(0.5) {
		slices.Reverse(left)
		i = len(left) - i + 1
	}
	if turnable && mv.chance(0.5) {
		slices.Reverse(right)
		j = len(right) - j - 1
	}
	// The ruin that follows can repair an overload of an order or two, and no more.
	gained, leeway := mv.p.Load(right[j:])-mv.p.Load(left[i:]), 1.5*mv.meanSize
	if a.states[first.trip].load+gained > a.capacity+leeway || b.states[second.trip].load-gained > b.capacity+leeway {
		return false
	}
	if mv.gaps && i < len(left) && j > 0 && mv.links == nil && mv.leg(right[j-1], left[i]) >= mv.pen.giantKm {
		return false
	}
	mv.joinTails(first, second, i, j)
	return true
}

// joinTails makes two trips of the mover's left and right, with their tails from i and from j exchanged.
func (mv *mover) joinTails(first, second tripAt, i, j int) {
	a, b, left, right := mv.routes[first.route], mv.routes[second.route], mv.left, mv.right
	if mv.open(first.route); a != b {
		mv.open(second.route)
	}
	one, two := &a.Trips[first.trip], &b.Trips[second.trip]
	one.Orders, two.Orders = append(append(one.Orders[:0], left[:i]...), right[j:]...), append(append(two.Orders[:0], right[:j]...), left[i:]...)
	if a != b && a.Satellite == b.Satellite && len(a.Trips)+len(b.Trips) > 2 && mv.chance(0.7) {
		mv.exchangeLaterTrips(a, first.trip+1, b, second.trip+1)
	}
	if mv.adopt(first.route); a != b {
		mv.adopt(second.route)
	}
}

// mayFollow reports whether the stop at the end of one leg could be reached in time from the start of another.
func (m *Map) mayFollow(a *tripState, i int, b *tripState, j int) bool {
	switch m.p.Need {
	case model.Clock:
		return a.slots[i].leave <= b.slots[j].latest
	case model.Drive:
		return a.stamps[i].setOut <= b.stamps[j].latest
	}
	return true
}

// exchangeLaterTrips exchanges the trips of two open routes from i and from j on.
func (mv *mover) exchangeLaterTrips(a *route, i int, b *route, j int) {
	mv.shift.CopyFrom(&a.Shift)
	a.Trips = a.Trips[:i]
	for t := j; t < len(b.Trips); t++ {
		a.AddTrip(len(a.Trips)).CopyFrom(&b.Trips[t])
	}
	b.Trips = b.Trips[:j]
	for t := i; t < len(mv.shift.Trips); t++ {
		b.AddTrip(len(b.Trips)).CopyFrom(&mv.shift.Trips[t])
	}
}

// mayTurn reports whether the windows of some stops leave room to serve them in reverse.
func (m *Map) mayTurn(orders []int) bool {
	now := -model.Inf
	for _, index := range slices.Backward(orders) {
		order := &m.p.Orders[index]
		if now > order.To {
			return false
		}
		now = max(now, order.From) + order.Service
	}
	return true
}
