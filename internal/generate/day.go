package generate

import (
	"cmp"
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// A working day starts at 06:00. Its times are minutes from then.
const dayStartHour = 6

const (
	skillLift    = "tail-lift"
	skillOldTown = "old-town"
	loadVolume   = "m3"
	loadFrozen   = "frozen"
)

func minute(m int) *messages.Time { return &messages.Time{Minutes: float64(m)} }

// workingDay gives a city every rule of the working day that pooled supply allows. Its orders can still all be
// served: windows stay soft, the van and the bike are unlimited, and no order asks for what neither has.
func (s sketch) workingDay(region *messages.Region) {
	region.Departure = messages.DepartureFlexible
	region.Travel.Traffic = &[]messages.Period{{From: *minute(60), To: *minute(210), Factor: 1.5}, {From: *minute(630), To: *minute(750), Factor: 1.4}}
	region.Classes = map[string]messages.Class{
		messages.ClassImportant: {EarlyCostPerHour: 4, LateCostPerHour: 240, Priority: 1},
		messages.ClassOrdinary:  {EarlyCostPerHour: 1, LateCostPerHour: 80},
	}
	region.Vans = dayVans(len(region.Orders))
	for i := range region.Trucks {
		region.Trucks[i].CostPerHour, region.Trucks[i].TimeFactor = 28, new(1.1)
	}
	for i := range region.Orders {
		s.spreadWindow(&region.Orders[i])
		s.pack(&region.Orders[i])
		s.restrict(&region.Orders[i], region)
	}
	for i := range region.Satellites {
		region.Satellites[i].ReloadMinutes = 10
	}
	region.Satellites = append(region.Satellites, messages.Satellite{
		ID: "dock", AtDepot: region.Depots[0].ID, MaxVans: new(1 + len(region.Orders)/200), TransferMinutes: 15, ReloadMinutes: 10,
	})
}

func dayVans(orders int) []messages.VehicleType {
	vans := []messages.VehicleType{
		{
			ID: "van", Capacity: 200, FixedCost: 80, CostPerKm: new(0.6), CostPerHour: 18, MaxTrips: new(3),
			Capacities: &messages.Loads{loadVolume: 2.4, loadFrozen: 40}, Skills: &[]string{skillLift},
		},
		{
			ID: "electric-van", Capacity: 300, Count: new(1 + orders/200), FixedCost: 95, CostPerKm: new(0.25), CostPerHour: 18, MaxTrips: new(2),
			Capacities: &messages.Loads{loadVolume: 3.6, loadFrozen: 80}, Skills: &[]string{skillLift}, MaxKm: new(120.0), EarliestDeparture: minute(60),
		},
		{
			ID: "cargo-bike", Capacity: 90, FixedCost: 30, CostPerKm: new(0.1), SpeedKmh: new(16.0), CostPerHour: 15, MaxTrips: new(5), MaxStops: new(10),
			Capacities: &messages.Loads{loadVolume: 1, loadFrozen: 0}, Skills: &[]string{skillOldTown}, MaxKm: new(70.0), Traffic: &[]messages.Period{},
		},
	}
	for i := range vans {
		vans[i].MaxDurationMinutes = new(540.0)
		vans[i].Overtime = &messages.Overtime{AfterMinutes: 420, CostPerHour: 9}
		vans[i].Break = &messages.Break{Minutes: 30, From: *minute(270), To: *minute(390)}
	}
	return vans
}

// spreadWindow moves an order's window to any time from 06:00 to 16:00. Some shops close for lunch.
func (s sketch) spreadWindow(order *messages.Order) {
	switch {
	case order.Window == nil:
	case s.Float64() < 0.1:
		order.Window, order.Windows = nil, []messages.Window{*window(60+30*s.IntN(4), 120), *window(420+30*s.IntN(3), 120)}
	default:
		order.Window = window(30*s.IntN(15), 120+30*s.IntN(3))
	}
}

func (s sketch) pack(order *messages.Order) {
	order.Loads = messages.Loads{loadVolume: round(order.Demand*s.between(0.006, 0.016), 3)}
	if s.Float64() < 0.2 {
		order.Loads[loadFrozen] = round(order.Demand*s.between(0.2, 0.6), 1)
	}
	if s.Float64() < 0.25 {
		order.Pickup = float64(1 + s.IntN(10))
	}
}

// restrict gives some orders one rule on who may serve them, or how fast.
func (s sketch) restrict(order *messages.Order, region *messages.Region) {
	const bikeRideKm, tooHeavyToLift = 4, 30
	kmTo := func(site messages.Satellite) float64 { return math.Hypot(*site.X-*order.X, *site.Y-*order.Y) }
	nearer := func(a, b messages.Satellite) int { return cmp.Compare(kmTo(a), kmTo(b)) }
	nearestKm := kmTo(slices.MinFunc(region.Satellites, nearer))
	switch draw := s.Float64(); {
	case order.Demand > tooHeavyToLift:
		order.Skills = []string{skillLift}
	case math.Hypot(*order.X, *order.Y) < 0.25*s.radiusKm && nearestKm < bikeRideKm && order.Loads[loadFrozen] == 0:
		order.Skills = []string{skillOldTown}
	case draw < 0.05:
		// Six minutes a kilometre is enough for a van on a detour in the rush hour.
		order.MaxMinutesOnBoard, order.SpoilagePerUnitHour = new(60+30*math.Ceil(6*nearestKm/30)), new(0.3)
	case draw < 0.1:
		sites := slices.SortedStableFunc(slices.Values(region.Satellites), nearer)
		for _, site := range sites[:min(len(sites), 3)] {
			order.Satellites = append(order.Satellites, site.ID)
		}
	}
}

// crossDock packs a city's orders at the depot. Some of those that are wanted late are ready only two hours after the start.
func (s sketch) crossDock(region *messages.Region) {
	const secondWave = 120
	region.Supply = messages.SupplyCrossDock
	for i := range region.Trucks {
		truck := &region.Trucks[i]
		truck.EarliestDeparture = minute(-90)
		if region.Vans[0].Capacities != nil {
			truck.Capacities = &messages.Loads{loadVolume: truck.Capacity / 80, loadFrozen: truck.Capacity / 5}
		}
	}
	for i := range region.Orders {
		order := &region.Orders[i]
		windows := order.AllWindows()
		if wantedLate := len(windows) == 0 || windows[len(windows)-1].To.Minutes >= secondWave+180; wantedLate && s.Float64() < 0.3 {
			order.Release = minute(secondWave)
		}
	}
}
