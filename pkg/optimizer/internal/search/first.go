package search

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// firstPlan places the orders greedily, as if any truck could go anywhere, and then finds trucks.
// If those fall short, it places again within what they can bring.
func (r *run) firstPlan(initial *model.Solution) *model.Solution {
	if initial == nil {
		initial = &model.Solution{}
	}
	routes := r.withinFleet(initial.Routes)
	if len(routes) > 0 {
		// The earlier plan on its own trucks is a candidate too, so the result is never worse.
		r.offer(r.planWithin(routes, initial.Trips))
	}
	routes = r.place(routes, flow.Pooled(r.p, model.Sequence(len(r.p.Satellites))))
	supply := r.planners[0].Improve(r.p.Loads(routes), initial.Trips, 100, r.rng)
	if supply.Short > 0 {
		return r.planWithin(routes, supply.Trips)
	}
	return r.p.NewSolution(routes, supply.Trips)
}

func (r *run) planWithin(routes []model.Route, trips []model.Trip) *model.Solution {
	routes = r.place(routes, flow.New(r.p, trips))
	return r.p.NewSolution(routes, r.planners[0].Fit(r.p.Loads(routes), trips).Trips)
}

// place keeps what fits of some routes, and adds the other orders where they cost least.
func (r *run) place(routes []model.Route, network *flow.Network) []model.Route {
	if r.whole != nil {
		return vans.New(r.whole, vans.Start{Routes: routes, Network: network, Strict: true}, r.rng).Routes()
	}
	placed := r.placeInParts(routes, network, nil)
	if r.p.Ranks == 1 && !slices.ContainsFunc(r.p.Orders, func(o model.Order) bool { return o.Optional() }) ||
		!r.short(r.p.NewSolution(placed, nil)) {
		return placed
	}
	// Room is short, and the first parts must not give it to orders of a low priority.
	for rank := range min(r.p.Ranks-1, 4) + 1 {
		routes = r.placeInParts(routes, network, func(o *model.Order) bool { return o.Rank <= rank && !o.Optional() })
	}
	return r.placeInParts(routes, network, nil)
}

// placeInParts takes the parts in turn, so that each may use all that the others have left.
func (r *run) placeInParts(routes []model.Route, network *flow.Network, only func(*model.Order) bool) []model.Route {
	parts := r.divide(routes, r.rng)
	results := make([][]model.Route, len(parts))
	for i, pt := range parts {
		results[i] = pt.routes
	}
	for i, pt := range parts {
		results[i] = nil
		others := slices.Concat(results...)
		problem := r.p.Part(pt.orders)
		r.fleetOf(others).spare(r.p).impose(problem)
		shares := network.Share([][]float64{r.p.Loads(pt.routes), r.p.Loads(others)}, []float64{1, 0})
		start := vans.Start{Routes: pt.local(), Network: shares[0], Strict: true}
		if only != nil {
			start.Only = func(order int) bool { return only(&problem.Orders[order]) }
		}
		results[i] = pt.global(vans.New(vans.NewMap(problem), start, r.rng).Routes())
	}
	return slices.Concat(results...)
}
