package vans

import (
	"slices"
)

const (
	// Orders lie at one place if they are no further apart than samePlace times the median round trip to an order.
	samePlace = 0.001
	// speakers is how many orders of one place stand in a list of neighbours, so that it reaches other places.
	speakers = 3
)

// places groups the orders that share an address.
type places struct {
	// of is each order's place, and seat its number among the orders there.
	of, seat []int
	members  [][]int
	// count is the number of places, and largest the most orders at one.
	count, largest int
}

func findPlaces(m *Map) places {
	n := len(m.p.Orders)
	ps := places{of: slices.Repeat([]int{-1}, n), seat: make([]int, n)}
	within := SamePlaceKm(slices.Clone(m.remote), m.p.VanRoads.GiantKm)
	for first := range n {
		if ps.of[first] >= 0 {
			continue
		}
		from, _ := m.p.VanRoads.From(first)
		var members []int
		for order := first; order < n; order++ {
			if order == first || from[order] <= within && ps.of[order] < 0 && m.leg(order, first) <= within {
				ps.of[order], ps.seat[order], members = ps.count, len(members), append(members, order)
			}
		}
		ps.members, ps.count, ps.largest = append(ps.members, members), ps.count+1, max(ps.largest, len(members))
	}
	return ps
}

// SamePlaceKm is the distance up to which two orders count as one address, given some round trips, which it sorts.
func SamePlaceKm(roundTrips []float64, giant float64) float64 {
	slices.Sort(roundTrips)
	if drivable, _ := slices.BinarySearch(roundTrips, giant); drivable > 0 {
		return samePlace * roundTrips[drivable/2]
	}
	return 0
}

// speaksFor reports whether an order is among the few of its place that stand in another's list of neighbours.
func (ps *places) speaksFor(order, listOf int) bool {
	size := len(ps.members[ps.of[order]])
	return size <= speakers || (ps.seat[order]+size-listOf%size)%size < speakers
}
