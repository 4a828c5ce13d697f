package optimizer

import (
	"context"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/reprice"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/setaside"
)

// Reprice makes a plan of some vans' routes, of which it reads the names, types, satellites and sequences of orders.
// It chooses their departures and breaks, plans their trucks, and lists the orders on no route as unassigned.
// The plan has all its times and costs even if it breaks rules. broken then names each, by its path in the plan.
//
// An error of type messages.Problems means that the region is at fault, or that a route names what the region lacks.
func Reprice(ctx context.Context, region *messages.Region, routes []messages.VanRoute) (plan *messages.Plan, broken messages.Problems, err error) {
	problems := region.Validate()
	if len(problems) == 0 {
		problems = append(needsRoads(region), reprice.Unknown(region, routes)...)
	}
	if len(problems) > 0 {
		return nil, nil, problems
	}
	good, aside := setaside.Split(region)
	plan = reprice.Plan(ctx, good, routes)
	plan.Warnings = slices.Concat(plan.Warnings, good.Warnings(), cheapLateness(good, plan))
	plan = aside.AddTo(plan)
	return plan, Verify(region, plan).Faults, nil
}
