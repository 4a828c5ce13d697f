package regiontest

import (
	"math/rand/v2"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Day is Random with the rules of the working day, each in about a third of the regions.
func Day(seed uint64, orders int) *messages.Region {
	region, d := Random(seed, orders), dice{rand.New(rand.NewPCG(seed, 1<<32))}
	d.addDay(region)
	return region
}

// CrossDock is Day under cross-docking.
func CrossDock(seed uint64, orders int) *messages.Region {
	region, d := Random(seed, orders), dice{rand.New(rand.NewPCG(seed, 1<<33))}
	if region.Supply = messages.SupplyCrossDock; d.oneIn(6) {
		region.Departure = messages.DepartureFixed
	}
	d.addDay(region)
	for i := range region.Trucks {
		if d.oneIn(2) {
			region.Trucks[i].EarliestDeparture = d.moment(-120, 0)
		}
	}
	return region
}

// Mixed is Random, Day or CrossDock, by turns.
func Mixed(seed uint64, orders int) *messages.Region {
	return []func(uint64, int) *messages.Region{Random, Day, CrossDock}[seed%3](seed, orders)
}

func (d dice) moment(low, high float64) *messages.Time {
	return &messages.Time{Minutes: d.between(low, high)}
}

func (d dice) addDay(region *messages.Region) {
	for _, add := range []func(*messages.Region){
		d.addLoads, d.addPickups, d.addSkills, d.addTerritories, d.addWindows, d.addFreshness, d.addDock,
		d.addReleases, d.addWages, d.addHours, d.addRanges, d.addTraffic, d.addTrips, d.addBreaks,
	} {
		if d.oneIn(3) {
			add(region)
		}
	}
}

func (d dice) someOrders(region *messages.Region, oneIn int, change func(*messages.Order)) {
	for i := range region.Orders {
		if d.oneIn(oneIn) {
			change(&region.Orders[i])
		}
	}
}

func (d dice) someVehicles(fleet []messages.VehicleType, change func(*messages.VehicleType)) {
	for i := range fleet {
		if !d.oneIn(4) {
			change(&fleet[i])
		}
	}
}

func (d dice) addLoads(region *messages.Region) {
	for i := range region.Vans {
		region.Vans[i].Capacities = &messages.Loads{"frozen": max(0, d.between(-2, 15)), "m3": d.between(1, 4)}
	}
	for i := 0; i < len(region.Trucks) && region.Supply == messages.SupplyCrossDock; i++ {
		region.Trucks[i].Capacities = &messages.Loads{"frozen": d.between(0.1, 0.5) * region.Trucks[i].Capacity}
	}
	d.someOrders(region, 2, func(o *messages.Order) { o.Loads = messages.Loads{"frozen": d.often(4), "m3": d.between(0, 1)} })
	d.someVehicles(region.Vans, func(v *messages.VehicleType) { v.MaxStops = new(2 + d.IntN(8)) })
}

func (d dice) addPickups(region *messages.Region) {
	d.someOrders(region, 2, func(o *messages.Order) { o.Pickup = d.between(0, 12) })
}

func (d dice) addSkills(region *messages.Region) {
	d.someVehicles(region.Vans, func(v *messages.VehicleType) { v.Skills = new([]string{"lift", "key"}[d.IntN(2):]) })
	d.someOrders(region, 4, func(o *messages.Order) { o.Skills = []string{"lift", "key"}[d.IntN(2):] })
}

func (d dice) addTerritories(region *messages.Region) {
	d.someOrders(region, 3, func(o *messages.Order) { o.Satellites = []string{region.Satellites[d.IntN(len(region.Satellites))].ID} })
}

func (d dice) addWindows(region *messages.Region) {
	d.someOrders(region, 3, func(o *messages.Order) {
		o.Window, o.Windows = nil, []messages.Window{{From: d.moment(0, 40), To: d.moment(45, 80)}, {From: d.moment(100, 160), To: d.moment(170, 260)}}
	})
}

func (d dice) addFreshness(region *messages.Region) {
	d.someOrders(region, 4, func(o *messages.Order) {
		o.MaxMinutesOnBoard, o.SpoilagePerUnitHour = d.maybe(1, 30, 150), d.maybe(2, 0, 2)
	})
}

func (d dice) addDock(region *messages.Region) {
	site := &region.Satellites[0]
	site.Place, site.AtDepot, site.UnloadMinutes = messages.Place{}, region.Depots[0].ID, 0
}

func (d dice) addReleases(region *messages.Region) {
	if region.Supply == messages.SupplyCrossDock || len(region.Satellites) == 1 && region.Satellites[0].AtDepot != "" {
		d.someOrders(region, 3, func(o *messages.Order) { o.Release = d.moment(-150, 60) })
	}
}

func (d dice) addWages(region *messages.Region) {
	pay := func(v *messages.VehicleType) {
		if v.CostPerHour = d.often(30); d.oneIn(2) {
			v.Overtime = &messages.Overtime{AfterMinutes: d.between(30, 200), CostPerHour: d.between(1, 30)}
		}
	}
	d.someVehicles(region.Vans, pay)
	d.someVehicles(region.Trucks, pay)
}

func (d dice) addHours(region *messages.Region) {
	d.someVehicles(region.Vans, func(v *messages.VehicleType) {
		v.EarliestDeparture, v.TimeFactor = d.moment(0, 60), d.maybe(2, 0.7, 1.5)
	})
}

func (d dice) addRanges(region *messages.Region) {
	d.someVehicles(region.Vans, func(v *messages.VehicleType) { v.MaxKm = d.maybe(1, 30, 120) })
	d.someVehicles(region.Trucks, func(v *messages.VehicleType) { v.MaxKm = d.maybe(2, 50, 150) })
}

func (d dice) addTraffic(region *messages.Region) {
	region.Travel.Traffic = &[]messages.Period{
		{From: *d.moment(-60, 20), To: *d.moment(30, 80), Factor: d.between(1.1, 2)},
		{From: *d.moment(90, 140), To: *d.moment(150, 240), Factor: d.between(0.7, 2)},
	}
	if d.oneIn(2) {
		region.Vans[0].Traffic = &[]messages.Period{}
	}
}

func (d dice) addTrips(region *messages.Region) {
	d.someVehicles(region.Vans, func(v *messages.VehicleType) { v.MaxTrips = new(2 + d.IntN(3)) })
	for i := range region.Satellites {
		region.Satellites[i].ReloadMinutes = d.often(20)
	}
}

func (d dice) addBreaks(region *messages.Region) {
	d.someVehicles(region.Vans, func(v *messages.VehicleType) {
		v.Break = &messages.Break{Minutes: d.between(10, 40), From: *d.moment(30, 90), To: *d.moment(95, 160)}
	})
}
