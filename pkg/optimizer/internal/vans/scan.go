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

// scanTimed finds the best position where time counts. The clocks rule out most positions at once.
func (s *Search) scanTimed(r *route, offer *spot) {
	index, best := s.probe.order, &s.probe.best
	from, timeFrom := s.p.VanRoads.From(index)
	to, timeTo := s.p.VanRoads.To(index)
	order, perKm, pace := &s.p.Orders[index], s.p.Vans[offer.van].PerKm, s.p.Vans[r.van].Pace
	latest, base, last := model.Padded(order.Latest), offer.price, len(r.stops)-1
	after := r.stops[last].node
	for i, next := range r.stops {
		c, before := &r.clocks[i], after
		after = next.node
		if c.setOut > latest {
			break
		}
		price := base + perKm*(to[before]+from[next.node]-next.leg)
		if !(price-c.early-r.idleCost < best.price) { // A missing road at no cost per kilometre gives NaN.
			continue
		}
		in, out := timeTo[before]*pace, timeFrom[next.node]*pace
		arrival := c.setOut + in
		onward := order.Leave(arrival) + out
		if arrival > latest || onward > c.latest {
			continue
		}
		switch {
		case s.flexible:
			price = s.priceFlexible(r, index, i, price, in, out, best.price)
		case s.p.TimePriced:
			if price += order.TimeCost(arrival); price+c.leastCost(onward-c.arrival) >= best.price {
				continue
			}
			price = s.priceDelay(r, i, price, onward, best.price)
		}
		if price < best.price && !s.blinks() {
			offer.position, offer.price = i, price
			*best = *offer
		}
	}
}

// priceDelay adds what a new arrival at a position does to the stops from there on.
// It gives Inf as soon as it knows that the price cannot be under the bar.
func (s *Search) priceDelay(r *route, position int, price, arrival, bar float64) float64 {
	for i := position; i < len(r.stops)-1; i++ {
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

// priceFlexible adds the time cost of a position when the van may leave at another minute.
// No departure avoids the spoilage of driving, or the lateness of leaving first thing.
func (s *Search) priceFlexible(r *route, index, position int, price, in, out, bar float64) float64 {
	order, c := &s.p.Orders[index], &r.clocks[position]
	arrival := c.setOut + in
	detour := in + order.Service + out - (c.arrival - c.setOut)
	least := order.SpoilRate*(c.busy+in) + c.spoil*detour +
		lateCost(order, arrival) + c.rate*(order.Leave(arrival)+out-c.arrival)
	if price+least-r.idleCost >= bar {
		return model.Inf
	}
	drive := s.driveWith(r, index, position)
	if drive.Cost == model.Inf {
		return model.Inf
	}
	return price + drive.Spoilage + drive.Windows - r.timeCost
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
