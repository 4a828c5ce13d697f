package vans

// The shares of steps that begin with each change that strings alone would rarely make.
const (
	spliceShare  = 0.1
	rehangShare  = 0.06
	retypeShare  = 0.04
	reverseShare = 0.01
	emptyShare   = 0.01
	freshShare   = 0.03
)

const (
	// cachedOrders is the most orders whose whole road table stays in the cache.
	cachedOrders = 150
	// A larger search makes lingerSteps steps among the lingerReach neighbours of one order.
	lingerSteps = 40
	lingerReach = 16
)

// move makes one step. It reports whether every route can still be driven.
func (s *Search) move(focus []int) bool {
	s.begin()
	if s.chance(s.mendShare()) && (s.overloaded > 0 || s.supply.overload() > 0) && s.mend() {
		return s.finish()
	}
	seed := s.pickSeed(focus)
	if s.routeOf[seed] < 0 || s.reshape(seed) {
		s.ruin(seed)
	}
	if s.unmet > 0 {
		// Room that is freed here may be what an order far away waits for.
		if order := s.out[s.rng.IntN(len(s.out))]; s.routeOf[order] == waiting {
			s.take(order)
		}
	}
	s.step.forceRoute = s.chance(freshShare)
	s.step.forceServe = s.hasOptional && s.chance(0.2)
	mixed := len(s.p.Vans) > 1
	if mixed && s.chance(0.5) {
		s.step.onlyVan = s.rng.IntN(len(s.p.Vans))
	}
	s.recreate()
	if mixed {
		s.refit()
	}
	return s.finish()
}

func (s *Search) pickSeed(focus []int) int {
	switch {
	case s.unmet > 0 && s.chance(min(0.5, 0.1*float64(s.unmet))):
		return s.out[s.rng.IntN(len(s.out))]
	case len(focus) > 0:
		return focus[s.rng.IntN(len(focus))]
	case len(s.p.Orders) <= cachedOrders:
		return s.rng.IntN(len(s.p.Orders))
	}
	// Staying in one place for a while keeps its rows of the road table in the processor's cache.
	if s.lingerFor--; s.lingerFor < 0 {
		s.centre, s.lingerFor = s.rng.IntN(len(s.p.Orders)), lingerSteps
		return s.centre
	}
	return int(s.near[s.centre][s.rng.IntN(lingerReach)])
}

// reshape now and then changes the seed's route as a whole. It reports whether a ruin should follow.
func (s *Search) reshape(seed int) bool {
	id, draw := int(s.routeOf[seed]), s.rng.Float64()
	switch {
	case draw < spliceShare:
		s.splice(seed)
	case draw < spliceShare+rehangShare:
		if len(s.supply.sites) > 1 {
			s.rehang(id, seed)
			return s.chance(0.5)
		}
	case draw < spliceShare+rehangShare+retypeShare:
		if len(s.p.Vans) > 1 {
			s.retype(id)
			return s.chance(0.7)
		}
	case draw < spliceShare+rehangShare+retypeShare+reverseShare:
		if s.p.Timed || !s.p.VanRoads.Geometric {
			s.reverse(id)
		}
	case draw < spliceShare+rehangShare+retypeShare+reverseShare+emptyShare:
		if len(s.routes[id].stops) <= 3*longestString {
			s.liftRoute(id)
		}
	}
	return true
}
