package rules

import (
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// NoBreak is Run.BreakLeg for a shift without one.
const NoBreak = -1

// Run is a shift as the evaluator has driven it.
type Run struct {
	Problem   *model.Problem
	Shift     *model.Shift
	Van       *model.Vehicle
	Satellite *model.Satellite
	// Legs holds the legs of all trips in their sequence. Each trip's last leads back to the satellite.
	Legs  []Leg
	Trips []TripRun
	Km    float64
	// MissingRoads counts the legs without a road. They take no time and have no length.
	MissingRoads      int
	Departure, Return float64
	// BreakLeg indexes Legs. The break starts at BreakStart.
	BreakLeg   int
	BreakStart float64

	Cost   messages.Cost
	Broken Set
}

// TripRun is one trip of a run.
type TripRun struct {
	// Its legs are those of the run from First to Last, which is the return.
	First, Last int
	Km          float64
	// Ready is when its goods may leave the satellite, and Free when its van may.
	Ready, Free       float64
	Departure, Return float64
}

// Leg is the drive to one stop.
type Leg struct {
	// Order is nil for a return to the satellite.
	Order *model.Order
	// Minutes is the time without traffic.
	Minutes float64
	// The van sets out at SetOut, and the road ends at End. Arrival is later than End only by a break.
	SetOut, End, Arrival float64
	// Window is the one in which the order is served.
	Window model.Window
}

// Stops gives the legs of a trip that lead to orders.
func (r *Run) Stops(trip *TripRun) []Leg { return r.Legs[trip.First:trip.Last] }

// Price is the cost of a run, or Inf if it breaks a rule other than those excused.
func (r *Run) Price(excused Set) float64 {
	if r.Broken&^excused != 0 {
		return model.Inf
	}
	return r.Cost.Total
}

func (r *Run) charge(part *float64, amount float64) {
	*part += amount
	r.Cost.Total += amount
}

// every reports whether a test holds for each order of the run.
func (r *Run) every(holds func(order *model.Order) bool) bool {
	for i := range r.Legs {
		if order := r.Legs[i].Order; order != nil && !holds(order) {
			return false
		}
	}
	return true
}

// lone is the first order, for the explanation of a run that has no other.
func (r *Run) lone() *model.Order { return r.Legs[0].Order }
