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
		// What still fits of the earlier plan is a candidate as it stands, so the result is never worse.
		r.offer(r.supply(r.placeOnly(routes, flow.New(r.p, initial.Trips), func(*model.Order) bool { return false }), initial.Trips))
	}
	routes = r.place(routes, flow.Pooled(r.p, model.Sequence(len(r.p.Satellites))))
	supply := r.planners[0].Improve(r.p.Loads(routes), initial.Trips, 100, r.rng)
	if supply.Short > 0 {
		routes = r.place(routes, flow.New(r.p, supply.Trips))
	}
	return r.supply(routes, supply.Trips)
}

// supply loads some trips, which must suffice, with what the routes carry away.
func (r *run) supply(routes []model.Route, trips []model.Trip) *model.Solution {
	return r.p.NewSolution(routes, r.planners[0].Fit(r.p.Loads(routes), trips).Trips)
}

// place keeps what fits of some routes, and adds the other orders where they cost least.
func (r *run) place(routes []model.Route, network *flow.Network) []model.Route {
	placed := r.placeOnly(routes, network, nil)
	alike := r.p.Ranks == 1 && !slices.ContainsFunc(r.p.Orders, func(o model.Order) bool { return o.Optional() })
	if r.whole != nil || alike || !r.short(r.p.NewSolution(placed, nil)) {
		return placed
	}
	// Room is short, and the first parts must not give it to orders of a low priority.
	for rank := range min(r.p.Ranks-1, 4) + 1 {
		routes = r.placeOnly(routes, network, func(o *model.Order) bool { return o.Rank <= rank && !o.Optional() })
	}
	return r.placeOnly(routes, network, nil)
}

// placeOnly adds just some orders, or all if only is nil. It takes a large problem's
// parts in turn, so that each may use all that the others have left.
func (r *run) placeOnly(routes []model.Route, network *flow.Network, only func(*model.Order) bool) []model.Route {
	fill := func(a *area, routes []model.Route, network *flow.Network, reserved []float64) []model.Route {
		start := vans.Start{Routes: a.inward(routes), Network: network, Reserved: reserved, Strict: true, Only: only}
		return a.outward(vans.New(a.Map, start, r.rng).Routes())
	}
	if r.whole != nil {
		return fill(r.whole, routes, network, nil)
	}
	parts := r.divide(routes, r.rng)
	results := make([][]model.Route, len(parts))
	for i, pt := range parts {
		results[i] = pt.routes
	}
	for i, pt := range parts {
		results[i] = nil
		others := slices.Concat(results...)
		a := newArea(r.p, pt.orders)
		r.fleetOf(others).spare(r.p).impose(a.problem)
		if reserved := r.p.Loads(others); network.Supply(reserved) == 0 {
			results[i] = fill(a, pt.routes, network, reserved)
		} else {
			// The others overload the trucks by themselves, so this part sheds only its share.
			results[i] = fill(a, pt.routes, network.Share([][]float64{r.p.Loads(pt.routes), reserved}, []float64{1, 0})[0], nil)
		}
	}
	return slices.Concat(results...)
}
