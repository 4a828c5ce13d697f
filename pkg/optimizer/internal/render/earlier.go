package render

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// Earlier reads what a problem still knows of a plan, or gives nil without one.
// The shifts may break any rule, and the hauls may be too few. The solution has no score.
func Earlier(p *model.Problem, plan *messages.Plan) *model.Solution {
	if plan == nil {
		return nil
	}
	hauls, feeds := earlierHauls(p, plan)
	solution := &model.Solution{Shifts: Shifts(p, plan.VanRoutes, feeds), Hauls: hauls}
	solution.Shifts = model.Without(solution.Shifts, func(order int) bool { return p.Orders[order].Hopeless })
	for _, shift := range solution.Shifts {
		if p.Satellites[shift.Satellite].IsDock() {
			feedFromDepot(p, solution, &shift)
		}
	}
	return solution
}

// Shifts reads routes as shifts. It passes over what the problem does not know, and over an order's second stop.
// feeds gives the Feed of the routes that have one.
func Shifts(p *model.Problem, routes []messages.VanRoute, feeds map[*messages.VanRoute]int) []model.Shift {
	vans, satellites, orders := model.FleetIndex(p.Vans), p.SatelliteIndex(), p.OrderIndex()
	var shifts []model.Shift
	for _, trips := range rules.ByVan(routes) {
		first := trips[0]
		shift := model.Shift{Satellite: satellites.Of(first.Satellite), Van: vans.Of(first.Vehicle)}
		if shift.Satellite == model.Anywhere || shift.Van == model.Anywhere {
			continue
		}
		shift.Name = max(0, slices.IndexFunc(p.Earlier, func(e model.EarlierVan) bool { return e.Name == first.Van }))
		for _, route := range trips {
			trip := shift.AddTrip(len(shift.Trips))
			if trip.Feed = feeds[route]; p.Flexible && route.DepartureMinutes > 0 {
				trip.Departure = route.DepartureMinutes
			}
			for i, stop := range route.Stops {
				if order, known := orders[stop.Order]; known {
					trip.Orders = append(trip.Orders, order)
					delete(orders, stop.Order)
				}
				if route.Break != nil && i < route.Break.AfterStops {
					trip.BreakLeg = len(trip.Orders)
				}
			}
			if route.Break != nil {
				trip.BreakLeg++
			}
		}
		if shift.DropEmptyTrips(); len(shift.Trips) > 0 {
			shifts = append(shifts, shift)
		}
	}
	return shifts
}

func earlierHauls(p *model.Problem, plan *messages.Plan) (hauls []model.Haul, feeds map[*messages.VanRoute]int) {
	trucks, depots, satellites := model.FleetIndex(p.Trucks), p.DepotIndex(), p.SatelliteIndex()
	used, called := make([]int, len(p.Trucks)), make([]bool, len(p.Satellites))
	feeds = map[*messages.VanRoute]int{}
	for _, given := range plan.TruckRoutes {
		haul := model.Haul{Truck: trucks.Of(given.Vehicle), Depot: depots.Of(given.Depot)}
		var fed []int
		for _, stop := range given.Stops {
			if s, known := satellites[stop.Satellite]; known && !slices.Contains(haul.Stops, s) && (p.Split || !called[s]) {
				if haul.Stops = append(haul.Stops, s); stop.Feeds != nil && p.CrossDock {
					fed = append(fed, *stop.Feeds...)
				}
			}
		}
		if haul.Truck == model.Anywhere || haul.Depot == model.Anywhere || len(haul.Stops) == 0 ||
			used[haul.Truck] == p.Trucks[haul.Truck].Count || evaluator.HaulCost(p, &haul) == model.Inf {
			continue
		}
		used[haul.Truck]++
		for _, s := range haul.Stops {
			called[s] = true
		}
		hauls = append(hauls, haul)
		for _, position := range fed {
			if position >= 0 && position < len(plan.VanRoutes) {
				feeds[&plan.VanRoutes[position]] = len(hauls)
			}
		}
	}
	return hauls, feeds
}

// feedFromDepot gives a shift at a depot's own dock the haul that stands for no truck, which plans do not show.
func feedFromDepot(p *model.Problem, solution *model.Solution, shift *model.Shift) {
	h := slices.IndexFunc(solution.Hauls, func(haul model.Haul) bool { return haul.Stops[0] == shift.Satellite })
	if ways := p.Satellites[shift.Satellite].Approaches; h < 0 && len(ways) > 0 {
		h, solution.Hauls = len(solution.Hauls), append(solution.Hauls, ways[0].Clone())
	}
	for t := 0; t < len(shift.Trips) && p.CrossDock; t++ {
		shift.Trips[t].Feed = h + 1
	}
}
