package render

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Earlier reads what the region still knows of its initial plan, or gives nil without one.
// The routes may be overloaded or late, and the trips too few. The solution has no score.
func Earlier(region *messages.Region, plan *messages.Plan, p *model.Problem) *model.Solution {
	if plan == nil {
		return nil
	}
	satellites := model.Index(region.Satellites, func(s messages.Satellite) string { return s.ID })
	return &model.Solution{Routes: earlierRoutes(region, plan, p, satellites), Trips: earlierTrips(region, plan, p, satellites)}
}

func vehicleID(v messages.VehicleType) string { return v.ID }

func earlierRoutes(region *messages.Region, plan *messages.Plan, p *model.Problem, satellites map[string]int) []model.Route {
	vans := model.Index(region.Vans, vehicleID)
	orders := model.Index(region.Orders, func(o messages.Order) string { return o.ID })
	var routes []model.Route
	for _, given := range plan.VanRoutes {
		satellite, siteKnown := satellites[given.Satellite]
		van, vanKnown := vans[given.Vehicle]
		if !siteKnown || !vanKnown {
			continue
		}
		route := model.Route{Satellite: satellite, Van: van}
		for _, stop := range given.Stops {
			if order, known := orders[stop.Order]; known && !p.Orders[order].Hopeless {
				route.Orders = append(route.Orders, order)
				delete(orders, stop.Order)
			}
		}
		if len(route.Orders) > 0 {
			routes = append(routes, route)
		}
	}
	return routes
}

func earlierTrips(region *messages.Region, plan *messages.Plan, p *model.Problem, satellites map[string]int) []model.Trip {
	trucks := model.Index(region.Trucks, vehicleID)
	depots := model.Index(region.Depots, func(d messages.Depot) string { return d.ID })
	used, called := make([]int, len(p.Trucks)), make([]bool, len(p.Satellites))
	var trips []model.Trip
	for _, given := range plan.TruckRoutes {
		truck, truckKnown := trucks[given.Vehicle]
		depot, depotKnown := depots[given.Depot]
		trip := model.Trip{Truck: truck, Depot: depot}
		for _, stop := range given.Stops {
			if s, known := satellites[stop.Satellite]; known && !slices.Contains(trip.Stops, s) && (p.Split || !called[s]) {
				trip.Stops = append(trip.Stops, s)
			}
		}
		if !truckKnown || !depotKnown || len(trip.Stops) == 0 || used[truck] == p.Trucks[truck].Count || p.Haul(trip).Cost == model.Inf {
			continue
		}
		used[truck]++
		for _, s := range trip.Stops {
			called[s] = true
		}
		trips = append(trips, trip)
	}
	return trips
}
