package messages

import (
	"fmt"
	"slices"
)

// replan allows locks without an initial plan, since a worker may find one among the lower revisions.
func (c *regionChecker) replan() {
	r := c.region
	if r.Replan == nil {
		return
	}
	c.at = item{"replan", -1}
	c.notNegative("move_cost", &r.Replan.MoveCost)
	routes := map[string][]*VanRoute{}
	var vans []string
	if r.InitialPlan != nil {
		for i := range r.InitialPlan.VanRoutes {
			route := &r.InitialPlan.VanRoutes[i]
			if routes[route.Van] == nil && route.Van != "" {
				vans = append(vans, route.Van)
			}
			routes[route.Van] = append(routes[route.Van], route)
		}
	}
	checked := map[string]bool{}
	for i, van := range r.Replan.Locked {
		switch field := (item{"locked", i}).String(); {
		case van == "":
			c.fault(field, codeMissing, "a locked van has no name")
		case r.InitialPlan == nil || checked[van]:
		case len(vans) == 0:
			c.fault(field, codeUnknownValue, fmt.Sprintf("van %s is locked, but the initial plan names no vans", quote(van)))
		case routes[van] == nil:
			c.fault(field, codeUnknownValue, fmt.Sprintf("van %s is locked, but the initial plan's vans are: %s", quote(van), listSome(vans)))
		default:
			c.lockedVan(field, routes[van])
		}
		checked[van] = true
	}
}

// lockedVan tests that a van has one type and one satellite, and that the region still has both.
func (c *regionChecker) lockedVan(field string, routes []*VanRoute) {
	first := routes[0]
	locked := "van " + quote(first.Van) + " is locked, but "
	switch {
	case slices.ContainsFunc(routes, func(r *VanRoute) bool { return r.Vehicle != first.Vehicle || r.Satellite != first.Satellite }):
		c.fault(field, codeConflict, locked+"its trips in the initial plan differ in type or satellite")
	case !slices.ContainsFunc(c.region.Vans, func(v VehicleType) bool { return v.ID == first.Vehicle }):
		c.fault(field, codeUnknownValue, locked+"the region has no van type "+quote(first.Vehicle))
	case !slices.ContainsFunc(c.region.Satellites, func(s Satellite) bool { return s.ID == first.Satellite }):
		c.fault(field, codeUnknownValue, locked+"the region has no satellite "+quote(first.Satellite))
	}
}
