package vans

import "github.com/coldroute/coldroute/pkg/optimizer/internal/model"

// clock is the timing of one stop for a van that leaves at minute 0.
type clock struct {
	// setOut is when the van leaves the stop before, and busy the same without any waiting.
	setOut, busy float64
	arrival      float64
	// latest is the last arrival here that breaks no rule from here on.
	latest float64
	// cost is this stop's own spoilage and window cost.
	cost float64
	// A delay here costs at least rate a minute, less a saving on early arrivals
	// of at most relief a minute and early in all.
	rate, relief, early float64
	// spoil is the spoilage rate of all the goods still aboard.
	spoil float64
}

// schedule fills a route's clocks, forwards and then backwards.
func (s *Search) schedule(r *route) {
	if cap(r.clocks) < len(r.stops) {
		r.clocks = make([]clock, cap(r.stops))
	}
	r.clocks = r.clocks[:len(r.stops)]
	van := &s.p.Vans[r.van]
	previous, now, busy := s.p.Hub(r.satellite), 0.0, 0.0
	var timeCost, unavoidable float64
	for i, st := range r.stops {
		c := &r.clocks[i]
		drive := s.time[previous*s.size+st.node] * van.Pace
		c.setOut, c.busy, c.arrival = now, busy, now+drive
		if previous = st.node; previous >= len(s.p.Orders) {
			break
		}
		order := &s.p.Orders[st.node]
		c.cost = order.TimeCost(c.arrival)
		timeCost += c.cost
		if s.flexible {
			unavoidable += order.SpoilRate*(busy+drive) + lateCost(order, c.arrival)
		}
		now, busy = order.Leave(c.arrival), busy+drive+order.Service
	}
	r.timeCost = timeCost
	s.lookAhead(r)
	if s.flexible && !r.broken && !r.unused() {
		s.scratch[2] = r.appendOrders(s.scratch[2][:0])
		drive := s.p.Drive(model.Route{Satellite: r.satellite, Van: r.van, Orders: s.scratch[2]})
		r.timeCost, r.broken = drive.Spoilage+drive.Windows, drive.Cost == model.Inf
		r.idleCost = r.timeCost - unavoidable
	}
}

func lateCost(order *model.Order, arrival float64) float64 {
	if arrival > order.To {
		return order.LateRate * (arrival - order.To)
	}
	return 0
}

// lookAhead sums up, for each stop, what a delay there would do to the rest of the route.
func (s *Search) lookAhead(r *route) {
	van, last := &s.p.Vans[r.van], len(r.stops)-1
	next := &r.clocks[last]
	next.latest = van.LatestReturn
	if !s.flexible && van.MaxDuration < next.latest {
		next.latest = van.MaxDuration
	}
	next.latest = model.Padded(next.latest)
	next.cost, next.rate, next.relief, next.early, next.spoil = 0, 0, 0, 0, 0
	broken := next.arrival > next.latest
	for i := last - 1; i >= 0; i-- {
		c, order := &r.clocks[i], &s.p.Orders[r.stops[i].node]
		c.latest = next.latest - (next.arrival - next.setOut) - order.Service
		if own := model.Padded(order.Latest); own < c.latest {
			c.latest = own
			broken = broken || c.arrival > own
		}
		if s.p.TimePriced {
			s.sumRates(c, next, order)
		}
		next = c
	}
	r.broken = broken
}

func (s *Search) sumRates(c, next *clock, order *model.Order) {
	c.rate, c.relief, c.early, c.spoil = next.rate, next.relief, next.early, next.spoil+order.SpoilRate
	if c.arrival < order.From {
		c.rate = 0 // The wait absorbs the delay.
		c.early += order.EarlyRate * (order.From - c.arrival)
		if order.EarlyRate > c.relief {
			c.relief = order.EarlyRate
		}
	} else if c.arrival >= order.To {
		c.rate += order.LateRate
	}
	if !s.flexible {
		c.rate += order.SpoilRate
	}
}

// leastCost bounds from below what a delay here adds to the rest of the route.
func (c *clock) leastCost(delay float64) float64 {
	if delay < 0 {
		return -model.Inf
	}
	return c.rate*delay - min(c.relief*delay, c.early)
}
