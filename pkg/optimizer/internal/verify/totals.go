package verify

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
)

func (a *audit) checkSatellites() {
	maySplit := a.region.SplitDeliveries == nil || *a.region.SplitDeliveries
	for i := range a.region.Satellites {
		s := a.satellites[a.region.Satellites[i].ID]
		if s.vans > 0 {
			a.cost.Opening += s.OpeningCost
		}
		a.cost.Handling += s.HandlingCost * s.sent
		if differs(s.received, s.sent) {
			a.fault("truck_routes", "unbalanced", fmt.Sprintf("satellite %s receives %s, but its vans carry away %s", s.ID, figure(s.received), figure(s.sent)))
		}
		if over(s.sent, s.Capacity) {
			a.fault("van_routes", "satellite_over_capacity", fmt.Sprintf("satellite %s handles %s, and its capacity is %s", s.ID, figure(s.sent), figure(*s.Capacity)))
		}
		if s.MaxVans != nil && s.vans > *s.MaxVans {
			a.fault("van_routes", "too_many_vans", fmt.Sprintf("%d vans leave satellite %s, and its max_vans is %d", s.vans, s.ID, *s.MaxVans))
		}
		if s.truckVisits > 1 && !maySplit {
			a.fault("truck_routes", "split_delivery", fmt.Sprintf("satellite %s has %d truck visits, but split_deliveries is false", s.ID, s.truckVisits))
		}
	}
}

func (a *audit) checkDepots() {
	for i := range a.region.Depots {
		d := a.depots[a.region.Depots[i].ID]
		if d.trucks > 0 {
			a.cost.Opening += d.OpeningCost
		}
		if over(d.shipped, d.Capacity) {
			a.fault("truck_routes", "depot_over_capacity", fmt.Sprintf("depot %s ships %s, and its capacity is %s", d.ID, figure(d.shipped), figure(*d.Capacity)))
		}
	}
}

func (a *audit) checkFleet(path string, types []messages.VehicleType, uses map[string]*fleetUse) {
	for _, vehicle := range types {
		if used := uses[vehicle.ID].used; vehicle.Count != nil && used > *vehicle.Count {
			a.fault(path, "too_many_vehicles", fmt.Sprintf("%d vehicles of type %s are used, and its count is %d", used, vehicle.ID, *vehicle.Count))
		}
	}
}

// countOrder notes that the plan names an order, and returns its index in the region.
func (a *audit) countOrder(at spot, id string) (index int, known bool) {
	index, known = a.orderIndex[id]
	if !known {
		a.unknown(at.path("order"), "order", id)
		return 0, false
	}
	if a.appearances[index]++; a.appearances[index] > 1 {
		a.fault(at.path("order"), "repeated_order", fmt.Sprintf("order %s appears more than once", id))
	}
	return index, true
}

func (a *audit) checkOrders() {
	mandatoryLeftOut := 0
	for i, left := range a.plan.Unassigned {
		at := spot{"unassigned", i, none}
		index, known := a.countOrder(at, left.Order)
		if !known {
			continue
		}
		claims{a, at, "order", left.Order}.order(index, left.Class, left.Demand, left.Place)
		if skipCost := a.region.Orders[index].SkipCost; skipCost != nil {
			a.cost.Skipped += *skipCost
		} else {
			mandatoryLeftOut++
		}
	}
	for i, count := range a.appearances {
		if count == 0 {
			a.fault("van_routes", "missing_order", fmt.Sprintf("order %s is neither served nor listed as unassigned", a.region.Orders[i].ID))
		}
	}
	if status := a.plan.Status; status != "" && (status == messages.StatusPartial) != (mandatoryLeftOut > 0) {
		a.fault("status", "wrong_status", fmt.Sprintf("the status is %s, but %d mandatory orders are unassigned", status, mandatoryLeftOut))
	}
}

func (a *audit) checkCosts() {
	if a.plan.Unstated["cost"] {
		return
	}
	stated, given := claims{a, spot{"cost", none, none}, "region", a.region.RegionID}, a.plan.Cost
	stated.figure("opening", given.Opening, a.cost.Opening)
	stated.figure("vehicles", given.Vehicles, a.cost.Vehicles)
	stated.figure("transport", given.Transport, a.cost.Transport)
	stated.figure("handling", given.Handling, a.cost.Handling)
	stated.figure("spoilage", given.Spoilage, a.cost.Spoilage)
	stated.figure("windows", given.Windows, a.cost.Windows)
	stated.figure("skipped", given.Skipped, a.cost.Skipped)
	stated.figure("total", given.Total, a.cost.Total)
}

func (a *audit) checkSiteLists() {
	for i, site := range a.plan.Depots {
		at := spot{"depots", i, none}
		if d := a.depots[site.ID]; d != nil {
			claims{a, at, "depot", site.ID}.site(site, messages.Site{Place: d.Place, Open: d.trucks > 0, Load: d.shipped, Capacity: d.Capacity})
		} else {
			a.unknown(at.path("id"), "depot", site.ID)
		}
	}
	for i, site := range a.plan.Satellites {
		at := spot{"satellites", i, none}
		if s := a.satellites[site.ID]; s != nil {
			claims{a, at, "satellite", site.ID}.site(site, messages.Site{Place: s.Place, Open: s.vans > 0, Load: s.sent, Capacity: s.Capacity})
		} else {
			a.unknown(at.path("id"), "satellite", site.ID)
		}
	}
}
