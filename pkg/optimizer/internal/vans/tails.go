package vans

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// tailsStops is how many legs bestTails tries, from the seed on.
	tailsStops = 4
	// tailsRuin is the share of its exchanges that a ruin follows, which may mend an excess. So only tailsLeniency of a penalty counts.
	tailsRuin, tailsLeniency = 0.75, 0.3
)

// splice is a leg of a trip, at which it may exchange its tail for another trip's.
type splice struct {
	r        *route
	at       tripAt
	leg      int
	from, to int
	// load is what the stops before the leg take.
	load float64
}

func (mv *mover) spliceAt(at tripAt, leg int) splice {
	r := mv.routes[at.route]
	orders, hub := r.Trips[at.trip].Orders, mv.p.Hub(r.Satellite)
	c := splice{r: r, at: at, leg: leg, from: hub, to: hub}
	for _, order := range orders[:leg] {
		c.from, c.load = order, c.load+mv.demand[order]
	}
	if leg < len(orders) {
		c.to = orders[leg]
	}
	return c
}

// bestTails makes about the cheapest exchange of tails (2-opt*) at a few legs from the seed on. Its prices come from the filters' sums.
func (mv *mover) bestTails(id, seed int) bool {
	t, first := mv.routes[id].locate(seed)
	own, orders := tripAt{id, t}, mv.routes[id].Trips[t].Orders
	var best [2]splice
	least := model.Inf
	for i := first; i < min(len(orders), first+tailsStops); i++ {
		a, near := mv.spliceAt(own, i+1), mv.near[orders[i]]
		for _, neighbour := range near[:min(len(near), insertReach)] {
			other := tripAt{route: mv.movable(int(neighbour))}
			if other.route < 0 || other.route == id {
				continue
			}
			var leg int
			other.trip, leg = mv.routes[other.route].locate(int(neighbour))
			b := mv.spliceAt(other, leg)
			if price := mv.graftPrice(&a, &b) + mv.graftPrice(&b, &a); price < least && mv.chance(0.7) {
				best, least = [2]splice{a, b}, price
			}
		}
	}
	if least == model.Inf {
		return true
	}
	a, b := best[0], best[1]
	mv.left, mv.right = append(mv.left[:0], orders...), append(mv.right[:0], b.r.Trips[b.at.trip].Orders...)
	mv.joinTails(a.at, b.at, a.leg, b.leg)
	return mv.chance(tailsRuin)
}

// graftPrice is about what it adds if a trip goes on from its splice with the tail of another's.
func (mv *mover) graftPrice(head, tail *splice) float64 {
	own, other, van := &head.r.states[head.at.trip], &tail.r.states[tail.at.trip], &mv.p.Vans[head.r.Van]
	hub, next, km := mv.p.Hub(head.r.Satellite), tail.to, -own.legs[head.leg]
	orders := tail.r.Trips[tail.at.trip].Orders
	if tail.leg == len(orders) {
		next = hub
	} else if head.r.Satellite != tail.r.Satellite {
		km += mv.leg(orders[len(orders)-1], hub) - other.legs[len(orders)]
	}
	barred := func(order int) bool { return !mv.p.Orders[order].Admits(head.r.Van, head.r.Satellite) }
	if mv.barred && slices.ContainsFunc(orders[tail.leg:], barred) {
		km += mv.spread[next] // Those stops will have to go elsewhere.
	}
	over := positive(head.load+other.load-tail.load-head.r.capacity) - positive(own.load-head.r.capacity)
	return van.PerKm*(km+mv.leg(head.from, next)) + tailsLeniency*mv.pen.adapted[overload]*over + mv.graftTimePrice(head, tail, next)
}

func (mv *mover) graftTimePrice(head, tail *splice, next int) float64 {
	own, other, van := &head.r.states[head.at.trip], &tail.r.states[tail.at.trip], &mv.p.Vans[head.r.Van]
	switch mv.p.Need {
	case model.Clock:
		before, after, minutes := &own.slots[head.leg], &other.slots[tail.leg], mv.minutes(van, head.from, next)
		warp := before.warpBefore + positive(before.leave+minutes-after.latest) + after.warpAfter
		if busy := before.busyBefore + minutes; mv.durations {
			firstEnd := max(min(before.leave+minutes, after.latest)+after.busyAfter, after.firstEnd)
			warp += positive(mv.duration(van, busy+after.busyAfter, firstEnd, min(before.lastStart, after.latest-busy)) - van.MaxDuration)
		}
		return tailsLeniency * mv.pen.adapted[timeWarp] * (warp - head.r.excess[timeWarp])
	case model.Drive:
		onward, after := own.stamps[head.leg].setOut+mv.minutes(van, head.from, next), &other.stamps[tail.leg]
		if onward > after.latest {
			return model.Inf
		}
		return positive(after.leastCost(onward - after.end))
	}
	return 0
}
