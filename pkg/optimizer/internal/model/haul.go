package model

import "slices"

// Haul is one truck's round from its depot.
type Haul struct {
	Truck, Depot int
	// Stops lists satellites, and Quantities what each receives.
	Stops      []int
	Quantities []float64
}

// Approach is a haul that reaches one satellite, through others only if the roads demand it.
type Approach struct {
	Haul
	Cost float64
}

// Clone copies a haul, lists included.
func (h Haul) Clone() Haul {
	h.Stops, h.Quantities = slices.Clone(h.Stops), slices.Clone(h.Quantities)
	return h
}

// CopyFrom makes h a copy of another haul, in the memory that h has.
func (h *Haul) CopyFrom(other *Haul) {
	h.Truck, h.Depot = other.Truck, other.Depot
	h.Stops, h.Quantities = append(h.Stops[:0], other.Stops...), append(h.Quantities[:0], other.Quantities...)
}

// CopyHauls copies hauls, lists included, into the memory of others.
func CopyHauls(into, hauls []Haul) []Haul {
	into = Resize(into, len(hauls))
	for i := range hauls {
		into[i].CopyFrom(&hauls[i])
	}
	return into
}

// Load is all that the truck carries.
func (h Haul) Load() float64 {
	var load float64
	for _, quantity := range h.Quantities {
		load += quantity
	}
	return load
}

// BestStop finds where a satellite lengthens a haul least, and by how many kilometres.
func (p *Problem) BestStop(haul *Haul, satellite int) (at int, addedKm float64) {
	from, _ := p.TruckRoads.From(satellite)
	to, _ := p.TruckRoads.To(satellite)
	yard := p.Yard(haul.Depot)
	previous, addedKm := yard, Inf
	for i := range len(haul.Stops) + 1 {
		next := yard
		if i < len(haul.Stops) {
			next = haul.Stops[i]
		}
		if added := to[previous] + from[next] - p.TruckRoads.Km(previous, next); added < addedKm {
			at, addedKm = i, added
		}
		previous = next
	}
	return at, addedKm
}

// MayCall reports whether a haul may gain a stop. No truck calls at a dock, and a dock's own supply goes nowhere else.
func (p *Problem) MayCall(haul *Haul, satellite int) bool {
	return !p.Trucks[haul.Truck].Direct && !p.Satellites[satellite].IsDock()
}
