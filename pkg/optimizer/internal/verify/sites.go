package verify

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
)

type depotUse struct {
	*messages.Depot
	open    bool
	shipped float64
}

type satelliteUse struct {
	*messages.Satellite
	waypoint          waypoint
	vans, truckVisits int
	sent, received    float64
	firstVanLeaves    float64
}

// checkSatellites runs before checkDepots, since a depot also supplies its own dock.
func (a *audit) checkSatellites() {
	maySplit := a.region.SplitDeliveries == nil || *a.region.SplitDeliveries
	for i := range a.region.Satellites {
		s := a.satellites[a.region.Satellites[i].ID]
		if s.vans > 0 {
			a.cost.Opening += s.OpeningCost
		}
		a.cost.Handling += s.HandlingCost * s.sent
		if depot := a.depots[s.AtDepot]; depot != nil {
			depot.open = depot.open || s.vans > 0
			depot.shipped += s.sent
		} else if differs(s.received, s.sent) {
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
		if d.open {
			a.cost.Opening += d.OpeningCost
		}
		if over(d.shipped, d.Capacity) {
			a.fault("truck_routes", "depot_over_capacity", fmt.Sprintf("depot %s ships %s, and its capacity is %s", d.ID, figure(d.shipped), figure(*d.Capacity)))
		}
	}
}

func (a *audit) checkSiteLists() {
	for i, site := range a.plan.Depots {
		at := spot{"depots", i, none}
		if d := a.depots[site.ID]; d != nil {
			claims{a, at, "depot", site.ID}.site(site, messages.Site{Place: d.Place, Open: d.open, Load: d.shipped, Capacity: d.Capacity})
		} else {
			a.unknown(at.path("id"), "depot", site.ID)
		}
	}
	for i, site := range a.plan.Satellites {
		at := spot{"satellites", i, none}
		if s := a.satellites[site.ID]; s != nil {
			claims{a, at, "satellite", site.ID}.site(site, messages.Site{Place: *s.waypoint.place, AtDepot: s.AtDepot, Open: s.vans > 0, Load: s.sent, Capacity: s.Capacity})
		} else {
			a.unknown(at.path("id"), "satellite", site.ID)
		}
	}
}
