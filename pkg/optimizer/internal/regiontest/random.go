// Package regiontest makes regions for tests, with the rules of the model mixed at random.
package regiontest

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/coldroute/coldroute/pkg/messages"
)

type dice struct{ *rand.Rand }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d dice) between(low, high float64) float64 {
	return math.Round((low+(high-low)*d.Float64())*10) / 10
}

// maybe is absent except one time in n.
func (d dice) maybe(n int, low, high float64) *float64 {
	if !d.oneIn(n) {
		return nil
	}
	return new(d.between(low, high))
}

// often is zero half of the time.
func (d dice) often(high float64) float64 { return float64(d.IntN(2)) * d.between(0, high) }

func (d dice) place() messages.Place {
	return messages.Place{X: new(d.between(0, 30)), Y: new(d.between(0, 30))}
}

// Random gives a valid synthetic region. Its limits are tight enough that many cannot be served whole.
func Random(seed uint64, orders int) *messages.Region {
	d := dice{rand.New(rand.NewPCG(seed, uint64(orders)))}
	demand := 6 * float64(orders+1)
	region := &messages.Region{RegionID: fmt.Sprint("random-", seed), SplitDeliveries: new(!d.oneIn(3))}
	for i := range 1 + d.IntN(2) {
		region.Depots = append(region.Depots, messages.Depot{
			ID: fmt.Sprint("D", i), Place: d.place(), Capacity: d.maybe(4, demand/2, 1.5*demand), OpeningCost: d.often(50),
		})
	}
	for i := range 1 + d.IntN(3+orders/20) {
		region.Satellites = append(region.Satellites, d.satellite(i, demand))
	}
	for i := range 1 + d.IntN(2) {
		truck := d.vehicle(fmt.Sprint("truck", i), d.between(demand/4, demand), 4)
		if d.oneIn(5) {
			truck.Base = region.Depots[d.IntN(len(region.Depots))].ID
		}
		region.Trucks = append(region.Trucks, truck)
	}
	timed := !d.oneIn(4)
	for i := range 1 + d.IntN(3) {
		van := d.vehicle(fmt.Sprint("van", i), d.between(10, 50), 3+orders/4)
		if d.oneIn(5) {
			van.Base = region.Satellites[d.IntN(len(region.Satellites))].ID
		}
		if !timed {
			van.MaxDurationMinutes = nil
		} else if d.oneIn(4) {
			van.LatestReturn = &messages.Time{Minutes: d.between(120, 400)}
		}
		region.Vans = append(region.Vans, van)
	}
	d.addOrders(region, orders, timed)
	d.addRoads(region)
	return region
}

func (d dice) satellite(index int, demand float64) messages.Satellite {
	satellite := messages.Satellite{
		ID: fmt.Sprint("S", index), Place: d.place(), Capacity: d.maybe(3, demand/4, demand),
		OpeningCost: d.often(40), HandlingCost: d.often(1), UnloadMinutes: d.often(15), TransferMinutes: d.often(30),
	}
	if d.oneIn(4) {
		satellite.MaxVans = new(d.IntN(2 + int(demand/30)))
	}
	return satellite
}

func (d dice) vehicle(id string, capacity float64, mostCount int) messages.VehicleType {
	vehicle := messages.VehicleType{
		ID: id, Capacity: capacity, FixedCost: d.often(40), CostPerKm: d.maybe(2, 0, 2),
		SpeedKmh: d.maybe(2, 20, 60), MaxDurationMinutes: d.maybe(3, 80, 300),
	}
	if d.oneIn(2) {
		vehicle.Count = new(d.IntN(mostCount + 1))
	}
	return vehicle
}

func (d dice) addOrders(region *messages.Region, count int, timed bool) {
	classes, priced := []string{"gold", "silver", "bronze"}, float64(min(1, d.IntN(4)))
	region.Classes = map[string]messages.Class{}
	for _, name := range classes {
		region.Classes[name] = messages.Class{
			EarlyCostPerHour: priced * d.often(20), LateCostPerHour: priced * d.often(60),
			MaxLateMinutes: d.maybe(2, 0, 20*float64(d.IntN(2))), Priority: d.IntN(3),
		}
	}
	if timed {
		region.SpoilagePerUnitHour, region.ServiceMinutesPerUnit = priced*d.often(1), d.often(1)
		if d.oneIn(2) {
			region.Departure = messages.DepartureFlexible
		}
	}
	optional := d.oneIn(3)
	region.Orders = make([]messages.Order, count)
	for i := range region.Orders {
		order := messages.Order{
			ID: fmt.Sprint("C", i), Place: d.place(), Demand: max(0, d.between(-0.5, 12)),
			Class: classes[d.IntN(len(classes))], ServiceMinutes: d.maybe(4, 0, 15),
		}
		if timed && !d.oneIn(3) {
			from := d.between(-30, 150)
			order.Window = &messages.Window{From: &messages.Time{Minutes: from}, To: &messages.Time{Minutes: from + d.between(0, 120)}}
		}
		if optional {
			order.SkipCost = d.maybe(2, 0, 40)
		}
		region.Orders[i] = order
	}
}
