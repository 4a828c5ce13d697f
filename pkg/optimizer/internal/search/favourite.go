package search

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A favourite is a type of van that an anneal sees as cheaper at first. It is an index plus one, and 0 is none.

// smallestShare is the share of drawn favourites that go to the smallest ample type outright.
const smallestShare = 0.4

// smallestAmpleType is the type that is smaller than all others, if there are enough of it to carry all orders.
// An anneal drifts to larger vans than pay, because they are easier to fill, and it seldom finds the way back.
func (r *run) smallestAmpleType() int {
	if len(r.p.Vans) < 2 {
		return 0
	}
	vans, types := r.p.Vans, model.Sequence(len(r.p.Vans))
	slices.SortFunc(types, func(a, b int) int { return cmp.Compare(vans[a].Capacity, vans[b].Capacity) })
	smallest, demand := &vans[types[0]], r.p.Load(model.Sequence(len(r.p.Orders)))
	if smallest.Capacity == vans[types[1]].Capacity || float64(smallest.Count)*smallest.Capacity < demand {
		return 0
	}
	return types[0] + 1
}

// anyFavourite draws a type or none.
func (r *run) anyFavourite() int {
	if len(r.p.Vans) == 1 {
		return 0
	}
	if smallest := r.smallestAmpleType(); smallest > 0 && r.rng.Float64() < smallestShare {
		return smallest
	}
	return r.rng.IntN(len(r.p.Vans) + 1)
}
