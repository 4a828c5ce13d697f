package vans

import (
	"math/rand/v2"
	"slices"
)

const (
	// A ruin removes two trips' worth of stops on average, but from fewestRemoved to meanRemoved.
	fewestRemoved, meanRemoved = 6.5, 10
	// longestString is the most stops that one trip loses.
	longestString = 10
	// mostRetried is how many unassigned orders near the seed a ruin tries again.
	mostRetried = 6
)

// ruiner removes strings of stops from neighbouring trips (Christiaens and Vanden Berghe, 2020).
type ruiner struct {
	*plan
	rng *rand.Rand
	// byPlace counts consecutive orders at one address as one stop.
	byPlace bool
	// mayRetry says which unassigned orders a step may try again.
	mayRetry func(order int) bool
	ruins    uint64
	starts   []int
}

// ruin removes strings from a few trips around a seed, and retries some of the unassigned orders among them.
func (ru *ruiner) ruin(seed, retries int) {
	stops := float64(len(ru.p.Orders) - len(ru.left.list))
	if ru.byPlace {
		stops *= float64(ru.places.count) / float64(len(ru.p.Orders))
	}
	longest := max(1, min(longestString, stops/float64(ru.trips+1)+0.5))
	strings := 1 + int(ru.rng.Float64()*(4*min(max(2*longest, fewestRemoved), meanRemoved)/(1+longest)-1))
	ru.ruins++
	for _, neighbour := range ru.near[seed] {
		order, id := int(neighbour), int(ru.routeOf[neighbour])
		if id == unassigned && retries > 0 && ru.mayRetry(order) {
			ru.retryPlace(order)
			retries--
		}
		if id < 0 {
			continue
		}
		r := ru.routes[id]
		if t := r.tripOf(order); r.states[t].ruined != ru.ruins && !r.locked {
			if strings == 0 {
				return
			}
			r.states[t].ruined, strings = ru.ruins, strings-1
			ru.removeString(id, t, order, longest)
		}
	}
}

func (ru *ruiner) retryPlace(order int) {
	if ru.retry(order); !ru.byPlace {
		return
	}
	for _, other := range ru.places.members[ru.places.of[order]] {
		if ru.routeOf[other] == unassigned && ru.mayRetry(other) {
			ru.retry(other)
		}
	}
}

// removeString removes a run of stops that holds an order. Half the time, a stretch inside it stays.
func (ru *ruiner) removeString(id, t, order int, longest float64) {
	orders := ru.routes[id].Trips[t].Orders
	count, at := len(orders), slices.Index(orders, order)
	if ru.byPlace {
		count, at = ru.findStarts(orders, at)
	}
	length := min(count, 1+int(ru.rng.Float64()*min(longest, float64(count))))
	stay, stayFrom := 0, 0
	if length > 1 && length < count && ru.rng.IntN(2) == 0 {
		stay, stayFrom = 1+ru.rng.IntN(1+ru.rng.IntN(count-length)), 1+ru.rng.IntN(length-1)
	}
	span := length + stay
	lowest := max(0, at-span+1)
	first := lowest + ru.rng.IntN(min(at, count-span)-lowest+1)
	if starts := ru.starts; ru.byPlace {
		ru.removeStops(id, t, starts[first], starts[first+span], starts[first+stayFrom], starts[first+stayFrom+stay])
	} else {
		ru.removeStops(id, t, first, first+span, first+stayFrom, first+stayFrom+stay)
	}
}

// findStarts lists where each address of a trip begins, and then its end. It counts the addresses, and finds that of a position.
func (ru *ruiner) findStarts(orders []int, position int) (count, at int) {
	ru.starts = ru.starts[:0]
	for i, order := range orders {
		if i == 0 || ru.places.of[order] != ru.places.of[orders[i-1]] {
			ru.starts = append(ru.starts, i)
		}
		if i == position {
			at = len(ru.starts) - 1
		}
	}
	ru.starts = append(ru.starts, len(orders))
	return len(ru.starts) - 1, at
}

// retryAround retries the unassigned orders nearest to a seed, up to a load.
func (ru *ruiner) retryAround(seed int, load float64) {
	for _, neighbour := range ru.near[seed] {
		if order := int(neighbour); ru.routeOf[order] == unassigned && ru.mayRetry(order) {
			first := len(ru.pool)
			ru.retryPlace(order)
			for _, entry := range ru.pool[first:] {
				load -= max(ru.demand[entry.order], ru.meanSize/10)
			}
			if load <= 0 {
				return
			}
		}
	}
}
