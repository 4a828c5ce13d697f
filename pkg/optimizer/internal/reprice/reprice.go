// Package reprice completes a planner's own van routes to a plan, whatever rules they break.
package reprice

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/render"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
)

// Unknown names what some routes hold that cannot be priced at all.
func Unknown(region *messages.Region, routes []messages.VanRoute) (problems messages.Problems) {
	served, first := map[string]bool{}, map[string]*messages.VanRoute{}
	for _, order := range region.Orders {
		served[order.ID] = false
	}
	for i := range routes {
		route := &routes[i]
		fault := func(when bool, field, code, message string) {
			if when {
				problems = append(problems, messages.Problem{Path: fmt.Sprintf("van_routes[%d].%s", i, field), Code: code, Message: message})
			}
		}
		fault(!slices.ContainsFunc(region.Vans, func(v messages.VehicleType) bool { return v.ID == route.Vehicle }),
			"vehicle", "unknown_id", fmt.Sprintf("the region has no van type %q", route.Vehicle))
		fault(!slices.ContainsFunc(region.Satellites, func(s messages.Satellite) bool { return s.ID == route.Satellite }),
			"satellite", "unknown_id", fmt.Sprintf("the region has no satellite %q", route.Satellite))
		first[route.Van] = cmp.Or(first[route.Van], route)
		fault(route.Van != "" && (first[route.Van].Vehicle != route.Vehicle || first[route.Van].Satellite != route.Satellite),
			"van", "conflict", fmt.Sprintf("the trips of van %q differ in type or satellite", route.Van))
		for at, stop := range route.Stops {
			repeated, known := served[stop.Order]
			field := fmt.Sprintf("stops[%d].order", at)
			fault(!known, field, "unknown_id", fmt.Sprintf("the region has no order %q", stop.Order))
			if fault(repeated, field, "repeated_order", fmt.Sprintf("order %q appears more than once", stop.Order)); known {
				served[stop.Order] = true
			}
		}
	}
	return problems
}

// Plan times and supplies some routes of a valid region without bad orders.
func Plan(ctx context.Context, region *messages.Region, routes []messages.VanRoute) *messages.Plan {
	lifted := withoutVanLimits(region)
	p := evaluator.Build(lifted)
	for _, trips := range rules.ByVan(routes) {
		if name := trips[0].Van; !slices.ContainsFunc(p.Earlier, func(e model.EarlierVan) bool { return e.Name == name }) {
			p.Earlier = append(p.Earlier, model.EarlierVan{Name: name})
		}
	}
	solution := timed(p, render.Shifts(p, routes, nil), cmp.Or(render.Earlier(p, region.InitialPlan), &model.Solution{}))
	if p.CrossDock {
		feed(ctx, lifted, p, solution)
	} else {
		solution.Hauls = pooledHauls(lifted, p, solution)
	}
	plan := render.Plan(region, p, solution, false)
	orders := p.OrderIndex()
	for i := range plan.Unassigned {
		if left := &plan.Unassigned[i]; !p.Orders[orders.Of(left.Order)].Hopeless {
			left.Reason, left.Detail = messages.ReasonNotOnRoute, "it is on none of the given routes"
		}
	}
	return plan
}

// timed gives each shift its best timetable. One that the initial plan has too keeps its times and its trucks, unless those are dearer.
func timed(p *model.Problem, shifts []model.Shift, earlier *model.Solution) *model.Solution {
	eval := evaluator.New(p)
	for i := range shifts {
		shift := &shifts[i]
		cost := eval.AtEarliest(shift).Price(0)
		same := slices.IndexFunc(earlier.Shifts, func(old model.Shift) bool {
			return old.Van == shift.Van && old.Satellite == shift.Satellite &&
				slices.EqualFunc(old.Trips, shift.Trips, func(a, b model.Trip) bool { return slices.Equal(a.Orders, b.Orders) })
		})
		if same < 0 {
			continue
		}
		old := earlier.Shifts[same]
		// Under cross-docking the old times may be dearer only because they wait for a shared truck.
		if old.Name = shift.Name; eval.Fix(&old).Price(0) < model.Padded(cost) || p.CrossDock && eval.Drive(&old).Broken == 0 {
			*shift = old
		}
	}
	return &model.Solution{Shifts: shifts, Hauls: earlier.Hauls}
}

// withoutVanLimits lifts the limits that tie vans together, so that the trucks are planned for all of them.
func withoutVanLimits(region *messages.Region) *messages.Region {
	lifted := *region
	lifted.Vans, lifted.Satellites = slices.Clone(region.Vans), slices.Clone(region.Satellites)
	for i := range lifted.Vans {
		lifted.Vans[i].Count = nil
	}
	for i := range lifted.Satellites {
		lifted.Satellites[i].Capacity, lifted.Satellites[i].MaxVans = nil, nil
	}
	return &lifted
}

// withoutTruckLimits lifts the limits on what trucks and depots supply together. The same types keep the same indices.
func withoutTruckLimits(region *messages.Region) *messages.Region {
	lifted := *region
	lifted.Trucks, lifted.Depots, lifted.SplitDeliveries = slices.Clone(region.Trucks), slices.Clone(region.Depots), nil
	for i := range lifted.Trucks {
		if count := &lifted.Trucks[i].Count; model.ValueOr(*count, 1) > 0 {
			*count = nil
		}
	}
	for i := range lifted.Depots {
		lifted.Depots[i].Capacity = nil
	}
	return &lifted
}

// pooledHauls breaks the trucks' limits only if it must.
func pooledHauls(region *messages.Region, p *model.Problem, solution *model.Solution) []model.Haul {
	rng, loads := rand.New(rand.NewPCG(1, 1)), p.Loads(solution.Shifts)
	supply := trucks.NewPlanner(p).Solve(loads, solution.Hauls, rng)
	if supply.Short > 0 {
		supply = trucks.NewPlanner(evaluator.Build(withoutTruckLimits(region))).Solve(loads, nil, rng)
	}
	return supply.Hauls
}
