// Package model is a region in the form that the searches need: indices for ids,
// rates per minute, and infinity for a limit that is absent. It holds data, and no rule.
package model

import (
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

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

// Need says how much work it takes to price a shift under a rule.
type Need uint8

// The needs, from the least work to the most.
const (
	// Unused is for a rule that the region does not use.
	Unused Need = iota
	// Sums is for a rule that depends only on distances, loads and who serves what.
	Sums
	// Clock is for a rule that the earliest and latest minute at each stop settle.
	Clock
	// Drive is for every other rule. The search asks the evaluator about it.
	Drive
)

// Problem is read-only once built, so threads share it.
type Problem struct {
	Orders     []Order
	Satellites []Satellite
	Depots     []Depot
	Vans       []Vehicle
	Trucks     []Vehicle
	// VanRoads joins the orders and then the satellites: see Hub.
	VanRoads *Roads
	// TruckRoads joins the satellites and then the depots: see Yard.
	TruckRoads *Roads
	// LoadNames lists what orders take up beside their demand. Order.Loads and Vehicle.Capacities follow it.
	LoadNames []string
	// Ranks counts the distinct priorities. Rank 0 is the highest.
	Ranks                      int
	Split, Flexible, CrossDock bool
	// Earlier lists the vans of the initial plan. Its first entry stands for a new van.
	Earlier  []EarlierVan
	MoveCost float64
	// Needs holds each rule's need in this region, and Need the greatest of them.
	Needs []Need
	Need  Need
}

// Satellite holds one satellite's terms.
type Satellite struct {
	Capacity float64
	// Throughput is Capacity, cut to what its vans could carry away and trucks could bring.
	Throughput float64
	// TruckRoom is the most that trucks could bring if they served no other satellite.
	TruckRoom                                   float64
	Opening, Handling, Unload, Transfer, Reload float64
	MaxVans                                     int
	// Depot is the depot whose own dock this is, or Anywhere.
	Depot int
	// FirstDeparture is the earliest minute at which any van may leave.
	FirstDeparture float64
	// Approaches lists the cheapest hauls that a new truck could make to it, the cheapest first.
	Approaches []Approach
	Given      *messages.Satellite
}

// IsDock reports whether the satellite is a depot's own dock, where no truck calls.
func (s *Satellite) IsDock() bool { return s.Depot != Anywhere }

// Depot holds one depot's terms.
type Depot struct {
	Capacity, Opening float64
	Given             *messages.Depot
}

// EarlierVan is a van of the initial plan. Van and Satellite are Anywhere if the region no longer has them.
type EarlierVan struct {
	Name           string
	Van, Satellite int
	Locked         bool
}

// Hub is a satellite's node in VanRoads. An order's node is its index.
func (p *Problem) Hub(satellite int) int { return len(p.Orders) + satellite }

// Yard is a depot's node in TruckRoads. A satellite's node is its index.
func (p *Problem) Yard(depot int) int { return len(p.Satellites) + depot }

// Timed reports whether any cost or rule depends on a van's clock.
func (p *Problem) Timed() bool { return p.Need >= Clock }

// TruckCapacity is the most that could leave all depots together.
func (p *Problem) TruckCapacity() float64 {
	var fleet, stock float64
	for i := range p.Trucks {
		fleet += p.Trucks[i].Capacity * float64(p.Trucks[i].Count)
	}
	for _, depot := range p.Depots {
		stock += depot.Capacity
	}
	return min(fleet, stock)
}

// Part is the problem of serving only some orders, numbered by their place in the list.
// Its sites and vehicles are copies, which the caller may cut to the part's share.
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
	part.Satellites, part.Depots = slices.Clone(p.Satellites), slices.Clone(p.Depots)
	part.Vans, part.Trucks = slices.Clone(p.Vans), slices.Clone(p.Trucks)
	part.VanRoads = p.VanRoads.table(nodes)
	return &part
}
