package layouts

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Variants gives up to count layouts near the present one that have not raced, the cheapest trucks first.
// It asks no estimate, which keeps a plan's routes and so misjudges a layout that needs quite other ones.
func Variants(r Request, raced map[uint64]int, count int, rng *rand.Rand) []Layout {
	const triesEach, leastRoom = 8, 0.8
	pr := &proposer{estimator: newEstimator(r.Cargo), planner: r.Planner, rng: rng}
	need, listed := leastRoom*r.Cargo.mandatoryLoad(), map[uint64]bool{}
	var variants []Layout
	for range triesEach * count {
		pr.trial = model.CopyHauls(nil, r.Hauls)
		if !pr.change() {
			continue
		}
		key, cost := Key(pr.trial), evaluator.TruckCost(pr.p, pr.trial)
		if listed[key] || raced[key] > 0 || cost == model.Inf || pr.room(pr.trial) < need {
			continue
		}
		listed[key], variants = true, append(variants, Layout{Hauls: pr.trial, Estimate: cost, Cargo: r.Cargo})
	}
	slices.SortStableFunc(variants, func(a, b Layout) int { return cmp.Compare(a.Estimate, b.Estimate) })
	return variants[:min(len(variants), count)]
}

// mandatoryLoad is what the routes carry for orders that may not be skipped.
func (c *Cargo) mandatoryLoad() float64 {
	var load float64
	for _, shift := range c.shifts {
		for index := range shift.Orders() {
			if order := &c.p.Orders[index]; !order.Optional() {
				load += order.Demand
			}
		}
	}
	return load
}

// room is the most that some hauls can bring to all satellites together.
func (e *estimator) room(hauls []model.Haul) float64 {
	e.network.Rebuild(e.p, hauls)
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

// Neighbour makes one random change to a layout that leaves room for the cargo. changed lists the satellites whose trucks differ, and is empty if it found none.
func Neighbour(r Request, rng *rand.Rand) (layout Layout, changed []int) {
	const tries = 20
	pr := &proposer{estimator: newEstimator(r.Cargo), planner: r.Planner, rng: rng}
	need := r.Cargo.mandatoryLoad()
	for range tries {
		if pr.trial = model.CopyHauls(pr.trial, r.Hauls); rng.IntN(3) == 0 {
			pr.addHaul(rng.IntN(len(pr.p.Satellites)))
		} else {
			pr.change()
		}
		if !pr.withinFleet() || !pr.direct(r.Hauls) || model.Padded(pr.room(pr.trial)) < need {
			continue
		}
		calls := make([]uint64, len(pr.p.Satellites))
		for _, haul := range slices.Concat(r.Hauls, pr.trial) {
			for _, s := range haul.Stops {
				calls[s] ^= Key([]model.Haul{haul})
			}
		}
		if changed = slices.DeleteFunc(model.Sequence(len(calls)), func(s int) bool { return calls[s] == 0 }); len(changed) > 0 {
			return Layout{Hauls: pr.trial, Cargo: r.Cargo}, changed
		}
	}
	return Layout{}, nil
}

// direct reports whether the trial can be driven, and costs little more than the old hauls and one more truck to its dearest stop.
func (pr *proposer) direct(old []model.Haul) bool {
	var dearest float64
	for _, haul := range pr.trial {
		for _, s := range haul.Stops {
			if ways := pr.p.Satellites[s].Approaches; len(ways) > 0 {
				dearest = max(dearest, ways[0].Cost+pr.p.Depots[ways[0].Depot].Opening)
			}
		}
	}
	return evaluator.TruckCost(pr.p, pr.trial) <= evaluator.TruckCost(pr.p, old)+1.2*dearest
}
