package vans

import (
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// blinkEvery is how often, on average, a better position is overlooked, so that a greedy
// recreate does not always make the same choice.
const blinkEvery = 100

func (s *Search) blinks() bool {
	if s.blinkIn--; s.blinkIn >= 0 {
		return false
	}
	s.blinkIn = int(s.rng.ExpFloat64() * blinkEvery)
	return !s.step.building
}

// scan makes an offer the probe's best spot, if some position on its route makes it so.
func (s *Search) scan(r *route, offer *spot) {
	switch {
	case r.broken:
		s.scanBroken(r, offer)
	case s.p.TimePriced || s.flexible:
		s.scanPriced(r, offer)
	case s.p.Timed:
		s.scanTimed(r, offer)
	default:
		s.scanPlain(r, offer)
	}
}

// scanPlain finds the best position where only distance counts.
func (s *Search) scanPlain(r *route, offer *spot) {
	pr := &s.probe
	position, added := shortestDetour(r.stops, pr.from, pr.to)
	perKm := s.p.Vans[offer.van].PerKm
	if offer.price+perKm*added < pr.best.price && s.blinks() {
		overlooked := &r.stops[position]
		leg := overlooked.leg
		overlooked.leg = -model.Inf
		position, added = shortestDetour(r.stops, pr.from, pr.to)
		overlooked.leg = leg
	}
	if offer.price += perKm * added; offer.price < pr.best.price {
		offer.position = position
		pr.best = *offer
	}
}

// shortestDetour is the innermost loop. It compares detours by their bits, as integers,
// because the compiler then makes it free of branches that the processor would mispredict.
// Negative detours, which only shortcuts in a matrix give, sort first, though in reverse.
//
//go:noinline
func shortestDetour(stops []stop, from, to []float64) (position int, added float64) {
	const infinite = 0x7ff << 52
	to = to[:len(from)]
	least, in := int64(infinite), to[stops[len(stops)-1].node]
	for i, next := range stops {
		detour := int64(math.Float64bits(in + from[next.node] - next.leg))
		if detour < least {
			least, position = detour, i
		}
		in = to[next.node]
	}
	return position, math.Float64frombits(uint64(least))
}

// scanTimed finds the shortest detour that keeps the rules of time, where time costs nothing.
func (s *Search) scanTimed(r *route, offer *spot) {
	index, best := s.probe.order, &s.probe.best
	from, timeFrom := s.p.VanRoads.From(index)
	to, timeTo := s.p.VanRoads.To(index)
	order, perKm, pace := &s.p.Orders[index], s.p.Vans[offer.van].PerKm, s.p.Vans[r.van].Pace
	latest, base := model.Padded(order.Latest), offer.price
	after := r.stops[len(r.stops)-1].node
	for i, next := range r.stops {
		c, before := &r.clocks[i], after
		after = next.node
		if c.setOut > latest {
			break
		}
		price := base + perKm*(to[before]+from[next.node]-next.leg)
		if !(price < best.price) { // A missing road at no cost per kilometre gives NaN.
			continue
		}
		arrival := c.setOut + timeTo[before]*pace
		if arrival <= latest && order.Leave(arrival)+timeFrom[next.node]*pace <= c.latest && !s.blinks() {
			offer.position, offer.price = i, price
			*best = *offer
		}
	}
}

// scanBroken takes the cheapest position that makes a route drivable again, before any other spot.
func (s *Search) scanBroken(r *route, offer *spot) {
	least := model.Inf
	for i := range r.stops {
		if cost := s.driveWith(r, s.probe.order, i).Cost; cost < least {
			least, offer.position, offer.price = cost, i, -model.Inf
			s.probe.best = *offer
		}
	}
}

func (s *Search) driveWith(r *route, order, position int) model.Drive {
	s.scratch[1] = slices.Insert(r.appendOrders(s.scratch[1][:0]), position, order)
	return s.p.Drive(model.Route{Satellite: r.satellite, Van: r.van, Orders: s.scratch[1]})
}
