package rules

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A van's load stays within its capacity: as it leaves, and after each stop, where it may take a pickup.
func init() {
	register(Rule{Name: "capacity", Stage: OfLoad, Read: readCapacity, AdmitsVan: carriesAlone, Apply: keepsCapacity, Explain: explainCapacity})
}

func readCapacity(_ *messages.Region, p *model.Problem) model.Need {
	for _, vehicle := range p.Vehicles() {
		vehicle.Capacity = vehicle.Given.Capacity
	}
	for i := range p.Orders {
		p.Orders[i].Pickup = p.Orders[i].Given.Pickup
	}
	return model.Sums
}

func carriesAlone(order *model.Order, van *model.Vehicle) bool {
	return van.Carries(max(order.Demand, order.Pickup))
}

// LoadAfter is what a van holds when it has served an order.
func LoadAfter(load float64, order *model.Order) float64 { return load - order.Demand + order.Pickup }

func keepsCapacity(run *Run) bool {
	for t := range run.Trips {
		stops, load := run.Stops(&run.Trips[t]), 0.0
		for i := range stops {
			load += stops[i].Order.Demand
		}
		peak := load
		for i := range stops {
			load = LoadAfter(load, stops[i].Order)
			peak = max(peak, load)
		}
		if !run.Van.Carries(peak) {
			return false
		}
	}
	return true
}

func explainCapacity(run *Run, _ Wording) (messages.Reason, string) {
	var largest float64
	for _, van := range run.Problem.Vans {
		largest = max(largest, van.Capacity)
	}
	what, amount := "demand", run.lone().Demand
	if run.Van.Carries(amount) {
		what, amount = "pickup", run.lone().Pickup
	}
	return messages.ReasonExceedsVanCapacity, fmt.Sprintf("%s %s, largest van %s", what, Figure(amount), Figure(largest))
}
