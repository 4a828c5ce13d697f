package vans

import "cmp"

// shed leaves out orders until no van and no truck is overloaded.
func (s *Search) shed() {
	for s.overloaded > 0 || !s.supply.confirm() {
		id, at := s.leastMissed()
		s.begin()
		s.liftSpan(id, at, at+1, 0, 0)
		if r := &s.routes[id]; r.broken && !r.unused() {
			s.liftRoute(id)
		}
		for _, l := range s.step.pool {
			s.leaveOut(l.order)
		}
		s.finish()
	}
}

// leastMissed picks among the orders that add to an overload: an optional one, else
// one of the lowest rank, and of those the largest.
func (s *Search) leastMissed() (id, at int) {
	chosen := -1
	for i := range s.routes {
		r := &s.routes[i]
		if r.load <= r.capacity && !s.supply.strained(r.satellite) {
			continue
		}
		for position, st := range r.orders() {
			if s.p.Orders[st.node].Demand > 0 && (chosen < 0 || cmp.Or(
				cmp.Compare(s.urgency(st.node), s.urgency(chosen)),
				cmp.Compare(s.p.Orders[chosen].Demand, s.p.Orders[st.node].Demand)) < 0) {
				id, at, chosen = i, position, st.node
			}
		}
	}
	return id, at
}

// urgency is 0 for an optional order, and grows with a mandatory one's priority.
func (s *Search) urgency(order int) int {
	if s.p.Orders[order].Optional() {
		return 0
	}
	return s.p.Ranks - s.p.Orders[order].Rank
}
