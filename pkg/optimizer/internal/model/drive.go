package model

// Route is one van's trip.
type Route struct {
	Satellite, Van int
	Orders         []int
}

// Drive is what a route comes to when the van leaves at its best time.
type Drive struct {
	Km, Load          float64
	Departure, Return float64
	Spoilage, Windows float64
	// Cost is Inf if the route lacks a road or breaks a rule of time. Capacity is the caller's to check.
	Cost float64
}

// Drive follows a route.
func (p *Problem) Drive(route Route) Drive {
	van, hub := &p.Vans[route.Van], p.Hub(route.Satellite)
	var d Drive
	if p.Flexible {
		d.Departure = p.bestDeparture(route)
	}
	here, now, inTime := hub, d.Departure, true
	for _, index := range route.Orders {
		order := &p.Orders[index]
		km, time := p.VanRoads.Leg(here, index)
		now += time * van.Pace
		d.Km += km
		d.Load += order.Demand
		d.Spoilage += order.SpoilRate * (now - d.Departure)
		d.Windows += order.WindowCost(now)
		inTime = inTime && now <= Padded(order.Latest)
		here, now = index, order.Leave(now)
	}
	km, time := p.VanRoads.Leg(here, hub)
	d.Km += km
	d.Return = now + time*van.Pace
	d.Cost = Inf
	if inTime && d.Km < Inf && d.Return <= Padded(van.LatestReturn) && d.Return-d.Departure <= Padded(van.MaxDuration) {
		d.Cost = van.Fixed + van.PerKm*d.Km + p.Satellites[route.Satellite].Handling*d.Load + d.Spoilage + d.Windows
	}
	return d
}

// Load is the demand of some orders.
func (p *Problem) Load(orders []int) float64 {
	var load float64
	for _, order := range orders {
		load += p.Orders[order].Demand
	}
	return load
}

// BestCut is the stop at which a loop of orders should begin, for the shortest trip from a satellite.
func (p *Problem) BestCut(orders []int, satellite int) int {
	hub, roads := p.Hub(satellite), p.VanRoads
	cut, least, previous := 0, Inf, orders[len(orders)-1]
	for i, order := range orders {
		if added := roads.Km(previous, hub) + roads.Km(hub, order) - roads.Km(previous, order); added < least {
			cut, least = i, added
		}
		previous = order
	}
	return cut
}
