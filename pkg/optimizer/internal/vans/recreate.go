package vans

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// recreate puts each lifted order in its cheapest place, or leaves it out.
func (s *Search) recreate() {
	s.sortPool()
	for _, l := range s.step.pool {
		s.put(l.order, s.cheapestSpot(l.order))
	}
}

func (s *Search) put(order int, at spot) {
	if at.route == nowhere {
		s.leaveOut(order)
	} else {
		s.insert(order, at)
	}
}

// sortPool orders the lifted orders by a rule drawn at random.
func (s *Search) sortPool() {
	pool, rules := s.step.pool, 11
	if s.p.Timed {
		rules = 14
	}
	rule := s.rng.IntN(rules)
	if s.step.building && s.strict {
		rule = 8
	}
	for i := range pool {
		pool[i].key = s.sortKey(rule, pool[i].order)
	}
	// When room is short, it goes to the highest priority, and among those often to the smallest orders.
	if s.strict && !s.step.building && s.chance(0.2) {
		for i := range pool {
			pool[i].key = s.p.Orders[pool[i].order].Demand
		}
	}
	if (s.strict || s.hasOptional) && (s.step.building || s.chance(0.7)) {
		slices.SortFunc(pool, func(a, b lift) int {
			return cmp.Or(cmp.Compare(s.urgency(b.order), s.urgency(a.order)), cmp.Compare(a.key, b.key))
		})
		return
	}
	for i := 1; i < len(pool); i++ {
		moving, at := pool[i], i
		for ; at > 0 && pool[at-1].key > moving.key; at-- {
			pool[at] = pool[at-1]
		}
		pool[at] = moving
	}
}

func (s *Search) sortKey(rule, index int) float64 {
	switch order := &s.p.Orders[index]; {
	case rule < 4:
		return s.rng.Float64()
	case rule < 8:
		return -order.Demand
	case rule < 10:
		return -s.remote[index]
	case rule == 10:
		return s.remote[index]
	case rule == 11:
		return order.To - order.From
	case rule == 12:
		return order.From
	default:
		return -order.To
	}
}

func (s *Search) insert(order int, at spot) {
	if at.route == ownRoute {
		s.scratch[0] = append(s.scratch[0][:0], order)
		s.rewrite(s.spareRoute(), at.satellite, at.van, s.scratch[0])
		return
	}
	r := s.touch(at.route)
	if at.van != r.van {
		s.ofType[r.van]--
		s.ofType[at.van]++
		r.van, r.capacity = at.van, model.Padded(s.p.Vans[at.van].Capacity)
	}
	previous := s.p.Hub(r.satellite)
	if at.position > 0 {
		previous = r.stops[at.position-1].node
	}
	r.stops = append(r.stops, stop{})
	copy(r.stops[at.position+1:], r.stops[at.position:])
	added, next := &r.stops[at.position], &r.stops[at.position+1]
	added.node = order
	s.routeOf[order] = int32(at.route)
	s.supply.add(r.satellite, s.p.Orders[order].Demand)
	if r.km == model.Inf {
		s.refresh(r)
		return
	}
	r.km -= next.leg
	added.leg, next.leg = s.km[previous*s.size+order], s.km[order*s.size+next.node]
	r.km += added.leg + next.leg
	r.load += s.p.Orders[order].Demand
	if s.p.Timed {
		s.schedule(r)
	}
}
