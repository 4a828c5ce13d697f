package vans

const (
	// meanLifted is how many orders a ruin lifts on average.
	meanLifted = 10
	// longestString is the most orders that one route loses.
	longestString = 10
)

// mostRetried is how many waiting orders near the seed one step tries again.
const mostRetried = 6

// ruin lifts strings of orders from a few routes around a seed, and the waiting orders among them.
func (s *Search) ruin(seed int) {
	longest := max(1, min(longestString, float64(len(s.p.Orders)-len(s.out))/float64(s.live+1)+0.5))
	strings := 1 + int(s.rng.Float64()*(4*meanLifted/(1+longest)-1))
	retried := 0
	s.ruins++
	for _, order := range s.near[seed] {
		switch id := s.routeOf[order]; {
		case id == waiting && retried < mostRetried && !s.p.Orders[order].Hopeless:
			s.take(int(order))
			retried++
		case id >= 0 && s.routes[id].ruined != s.ruins:
			if strings == 0 {
				return
			}
			s.routes[id].ruined = s.ruins
			s.liftString(int(id), int(order), longest)
			strings--
		}
	}
}

// liftString lifts a run of stops that holds an order. Half the time, a stretch inside it stays.
func (s *Search) liftString(id, order int, longest float64) {
	r := &s.routes[id]
	count := len(r.orders())
	length := min(count, 1+int(s.rng.Float64()*min(longest, float64(count))))
	stay, stayFrom := 0, 0
	if length > 1 && length < count && s.chance(0.5) {
		stay, stayFrom = 1+s.rng.IntN(1+s.rng.IntN(count-length)), 1+s.rng.IntN(length-1)
	}
	at, span := r.position(order), length+stay
	lowest := max(0, at-span+1)
	first := lowest + s.rng.IntN(min(at, count-span)-lowest+1)
	s.liftSpan(id, first, first+span, first+stayFrom, first+stayFrom+stay)
}

// liftSpan lifts a route's stops from first up to end, except those from stayFrom up to stayEnd.
func (s *Search) liftSpan(id, first, end, stayFrom, stayEnd int) {
	r := s.touch(id)
	s.book(r, -1)
	kept := r.stops[:first]
	for i := first; i < len(r.stops); i++ {
		if i < end && (i < stayFrom || i >= stayEnd) {
			s.lift(r.stops[i].node)
		} else {
			kept = append(kept, r.stops[i])
		}
	}
	r.stops = kept
	s.refresh(r)
	s.book(r, 1)
}

// liftRoute lifts all of a route.
func (s *Search) liftRoute(id int) { s.liftSpan(id, 0, len(s.routes[id].orders()), 0, 0) }

func (s *Search) chance(probability float64) bool { return s.rng.Float64() < probability }
