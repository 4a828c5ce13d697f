package paper

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// vansFor lists the type of each van in the encoding, the cheapest for its capacity first.
// The vectors need a fixed number of vans, so a large or unlimited fleet is cut to a generous need.
func vansFor(p *model.Problem, orders []int) []int {
	types := model.Sequence(len(p.Vans))
	slices.SortStableFunc(types, func(a, b int) int {
		return cmp.Compare(p.Vans[a].Fixed/p.Vans[a].Capacity, p.Vans[b].Fixed/p.Vans[b].Capacity)
	})
	byDeadline := slices.Clone(orders)
	slices.SortStableFunc(byDeadline, func(a, b int) int { return cmp.Compare(p.Orders[a].Latest, p.Orders[b].Latest) })
	var vans []int
	for _, t := range types {
		need := firstFit(p, t, byDeadline)
		count := min(p.Vans[t].Count, len(orders), need+need/4+len(p.Satellites)+2)
		vans = append(vans, slices.Repeat([]int{t}, count)...)
	}
	return vans
}

// firstFit counts the vans of one type that serve the orders, if each joins the end of a recent van.
func firstFit(p *model.Problem, van int, orders []int) int {
	const recent = 8
	var routes []model.Shift
	eval := evaluator.New(p)
	for _, order := range orders {
		joined := false
		for i := max(0, len(routes)-recent); i < len(routes) && !joined; i++ {
			longer := model.OneTrip(routes[i].Satellite, van, append(routes[i].Trips[0].Orders, order))
			if joined = p.Vans[van].Carries(p.ShiftLoad(&longer)) && eval.Retime(&longer).Broken == 0; joined {
				routes[i] = longer
			}
		}
		if joined {
			continue
		}
		if s := nearestHost(p, van, order); s >= 0 {
			routes = append(routes, model.OneTrip(s, van, []int{order}))
		}
	}
	return len(routes)
}

// nearestHost is -1 if a van of this type can carry the order from no satellite.
func nearestHost(p *model.Problem, van, order int) int {
	host, least := -1, model.Inf
	for s := range p.Satellites {
		if km := p.VanRoads.Apart(p.Hub(s), order); km <= least && evaluator.CanHost(p, s, van, order) {
			host, least = s, km
		}
	}
	return host
}
