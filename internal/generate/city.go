package generate

import (
	"cmp"
	"fmt"
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Options sizes a city.
type Options struct {
	Orders int
	// Satellites and Depots grow with the orders when they are 0: 40 and 3 for 10,000.
	Satellites, Depots int
	Seed               int64
	// ID defaults to one that names the size and the seed.
	ID string
	// Geographic gives latitudes and clock times in place of a plane and minutes.
	Geographic bool
	// Day adds the rules of the working day, and a dock at the first depot beside the satellites.
	Day bool
	// CrossDock supplies the satellites by cross-docking, and releases some orders late.
	CrossDock bool
}

const (
	heaviestOrder = 40
	// At this radius a van crosses the city, waits for the last window and is back within its longest trip.
	maxRadiusKm = 30
)

// City makes a region with every kind of cost but skipping. All its orders can be served:
// windows are soft, the satellites hold twice the demand, and one type of truck and of van is unlimited.
func City(opts Options) *messages.Region {
	size := math.Sqrt(float64(opts.Orders))
	satellites := cmp.Or(opts.Satellites, max(2, int(math.Round(0.4*size))))
	depots := cmp.Or(opts.Depots, min(5, 1+(satellites+10)/20))
	s := newSketch(opts.Seed, min(maxRadiusKm, 4+0.16*size))
	region := &messages.Region{
		RegionID: cmp.Or(opts.ID, fmt.Sprintf("city-%d-%d", opts.Orders, opts.Seed)),
		Trucks: []messages.VehicleType{
			{ID: "reefer", Capacity: 6000, FixedCost: 180, CostPerKm: new(1.4), SpeedKmh: new(45.0)},
			{ID: "light-truck", Capacity: 2500, Count: new(1 + opts.Orders/1000), FixedCost: 100, CostPerKm: new(0.9), SpeedKmh: new(45.0)},
		},
		Vans: []messages.VehicleType{
			{ID: "van", Capacity: 300, FixedCost: 60, CostPerKm: new(0.6), MaxDurationMinutes: new(540.0)},
			{ID: "large-van", Capacity: 500, Count: new(1 + opts.Orders/200), FixedCost: 90, CostPerKm: new(0.8), SpeedKmh: new(27.0), MaxDurationMinutes: new(480.0)},
			{ID: "cargo-bike", Capacity: 120, Count: new(1 + opts.Orders/100), FixedCost: 25, CostPerKm: new(0.15), SpeedKmh: new(16.0), MaxDurationMinutes: new(300.0)},
		},
		Classes: map[string]messages.Class{
			messages.ClassImportant: {EarlyCostPerHour: 4, LateCostPerHour: 30, Priority: 1},
			messages.ClassOrdinary:  {EarlyCostPerHour: 1, LateCostPerHour: 6},
		},
		SpoilagePerUnitHour:   0.03,
		ServiceMinutesPerUnit: 0.35,
		Travel:                &messages.Travel{DetourFactor: new(1.3)},
	}
	demand := s.cityOrders(region, opts.Orders)
	share := demand / float64(satellites)
	for i := range satellites {
		region.Satellites = append(region.Satellites, messages.Satellite{
			ID: id("S", i), Place: s.inTown(i, satellites),
			Capacity:      new(math.Ceil(share*s.between(2, 3)) + heaviestOrder),
			OpeningCost:   math.Round((20 + 0.03*share) * s.between(0.7, 1.3)),
			HandlingCost:  round(s.between(0.01, 0.04), 3),
			UnloadMinutes: 15, TransferMinutes: 30,
		})
	}
	for i := range depots {
		region.Depots = append(region.Depots, messages.Depot{ID: id("D", i), Place: s.outOfTown(i, depots), OpeningCost: math.Round(s.between(150, 300))})
	}
	startHour := 9
	if opts.Day {
		startHour = dayStartHour
		s.workingDay(region)
	}
	if opts.CrossDock {
		s.crossDock(region)
	}
	if opts.Geographic {
		putOnGlobe(region, tianjinLat, startHour)
	}
	return region
}

// cityOrders adds the orders, and returns their total demand.
func (s sketch) cityOrders(region *messages.Region, n int) (demand float64) {
	region.Orders = make([]messages.Order, n)
	for i, home := range s.homes(n) {
		order := messages.Order{ID: id("C", i), Place: home, Demand: round(min(heaviestOrder, 2+10*s.ExpFloat64()), 1)}
		if s.Float64() < 0.8 {
			order.Window = window(30*s.IntN(7), 60+30*s.IntN(3))
		}
		region.Orders[i] = order
		demand += order.Demand
	}
	return demand
}
