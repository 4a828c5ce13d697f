package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

const (
	// mostLeads is how many positions the evaluator may price for one order.
	mostLeads = 4
	// A detour of over detourReach times the mean distance to an order's neighbours is tried only if nothing nearer fits.
	detourReach = 2
)

// lead is a position that may be the best, before the evaluator has priced it. Its price holds all but the cost of time.
type lead struct {
	spot
	// least is the filter's guess at the whole. Where time is linear, it is a lower bound.
	least float64
}

// scanPriced filters the positions of a trip where time costs money, and leaves the survivors to the evaluator.
func (in *inserter) scanPriced(r *route, offer *spot) {
	switch {
	case r.broken:
		in.scanBroken(r, offer)
	case in.linearTime:
		in.filterLinear(r, offer)
	default:
		in.filter(r, offer)
	}
}

// filterLinear is for a trip whose departure is fixed. It prices a short delay exactly, and bounds a longer one.
func (in *inserter) filterLinear(r *route, offer *spot) {
	orders, st, hub := r.Trips[offer.trip].Orders, &r.states[offer.trip], in.p.Hub(r.Satellite)
	_, timeFrom := in.p.VanRoads.From(in.index)
	_, timeTo := in.p.VanRoads.To(in.index)
	order, van, from, to, legs := in.order, &in.p.Vans[r.Van], in.from, in.to, st.legs[:len(st.stamps)]
	latest, next, bar, longest := model.Padded(order.Latest), hub, in.leadBar(), in.longestDetour
	for i := range st.stamps {
		s, previous := &st.stamps[i], next
		if next = hub; i < len(orders) {
			next = orders[i]
		}
		if s.setOut > latest {
			break
		}
		if to[previous]+from[next]-legs[i] > longest {
			continue
		}
		known := offer.price + in.pen.detourPrice(van.PerKm, to[previous], from[next], legs[i])
		if known-s.early >= bar {
			continue
		}
		arrival := s.setOut + rules.FreeMinutes(van.Pace, timeTo[previous])
		wait, late := positive(order.From-arrival), positive(arrival-order.To)
		onward := arrival + wait + order.Service + rules.FreeMinutes(van.Pace, timeFrom[next])
		own, delay := order.SpoilRate*(arrival-st.departure)+order.EarlyRate*wait+order.LateRate*late, onward-s.end
		least := known + own + s.leastCost(delay)
		if least >= bar || arrival > latest || onward > s.latest {
			continue
		}
		if !in.plain {
			extra := in.positionPrice(r, st, i, to[previous]+from[next]-legs[i])
			known, least = known+extra, least+extra
		}
		if least >= bar {
			continue
		}
		if delay < 0 || delay > s.steady {
			in.addLead(offer, i, known, least, 0)
		} else if price := known + own + s.slope*delay; price < in.best.price && !in.blinks() {
			in.best = *offer
			in.best.position, in.best.price = i, price
		}
		bar = in.leadBar()
	}
}

// leadBar is the guess under which a position is worth a lead.
func (in *inserter) leadBar() float64 {
	if len(in.leads) == in.mostLeads() && in.leads[len(in.leads)-1].least < in.best.price {
		return in.leads[len(in.leads)-1].least
	}
	return in.best.price
}

func (in *inserter) mostLeads() int {
	if in.careful {
		return 4 * mostLeads
	}
	return mostLeads
}

// addLead keeps the leads sorted, and drops the worst if they are too many.
func (in *inserter) addLead(offer *spot, position int, known, least, delay float64) {
	if len(in.leads) < in.mostLeads() {
		in.leads = append(in.leads, lead{})
	}
	at := len(in.leads) - 1
	for ; at > 0 && in.leads[at-1].least > least; at-- {
		in.leads[at] = in.leads[at-1]
	}
	l := &in.leads[at]
	l.spot, l.least = *offer, least
	l.position, l.price, l.delay = position, known, delay
}

