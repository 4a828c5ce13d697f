package layouts

import (
	"math"
	"math/rand/v2"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
)

// Request describes one search for layouts.
type Request struct {
	Cargo *Cargo
	// Hauls is the layout that the cargo has now.
	Hauls   []model.Haul
	Planner *trucks.Planner
	// Work is about how many elementary operations the search may take.
	Work int
	Stop func() bool
}

// proposer anneals layouts by their estimates, and keeps each one that it meets.
type proposer struct {
	*estimator
	planner *trucks.Planner
	rng     *rand.Rand
	stop    func() bool
	// known holds each estimate so far. One that is not whole is only a lower bound.
	known map[uint64]bound
	found []Layout
	best  Layout
	trial []model.Haul
	count []int
	// unplaced lists the satellites that a change could not add to a haul.
	unplaced []int
}

type bound struct {
	vanCost float64
	whole   bool
}

// fewHauls is the most hauls for which each set of sites gets fresh trucks.
const fewHauls = 10

// Propose searches from the present layout, and from fresh trucks for other sets of sites.
func Propose(r Request, rng *rand.Rand) []Layout {
	pr := &proposer{
		estimator: newEstimator(r.Cargo), planner: r.Planner, rng: rng, stop: r.Stop,
		known: map[uint64]bound{}, best: Layout{Estimate: model.Inf},
	}
	pr.anneal(r.Hauls, r.Work/5)
	sites, start, steps := searchSites(r, rng), []model.Haul(nil), min(300, 20+r.Work/300_000)
	if len(r.Hauls) > fewHauls {
		// Changes of single hauls cannot polish so many, so the truck planner gets the work, and a head start.
		sites, start, steps = sites[:min(len(sites), 2)], r.Hauls, min(3000, 200+r.Work/5000)
	}
	for _, loads := range sites {
		if !pr.stop() {
			pr.anneal(r.Planner.Improve(loads, start, steps, rng).Hauls, r.Work*2/5/len(sites))
		}
	}
	pr.anneal(pr.best.Hauls, r.Work/5)
	return pr.found
}

// Estimate is the estimate of one layout.
func (c *Cargo) Estimate(hauls []model.Haul) float64 {
	pr := &proposer{estimator: newEstimator(c), known: map[uint64]bound{}}
	return pr.estimate(hauls, model.Inf)
}

func (pr *proposer) anneal(start []model.Haul, work int) {
	const hot, cold = 0.04, 0.002
	current := model.CopyHauls(nil, start)
	cost := pr.estimate(current, model.Inf)
	began, stale := pr.work, 0
	// A small problem runs out of new layouts long before it runs out of work.
	for step := 0; pr.work-began < work && stale < 400; step++ {
		if step%64 == 63 && pr.stop() {
			return
		}
		pr.trial = model.CopyHauls(pr.trial, current)
		pr.work += 100 + 30*len(current)
		known := len(pr.known)
		if stale++; !pr.change() {
			continue
		}
		heat := hot * math.Pow(cold/hot, float64(pr.work-began)/float64(work))
		bar := cost + heat*pr.best.Estimate/float64(len(current)+1)*pr.rng.ExpFloat64()/math.Sqrt(1+float64(len(current))/8)
		if next := pr.estimate(pr.trial, max(bar, pr.best.Estimate*(1+0.06/float64(len(current)+1)))); next <= bar {
			current, pr.trial, cost = pr.trial, current, next
		}
		if len(pr.known) > known {
			stale = 0
		}
	}
}

// estimate prices a layout, or gives Inf if that passes the bar.
func (pr *proposer) estimate(hauls []model.Haul, bar float64) float64 {
	pr.network.Rebuild(pr.p, hauls)
	pr.work += 3 * len(pr.network.Arcs)
	fixed := evaluator.TruckCost(pr.p, hauls)
	for s := range pr.p.Satellites {
		if pr.network.Serves(s) {
			fixed += pr.p.Satellites[s].Opening
		}
	}
	key := Key(hauls)
	known, seen := pr.known[key]
	if known.whole {
		return fixed + known.vanCost
	}
	if fixed == model.Inf || (seen && fixed+known.vanCost >= bar) {
		return model.Inf
	}
	vanCost := pr.vanCost(&pr.network, bar-fixed)
	if vanCost == model.Inf {
		pr.known[key] = bound{vanCost: bar - fixed}
		return model.Inf
	}
	pr.known[key] = bound{vanCost: vanCost, whole: true}
	pr.record(Layout{Hauls: hauls, Estimate: fixed + vanCost, Cargo: pr.Cargo, key: key, sites: setKey(pr.open), vanCost: vanCost})
	return fixed + vanCost
}

// record keeps a layout unless one of its satellites would stay empty: the same trucks without that call are better.
func (pr *proposer) record(layout Layout) {
	improves := layout.Estimate < pr.best.Estimate
	for _, s := range pr.open {
		if pr.holds[s].load <= 1e-7 && !improves {
			return
		}
	}
	if !improves && (layout.Estimate > 1.1*pr.best.Estimate || len(pr.found)*len(layout.Hauls) > 100_000) {
		return
	}
	layout.Hauls = model.CopyHauls(nil, layout.Hauls)
	if pr.found = append(pr.found, layout); improves {
		pr.best = layout
	}
}
