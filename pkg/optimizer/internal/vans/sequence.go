package vans

import (
	"cmp"
	"slices"
)

// The keys by which a pool is sorted.
const (
	atRandom = iota
	largestFirst
	farthestFirst
	nearestFirst
	narrowestFirst
	earliestFirst
	latestFirst
	smallestFirst
)

// sortKeys lists each key as often as it is drawn. The last three need windows.
var sortKeys = [...]int{
	atRandom, atRandom, atRandom, atRandom, largestFirst, largestFirst, largestFirst, largestFirst,
	farthestFirst, farthestFirst, nearestFirst, narrowestFirst, earliestFirst, latestFirst,
}

// sortPool orders the rest of the pool by a key drawn at random.
func (rc *recreator) sortPool() {
	pool, keys := rc.pool[rc.placed:], len(sortKeys)
	if !rc.p.Timed() {
		keys -= 3
	}
	key := sortKeys[rc.rng.IntN(keys)]
	switch {
	case rc.byPriority:
		key = farthestFirst
	case rc.pen.strict && rc.rng.IntN(5) == 0:
		key = smallestFirst // When room is short, that serves the most.
	}
	for i := range pool {
		pool[i].key = rc.sortKey(key, pool[i].order)
	}
	byUrgency := rc.byPriority || (rc.pen.strict || rc.optional) && rc.rng.Float64() < 0.7
	if byUrgency || len(pool) > 4*meanRemoved {
		slices.SortFunc(pool, func(a, b removal) int {
			if order := rc.urgency(b.order) - rc.urgency(a.order); byUrgency && order != 0 {
				return order
			}
			return cmp.Compare(a.key, b.key)
		})
		return
	}
	for i := 1; i < len(pool); i++ {
		moving, at := pool[i], i
		for ; at > 0 && pool[at-1].key > moving.key; at-- {
			pool[at] = pool[at-1]
		}
		pool[at] = moving
	}
}

func (rc *recreator) sortKey(key, index int) float64 {
	switch order := &rc.p.Orders[index]; key {
	case atRandom:
		return rc.rng.Float64()
	case largestFirst:
		if rc.pickups {
			return -order.Demand - order.Pickup
		}
		return -rc.Map.demand[index]
	case farthestFirst:
		return -rc.remote[index]
	case nearestFirst:
		return rc.remote[index]
	case narrowestFirst:
		return order.To - order.From
	case earliestFirst:
		return order.From
	case latestFirst:
		return -order.To
	default:
		return order.Demand
	}
}

// urgency is 0 for an optional order, and grows with a mandatory one's priority.
func (m *Map) urgency(order int) int {
	if m.p.Orders[order].Optional() {
		return 0
	}
	return m.p.Ranks - m.p.Orders[order].Rank
}
