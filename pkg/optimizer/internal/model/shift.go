package model

import (
	"iter"
	"slices"
)

// Shift is all the trips of one van.
type Shift struct {
	Satellite, Van int
	// Name is the van's index in Problem.Earlier, and 0 for a new van.
	Name  int
	Trips []Trip
}

// Trip leaves a satellite loaded and returns to it. With only Orders set, it leaves as early as it may.
type Trip struct {
	Orders []int
	// Departure is the minute before which the van stays, where departures are flexible.
	Departure float64
	// BreakLeg is the leg, counted from 1, at whose end the driver rests. With 0 a break comes as late as it may.
	BreakLeg int
	// Feed is the haul, counted from 1, that brings the load under cross-docking. The load is ready at the minute Ready.
	Feed  int
	Ready float64
}

// OneTrip is the shift of a new van that makes a single trip.
func OneTrip(satellite, van int, orders []int) Shift {
	return Shift{Satellite: satellite, Van: van, Trips: []Trip{{Orders: orders}}}
}

// Orders lists the orders of all trips in their sequence.
func (s *Shift) Orders() iter.Seq[int] {
	return func(yield func(int) bool) {
		for t := range s.Trips {
			for _, order := range s.Trips[t].Orders {
				if !yield(order) {
					return
				}
			}
		}
	}
}

// Size counts the orders.
func (s *Shift) Size() int {
	size := 0
	for t := range s.Trips {
		size += len(s.Trips[t].Orders)
	}
	return size
}

// CopyFrom makes s a copy of another shift, in the memory that s has.
func (s *Shift) CopyFrom(other *Shift) {
	s.Satellite, s.Van, s.Name = other.Satellite, other.Van, other.Name
	if len(s.Trips) != len(other.Trips) {
		s.Trips = Resize(s.Trips, len(other.Trips))
	}
	for t := range s.Trips {
		s.Trips[t].CopyFrom(&other.Trips[t])
	}
}

// CopyFrom makes t a copy of another trip, in the memory that t has.
func (t *Trip) CopyFrom(other *Trip) {
	t.Orders = append(t.Orders[:0], other.Orders...)
	t.Departure, t.BreakLeg, t.Feed, t.Ready = other.Departure, other.BreakLeg, other.Feed, other.Ready
}

// Clone copies a shift, lists included.
func (s *Shift) Clone() Shift {
	var clone Shift
	clone.CopyFrom(s)
	return clone
}

// Without copies a shift but for some orders, and for the trips that are then empty.
func (s *Shift) Without(drop func(order int) bool) Shift {
	rest := s.Clone()
	for t := range rest.Trips {
		rest.Trips[t].Orders = slices.DeleteFunc(rest.Trips[t].Orders, drop)
	}
	rest.DropEmptyTrips()
	return rest
}

// AddTrip opens an empty trip at a place among the others.
func (s *Shift) AddTrip(at int) *Trip {
	s.Trips = Resize(s.Trips, len(s.Trips)+1)
	spare := s.Trips[len(s.Trips)-1].Orders[:0]
	copy(s.Trips[at+1:], s.Trips[at:])
	s.Trips[at] = Trip{Orders: spare}
	return &s.Trips[at]
}

// DropEmptyTrips keeps their memory for later ones.
func (s *Shift) DropEmptyTrips() {
	kept := 0
	for t := range s.Trips {
		if len(s.Trips[t].Orders) > 0 {
			if kept < t {
				s.Trips[kept], s.Trips[t] = s.Trips[t], s.Trips[kept]
			}
			kept++
		}
	}
	s.Trips = s.Trips[:kept]
}

// Insert adds an order before the stop at a position.
func (t *Trip) Insert(position, order int) {
	t.Orders = append(t.Orders, 0)
	copy(t.Orders[position+1:], t.Orders[position:])
	t.Orders[position] = order
	if t.BreakLeg > position {
		t.BreakLeg++
	}
}

// Remove takes out the stops from first up to end.
func (t *Trip) Remove(first, end int) {
	t.Orders = append(t.Orders[:first], t.Orders[end:]...)
	if t.BreakLeg > first {
		t.BreakLeg = max(first+1, t.BreakLeg-(end-first))
	}
}

// Resize gives a list another length. Items past the old length keep the memory that they had.
func Resize[T Trip | Haul | float64 | int](list []T, length int) []T {
	if length > cap(list) {
		list = append(list[:cap(list)], make([]T, length-cap(list))...)
	}
	return list[:length]
}

// ShiftLoad is the demand of all of a shift's orders.
func (p *Problem) ShiftLoad(shift *Shift) float64 {
	var load float64
	for t := range shift.Trips {
		load += p.Load(shift.Trips[t].Orders)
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

// Rotate makes a loop of orders begin at a cut.
func Rotate(orders []int, cut int) {
	slices.Reverse(orders[:cut])
	slices.Reverse(orders[cut:])
	slices.Reverse(orders)
}
