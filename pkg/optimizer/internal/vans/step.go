package vans

// step is one ruin and recreate, with what it takes to undo it.
type step struct {
	// touched lists the routes that have changed, and saved holds each as it was.
	touched []int
	saved   []route
	before  totals
	// pool holds the lifted orders.
	pool []lift
	// outChanged is true if an order began or ceased to wait.
	outChanged bool

	// building is true for a step that cannot be undone, and so takes no chances.
	building bool
	// forceRoute gives the next order a van of its own, and forceServe overlooks skip costs.
	// Both pay only once other orders have joined, which a greedy choice cannot see.
	forceRoute, forceServe bool
	// onlyVan, unless negative, is the type that new routes take while one is free.
	onlyVan int
}

type lift struct {
	order int
	key   float64
}

func (s *Search) begin() {
	st := &s.step
	st.before.copyFrom(&s.totals)
	*st = step{touched: st.touched[:0], saved: st.saved, before: st.before, pool: st.pool[:0], onlyVan: -1}
}

// touch saves a route before its first change, and takes its cost out of the totals until finish.
func (s *Search) touch(id int) *route {
	r, st := &s.routes[id], &s.step
	if r.touched {
		return r
	}
	if len(st.saved) == len(st.touched) {
		st.saved = append(st.saved, route{})
	}
	saved := &st.saved[len(st.touched)]
	saved.stops, saved.clocks = append(saved.stops[:0], r.stops...), append(saved.clocks[:0], r.clocks...)
	saved.summary = r.summary
	st.touched = append(st.touched, id)
	s.tally(r, -1)
	r.touched = true
	return r
}

func (s *Search) tally(r *route, sign int) {
	if r.unused() {
		return
	}
	s.cost += float64(sign) * r.cost
	s.bent += float64(sign) * s.bentBy(r.van, r.load)
	if r.load > r.capacity {
		s.overload += float64(sign) * (r.load - r.capacity)
		s.overloaded += sign
	}
}

// finish adds the touched routes to the totals. It reports whether all of them can be driven.
func (s *Search) finish() (sound bool) {
	sound = true
	for _, id := range s.step.touched {
		r := &s.routes[id]
		r.touched, r.cost = false, 0
		if !r.unused() {
			r.cost = s.costOf(r)
			sound = sound && !r.broken
		}
		s.tally(r, 1)
	}
	if s.overloaded == 0 {
		s.overload = 0
	}
	return sound
}

// keep accepts a finished step.
func (s *Search) keep() {
	if !s.step.outChanged {
		return
	}
	// Marking the pool first keeps an order that waited before and waits again from being listed twice.
	still := s.out[:0]
	for _, l := range s.step.pool {
		if s.routeOf[l.order] == waiting {
			s.routeOf[l.order] = lifted
		}
	}
	for _, order := range s.out {
		if s.routeOf[order] == waiting {
			still = append(still, order)
		}
	}
	for _, l := range s.step.pool {
		if s.routeOf[l.order] == lifted {
			s.routeOf[l.order] = waiting
			still = append(still, l.order)
		}
	}
	s.out = still
}

// undo rejects a finished step.
func (s *Search) undo() {
	st := &s.step
	for _, l := range st.pool {
		s.routeOf[l.order] = waiting
	}
	for i, id := range st.touched {
		r := &s.routes[id]
		s.book(r, -1)
		*r, st.saved[i] = st.saved[i], *r
		s.book(r, 1)
		for _, stop := range r.orders() {
			s.routeOf[stop.node] = int32(id)
		}
	}
	s.copyFrom(&st.before)
}

// take lifts a waiting order, to try it again.
func (s *Search) take(order int) {
	s.countOut(order, -1)
	s.lift(order)
	s.step.outChanged = true
}

func (s *Search) lift(order int) {
	s.routeOf[order] = lifted
	s.step.pool = append(s.step.pool, lift{order: order})
}

// leaveOut makes a lifted order wait.
func (s *Search) leaveOut(order int) {
	s.countOut(order, 1)
	s.routeOf[order] = waiting
	s.step.outChanged = true
}
