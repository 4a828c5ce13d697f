package model

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Index numbers the sites, vehicle types and orders of a valid region whose roads are known, in the
// region's order. It leaves out the types with a count of 0. The rules then read their own terms.
func Index(region *messages.Region) *Problem {
	p := &Problem{
		Split:     region.SplitDeliveries == nil || *region.SplitDeliveries,
		Flexible:  region.Flexible(),
		CrossDock: region.Supply == messages.SupplyCrossDock,
		Earlier:   make([]EarlierVan, 1),
	}
	p.VanRoads, p.TruckRoads = buildRoads(region)
	for i := range region.Depots {
		given := &region.Depots[i]
		p.Depots = append(p.Depots, Depot{Capacity: ValueOr(given.Capacity, Inf), Opening: given.OpeningCost, Given: given})
	}
	depots := p.DepotIndex()
	for i := range region.Satellites {
		given := &region.Satellites[i]
		p.Satellites = append(p.Satellites, Satellite{
			Capacity: ValueOr(given.Capacity, Inf), Opening: given.OpeningCost, Unload: given.UnloadMinutes, Transfer: given.TransferMinutes,
			MaxVans: min(ValueOr(given.MaxVans, Unlimited), Unlimited), Depot: depots.Of(given.AtDepot), Given: given,
		})
	}
	p.Trucks, p.Vans = indexFleet(region.Trucks, depots), indexFleet(region.Vans, p.SatelliteIndex())
	p.addOrders(region)
	if slices.ContainsFunc(p.Satellites, func(s Satellite) bool { return s.IsDock() }) {
		all := p.Load(Sequence(len(p.Orders)))
		p.Trucks = append(p.Trucks, Vehicle{
			Direct: true, Count: Unlimited, Base: Anywhere, Given: &messages.VehicleType{Capacity: 2*all + 1},
		})
	}
	return p
}

func indexFleet(types []messages.VehicleType, sites IDs) []Vehicle {
	var fleet []Vehicle
	for i := range types {
		given := &types[i]
		if count := min(ValueOr(given.Count, Unlimited), Unlimited); count > 0 {
			fleet = append(fleet, Vehicle{Count: count, Base: sites.Of(given.Base), Given: given})
		}
	}
	return fleet
}

func (p *Problem) addOrders(region *messages.Region) {
	terms := region.Terms()
	priorities := make([]int, len(terms))
	for i, t := range terms {
		priorities[i] = t.Class.Priority
	}
	slices.Sort(priorities)
	priorities = slices.Compact(priorities)
	p.Ranks = len(priorities)
	p.Orders = make([]Order, len(terms))
	for i, t := range terms {
		given := &region.Orders[i]
		ascending, _ := slices.BinarySearch(priorities, t.Class.Priority)
		p.Orders[i] = Order{
			Demand: given.Demand, Service: t.ServiceMinutes, Skip: ValueOr(given.SkipCost, Inf),
			Index: i, Rank: p.Ranks - 1 - ascending, Class: t.ClassName, Given: given,
		}
	}
}

// Vehicles lists the vans' types and then the trucks'.
func (p *Problem) Vehicles() []*Vehicle {
	var all []*Vehicle
	for _, fleet := range [][]Vehicle{p.Vans, p.Trucks} {
		for i := range fleet {
			all = append(all, &fleet[i])
		}
	}
	return all
}

// ValueOr reads an optional field.
func ValueOr[T int | float64](given *T, fallback T) T {
	if given == nil {
		return fallback
	}
	return *given
}
