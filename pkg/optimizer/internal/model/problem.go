// Package model is a region in the form that the searches need: indices for ids,
// rates per minute, and infinity for a limit that is absent.
package model

import "math"

// Inf stands for a missing road, an absent limit, or a cost that cannot be paid.
var Inf = math.Inf(1)

// Unlimited is the count of a fleet without one, and Anywhere the base of a vehicle without one.
const (
	Unlimited = math.MaxInt32
	Anywhere  = -1
)

// Padded is limit with room for rounding, so that 0.1 and 0.2 fit in 0.3.
// The verifier allows ten times as much.
func Padded(limit float64) float64 { return limit + 1e-7 + 1e-10*math.Abs(limit) }

// Problem is read-only once built, so threads share it.
type Problem struct {
	Orders     []Order
	Satellites []Satellite
	Depots     []Depot
	Vans       []Vehicle
	Trucks     []Vehicle
	// VanRoads joins the orders and then the satellites: see Hub.
	VanRoads *Roads
	// TruckRoads joins the satellites and then the depots.
	TruckRoads *Roads
	// Ranks counts the distinct priorities. Rank 0 is the highest.
	Ranks    int
	Split    bool
	Flexible bool
	// Timed is false when no cost or rule depends on a van's clock.
	Timed bool
	// TimePriced is true when a van's clock changes its cost.
	TimePriced bool
}

// Order holds one order's terms. Rates are per minute.
type Order struct {
	Demand, Service float64
	// From and To are the window, and Latest is the last arrival that its class allows.
	From, To, Latest               float64
	EarlyRate, LateRate, SpoilRate float64
	// Skip is the cost of leaving the order out, and Inf for a mandatory one.
	Skip float64
	Rank int
	// Hopeless marks an order that no plan can serve. The searches leave it alone.
	Hopeless bool
}

// Optional reports whether the order may be skipped at a price.
func (o *Order) Optional() bool { return o.Skip < Inf }

// TimeCost is the spoilage and window cost of arriving at a minute, in a van that left at minute 0.
func (o *Order) TimeCost(arrival float64) float64 {
	return o.SpoilRate*arrival + o.WindowCost(arrival)
}

// WindowCost is the cost of being early or late.
func (o *Order) WindowCost(arrival float64) float64 {
	if arrival < o.From {
		return o.EarlyRate * (o.From - arrival)
	}
	if arrival > o.To {
		return o.LateRate * (arrival - o.To)
	}
	return 0
}

// Leave is when a van that arrives at a minute drives on.
func (o *Order) Leave(arrival float64) float64 {
	if arrival < o.From {
		return o.From + o.Service
	}
	return arrival + o.Service
}

// Satellite holds one satellite's terms.
type Satellite struct {
	Capacity float64
	// Throughput is Capacity, cut to what its vans could carry away and trucks could bring.
	Throughput                          float64
	Opening, Handling, Unload, Transfer float64
	MaxVans                             int
}

// Depot holds one depot's terms.
type Depot struct {
	Capacity, Opening float64
}

// Vehicle is a type of truck or van.
type Vehicle struct {
	Capacity, Fixed, PerKm float64
	// Pace turns a road's time into this vehicle's minutes.
	Pace                      float64
	MaxDuration, LatestReturn float64
	Count, Base               int
}

// WorksFrom reports whether vehicles of this type may leave a site.
func (v *Vehicle) WorksFrom(site int) bool {
	return v.Count > 0 && (v.Base == Anywhere || v.Base == site)
}

// Carries reports whether a load fits.
func (v *Vehicle) Carries(load float64) bool { return load <= Padded(v.Capacity) }

// Hub is a satellite's node in VanRoads. An order's node is its index.
func (p *Problem) Hub(satellite int) int { return len(p.Orders) + satellite }

// Part is the problem of serving only some orders, numbered by their place in the list.
// Its satellites and vans are copies, which the caller may cut to the part's share.
func (p *Problem) Part(orders []int) *Problem {
	part := *p
	part.Orders = make([]Order, len(orders))
	nodes := make([]int, 0, len(orders)+len(p.Satellites))
	for i, order := range orders {
		part.Orders[i] = p.Orders[order]
		nodes = append(nodes, order)
	}
	for s := range p.Satellites {
		nodes = append(nodes, p.Hub(s))
	}
	part.Satellites = append([]Satellite(nil), p.Satellites...)
	part.Vans = append([]Vehicle(nil), p.Vans...)
	part.VanRoads = p.VanRoads.table(nodes)
	return &part
}