// filter is for any other trip. It keeps the timetable, but for moving the departure where that spares a wait or lateness.
func (in *inserter) filter(r *route, offer *spot) {
	orders, st, hub := r.Trips[offer.trip].Orders, &r.states[offer.trip], in.p.Hub(r.Satellite)
	_, timeFrom := in.p.VanRoads.From(in.index)
	_, timeTo := in.p.VanRoads.To(in.index)
	order, van, from, to, legs := in.order, &in.p.Vans[r.Van], in.from, in.to, st.legs[:len(st.stamps)]
	// held is how much later the trip must leave for the order's goods, and room how much sooner it can.
	held, room := 0.0, model.Inf
	if in.releases {
		ready := in.readyWith(r, offer)
		if held, room = positive(ready-st.departure), positive(st.departure-ready); held > 0 && !in.p.Flexible {
			return
		}
	}
	next, bar, longest := hub, in.leadBar(), in.longestDetour
	for i := range st.stamps {
		s, g, previous := &st.stamps[i], &st.margins[i], next
		if next = hub; i < len(orders) {
			next = orders[i]
		}
		if to[previous]+from[next]-legs[i] > longest {
			continue
		}
		known := offer.price + in.pen.detourPrice(van.PerKm, to[previous], from[next], legs[i])
		if known-s.early+order.LateRate*positive(s.setOut-g.lead-order.To) >= bar {
			continue
		}
		v := visit{arrival: rules.Arrive(van, s.setOut+held, rules.FreeMinutes(van.Pace, timeTo[previous])), delay: held}
		v.window = rules.WindowAt(order, v.arrival)
		v.onward = rules.Arrive(van, rules.ServiceStart(v.window, v.arrival)+order.Service, rules.FreeMinutes(van.Pace, timeFrom[next]))
		if in.p.Flexible {
			v.moveDeparture(s, g, room)
		}
		least := known + in.guess(r, offer.trip, s, g, &v)
		if least < bar && !in.plain {
			extra := in.positionPrice(r, st, i, to[previous]+from[next]-legs[i])
			known, least = known+extra, least+extra
		}
		if least < bar {
			in.addLead(offer, i, known, least, v.delay)
			bar = in.leadBar()
		}
	}
}

// visit is the timing of an order at a position. The van reaches the next stop at onward, if it leaves delay minutes later.
type visit struct {
	arrival, onward, delay float64
	window                 model.Window
}

// moveDeparture leaves later in place of a wait, or sooner in place of lateness, as far as the stops before allow.
func (v *visit) moveDeparture(s *stamp, g *margin, room float64) {
	if wait := v.window.From - v.arrival; wait > 0 {
		later := min(wait, positive(g.lag-v.delay))
		v.arrival, v.delay = v.arrival+later, v.delay+later
	} else if need := max(v.arrival-v.window.To, v.onward-s.end-g.lateIn, v.onward-s.latest); need > 0 {
		sooner := min(need+1e-6, g.lead, room, -wait)
		v.arrival, v.onward, v.delay = v.arrival-sooner, v.onward-sooner, v.delay-sooner
	}
}

// guess is about what a visit adds to a route's cost of time, or Inf if it breaks a rule.
func (in *inserter) guess(r *route, t int, s *stamp, g *margin, v *visit) float64 {
	order, van, st := in.order, &in.p.Vans[r.Van], &r.states[t]
	if v.onward > s.latest || v.arrival > model.Padded(order.Latest) {
		return model.Inf
	}
	delay := v.onward - s.end
	cost := order.SpoilRate*(v.arrival-st.departure-v.delay) + rules.WindowCost(order, v.window, v.arrival) +
		s.leastCost(delay) + g.lateRate*positive(delay-g.lateIn) - g.spoil*v.delay
	if !in.durations {
		return cost
	}
	duration := r.duration + positive(delay-g.slack) + positive(-v.delay-st.idle)
	if t == 0 {
		duration -= positive(v.delay)
	}
	if !rules.WithinDuration(van, duration) {
		return model.Inf
	}
	return cost + rules.Wages(van, duration) - rules.Wages(van, r.duration)
}

// priceLeads has the evaluator price the leads, the most promising first, while they may beat the best.
func (in *inserter) priceLeads() {
	for i := 0; i < len(in.leads) && in.leads[i].least < in.best.price; i++ {
		l := &in.leads[i]
		if l.price += in.addedTimeCost(in.routes[l.route], &l.spot); l.price < in.best.price && !in.blinks() {
			in.best = l.spot
		}
	}
	in.leads = in.leads[:0]
}

// addedTimeCost asks the evaluator what a spot adds to a route's cost of time. It is Inf if that breaks a rule.
func (in *inserter) addedTimeCost(r *route, at *spot) float64 {
	shift := &in.drafts.scratch
	shift.CopyFrom(&r.Shift)
	in.applyTo(shift, r, at)
	return in.eval.Drive(shift).Price(0) - r.timeCost
}

// scanBroken takes the cheapest position that makes a route keep the rules again, before any other spot.
func (in *inserter) scanBroken(r *route, offer *spot) {
	at, least := *offer, unaffordable
	if in.ranges && !rules.InRange(&in.p.Vans[r.Van], r.km+r.giantKm) || offer.price >= unaffordable {
		return
	}
	for at.position = range r.states[offer.trip].legs {
		if cost := in.addedTimeCost(r, &at); cost < least {
			least, in.best = cost, at
			in.best.price = -model.Inf
		}
	}
}
