package search

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/layouts"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// crossOrders is about the most orders that a child takes from its father.
const crossOrders = 80

func sortByStepsDescending(tasks []task) {
	slices.SortStableFunc(tasks, func(a, b task) int { return b.steps - a.steps })
}

// cross puts some neighbouring routes of the father into the mother's plan. Her routes give
// up those orders, and one that loses most of its own is dissolved. The seam lists the orders
// of every route that changed, and is empty if none did.
func (r *run) cross(mother, father *model.Solution) (routes []model.Route, seam []int) {
	links := r.linksOf(mother)
	novel := slices.DeleteFunc(slices.Clone(father.Routes), func(route model.Route) bool {
		return links.missingFrom(route, r.p.Hub(route.Satellite)) == 0
	})
	if len(novel) == 0 {
		return nil, nil
	}
	network, taken := flow.New(r.p, mother.Trips), make([]bool, len(r.p.Orders))
	for _, route := range r.nearbyRoutes(novel) {
		if route = r.supplied(route, network); route.Van < 0 {
			continue
		}
		routes, seam = append(routes, route), append(seam, route.Orders...)
		for _, order := range route.Orders {
			taken[order] = true
		}
	}
	var remnants []model.Route
	for _, route := range mother.Routes {
		rest := slices.DeleteFunc(slices.Clone(route.Orders), func(order int) bool { return taken[order] })
		if len(rest) == len(route.Orders) {
			routes = append(routes, route)
			continue
		}
		seam = append(seam, rest...)
		if 2*len(rest) >= len(route.Orders) {
			route.Orders = rest
			remnants = append(remnants, route)
		}
	}
	return append(routes, remnants...), seam
}

// nearbyRoutes picks a random number of routes around a random order.
func (r *run) nearbyRoutes(routes []model.Route) []model.Route {
	first := routes[r.rng.IntN(len(routes))].Orders
	centre, total := first[r.rng.IntN(len(first))], 0
	type placed struct {
		model.Route
		km float64
	}
	list := make([]placed, len(routes))
	for i, route := range routes {
		var sum, least = 0.0, model.Inf
		for _, order := range route.Orders {
			km := r.p.VanRoads.Apart(centre, order)
			sum, least = sum+km, min(least, km)
		}
		list[i], total = placed{route, least + sum/float64(len(route.Orders))}, total+len(route.Orders)
	}
	slices.SortStableFunc(list, func(a, b placed) int { return cmp.Compare(a.km, b.km) })
	var chosen []model.Route
	for wanted := 1 + r.rng.IntN(min(crossOrders, total*2/3+1)); wanted > 0 && len(list) > 0; list = list[1:] {
		chosen, wanted = append(chosen, list[0].Route), wanted-len(list[0].Orders)
	}
	return chosen
}

// supplied moves a route to the cheapest satellite with trucks, if its own has none. Its van is -1 if none will do.
func (r *run) supplied(route model.Route, network *flow.Network) model.Route {
	if network.Serves(route.Satellite) {
		return route
	}
	best, least := model.Route{Van: -1}, model.Inf
	for s := range r.p.Satellites {
		if !network.Serves(s) {
			continue
		}
		if moved, cost := layouts.Rehang(r.p, route, s); cost < least {
			best, least = moved, cost
		}
	}
	return best
}

// district lists the orders of some neighbouring routes, or none if the plan has no routes.
func (r *run) district(plan *model.Solution) []int {
	if len(plan.Routes) == 0 {
		return nil
	}
	var orders []int
	for _, route := range r.nearbyRoutes(plan.Routes) {
		orders = append(orders, route.Orders...)
	}
	return orders
}
