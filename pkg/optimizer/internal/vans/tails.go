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

// seat is where an order sat in one search for tails, and what the stops before it take.
type seat struct {
	search    uint64
	trip, leg int32
	load      float64
}

// seatOf looks an order up on its route. It seats whole trips at once, since the neighbours of a stop share few of them.
func (mv *mover) seatOf(order int, r *route) *seat {
	for t := 0; mv.seats[order].search != mv.searches; t++ {
		load := 0.0
		for leg, stop := range r.Trips[t].Orders {
			mv.seats[stop], load = seat{mv.searches, int32(t), int32(leg), load}, load+mv.demand[stop]
		}
	}
	return &mv.seats[order]
}

// spliceBefore is the leg that leads to an order of a route.
func (mv *mover) spliceBefore(id, order int) splice {
	r := mv.routes[id]
	at := mv.seatOf(order, r)
	c := splice{r: r, at: tripAt{id, int(at.trip)}, leg: int(at.leg), from: mv.p.Hub(r.Satellite), to: order, load: at.load}
	if c.leg > 0 {
		c.from = r.Trips[at.trip].Orders[c.leg-1]
	}
	return c
}

// advance moves a splice on by one stop.
func (mv *mover) advance(c *splice) {
	orders := c.r.Trips[c.at.trip].Orders
	if c.leg, c.load, c.from, c.to = c.leg+1, c.load+mv.demand[c.to], c.to, mv.p.Hub(c.r.Satellite); c.leg < len(orders) {
		c.to = orders[c.leg]
	}
}

// bestTails makes about the cheapest exchange of tails (2-opt*) at a few legs from the seed on. Its prices come from the filters' sums.
func (mv *mover) bestTails(id, seed int) bool {
	mv.searches++
	a := mv.spliceBefore(id, seed)
	orders := a.r.Trips[a.at.trip].Orders
	var best [2]splice
	least := model.Inf
	for range min(len(orders)-a.leg, tailsStops) {
		mv.advance(&a)
		near := mv.near[a.from]
		for _, neighbour := range near[:min(len(near), insertReach)] {
			other := mv.movable(int(neighbour))
			if other < 0 || other == id {
				continue
			}
			b := mv.spliceBefore(other, int(neighbour))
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
