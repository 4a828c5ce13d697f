package vans

import (
	"math"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// lead is a position that may be the best, before the stops after it are priced.
type lead struct {
	position int
	// known is the part of the price that is worked out, and least a bound on the whole.
	known, least float64
	// onward is the new arrival at the next stop.
	onward float64
}

// scanPriced finds the best position where time costs money. A true price takes a walk along the
// route, so it bounds every position first, and walks for the lowest bounds only.
func (s *Search) scanPriced(r *route, offer *spot) {
	best := &s.probe.best
	for leads := s.findLeads(r, offer); len(leads) > 0; {
		at := 0
		for i := range leads {
			if leads[i].least < leads[at].least {
				at = i
			}
		}
		l := leads[at]
		leads[at].least = model.Inf
		var price float64
		if s.flexible {
			price = s.priceFlexible(r, l)
		} else {
			price = s.priceDelay(r, l, best.price)
		}
		if price < best.price && !s.blinks() {
			offer.position, offer.price = l.position, price
			*best = *offer
		}
		kept := 0
		for _, l := range leads {
			if leads[kept] = l; l.least < best.price {
				kept++
			}
		}
		leads = leads[:kept]
	}
}

// findLeads lists the positions that keep the rules of time, and whose bounds are under the best price.
func (s *Search) findLeads(r *route, offer *spot) []lead {
	index, bar, leads := s.probe.order, s.probe.best.price, s.leads[:0]
	from, timeFrom := s.p.VanRoads.From(index)
	to, timeTo := s.p.VanRoads.To(index)
	order, perKm, pace := &s.p.Orders[index], s.p.Vans[offer.van].PerKm, s.p.Vans[r.van].Pace
	latest, base, clocks := model.Padded(order.Latest), offer.price, r.clocks[:len(r.stops)]
	after := r.stops[len(r.stops)-1].node
	for i, next := range r.stops {
		c, before := &clocks[i], after
		after = next.node
		if c.setOut > latest {
			break
		}
		known := base + perKm*(to[before]+from[next.node]-next.leg)
		if !(known-c.early-r.idleCost < bar) { // A missing road at no cost per kilometre gives NaN.
			continue
		}
		in, out := timeTo[before]*pace, timeFrom[next.node]*pace
		arrival := c.setOut + in
		wait, late := positive(order.From-arrival), positive(arrival-order.To)
		onward := arrival + wait + order.Service + out
		least := known + order.LateRate*late
		if s.flexible {
			// No departure avoids the spoilage of driving, or the lateness of leaving first thing.
			detour := in + order.Service + out - (c.arrival - c.setOut)
			least += order.SpoilRate*(c.busy+in) + c.spoil*detour + c.rate*(onward-c.arrival) - r.idleCost
		} else {
			known = least + order.SpoilRate*arrival + order.EarlyRate*wait
			least = known + c.leastCost(onward-c.arrival)
		}
		if least < bar && arrival <= latest && onward <= c.latest {
			leads = append(leads, lead{i, known, least, onward})
		}
	}
	s.leads = leads
	return leads
}

// priceDelay adds what a lead's delay does to the stops from there on.
// It gives Inf as soon as it knows that the price cannot be under the bar.
func (s *Search) priceDelay(r *route, l lead, bar float64) float64 {
	price, arrival := l.known, l.onward
	for i := l.position; i < len(r.stops)-1; i++ {
		c, next := &r.clocks[i], &r.clocks[i+1]
		if price+c.leastCost(arrival-c.arrival) >= bar {
			return model.Inf
		}
		order := &s.p.Orders[r.stops[i].node]
		price += order.TimeCost(arrival) - c.cost
		setOut := order.Leave(arrival)
		if setOut == next.setOut {
			break
		}
		arrival = setOut + next.arrival - next.setOut
	}
	return price
}

// priceFlexible adds the time cost of a lead when the van may leave at another minute.
func (s *Search) priceFlexible(r *route, l lead) float64 {
	drive := s.driveWith(r, s.probe.order, l.position)
	if drive.Cost == model.Inf {
		return model.Inf
	}
	return l.known + drive.Spoilage + drive.Windows - r.timeCost
}

// positive is max(x, 0), without the branch that the processor would mispredict.
func positive(x float64) float64 {
	bits := math.Float64bits(x)
	return math.Float64frombits(bits &^ uint64(int64(bits)>>63))
}
