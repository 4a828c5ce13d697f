package vans

import (
	"math/bits"
)

// routeFilter is a set of routes that fits in two registers. Among more than 64 routes
// it may claim a few that were never added, which costs only a needless scan.
type routeFilter struct{ low, high uint64 }

func (f routeFilter) with(id int) routeFilter {
	return routeFilter{f.low | 1<<(id&63), f.high | 1<<(id>>3&63)}
}

func (f routeFilter) has(id int) bool { return f.low>>(id&63)&(f.high>>(id>>3&63))&1 != 0 }

// mostTouched is how many of the routes that a step has changed are tried for each order. A first plan changes all.
const mostTouched = 12

// candidates lists the routes to try for an order.
type candidates struct {
	list  []int
	tried routeFilter
}

// near lists the routes that this step has changed, and then those of the order's neighbours.
func (c *candidates) near(pl *plan, order int) []int {
	var near, listed routeFilter
	neighbours, routeOf := pl.near[order], pl.routeOf
	reach := insertReach
	if len(pl.left.list) > len(routeOf)/4 {
		reach *= 2
	}
	for _, neighbour := range neighbours[1:min(len(neighbours), reach+1)] {
		if id := routeOf[neighbour]; id >= 0 {
			near = near.with(int(id))
		}
	}
	list := c.list[:0]
	if len(pl.touched) <= mostTouched {
		for _, id := range pl.touched {
			list, listed = append(list, id), listed.with(id)
		}
	}
	c.tried = routeFilter{near.low | listed.low, near.high | listed.high}
	if len(pl.routes) <= 64 {
		near.low &^= listed.low
	}
	for rest := near.low; rest != 0; rest &= rest - 1 {
		for id := bits.TrailingZeros64(rest); id < len(pl.routes); id += 64 {
			if near.has(id) {
				list = append(list, id)
			}
		}
	}
	c.list = list
	return list
}

// far lists the routes that near passed over, and that may have room for a demand.
func (c *candidates) far(pl *plan, demand float64) []int {
	list := c.list[:0]
	for id, r := range pl.routes {
		if (r.load+demand <= r.capacity || pl.manyTrips && pl.p.Vans[r.Van].MaxTrips > 1 || pl.pen.strict && pl.manyTypes) && !c.tried.has(id) {
			list = append(list, id)
		}
	}
	c.list = list
	return list
}
