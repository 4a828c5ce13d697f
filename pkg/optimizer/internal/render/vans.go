package render

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// addVans writes each trip as a route. It returns the shifts in the plan's sequence, with their true departures.
func (w *writer) addVans(given []model.Shift) []model.Shift {
	shifts := make([]model.Shift, len(given))
	for i := range given {
		shifts[i] = given[i].Clone()
		w.eval.Fix(&shifts[i])
	}
	known := func(shift *model.Shift) int { return cmp.Or(shift.Name, len(w.p.Earlier)) }
	slices.SortStableFunc(shifts, func(a, b model.Shift) int {
		return cmp.Or(a.Satellite-b.Satellite, a.Van-b.Van, known(&a)-known(&b),
			cmp.Compare(a.Trips[0].Departure, b.Trips[0].Departure), a.Trips[0].Orders[0]-b.Trips[0].Orders[0])
	})
	for i, name := range vanNames(w.p, shifts) {
		w.addShift(&shifts[i], name)
	}
	return shifts
}

// vanNames keeps the names of the initial plan. Any other van gets its type's next number that the initial plan did not use.
func vanNames(p *model.Problem, shifts []model.Shift) []string {
	taken, last := map[string]bool{"": true}, make([]int, len(p.Vans))
	for _, earlier := range p.Earlier {
		taken[earlier.Name] = true
	}
	names := make([]string, len(shifts))
	for i, shift := range shifts {
		if names[i] = p.Earlier[shift.Name].Name; names[i] != "" {
			continue
		}
		for taken[names[i]] {
			last[shift.Van]++
			names[i] = fmt.Sprintf("%s-%d", p.Vans[shift.Van].Given.ID, last[shift.Van])
		}
		taken[names[i]] = true
	}
	return names
}

func (w *writer) addShift(shift *model.Shift, name string) {
	run := w.eval.Drive(shift)
	for t := range run.Trips {
		route := w.vanRoute(run, &run.Trips[t])
		route.Van, route.Trip = name, t+1
		w.plan.VanRoutes = append(w.plan.VanRoutes, route)
		w.open(&w.plan.Satellites[shift.Satellite], run.Satellite.Opening, route.Load)
		if depot := run.Satellite.Depot; run.Satellite.IsDock() {
			w.open(&w.plan.Depots[depot], w.p.Depots[depot].Opening, route.Load)
		}
	}
	c, own := &w.plan.Cost, &run.Cost
	c.Vehicles, c.Transport, c.Handling = c.Vehicles+own.Vehicles, c.Transport+own.Transport, c.Handling+own.Handling
	c.Spoilage, c.Windows, c.Labour = c.Spoilage+own.Spoilage, c.Windows+own.Windows, c.Labour+own.Labour
}

func (w *writer) vanRoute(run *rules.Run, trip *rules.TripRun) messages.VanRoute {
	route := messages.VanRoute{
		Vehicle: run.Van.Given.ID, Satellite: run.Satellite.Given.ID,
		DepartureMinutes: trip.Departure, DepartureAt: w.region.TimeAt(trip.Departure),
		ReturnMinutes: trip.Return, ReturnAt: w.region.TimeAt(trip.Return),
		DistanceKm: trip.Km, Capacity: run.Van.Capacity,
	}
	if capacities := run.Van.Given.Capacities; capacities != nil {
		route.Capacities = maps.Clone(*capacities)
	}
	for _, leg := range run.Stops(trip) {
		stop := w.vanStop(&leg)
		route.Stops, route.Loads = append(route.Stops, stop), sumLoads(route.Loads, stop.Loads)
		route.Load, route.Pickup = route.Load+stop.Demand, route.Pickup+stop.Pickup
	}
	if trip.First <= run.BreakLeg && run.BreakLeg <= trip.Last {
		route.Break = &messages.RouteBreak{
			AfterStops: run.BreakLeg - trip.First, StartMinutes: run.BreakStart, StartAt: w.region.TimeAt(run.BreakStart), Minutes: run.Van.Break.Minutes,
		}
	}
	return route
}

func (w *writer) vanStop(leg *rules.Leg) messages.VanStop {
	order, given, window := leg.Order, leg.Order.Given, leg.Window
	stop := messages.VanStop{
		Order: given.ID, Class: order.Class, Place: given.Place, Meta: given.Meta,
		Demand: given.Demand, Loads: maps.Clone(given.Loads), Pickup: given.Pickup,
		ArrivalMinutes: leg.Arrival, ArrivalAt: w.region.TimeAt(leg.Arrival), ServiceMinutes: order.Service,
		WaitMinutes: beyondRounding(window.From - leg.Arrival), LateMinutes: beyondRounding(leg.Arrival - window.To),
	}
	if window.From > -model.Inf {
		stop.WindowFromMinutes, stop.WindowFromAt = new(window.From), w.region.TimeAt(window.From)
	}
	if window.To < model.Inf {
		stop.WindowToMinutes, stop.WindowToAt = new(window.To), w.region.TimeAt(window.To)
	}
	service := w.plan.Service[stop.Class]
	service.Orders++
	switch {
	case stop.WaitMinutes > 0:
		service.Early++
	case stop.LateMinutes > 0:
		service.Late++
	default:
		service.InWindow++
	}
	w.plan.Service[stop.Class] = service
	return stop
}

// beyondRounding keeps a van that is timed to a window's very edge from counting as early or late.
func beyondRounding(minutes float64) float64 {
	if minutes > 1e-6 {
		return minutes
	}
	return 0
}
