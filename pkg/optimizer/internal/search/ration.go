package search

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// rationedOrders is the size from which the search cannot pick by itself what to leave out of a shortage.
	rationedOrders = 100
	// rationSlack is the share of the room that a ration leaves free, so that orders can still move.
	rationSlack = 0.002
	// rationShare is the share of the budget that goes to the ration.
	rationShare = 0.75
)

// surplus lists the mandatory orders that all the capacity together cannot carry: of the lowest
// priority the largest, which leaves out the fewest. It is empty if all might fit.
func surplus(p *model.Problem) []int {
	var vans, sites float64
	for _, van := range p.Vans {
		vans += van.Capacity * float64(van.Count)
	}
	for _, satellite := range p.Satellites {
		sites += satellite.Throughput
	}
	room := min(p.TruckCapacity(), vans, sites)
	orders := slices.DeleteFunc(p.Waiting(nil), func(order int) bool { return p.Orders[order].Optional() })
	if p.Load(orders) <= model.Padded(room) {
		return nil
	}
	slices.SortStableFunc(orders, func(a, b int) int {
		return cmp.Or(p.Orders[a].Rank-p.Orders[b].Rank, cmp.Compare(p.Orders[a].Demand, p.Orders[b].Demand))
	})
	for room *= 1 - rationSlack; p.Orders[orders[0]].Demand <= room; orders = orders[1:] {
		room -= p.Orders[orders[0]].Demand
	}
	return slices.DeleteFunc(orders, func(order int) bool { return p.Orders[order].Demand == 0 })
}

// ration plans a region without its surplus, and then fits in as much of that as it can. With the
// surplus waiting all along, every step would go to serving one more order, at any cost.
func (r *run) ration(aside []int) {
	eased := *r.p
	eased.Orders = slices.Clone(r.p.Orders)
	for _, order := range aside {
		eased.Orders[order].Hopeless = true
	}
	start := &model.Solution{Trips: r.best.Trips}
	for _, route := range r.best.Routes {
		route.Orders = slices.DeleteFunc(slices.Clone(route.Orders), func(order int) bool { return eased.Orders[order].Hopeless })
		if len(route.Orders) > 0 {
			start.Routes = append(start.Routes, route)
		}
	}
	inner := newRun(r.ctx, &eased, r.budget.Share(rationShare, func(best *model.Solution, steps int) {
		r.budget.Spend(steps)
		r.offer(best)
	}))
	inner.offer(inner.firstPlan(start))
	inner.improve()
	r.began, r.rationed = inner.began, true
	r.coolFrom(inner.best, mild/2)
}
