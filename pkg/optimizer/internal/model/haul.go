package model

import "slices"

// Trip is one truck's round from its depot.
type Trip struct {
	Truck, Depot int
	// Stops lists satellites, and Quantities what each receives.
	Stops      []int
	Quantities []float64
}

// Clone copies a trip, lists included.
func (t Trip) Clone() Trip {
	t.Stops, t.Quantities = slices.Clone(t.Stops), slices.Clone(t.Quantities)
	return t
}

// CopyTrips copies trips, lists included, into the memory of others.
func CopyTrips(into, trips []Trip) []Trip {
	into = slices.Grow(into[:0], len(trips))[:len(trips)]
	for i, trip := range trips {
		trip.Stops = append(into[i].Stops[:0], trip.Stops...)
		trip.Quantities = append(into[i].Quantities[:0], trip.Quantities...)
		into[i] = trip
	}
	return into
}

// Load is all that the truck carries.
func (t Trip) Load() float64 {
	var load float64
	for _, quantity := range t.Quantities {
		load += quantity
	}
	return load
}

// Haul is what a trip comes to. Cost is Inf if it lacks a road, lasts too long or is away from its base.
type Haul struct {
	Km, Minutes, Cost float64
}

// Yard is a depot's node in TruckRoads. A satellite's node is its index.
func (p *Problem) Yard(depot int) int { return len(p.Satellites) + depot }

// Haul follows a trip.
func (p *Problem) Haul(trip Trip) Haul {
	truck, yard := &p.Trucks[trip.Truck], p.Yard(trip.Depot)
	var h Haul
	here := yard
	for _, stop := range trip.Stops {
		km, time := p.TruckRoads.Leg(here, stop)
		h.Km += km
		h.Minutes += time*truck.Pace + p.Satellites[stop].Unload
		here = stop
	}
	km, time := p.TruckRoads.Leg(here, yard)
	h.Km += km
	h.Minutes += time * truck.Pace
	h.Cost = Inf
	if h.Km < Inf && h.Minutes <= Padded(truck.MaxDuration) && truck.WorksFrom(trip.Depot) {
		h.Cost = truck.Fixed + truck.PerKm*h.Km
	}
	return h
}

// TruckCost is the cost of some trips and of opening their depots.
func (p *Problem) TruckCost(trips []Trip) float64 {
	var cost float64
	for i, trip := range trips {
		cost += p.Haul(trip).Cost
		if !slices.ContainsFunc(trips[:i], func(t Trip) bool { return t.Depot == trip.Depot }) {
			cost += p.Depots[trip.Depot].Opening
		}
	}
	return cost
}

// Approach gives the stops of a trip that reaches one satellite: just that one, unless
// the roads only allow a way through others.
func (p *Problem) Approach(truck, depot, satellite int) (stops []int, ok bool) {
	trip := Trip{Truck: truck, Depot: depot, Stops: []int{satellite}}
	if p.Haul(trip).Cost < Inf {
		return trip.Stops, true
	}
	if p.TruckRoads.Geometric || !p.Trucks[truck].WorksFrom(depot) {
		return nil, false
	}
	out := p.quickestWay(p.Yard(depot), satellite, p.Trucks[truck].Pace, nil)
	back := p.quickestWay(satellite, p.Yard(depot), p.Trucks[truck].Pace, out)
	trip.Stops = slices.Concat(out, trip.Stops, back)
	return trip.Stops, p.Haul(trip).Cost < Inf
}

// quickestWay lists the satellites passed between two nodes of TruckRoads, none of them in avoid.
func (p *Problem) quickestWay(from, to int, pace float64, avoid []int) []int {
	minutes, previous := make([]float64, p.TruckRoads.size), make([]int, p.TruckRoads.size)
	waiting := []int{to}
	for s := range p.Satellites {
		if s != from && s != to && !slices.Contains(avoid, s) {
			waiting = append(waiting, s)
		}
	}
	for _, node := range waiting {
		minutes[node], previous[node] = Inf, from
	}
	for here := from; here != to; {
		nearest := 0
		for i, node := range waiting {
			_, time := p.TruckRoads.Leg(here, node)
			if arrival := minutes[here] + time*pace; arrival < minutes[node] {
				minutes[node], previous[node] = arrival, here
			}
			if minutes[node] < minutes[waiting[nearest]] {
				nearest = i
			}
		}
		here = waiting[nearest]
		waiting = slices.Delete(waiting, nearest, nearest+1)
		if here != to {
			minutes[here] += p.Satellites[here].Unload
		}
	}
	var way []int
	for node := previous[to]; node != from; node = previous[node] {
		way = append(way, node)
	}
	slices.Reverse(way)
	return way
}
