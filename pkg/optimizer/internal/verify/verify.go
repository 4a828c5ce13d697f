// Package verify checks a plan against its region by driving every route again.
// It is plain on purpose, and shares no code with the search.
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

	appearances []int
	service     map[string]*classTally
	cost        messages.Cost
	faults      messages.Problems
	// unpriced is set when some route cannot be driven, so that the totals mean nothing.
	unpriced bool
}

type depotUse struct {
	*messages.Depot
	trucks  int
	shipped float64
}

type satelliteUse struct {
	*messages.Satellite
	vans, truckVisits int
	sent, received    float64
	firstVanLeaves    float64
}

type fleetUse struct {
	*messages.VehicleType
	used int
}

// Plan returns the true cost of a plan for a valid region, and its faults.
func Plan(region *messages.Region, plan *messages.Plan) (messages.Cost, messages.Problems) {
	a := newAudit(region, plan)
	if !a.checkHeading() {
		return a.cost, a.faults
	}
	for i := range plan.VanRoutes {
		a.driveVan(spot{"van_routes", i, none}, &plan.VanRoutes[i])
	}
	for i := range plan.TruckRoutes {
		a.driveTruck(spot{"truck_routes", i, none}, &plan.TruckRoutes[i])
	}
	a.checkSatellites()
	a.checkDepots()
	a.checkFleet("truck_routes", region.Trucks, a.trucks)
	a.checkFleet("van_routes", region.Vans, a.vans)
	a.checkOrders()
	c := &a.cost
	c.Total = c.Opening + c.Vehicles + c.Transport + c.Handling + c.Spoilage + c.Windows + c.Skipped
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
		trucks:      fleetByID(region.Trucks),
		vans:        fleetByID(region.Vans),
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
		a.satellites[region.Satellites[i].ID] = &satelliteUse{Satellite: &region.Satellites[i], firstVanLeaves: math.Inf(1)}
	}
	return a
}

func fleetByID(types []messages.VehicleType) map[string]*fleetUse {
	fleet := make(map[string]*fleetUse, len(types))
	for i := range types {
		fleet[types[i].ID] = &fleetUse{VehicleType: &types[i]}
	}
	return fleet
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
