package vans

import (
	"math"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// scanDistance finds the best position where only distance counts.
func (in *inserter) scanDistance(r *route, offer *spot) {
	orders, legs, hub := r.Trips[offer.trip].Orders, r.states[offer.trip].legs, in.p.Hub(r.Satellite)
	if position, added := shortestDetour(orders, legs, hub, in.from, in.to); offer.price+in.p.Vans[r.Van].PerKm*added < in.best.price {
		in.takeDetour(r, offer, position, added)
	}
}

// takeDetour makes a better position the best spot or, after a blink, the trip's next best.
func (in *inserter) takeDetour(r *route, offer *spot, position int, added float64) {
	if in.blinks() {
		orders, legs, hub := r.Trips[offer.trip].Orders, r.states[offer.trip].legs, in.p.Hub(r.Satellite)
		leg := legs[position]
		legs[position] = -model.Inf
		other, otherAdded := shortestDetour(orders, legs, hub, in.from, in.to)
		legs[position], position, added = leg, other, otherAdded
	}
	if price := offer.price + in.p.Vans[r.Van].PerKm*added; price < in.best.price {
		in.best = *offer
		in.best.position, in.best.price = position, price
	}
}

// shortestDetour is the innermost loop. It compares detours by their bits, as integers,
// because the compiler then makes it free of branches that the processor would mispredict.
// Negative detours, which only shortcuts in a matrix give, sort first but in reverse, so they get a second pass.
//
//go:noinline
func shortestDetour(orders []int, legs []float64, hub int, from, to []float64) (position int, added float64) {
	const infinite = 0x7ff << 52
	to, last := to[:len(from)], legs[len(orders)]
	legs = legs[:len(orders)]
	least, in := int64(infinite), to[hub]
	for i, next := range orders {
		detour := int64(math.Float64bits(in + from[next] - legs[i]))
		if detour < least {
			least, position = detour, i
		}
		in = to[next]
	}
	if detour := int64(math.Float64bits(in + from[hub] - last)); detour < least {
		least, position = detour, len(orders)
	}
	if least < 0 {
		return bestShortcut(orders, legs[:len(orders)+1], hub, from, to)
	}
	return position, math.Float64frombits(uint64(least))
}

func bestShortcut(orders []int, legs []float64, hub int, from, to []float64) (position int, added float64) {
	previous, added := hub, model.Inf
	for i, leg := range legs {
		next := hub
		if i < len(orders) {
			next = orders[i]
		}
		if detour := to[previous] + from[next] - leg; detour < added {
			position, added = i, detour
		}
		previous = next
	}
	return position, added
}

// scanLoads finds the best position where time does not count, but gaps, pickups or a range do.
func (in *inserter) scanLoads(r *route, offer *spot) {
	orders, st, hub := r.Trips[offer.trip].Orders, &r.states[offer.trip], in.p.Hub(r.Satellite)
	perKm, toOrder := in.p.Vans[r.Van].PerKm, in.to[hub]
	if st.gaps == 0 {
		// The shortest detour bounds every price, and is most often the answer.
		position, added := shortestDetour(orders, st.legs, hub, in.from, in.to)
		if added+st.km < in.pen.gapKm {
			price := offer.price + perKm*added
			if price >= in.best.price {
				return
			}
			if in.positionPrice(r, st, position, added) == 0 && !in.blinks() {
				in.best = *offer
				in.best.position, in.best.price = position, price
				return
			}
		}
	}
	for i, leg := range st.legs {
		next := hub
		if i < len(orders) {
			next = orders[i]
		}
		before, after := toOrder, in.from[next]
		toOrder = in.to[next]
		price := offer.price + in.pen.detourPrice(perKm, before, after, leg)
		if price >= in.best.price {
			continue
		}
		if price += in.positionPrice(r, st, i, before+after-leg); price < in.best.price && !in.blinks() {
			in.best = *offer
			in.best.position, in.best.price, in.best.penalised = i, price, offer.penalised || max(before, after) >= in.pen.gapKm
		}
	}
}

// detourPrice is the price of two legs in place of one.
func (pen *penalties) detourPrice(perKm, before, after, leg float64) float64 {
	if before+after+leg < pen.gapKm {
		return perKm * (before + after - leg)
	}
	return pen.gapDetourPrice(perKm, before, after, leg)
}

func (pen *penalties) gapDetourPrice(perKm, before, after, leg float64) float64 {
	return pen.legPrice(perKm, before) + pen.legPrice(perKm, after) - pen.legPrice(perKm, leg)
}

// positionPrice is the price of the overload that only this position adds, and Inf if the detour is out of range.
func (in *inserter) positionPrice(r *route, st *tripState, i int, detour float64) float64 {
	if in.ranges && detour < model.Inf && !rules.InRange(&in.p.Vans[r.Van], r.km+r.giantKm+detour) {
		return model.Inf
	}
	if !in.pickups {
		return 0
	}
	peak := max(st.peaks[i].before+in.demand, st.peaks[i].after+in.order.Pickup)
	if over := peak - max(r.capacity, in.leastPeak(st)); over > 1e-9 {
		return in.pen.price[overload] * over
	}
	return 0
}
