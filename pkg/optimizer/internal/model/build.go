package model

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Build indexes a valid region whose roads are known. Every list keeps the region's order.
func Build(region *messages.Region) *Problem {
	p := &Problem{
		Split:    region.SplitDeliveries == nil || *region.SplitDeliveries,
		Flexible: region.Departure == messages.DepartureFlexible,
	}
	p.VanRoads, p.TruckRoads = buildRoads(region)
	for _, d := range region.Depots {
		p.Depots = append(p.Depots, Depot{Capacity: valueOr(d.Capacity, Inf), Opening: d.OpeningCost})
	}
	for _, s := range region.Satellites {
		p.Satellites = append(p.Satellites, Satellite{
			Capacity: valueOr(s.Capacity, Inf), Opening: s.OpeningCost, Handling: s.HandlingCost,
			Unload: s.UnloadMinutes, Transfer: s.TransferMinutes, MaxVans: min(valueOr(s.MaxVans, Unlimited), Unlimited),
		})
	}
	p.Trucks = buildFleet(region, region.Trucks, p.TruckRoads,
		Index(region.Depots, func(d messages.Depot) string { return d.ID }))
	p.Vans = buildFleet(region, region.Vans, p.VanRoads,
		Index(region.Satellites, func(s messages.Satellite) string { return s.ID }))
	p.addOrders(region)
	p.noteClocks()
	for s := range p.Satellites {
		p.Satellites[s].Throughput = p.throughput(s)
	}
	for o := range p.Orders {
		p.Orders[o].Hopeless = p.hopeless(o)
	}
	return p
}

func buildFleet(region *messages.Region, types []messages.VehicleType, roads *Roads, bases map[string]int) []Vehicle {
	fleet := make([]Vehicle, len(types))
	for i, t := range types {
		v := Vehicle{
			Capacity: t.Capacity, Fixed: t.FixedCost, PerKm: valueOr(t.CostPerKm, 1), Pace: 60 / valueOr(t.SpeedKmh, 30),
			MaxDuration: valueOr(t.MaxDurationMinutes, Inf), LatestReturn: Inf,
			Count: min(valueOr(t.Count, Unlimited), Unlimited), Base: Anywhere,
		}
		if roads.hasDurations() {
			v.Pace = 1
		}
		if t.LatestReturn != nil {
			v.LatestReturn = region.Minutes(*t.LatestReturn)
		}
		if t.Base != "" {
			v.Base = bases[t.Base]
		}
		fleet[i] = v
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
			Demand: given.Demand, Service: t.ServiceMinutes,
			From: t.From, To: t.To, Latest: t.To + valueOr(t.Class.MaxLateMinutes, Inf),
			EarlyRate: t.Class.EarlyCostPerHour / 60, LateRate: t.Class.LateCostPerHour / 60,
			SpoilRate: region.SpoilagePerUnitHour * given.Demand / 60,
			Skip:      valueOr(given.SkipCost, Inf), Rank: p.Ranks - 1 - ascending,
		}
	}
}

// noteClocks finds out whether time matters, so that a region without it never pays for it.
func (p *Problem) noteClocks() {
	for _, o := range p.Orders {
		late := o.LateRate > 0 && o.To < o.Latest
		p.TimePriced = p.TimePriced || o.SpoilRate > 0 || late || (o.EarlyRate > 0 && o.From > 0)
		p.Timed = p.Timed || p.TimePriced || o.Latest < Inf
	}
	for _, v := range p.Vans {
		p.Timed = p.Timed || v.MaxDuration < Inf || v.LatestReturn < Inf
	}
}

func valueOr[T int | float64](given *T, fallback T) T {
	if given == nil {
		return fallback
	}
	return *given
}
