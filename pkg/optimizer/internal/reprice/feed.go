package reprice

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/render"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/search"
)

const (
	// feedSteps is the search's steps for each trip.
	feedSteps = 1000
	// standInClass is that of the orders that stand in for trips.
	standInClass = "stand-in"
)

// feed finds cross-docking trucks for a solution's shifts, and times the shifts by them. It runs the search with every van locked.
// A lock must keep the rules, so each trip of a shift that does not is replaced by a stand-in.
func feed(ctx context.Context, region *messages.Region, p *model.Problem, solution *model.Solution) {
	eval := evaluator.New(p)
	breaksRule := func(shift *model.Shift) bool { return eval.Drive(shift).Broken != 0 }
	lifted := withoutTruckLimits(region)
	flexible := *lifted
	flexible.Departure = messages.DepartureFlexible
	if !feedLocked(ctx, region, p, solution, breaksRule) && !feedLocked(ctx, lifted, p, solution, breaksRule) {
		feedLocked(ctx, &flexible, p, solution, func(*model.Shift) bool { return true })
	}
	solution.Hauls = evaluator.LoadHauls(p, solution.Shifts, solution.Hauls)
	for i := range solution.Shifts {
		if shift := &solution.Shifts[i]; breaksRule(shift) {
			eval.Polish(shift)
		}
	}
}

// feedLocked reports whether it found trucks.
func feedLocked(ctx context.Context, region *messages.Region, p *model.Problem, solution *model.Solution, replaced func(*model.Shift) bool) bool {
	locked, trips := lockedRegion(region, p, solution.Shifts, replaced)
	q := evaluator.Build(locked)
	budget := &effort.Budget{Steps: int64(feedSteps * max(len(trips), 20)), Started: time.Now(), Seed: 1, Threads: 1}
	start := &model.Solution{Shifts: render.Shifts(q, locked.InitialPlan.VanRoutes, nil), Hauls: solution.Hauls}
	original := func(trip *model.Trip) *model.Trip { return trips[q.Orders[trip.Orders[0]].Given.ID] }
	for _, shift := range start.Shifts {
		for t := range shift.Trips {
			trip := &shift.Trips[t]
			trip.Feed, trip.BreakLeg = original(trip).Feed, original(trip).BreakLeg
		}
	}
	found := search.Solve(ctx, q, start, budget)
	if found == nil {
		return false
	}
	if given := evaluator.New(q).Solution(start.Shifts, start.Hauls); given != nil && !found.Beats(given) {
		found = given // The sheets stay as they are printed, unless that costs more.
	}
	solution.Hauls = found.Hauls
	for _, shift := range found.Shifts {
		for _, fed := range shift.Trips {
			trip := original(&fed)
			trip.Feed, trip.Departure, trip.BreakLeg = fed.Feed, fed.Departure, fed.BreakLeg
		}
	}
	return true
}

// lockedRegion has only the shifts' orders, each locked on its van. trips gives each trip by the id of its first order.
func lockedRegion(region *messages.Region, p *model.Problem, shifts []model.Shift, replaced func(*model.Shift) bool) (_ *messages.Region, trips map[string]*model.Trip) {
	locked := *region
	locked.Orders, locked.Vans, locked.InitialPlan, locked.Replan = nil, slices.Clone(region.Vans), &messages.Plan{}, &messages.Replan{}
	locked.Classes, trips = maps.Clone(region.Classes), map[string]*model.Trip{}
	if locked.Classes == nil {
		locked.Classes = map[string]messages.Class{}
	}
	locked.Classes[standInClass] = messages.Class{LateCostPerHour: 60 * truckCost(p)}
	for i := range shifts {
		shift, standsIn := &shifts[i], replaced(&shifts[i])
		site := p.Satellites[shift.Satellite].Given
		for t := range shift.Trips {
			trip := &shift.Trips[t]
			route := messages.VanRoute{Van: fmt.Sprint(i), Vehicle: p.Vans[shift.Van].Given.ID, Satellite: site.ID, DepartureMinutes: trip.Departure}
			orders := ordersOf(p, trip)
			if standsIn {
				route.Van = fmt.Sprint(i, " ", t)
				route.Vehicle, orders = "\x00"+route.Van, []messages.Order{standIn(region, p, site, trip)}
				locked.Vans = append(locked.Vans, messages.VehicleType{
					ID: route.Vehicle, Capacity: orders[0].Demand + 1, Count: new(1), EarliestDeparture: &messages.Time{Minutes: trip.Departure},
				})
			}
			for _, order := range orders {
				route.Stops = append(route.Stops, messages.VanStop{Order: order.ID})
			}
			trips[orders[0].ID], locked.Orders = trip, append(locked.Orders, orders...)
			locked.InitialPlan.VanRoutes, locked.Replan.Locked = append(locked.InitialPlan.VanRoutes, route), append(locked.Replan.Locked, route.Van)
		}
	}
	return &locked, trips
}

// truckCost is that of the dearest way to send one more truck, at least 1.
func truckCost(p *model.Problem) float64 {
	cost := 1.0
	for _, site := range p.Satellites {
		if len(site.Approaches) > 0 {
			cost = max(cost, site.Approaches[0].Cost)
		}
	}
	return cost
}

// ordersOf names each order's class, which would otherwise depend on the orders beside it.
func ordersOf(p *model.Problem, trip *model.Trip) (orders []messages.Order) {
	for _, index := range trip.Orders {
		order := *p.Orders[index].Given
		order.Class = p.Orders[index].Class
		orders = append(orders, order)
	}
	return orders
}

// standIn is one order at the satellite with all of a trip's load, or as much as the largest truck takes. It is due when the trip should leave.
func standIn(region *messages.Region, p *model.Problem, site *messages.Satellite, trip *model.Trip) messages.Order {
	order := messages.Order{
		ID: p.Orders[trip.Orders[0]].Given.ID, Place: region.SatellitePlace(site), Class: standInClass, Loads: messages.Loads{},
		Window: &messages.Window{To: &messages.Time{Minutes: trip.Departure}},
	}
	order.Location = cmp.Or(order.Location, site.AtDepot, site.ID)
	if release := rules.LastRelease(p, trip.Orders); release > -model.Inf {
		order.Release = &messages.Time{Minutes: release}
	}
	if len(p.Trucks) == 0 {
		return order
	}
	largest := slices.MaxFunc(p.Trucks, func(a, b model.Vehicle) int { return cmp.Compare(a.Capacity, b.Capacity) })
	order.Demand = min(p.Load(trip.Orders), largest.Capacity)
	for _, index := range trip.Orders {
		for name, amount := range p.Orders[index].Given.Loads {
			order.Loads[name] = min(order.Loads[name]+amount, largest.Capacities[slices.Index(p.LoadNames, name)])
		}
	}
	return order
}
