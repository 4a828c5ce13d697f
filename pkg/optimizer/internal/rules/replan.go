package rules

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// An order costs move_cost if it leaves the van that served it in the initial plan. A locked van keeps its orders.
func init() {
	register(Rule{Name: "replan", Stage: OfShift, Read: readReplan, Apply: applyReplan})
}

func readReplan(region *messages.Region, p *model.Problem) model.Need {
	if region.InitialPlan == nil {
		return model.Unused
	}
	replan := *cmp.Or(region.Replan, &messages.Replan{})
	p.MoveCost = replan.MoveCost
	orders, vans, satellites := p.OrderIndex(), model.FleetIndex(p.Vans), p.SatelliteIndex()
	for _, routes := range ByVan(region.InitialPlan.VanRoutes) {
		first := routes[0]
		p.Earlier = append(p.Earlier, model.EarlierVan{
			Name: first.Van, Van: vans.Of(first.Vehicle), Satellite: satellites.Of(first.Satellite), Locked: slices.Contains(replan.Locked, first.Van),
		})
		for _, route := range routes {
			for _, stop := range route.Stops {
				if order, known := orders[stop.Order]; known && p.Orders[order].Home == 0 {
					p.Orders[order].Home = len(p.Earlier) - 1
				}
			}
		}
	}
	return needIf(p.MoveCost > 0, model.Sums)
}

// ByVan groups a plan's routes into shifts. A route without a name is a van of its own.
func ByVan(routes []messages.VanRoute) [][]*messages.VanRoute {
	var shifts [][]*messages.VanRoute
	named := map[string]int{}
	for i := range routes {
		at, seen := named[routes[i].Van]
		if !seen || routes[i].Van == "" {
			at, shifts = len(shifts), append(shifts, nil)
			named[routes[i].Van] = at
		}
		shifts[at] = append(shifts[at], &routes[i])
	}
	return shifts
}

// MayBear reports whether a shift has the type and the satellite that go with a name of the initial plan.
func MayBear(p *model.Problem, shift *model.Shift, name int) bool {
	return name > 0 && p.Earlier[name].Van == shift.Van && p.Earlier[name].Satellite == shift.Satellite
}

// MoveCost is what an order pays for being on the van of a name. The name is 0 for a new van, or none.
func MoveCost(p *model.Problem, order *model.Order, name int) float64 {
	if order.Home == 0 || order.Home == name {
		return 0
	}
	return p.MoveCost
}

// MoveCosts is what all of a shift's orders pay for being on it.
func MoveCosts(p *model.Problem, shift *model.Shift) float64 {
	name, cost := shift.Name, 0.0
	if !MayBear(p, shift, name) {
		name = 0
	}
	for order := range shift.Orders() {
		cost += MoveCost(p, &p.Orders[order], name)
	}
	return cost
}

func applyReplan(run *Run) bool {
	run.charge(&run.Cost.Changes, MoveCosts(run.Problem, run.Shift))
	return true
}
