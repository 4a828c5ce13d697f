// Package verify checks a plan against its region by driving every route again.
// It is plain on purpose, and shares no code with the search. Both read clock times,
// classes and defaults through pkg/messages.
package verify

import (
	"fmt"
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

// audit holds what has been counted of a plan so far.
type audit struct {
	region *messages.Region
	plan   *messages.Plan
	terms  []messages.OrderTerms

	vanRoads, truckRoads roads
	orderIndex           map[string]int
	depots               map[string]*depotUse
	satellites           map[string]*satelliteUse
	trucks, vans         map[string]*fleetUse

	// trips is indexed as the plan's van routes are. One that cannot be driven is nil.
	trips       []*trip
	appearances []int
	// setAside counts the appearances of the bad orders, which region does not hold.
	setAside map[string]int
	service  map[string]*classTally
	cost     messages.Cost
	faults   messages.Problems
	// unpriced is set when some route cannot be driven, so that the totals mean nothing.
	unpriced bool
}

// Plan returns the true cost of a plan for a valid region without bad orders, and its faults.
// The plan must list as unassigned the orders that were set aside from the region.
func Plan(region *messages.Region, plan *messages.Plan, setAside ...string) (messages.Cost, messages.Problems) {
	a := newAudit(region, plan)
	for _, id := range setAside {
		a.setAside[id] = 0
	}
	if !a.checkHeading() {
		return a.cost, a.faults
	}
	for _, positions := range shiftsOf(plan) {
		a.driveShift(positions)
	}
	for i := range plan.TruckRoutes {
		a.driveHaul(spot{"truck_routes", i, none}, &plan.TruckRoutes[i])
	}
	if a.crossDocks() {
		a.checkFed()
	}
	a.checkSatellites()
	a.checkDepots()
	a.checkFleet("truck_routes", region.Trucks, a.trucks)
	a.checkFleet("van_routes", region.Vans, a.vans)
	a.checkOrders()
	a.checkReplan()
	c := &a.cost
	c.Total = c.Opening + c.Vehicles + c.Transport + c.Handling + c.Spoilage + c.Windows + c.Skipped + c.Labour + c.Changes
	if !a.unpriced {
		a.checkCosts()
		a.checkSiteLists()
		a.checkService()
	}
	return a.cost, a.faults
}

func newAudit(region *messages.Region, plan *messages.Plan) *audit {
	a := &audit{
		region: region, plan: plan, terms: region.Terms(),
		orderIndex:  make(map[string]int, len(region.Orders)),
		depots:      map[string]*depotUse{},
		satellites:  map[string]*satelliteUse{},
		trucks:      fleetByID(region, region.Trucks),
		vans:        fleetByID(region, region.Vans),
		trips:       make([]*trip, len(plan.VanRoutes)),
		setAside:    map[string]int{},
		appearances: make([]int, len(region.Orders)),
		service:     map[string]*classTally{},
	}
	a.vanRoads, a.truckRoads = roadsOf(region)
	for i := range region.Orders {
		a.orderIndex[region.Orders[i].ID] = i
		class := a.terms[i].ClassName
		if a.service[class] == nil {
			a.service[class] = &classTally{}
		}
		a.service[class].orders++
	}
	for i := range region.Depots {
		a.depots[region.Depots[i].ID] = &depotUse{Depot: &region.Depots[i]}
	}
	for i := range region.Satellites {
		s := &region.Satellites[i]
		a.satellites[s.ID] = &satelliteUse{Satellite: s, waypoint: waypoint{s.ID, new(region.SatellitePlace(s))}, firstVanLeaves: math.Inf(1)}
	}
	return a
}

// checkHeading reports whether there is a plan of this region to check.
func (a *audit) checkHeading() bool {
	switch status := a.plan.Status; {
	case a.plan.RegionID != a.region.RegionID && !a.plan.Unstated["region_id"]:
		a.fault("region_id", "wrong_region", fmt.Sprintf("the plan is for region %q, not %q", a.plan.RegionID, a.region.RegionID))
	case status != messages.StatusSolved && status != messages.StatusPartial && !a.plan.Unstated["status"]:
		a.fault("status", "no_routes", fmt.Sprintf("the status is %q, so there are no routes to check", status))
	case a.plan.BodyRef != nil && len(a.plan.VanRoutes) == 0:
		a.fault("body_ref", "no_routes", "the routes are in the Object Store; check the whole plan")
	case a.region.Metric() == messages.MetricOSRM:
		a.fault("", "no_roads", "the region's roads come from OSRM, and have not been fetched")
	}
	return len(a.faults) == 0
}

func (a *audit) fault(path, code, message string) {
	a.faults = append(a.faults, messages.Problem{Path: path, Code: code, Message: message})
}

func (a *audit) unknown(path, noun, id string) {
	a.unpriced = true
	a.fault(path, "unknown_id", fmt.Sprintf("the region has no %s %q", noun, id))
}
