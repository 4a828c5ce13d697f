package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// scanTimeWarp finds the best position where windows are hard and only the length of a shift costs money. Its prices are exact.
func (in *inserter) scanTimeWarp(r *route, offer *spot) {
	orders, st, hub := r.Trips[offer.trip].Orders, &r.states[offer.trip], in.p.Hub(r.Satellite)
	_, timeFrom := in.p.VanRoads.From(in.index)
	_, timeTo := in.p.VanRoads.To(in.index)
	order, van, slots := in.order, &in.p.Vans[r.Van], in.slotsFor(r, offer)
	from, to, legs := in.from, in.to, st.legs[:len(slots)]
	warpPrice, warped := in.pen.price[timeWarp], r.excess[timeWarp]
	// A position is of no use if it adds more than affordable minutes of time warp.
	affordable := (in.best.price-offer.price)/warpPrice + warped + warpNoise
	if r.excess[gaps] > 0 {
		affordable += in.pen.price[gaps] / warpPrice
	}
	tooLate, tooSoon := order.Latest+affordable, order.From+order.Service-affordable
	next, perKm, base, gapped := hub, van.PerKm, offer.price, in.gaps
	for i := range slots {
		s, previous := &slots[i], next
		if next = hub; i < len(orders) {
			next = orders[i]
		}
		if s.leave > tooLate {
			break
		}
		if s.latest < tooSoon {
			continue
		}
		price := base + perKm*(to[previous]+from[next]-legs[i])
		if gapped {
			price = base + in.pen.gapDetourPrice(perKm, to[previous], from[next], legs[i])
		}
		if price >= in.best.price {
			continue
		}
		minutesIn, minutesOut := rules.FreeMinutes(van.Pace, timeTo[previous]), rules.FreeMinutes(van.Pace, timeFrom[next])
		late := positive(s.leave + minutesIn - order.Latest)
		arrival := s.leave + minutesIn - late
		onward := arrival + positive(order.From-arrival) + order.Service + minutesOut
		warp := s.warpBefore + late + positive(onward-s.latest) + s.warpAfter
		if in.durations {
			duration := in.durationWith(van, s, minutesIn, minutesOut, onward)
			price, warp = price+rules.Wages(van, duration)-r.timeCost, warp+positive(duration-van.MaxDuration)
		}
		if warp > warpNoise {
			warp += in.warpHurdle
		}
		penalised := warp-warped > warpNoise
		if penalised {
			price += warpPrice * (warp - warped)
		}
		if price < in.best.price && !in.plain {
			price += in.positionPrice(r, st, i, to[previous]+from[next]-legs[i])
		}
		if price < in.best.price && !in.blinks() {
			in.best = *offer
			in.best.position, in.best.price, in.best.penalised = i, price, offer.penalised || penalised
		}
	}
}

// durationWith is the length of a shift with the order on a leg, after which the van reaches the next stop at onward.
func (in *inserter) durationWith(van *model.Vehicle, s *slot, minutesIn, minutesOut, onward float64) float64 {
	toOrder := s.busyBefore + minutesIn
	toNext := toOrder + in.order.Service + minutesOut
	firstEnd := max(min(onward, s.latest)+s.busyAfter, s.firstEnd)
	return in.duration(van, toNext+s.busyAfter, firstEnd, min(s.lastStart, in.order.Latest-toOrder, s.latest-toNext))
}

// slotsFor gives a trip's slots, worked out again if the order changes when its goods are ready.
func (in *inserter) slotsFor(r *route, offer *spot) []slot {
	st := &r.states[offer.trip]
	if !in.releases {
		return st.slots
	}
	first, departure := &st.slots[0], max(st.free, in.readyWith(r, offer))
	if departure == first.leave {
		return st.slots
	}
	in.slots = append(in.slots[:0], st.slots...)
	in.slotsForward(r, offer.trip, in.slots, progress{departure, first.warpBefore, first.busyBefore, first.lastStart})
	return in.slots
}

// readyWith is when a trip's goods are ready with the order among them.
func (in *inserter) readyWith(r *route, offer *spot) float64 {
	if site := &in.p.Satellites[r.Satellite]; site.IsDock() {
		return rules.ReadyAt(site, max(r.states[offer.trip].release, in.order.Release))
	}
	return offer.ready
}
