package model

import "github.com/coldroute/coldroute/pkg/messages"

// Order holds one order's terms. Rates are per minute.
type Order struct {
	Demand, Service float64
	// From is when its first window opens and To when its last closes. Latest is the last arrival that its class allows.
	From, To, Latest               float64
	EarlyRate, LateRate, SpoilRate float64

	// Windows is nil unless there are several.
	Windows                     []Window
	Pickup, Release, MaxOnBoard float64
	// Skip is the cost of leaving the order out, and Inf for a mandatory one.
	Skip float64
	Rank int
	// Index is the order's number in the whole problem, also in a part of it.
	Index int
	// Home is the index in Problem.Earlier of the van that served it, and 0 for none.
	Home  int
	Loads []float64
	// BarredVans and BarredSatellites are its row in the table of who may serve what.
	BarredVans, BarredSatellites Set
	// Hopeless marks an order that no plan can serve. The searches leave it alone.
	Hopeless bool
	Class    string
	Given    *messages.Order
}

// Window is a span of minutes.
type Window struct{ From, To float64 }

// Optional reports whether the order may be skipped at a price.
func (o *Order) Optional() bool { return o.Skip < Inf }

// Admits reports whether a type of van may serve the order from a satellite.
func (o *Order) Admits(van, satellite int) bool {
	return !o.BarredVans.Has(van) && !o.BarredSatellites.Has(satellite)
}

// Set is a set of small indices. The zero value is empty.
type Set []uint64

// Has reports whether the set holds an index.
func (s Set) Has(index int) bool { return index>>6 < len(s) && s[index>>6]>>(index&63)&1 != 0 }

// Add puts an index in the set.
func (s *Set) Add(index int) {
	for len(*s) <= index>>6 {
		*s = append(*s, 0)
	}
	(*s)[index>>6] |= 1 << (index & 63)
}

// Load is the demand of some orders.
func (p *Problem) Load(orders []int) float64 {
	var load float64
	for _, order := range orders {
		load += p.Orders[order].Demand
	}
	return load
}

// Locked reports whether an order must stay where the initial plan has it.
func (p *Problem) Locked(order int) bool { return p.Earlier[p.Orders[order].Home].Locked }
