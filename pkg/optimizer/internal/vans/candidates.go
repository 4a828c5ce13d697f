package vans

import (
	"math"
	"math/bits"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// mostTouched is how many of the routes that a step has changed are tried for each order. A first plan changes all.
	mostTouched = 12
	// Where over fewRoutes other routes have room, only those of furtherReach neighbours are tried, but for one time in restEvery.
	fewRoutes, furtherReach, restEvery = 6, 40, 16
	// firstBit is the bit of route 0 in a routeSet. Those below it take the marks of orders that are on no route.
	firstBit = -ignored
)

// routeSet is a set of routes that is filled without a branch.
type routeSet []uint64

func (s routeSet) reset(routes int) routeSet {
	s = append(s[:0], 0)
	for len(s)<<6 < routes+firstBit {
		s = append(s, 0)
	}
	return s
}

func (s routeSet) add(id int)      { s[(id+firstBit)>>6] |= 1 << ((id + firstBit) & 63) }
func (s routeSet) has(id int) bool { return s[(id+firstBit)>>6]>>((id+firstBit)&63)&1 != 0 }

func (s routeSet) addRoutesOf(orders, routeOf []int32) {
	if len(s) > 1 {
		for _, order := range orders {
			s.add(int(routeOf[order]))
		}
		return
	}
	word := s[0]
	for _, order := range orders {
		word |= 1 << ((routeOf[order] + firstBit) & 63)
	}
	s[0] = word
}

// candidates lists the routes to try for an order. The loops here avoid branches, which the processor would mispredict.
type candidates struct {
	list  []int
	tried routeSet
}

// near lists the routes that this step has changed and those of the order's nearest neighbours.
// Those with room for a demand come first, so that most of the others need no scan.
func (c *candidates) near(pl *plan, order int, demand float64) []int {
	neighbours, reach := pl.near[order], insertReach
	if len(pl.left.list) > len(pl.routeOf)/4 {
		reach *= 2
	}
	c.tried = c.tried.reset(len(pl.routes))
	c.tried.addRoutesOf(neighbours[1:min(len(neighbours), reach+1)], pl.routeOf)
	if len(pl.touched) <= mostTouched {
		for _, id := range pl.touched {
			c.tried.add(id)
		}
	}
	c.tried[0] &^= 1<<firstBit - 1
	count := 0
	for _, word := range c.tried {
		count += bits.OnesCount64(word)
	}
	c.list = model.Resize(c.list, count)
	list, routes, front, back := c.list, pl.routes, 0, count-1
	for w, word := range c.tried {
		for ; word != 0; word &= word - 1 {
			id := w<<6 + bits.TrailingZeros64(word) - firstBit
			full := isNegative(routes[id].capacity - routes[id].load - demand)
			list[front], list[back] = id, id
			front, back = front+1-full, back-full
		}
	}
	return list
}

// nearer keeps those of some routes that serve one of the order's wider neighbours.
func (c *candidates) nearer(pl *plan, order int, ids []int) []int {
	c.tried = c.tried.reset(len(pl.routes))
	c.tried.addRoutesOf(pl.near[order][:min(len(pl.near[order]), furtherReach)], pl.routeOf)
	return slices.DeleteFunc(ids, func(id int) bool { return !c.tried.has(id) })
}

// rest lists the routes that near passed over, and that may have room for a demand.
func (c *candidates) rest(pl *plan, demand float64) []int {
	c.list = model.Resize(c.list, len(pl.routes)+1)
	list, routes, count := c.list, pl.routes, 0
	if pl.manyTrips || pl.pen.strict && pl.manyTypes {
		demand = -model.Inf // A full van may still make another trip, or give way to a larger one.
	}
	for w, word := range c.tried {
		if word = ^word & (1<<min(64, len(routes)+firstBit-w<<6) - 1); w == 0 {
			word &^= 1<<firstBit - 1
		}
		for ; word != 0; word &= word - 1 {
			id := w<<6 + bits.TrailingZeros64(word) - firstBit
			list[count] = id
			count += 1 - isNegative(routes[id].capacity-routes[id].load-demand)
		}
	}
	return list[:count]
}

// isNegative is 1 or 0.
func isNegative(x float64) int { return int(math.Float64bits(x) >> 63) }
