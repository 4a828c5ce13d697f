package rules

import (
	"fmt"
	"maps"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A trip or a haul holds no more of each named load than the vehicle's capacities allow.
func init() {
	register(Rule{
		Name: "capacities", Stage: OfLoad, Read: readCompartments, AdmitsVan: holdsAlone, Apply: keepsCompartments, Explain: explainCompartments,
	})
}

func readCompartments(region *messages.Region, p *model.Problem) model.Need {
	named := messages.Loads{}
	for i := range region.Orders {
		maps.Copy(named, region.Orders[i].Loads)
	}
	for _, name := range slices.Sorted(maps.Keys(named)) {
		addLoad(p, name, func(order *messages.Order) float64 { return order.Loads[name] }, func(vehicle *messages.VehicleType) float64 {
			if vehicle.Capacities != nil {
				if most, limited := (*vehicle.Capacities)[name]; limited {
					return most
				}
			}
			return model.Inf
		})
	}
	return needIf(len(named) > 0, model.Sums)
}

// addLoad adds one thing that orders take up and vehicles limit. The search then counts it on every trip and haul.
func addLoad(p *model.Problem, name string, amount func(*messages.Order) float64, capacity func(*messages.VehicleType) float64) {
	p.LoadNames = append(p.LoadNames, name)
	for i := range p.Orders {
		p.Orders[i].Loads = append(p.Orders[i].Loads, amount(p.Orders[i].Given))
	}
	for _, vehicle := range p.Vehicles() {
		vehicle.Capacities = append(vehicle.Capacities, capacity(vehicle.Given))
	}
}

// Overfull gives the first of some loads that a vehicle cannot hold, or -1.
func Overfull(vehicle *model.Vehicle, loads []float64) int {
	for i, load := range loads {
		if load > model.Padded(vehicle.Capacities[i]) {
			return i
		}
	}
	return -1
}

func holdsAlone(order *model.Order, van *model.Vehicle) bool { return Overfull(van, order.Loads) < 0 }

func keepsCompartments(run *Run) bool {
	for t := range run.Trips {
		stops := run.Stops(&run.Trips[t])
		for kind, most := range run.Van.Capacities {
			var load float64
			for i := range stops {
				load += stops[i].Order.Loads[kind]
			}
			if load > model.Padded(most) {
				return false
			}
		}
	}
	return true
}

func explainCompartments(run *Run, _ Wording) (messages.Reason, string) {
	kind := Overfull(run.Van, run.lone().Loads)
	return messages.ReasonExceedsCompartment, fmt.Sprintf("it takes %s of %s, and a van of type %s has room for %s: split the order, or raise that capacity",
		Figure(run.lone().Loads[kind]), run.Problem.LoadNames[kind], run.Van.Given.ID, Figure(run.Van.Capacities[kind]))
}
