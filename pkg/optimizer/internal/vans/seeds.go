package vans

import "math/rand/v2"

const (
	// cachedOrders is the most orders whose whole road table stays in the cache.
	cachedOrders = 150
	// A larger search makes lingerSteps steps among the lingerReach neighbours of one order.
	lingerSteps = 40
	lingerReach = 16
)

// seeds picks the order around which a step works.
type seeds struct {
	rng               *rand.Rand
	centre, lingerFor int
}

func (s *seeds) pick(pl *plan, focus []int, serving bool) int {
	switch {
	case serving && s.rng.Float64() < min(0.5, 0.1*float64(pl.unmet)):
		return pl.left.list[s.rng.IntN(len(pl.left.list))]
	case len(focus) > 0:
		return focus[s.rng.IntN(len(focus))]
	case len(pl.p.Orders) <= cachedOrders:
		return s.draw(pl)
	}
	// Staying in one place for a while keeps its rows of the road table in the processor's cache.
	if s.lingerFor--; s.lingerFor < 0 {
		s.centre, s.lingerFor = s.draw(pl), lingerSteps
		return s.centre
	}
	return int(pl.near[s.centre][s.rng.IntN(lingerReach)])
}

// draw prefers an order that is on a route.
func (s *seeds) draw(pl *plan) int {
	order := s.rng.IntN(len(pl.p.Orders))
	for try := 0; try < 2 && pl.movable(order) < 0; try++ {
		order = s.rng.IntN(len(pl.p.Orders))
	}
	return order
}
