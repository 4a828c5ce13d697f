package vans

import "slices"

// spliceTries is how many neighbours splice tries before it gives up.
const spliceTries = 8

// splice makes a neighbour follow the seed: within a route by turning a stretch round (2-opt),
// and between two by exchanging their ends (2-opt*). Strings are too short to do this to long routes.
func (s *Search) splice(seed int) {
	near := s.near[seed]
	first := int(s.routeOf[seed])
	for range spliceTries {
		neighbour := int(near[s.rng.IntN(min(len(near), 2*placeReach))])
		switch second := int(s.routeOf[neighbour]); {
		case second == first && !s.p.Timed:
			if s.turnStretch(first, seed, neighbour) {
				return
			}
		case second >= 0 && second != first:
			if s.exchangeEnds(first, second, seed, neighbour) {
				return
			}
		}
	}
}

func (s *Search) turnStretch(id, seed, neighbour int) bool {
	r := &s.routes[id]
	i, j := r.position(seed), r.position(neighbour)
	if i, j = min(i, j), max(i, j); j-i < longestString {
		return false
	}
	orders := r.appendOrders(s.scratch[0][:0])
	side := s.rng.IntN(2)
	slices.Reverse(orders[i+side : j+side])
	s.scratch[0] = orders
	s.rewrite(id, r.satellite, r.van, orders)
	return true
}

func (s *Search) exchangeEnds(first, second, seed, neighbour int) bool {
	a, b := &s.routes[first], &s.routes[second]
	left, right := a.appendOrders(s.scratch[0][:0]), b.appendOrders(s.scratch[1][:0])
	i, j := a.position(seed)+1, b.position(neighbour)
	if s.p.Timed && a.clocks[i].setOut > b.clocks[j].latest {
		return false
	}
	if !s.p.Timed && s.chance(0.5) {
		slices.Reverse(left)
		i = len(left) - i + 1
	}
	if !s.p.Timed && s.chance(0.5) {
		slices.Reverse(right)
		j = len(right) - j - 1
	}
	// The ruin that follows can mend an overload of an order or two, and no more.
	gained, leeway := s.p.Load(right[j:])-s.p.Load(left[i:]), 1.5*s.meanDemand
	fits := a.load+gained <= s.p.Vans[a.van].Capacity+leeway && b.load-gained <= s.p.Vans[b.van].Capacity+leeway
	if fits {
		s.scratch[2] = append(s.scratch[2][:0], left[i:]...)
		left = append(left[:i], right[j:]...)
		right = append(right[:j], s.scratch[2]...)
		s.rewrite(first, a.satellite, a.van, left)
		s.rewrite(second, b.satellite, b.van, right)
	}
	s.scratch[0], s.scratch[1] = left, right
	return fits
}
