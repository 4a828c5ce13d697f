package trucks

import (
	"math"
	"math/bits"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// The range of Exact.
const (
	ExactSatellites = 10
	ExactTrucks     = 10
	// exactWork, in tours looked at, ends a proof that would take more than a fraction of a second. A flow check counts as nodeWork.
	exactWork = 12_000_000
	nodeWork  = 200
)

// proof is one run of branch and bound over the tours of a catalogue.
type proof struct {
	*Planner
	*catalogue
	loads []float64
	// loaded is the subset that needs goods, and largest the most that one truck carries.
	loaded  int
	largest float64

	hauls      []model.Haul
	used, sent []int
	// barred counts, for each tour, the branches above that have already tried it.
	barred []int
	work   int

	best   []model.Haul
	cutoff float64
	found  bool
}

// Exact looks for the cheapest hauls that bring all the loads for less than cutoff.
// If proven is true, nothing is cheaper than the plan found or, without one, than cutoff.
func (pl *Planner) Exact(loads []float64, cutoff float64) (plan Plan, found, proven bool) {
	for s, load := range loads {
		if load > model.Padded(pl.p.Satellites[s].Throughput) {
			return Plan{}, false, true
		}
	}
	b, total := pl.newProof(loads)
	if b == nil {
		return Plan{}, false, false
	}
	b.cutoff = cutoff
	if b.bound(0, total) < cutoff-1e-9 {
		b.used, b.sent, b.barred = make([]int, len(pl.p.Trucks)), make([]int, len(pl.p.Depots)), make([]int, len(b.tours))
		b.branch(0, 0)
	}
	if b.found {
		plan = pl.Fit(loads, b.best)
	}
	return plan, b.found, b.work <= exactWork
}

// newProof returns nil past the exact range.
func (pl *Planner) newProof(loads []float64) (b *proof, total float64) {
	b = &proof{Planner: pl, loads: loads}
	var satellites []int
	for s, load := range loads {
		if load > 0 {
			b.loaded |= 1 << len(satellites)
			total += load
		}
		if load > 0 || pl.shortcuts {
			satellites = append(satellites, s)
		}
	}
	for _, truck := range pl.p.Trucks {
		b.largest = max(b.largest, truck.Capacity)
	}
	if len(satellites) > ExactSatellites || total > ExactTrucks*model.Padded(b.largest) {
		return nil, 0
	}
	b.catalogue = pl.catalogueOf(satellites)
	return b, total
}

// bound is the least cost of the hauls still to add, when these call at a subset and are short.
func (b *proof) bound(called int, short float64) float64 {
	return b.cover(int(math.Ceil(max(0, short)/model.Padded(b.largest)-1e-9)), b.loaded&^called)
}

// branch adds one more haul. It must call at a satellite of the bottleneck, or the shortage stays.
func (b *proof) branch(called int, cost float64) {
	b.work += nodeWork
	b.network.Rebuild(b.p, b.hauls)
	short := b.network.Supply(b.loads)
	if short == 0 {
		b.best, b.cutoff, b.found = slices.Clone(b.hauls), cost, true
		return
	}
	if cost+b.bound(called, short) >= b.cutoff-1e-9 {
		return
	}
	needy := b.needy(called)
	var exhausted model.Set
	for depot := 0; depot < len(b.p.Depots) && b.loaded&^called == 0; depot++ {
		if b.network.Exhausted(depot) {
			exhausted.Add(depot)
		}
	}
	var tried []int
	for i, t := range b.tours {
		if b.work++; cost+t.cost >= b.cutoff || b.work > exactWork {
			break
		}
		if t.subset&needy == 0 || b.barred[i] > 0 || exhausted.Has(t.Depot) || !b.allows(t, called) {
			continue
		}
		with := cost + t.cost
		if b.sent[t.Depot] == 0 {
			with += b.p.Depots[t.Depot].Opening
		}
		if with+b.bound(called|t.subset, short-b.p.Trucks[t.Truck].Capacity) < b.cutoff-1e-9 {
			b.take(t, called, with)
		}
		b.barred[i]++
		tried = append(tried, i)
	}
	for _, i := range tried {
		b.barred[i]--
	}
}

func (b *proof) take(t tour, called int, cost float64) {
	b.hauls = append(b.hauls, t.Haul)
	b.used[t.Truck]++
	b.sent[t.Depot]++
	b.branch(called|t.subset, cost)
	b.used[t.Truck]--
	b.sent[t.Depot]--
	b.hauls = b.hauls[:len(b.hauls)-1]
}

// needy is a subset of which the next haul must call at one. Unsplit, a shortage at a
// satellite that has had its call cannot be made up, and the subset is empty.
func (b *proof) needy(called int) int {
	if uncalled := b.loaded &^ called; uncalled != 0 {
		if !b.p.Split && b.network.Supply(b.loadsOf(called)) > 0 {
			return 0
		}
		return 1 << bits.TrailingZeros(uint(uncalled))
	}
	group, _ := b.network.Bottleneck(b.loads, nil)
	needy := 0
	for _, s := range group {
		needy |= 1 << slices.Index(b.satellites, s)
	}
	return needy
}

func (b *proof) loadsOf(subset int) []float64 {
	loads := make([]float64, len(b.loads))
	for bit, s := range b.satellites {
		if subset&(1<<bit) != 0 {
			loads[s] = b.loads[s]
		}
	}
	return loads
}

func (b *proof) allows(t tour, called int) bool {
	truck := &b.p.Trucks[t.Truck]
	if b.used[t.Truck] >= truck.Count {
		return false
	}
	if b.p.Split {
		return true
	}
	var load float64
	for _, s := range t.Stops {
		load += b.loads[s]
	}
	return t.subset&called == 0 && truck.Carries(load)
}
