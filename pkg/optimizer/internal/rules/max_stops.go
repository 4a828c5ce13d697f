package rules

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A trip has at most max_stops stops. To the search that is one more load, of which each order takes 1.
func init() {
	register(Rule{Name: "max_stops", Stage: OfLoad, Read: readMaxStops, Apply: keepsMaxStops})
}

func readMaxStops(_ *messages.Region, p *model.Problem) model.Need {
	if !slices.ContainsFunc(p.Vans, func(van model.Vehicle) bool { return van.Given.MaxStops != nil }) {
		return model.Unused
	}
	addLoad(p, "stops", func(*messages.Order) float64 { return 1 }, mostStops)
	return model.Sums
}

func mostStops(vehicle *messages.VehicleType) float64 {
	if vehicle.MaxStops == nil {
		return model.Inf
	}
	return float64(*vehicle.MaxStops)
}

func keepsMaxStops(run *Run) bool {
	return !slices.ContainsFunc(run.Trips, func(trip TripRun) bool { return float64(trip.Last-trip.First) > mostStops(run.Van.Given) })
}
