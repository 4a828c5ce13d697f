package layouts

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// siteSets is how many sets of sites get trucks of their own in one search.
const siteSets = 6

// siteSearch chooses satellites as if trucks were paid by the unit. Opening or closing
// a satellite that takes many trucks is too far a step for the changes of single hauls.
type siteSearch struct {
	*estimator
	Request
	rng   *rand.Rand
	known map[uint64]float64
	found []siteSet
}

type siteSet struct {
	cost  float64
	loads []float64
}

// searchSites gives the satellite loads of the best sets of sites that it finds.
func searchSites(r Request, rng *rand.Rand) [][]float64 {
	ss := &siteSearch{estimator: newEstimator(r.Cargo.withSurcharge(r.Planner.UnitCost)), Request: r, rng: rng, known: map[uint64]float64{}}
	var open []int
	for _, shift := range r.Cargo.shifts {
		if !slices.Contains(open, shift.Satellite) {
			open = append(open, shift.Satellite)
		}
	}
	open = ss.descend(open, 3*r.Work)
	ss.work = 0
	ss.anneal(open, r.Work/5)
	slices.SortStableFunc(ss.found, func(a, b siteSet) int { return cmp.Compare(a.cost, b.cost) })
	var loads [][]float64
	for _, set := range ss.found[:min(len(ss.found), siteSets)] {
		loads = append(loads, set.loads)
	}
	return loads
}

func (ss *siteSearch) anneal(open []int, work int) {
	const hot, cold = 0.05, 0.001
	cost := ss.price(open, model.Inf)
	least, stale := cost, 0
	for ss.work < work && stale < 300 && (stale > 0 || !ss.Stop()) {
		next, known := ss.change(open), len(ss.known)
		heat := hot * math.Pow(cold/hot, float64(ss.work)/float64(work))
		bar := cost + heat*least/math.Pow(float64(len(open)+1), 1.3)*ss.rng.ExpFloat64()
		if price := ss.price(next, bar); price <= bar {
			open, cost, least = next, price, min(least, price)
		}
		if stale++; len(ss.known) > known {
			stale = 0
		}
	}
}

// change opens, closes or exchanges one or more satellites.
func (ss *siteSearch) change(open []int) []int {
	open = slices.Clone(open)
	for more := true; more; more = ss.rng.IntN(4) == 0 {
		s := ss.rng.IntN(len(ss.p.Satellites))
		at := slices.Index(open, s)
		if at >= 0 {
			open = slices.Delete(open, at, at+1)
			continue
		}
		if ss.rng.IntN(4) > 0 {
			for _, near := range ss.Planner.Neighbours(s) {
				if at = slices.Index(open, near); at >= 0 && ss.rng.IntN(2) == 0 {
					open = slices.Delete(open, at, at+1)
					break
				}
			}
		}
		open = append(open, s)
	}
	ss.work += 200
	return open
}

func (ss *siteSearch) price(open []int, bar float64) float64 {
	key := setKey(open)
	if cost, seen := ss.known[key]; seen {
		return cost
	}
	var fixed float64
	for _, s := range open {
		fixed += ss.siteCost(s, open)
	}
	ss.work += 20 * len(ss.p.Satellites)
	cost := fixed + ss.vanCost(flow.Pooled(ss.p, open), 1.02*bar-fixed)
	if ss.known[key] = cost; cost < model.Inf {
		loads := make([]float64, len(ss.p.Satellites))
		for _, s := range open {
			if load := ss.holds[s].load; load > 1e-7 {
				loads[s] = load
			}
		}
		ss.found = append(ss.found, siteSet{cost, loads})
	}
	return cost
}

// siteCost is a satellite's opening, and a guess at what a truck pays to call there on its way to the nearest open one.
func (ss *siteSearch) siteCost(satellite int, open []int) float64 {
	site := &ss.p.Satellites[satellite]
	if site.IsDock() || len(site.Approaches) == 0 {
		return site.Opening
	}
	opening, truck := site.Opening, &ss.p.Trucks[site.Approaches[0].Truck]
	for _, near := range ss.Planner.Neighbours(satellite) {
		if km := ss.p.TruckRoads.Apart(satellite, near); near != satellite && km < model.Inf && slices.Contains(open, near) {
			return opening + 0.6*km*truck.PerKm + truck.Wage*site.Unload
		}
	}
	return opening
}
