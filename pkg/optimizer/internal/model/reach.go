package model

// throughput is the most that any plan could send through a satellite.
func (p *Problem) throughput(satellite int) float64 {
	return min(p.Satellites[satellite].Capacity, p.vanRoom(satellite), p.TruckRoom(satellite))
}

func (p *Problem) vanRoom(satellite int) float64 {
	var fleet, largest float64
	for _, van := range p.Vans {
		if van.WorksFrom(satellite) {
			fleet += van.Capacity * float64(van.Count)
			largest = max(largest, van.Capacity)
		}
	}
	return min(fleet, largest*float64(p.Satellites[satellite].MaxVans))
}

// TruckRoom is the most that trucks could bring to a satellite if they served no other.
func (p *Problem) TruckRoom(satellite int) float64 {
	var all, single float64
	for d, depot := range p.Depots {
		var fromDepot float64
		for t, truck := range p.Trucks {
			if _, ok := p.Approach(t, d, satellite); ok {
				fromDepot += truck.Capacity * float64(truck.Count)
				single = max(single, min(truck.Capacity, depot.Capacity))
			}
		}
		all += min(fromDepot, depot.Capacity)
	}
	if p.Split {
		return min(all, p.TruckCapacity())
	}
	return single
}

// TruckCapacity is the most that all trucks together could carry out of the depots.
func (p *Problem) TruckCapacity() float64 {
	var fleet, stock float64
	for _, truck := range p.Trucks {
		fleet += truck.Capacity * float64(truck.Count)
	}
	for _, depot := range p.Depots {
		stock += depot.Capacity
	}
	return min(fleet, stock)
}

// CanHost reports whether a van of a type could carry an order out of a satellite, roads and time aside.
func (p *Problem) CanHost(satellite, van, order int) bool {
	s, demand := &p.Satellites[satellite], p.Orders[order].Demand
	return s.MaxVans > 0 && demand <= Padded(s.Throughput) && p.Vans[van].WorksFrom(satellite) && p.Vans[van].Carries(demand)
}

// AloneCost is the cost of the cheapest van from a satellite that serves only this order, or Inf.
func (p *Problem) AloneCost(satellite, order int) float64 {
	cheapest := Inf
	for v := range p.Vans {
		if p.CanHost(satellite, v, order) {
			cheapest = min(cheapest, p.Drive(Route{Satellite: satellite, Van: v, Orders: []int{order}}).Cost)
		}
	}
	return cheapest
}

// hopeless is true only with proof. In a matrix, other stops may open a way that a lone van lacks.
func (p *Problem) hopeless(order int) bool {
	hosted := false
	for s := range p.Satellites {
		if p.AloneCost(s, order) < Inf {
			return false
		}
		for v := range p.Vans {
			hosted = hosted || p.CanHost(s, v, order)
		}
	}
	return !hosted || p.VanRoads.Geometric || !p.hasWayThrough(order)
}

// hasWayThrough reports whether some road leads in soon enough, and some road leads out.
func (p *Problem) hasWayThrough(order int) bool {
	in, out, pace := Inf, Inf, Inf
	for node := range p.VanRoads.size {
		if node != order {
			_, time := p.VanRoads.Leg(node, order)
			in, out = min(in, time), min(out, p.VanRoads.Km(order, node))
		}
	}
	for _, van := range p.Vans {
		pace = min(pace, van.Pace)
	}
	return in < Inf && out < Inf && in*pace <= Padded(p.Orders[order].Latest)
}
