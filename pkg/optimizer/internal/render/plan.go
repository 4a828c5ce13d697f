// Package render turns a solution into the plan that users read, and an earlier plan into a solution.
package render

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// writer fills one plan.
type writer struct {
	region *messages.Region
	terms  []messages.OrderTerms
	p      *model.Problem
	plan   *messages.Plan
	// firstOut is when each satellite's first van leaves.
	firstOut []float64
}

// Plan writes out a solution with its times, costs and reasons.
func Plan(region *messages.Region, p *model.Problem, solution *model.Solution) *messages.Plan {
	w := &writer{
		region: region, terms: region.Terms(), p: p, plan: messages.NewPlan(region.RegionID, messages.StatusSolved),
		firstOut: slices.Repeat([]float64{model.Inf}, len(p.Satellites)),
	}
	w.plan.Start, w.plan.Service = region.TimeAt(0), map[string]messages.ClassService{}
	for _, d := range region.Depots {
		w.plan.Depots = append(w.plan.Depots, messages.Site{ID: d.ID, Place: d.Place, Capacity: d.Capacity})
	}
	for _, s := range region.Satellites {
		w.plan.Satellites = append(w.plan.Satellites, messages.Site{ID: s.ID, Place: s.Place, Capacity: s.Capacity})
	}
	for _, route := range slices.SortedStableFunc(slices.Values(solution.Routes), func(a, b model.Route) int {
		return cmp.Or(a.Satellite-b.Satellite, a.Van-b.Van, a.Orders[0]-b.Orders[0])
	}) {
		w.addVan(route)
	}
	for _, trip := range slices.SortedStableFunc(slices.Values(solution.Trips), func(a, b model.Trip) int {
		return cmp.Or(a.Depot-b.Depot, slices.Compare(a.Stops, b.Stops))
	}) {
		w.addTruck(trip)
	}
	w.addUnassigned(solution)
	c := &w.plan.Cost
	c.Total = c.Opening + c.Vehicles + c.Transport + c.Handling + c.Spoilage + c.Windows + c.Skipped
	return w.plan
}

func (w *writer) open(site *messages.Site, cost, load float64) {
	if !site.Open {
		w.plan.Cost.Opening += cost
	}
	site.Open, site.Load = true, site.Load+load
}

func (w *writer) addVan(route model.Route) {
	van, site, drive := &w.p.Vans[route.Van], &w.p.Satellites[route.Satellite], w.p.Drive(route)
	out := messages.VanRoute{
		Vehicle: w.region.Vans[route.Van].ID, Satellite: w.region.Satellites[route.Satellite].ID,
		DepartureMinutes: drive.Departure, DepartureAt: w.region.TimeAt(drive.Departure),
		ReturnMinutes: drive.Return, ReturnAt: w.region.TimeAt(drive.Return),
		DistanceKm: drive.Km, Load: drive.Load, Capacity: van.Capacity,
	}
	here, now := w.p.Hub(route.Satellite), drive.Departure
	for _, order := range route.Orders {
		_, time := w.p.VanRoads.Leg(here, order)
		now += time * van.Pace
		out.Stops = append(out.Stops, w.vanStop(order, now))
		here, now = order, w.p.Orders[order].Leave(now)
	}
	w.plan.VanRoutes = append(w.plan.VanRoutes, out)
	w.firstOut[route.Satellite] = min(w.firstOut[route.Satellite], drive.Departure)
	w.open(&w.plan.Satellites[route.Satellite], site.Opening, drive.Load)
	c := &w.plan.Cost
	c.Vehicles, c.Transport, c.Handling = c.Vehicles+van.Fixed, c.Transport+van.PerKm*drive.Km, c.Handling+site.Handling*drive.Load
	c.Spoilage, c.Windows = c.Spoilage+drive.Spoilage, c.Windows+drive.Windows
}

func (w *writer) vanStop(index int, arrival float64) messages.VanStop {
	given, order := &w.region.Orders[index], &w.p.Orders[index]
	stop := messages.VanStop{
		Order: given.ID, Class: w.terms[index].ClassName, Place: given.Place, Demand: given.Demand, Meta: given.Meta,
		ArrivalMinutes: arrival, ArrivalAt: w.region.TimeAt(arrival), ServiceMinutes: order.Service,
		WaitMinutes: beyondRounding(order.From - arrival), LateMinutes: beyondRounding(arrival - order.To),
	}
	if order.From > -model.Inf {
		stop.WindowFromMinutes, stop.WindowFromAt = new(order.From), w.region.TimeAt(order.From)
	}
	if order.To < model.Inf {
		stop.WindowToMinutes, stop.WindowToAt = new(order.To), w.region.TimeAt(order.To)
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

// addTruck schedules a trip backwards, as late as its satellites' first vans allow.
func (w *writer) addTruck(trip model.Trip) {
	truck, haul := &w.p.Trucks[trip.Truck], w.p.Haul(trip)
	here, now, departure := w.p.Yard(trip.Depot), 0.0, model.Inf
	stops := make([]messages.TruckStop, len(trip.Stops))
	for i, s := range trip.Stops {
		site, given := &w.p.Satellites[s], &w.region.Satellites[s]
		_, time := w.p.TruckRoads.Leg(here, s)
		now += time * truck.Pace
		stops[i] = messages.TruckStop{
			Satellite: given.ID, Place: given.Place, Quantity: trip.Quantities[i], ArrivalMinutes: now, UnloadMinutes: site.Unload,
		}
		departure = min(departure, w.firstOut[s]-site.Transfer-now)
		here, now = s, now+site.Unload
	}
	for i := range stops {
		stops[i].ArrivalMinutes += departure
		stops[i].ArrivalAt = w.region.TimeAt(stops[i].ArrivalMinutes)
	}
	w.plan.TruckRoutes = append(w.plan.TruckRoutes, messages.TruckRoute{
		Vehicle: w.region.Trucks[trip.Truck].ID, Depot: w.region.Depots[trip.Depot].ID,
		DepartureMinutes: departure, DepartureAt: w.region.TimeAt(departure),
		ReturnMinutes: departure + haul.Minutes, ReturnAt: w.region.TimeAt(departure + haul.Minutes),
		DistanceKm: haul.Km, Load: trip.Load(), Capacity: truck.Capacity, Stops: stops,
	})
	w.open(&w.plan.Depots[trip.Depot], w.p.Depots[trip.Depot].Opening, trip.Load())
	w.plan.Cost.Vehicles += truck.Fixed
	w.plan.Cost.Transport += truck.PerKm * haul.Km
}

func (w *writer) addUnassigned(solution *model.Solution) {
	explainer := newExplainer(w.region, w.p, solution)
	for _, index := range w.p.LeftOut(solution.Routes) {
		given := &w.region.Orders[index]
		left := messages.Unassigned{
			Order: given.ID, Class: w.terms[index].ClassName, Place: given.Place, Demand: given.Demand,
			Optional: given.SkipCost != nil, Meta: given.Meta,
		}
		left.Reason, left.Detail = explainer.explain(index)
		w.plan.Unassigned = append(w.plan.Unassigned, left)
		if left.Optional {
			w.plan.Cost.Skipped += *given.SkipCost
		} else {
			w.plan.Status = messages.StatusPartial
		}
		service := w.plan.Service[left.Class]
		service.Orders++
		w.plan.Service[left.Class] = service
	}
}
