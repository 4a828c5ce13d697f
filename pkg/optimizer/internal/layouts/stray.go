package layouts

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Strays gives up to count layouts near the present one that have not raced, the cheapest trucks first.
// It asks no estimate, which keeps a plan's routes and so misjudges a layout that needs quite other ones.
func Strays(r Request, raced map[uint64]int, count int, rng *rand.Rand) []Layout {
	const triesEach, leastRoom = 8, 0.8
	pr := &proposer{estimator: newEstimator(r.Cargo), planner: r.Planner, rng: rng}
	need, listed := leastRoom*r.Cargo.mandatoryLoad(), map[uint64]bool{}
	var strays []Layout
	for range triesEach * count {
		pr.trial = model.CopyTrips(nil, r.Trips)
		if !pr.change() {
			continue
		}
		key, cost := Key(pr.trial), pr.p.TruckCost(pr.trial)
		if listed[key] || raced[key] > 0 || cost == model.Inf || pr.room(pr.trial) < need {
			continue
		}
		listed[key], strays = true, append(strays, Layout{Trips: pr.trial, Estimate: cost, Cargo: r.Cargo})
	}
	slices.SortStableFunc(strays, func(a, b Layout) int { return cmp.Compare(a.Estimate, b.Estimate) })
	return strays[:min(len(strays), count)]
}

// mandatoryLoad is what the routes carry for orders that may not be skipped.
func (c *Cargo) mandatoryLoad() float64 {
	var load float64
	for _, route := range c.routes {
		for _, index := range route.Orders {
			if order := &c.p.Orders[index]; !order.Optional() {
				load += order.Demand
			}
		}
	}
	return load
}

// room is the most that some trips can bring to all satellites together.
func (e *estimator) room(trips []model.Trip) float64 {
	e.network.Rebuild(e.p, trips)
	e.network.Empty()
	var room float64
	all := e.p.Load(model.Sequence(len(e.p.Orders)))
	for s := range e.p.Satellites {
		if e.network.Serves(s) {
			room += e.network.Draw(s, all)
		}
	}
	return room
}
