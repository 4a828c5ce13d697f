package evaluator

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// CanHost reports whether a van of a type could carry an order out of a satellite, roads and time aside.
func CanHost(p *model.Problem, satellite, van, order int) bool {
	site, o := &p.Satellites[satellite], &p.Orders[order]
	return site.MaxVans > 0 && o.Demand <= model.Padded(site.Throughput) && p.Vans[van].WorksFrom(satellite) && o.Admits(van, satellite)
}

// EarliestReady is when an order can be ready at a satellite under cross-docking. It is Inf if no truck can bring it there.
func EarliestReady(p *model.Problem, satellite, index int) float64 {
	order, earliest := &p.Orders[index], model.Inf
	for i := range p.Satellites[satellite].Approaches {
		haul := &p.Satellites[satellite].Approaches[i].Haul
		if truck := &p.Trucks[haul.Truck]; truck.Carries(order.Demand) && rules.Overfull(truck, order.Loads) < 0 {
			var room [4]float64
			ready := model.Resize(room[:0], len(haul.Stops))
			ReadyTimes(p, haul, max(truck.EarliestDeparture, order.Release), ready)
			earliest = min(earliest, ready[slices.Index(haul.Stops, satellite)])
		}
	}
	return earliest
}

// Alone drives a van that serves just one order, at its best time. It gives nil if no truck can bring the order.
func (e *Evaluator) Alone(satellite, van, order int) *rules.Run {
	e.lone.Satellite, e.lone.Van, e.lone.Trips = satellite, van, e.lone.Trips[:0]
	trip := e.lone.AddTrip(0)
	trip.Insert(0, order)
	if e.p.CrossDock {
		if trip.Ready = EarliestReady(e.p, satellite, order); trip.Ready == model.Inf {
			return nil
		}
	}
	run := e.Schedule(&e.lone)
	if run.Broken != 0 && run.Broken.First().Stage == rules.OfShift {
		return e.Polish(&e.lone)
	}
	return run
}

// AloneCost is the cost of the cheapest van from a satellite that serves only this order, or Inf.
func (e *Evaluator) AloneCost(satellite, order int) float64 {
	cheapest := model.Inf
	for v := range e.p.Vans {
		if !CanHost(e.p, satellite, v, order) {
			continue
		}
		if run := e.Alone(satellite, v, order); run != nil {
			cheapest = min(cheapest, run.Price(0))
		}
	}
	return cheapest
}

// AtEarliest gives a shift its best timetable, if trucks brought each trip's load as early as they could.
func (e *Evaluator) AtEarliest(shift *model.Shift) *rules.Run {
	for t := 0; t < len(shift.Trips) && e.p.CrossDock; t++ {
		trip := &shift.Trips[t]
		trip.Ready = 0
		for _, order := range trip.Orders {
			if ready := EarliestReady(e.p, shift.Satellite, order); ready < model.Inf {
				trip.Ready = max(trip.Ready, ready)
			}
		}
	}
	return e.Polish(shift)
}
