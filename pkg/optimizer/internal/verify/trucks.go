package verify

import (
	"fmt"
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

// driveTruck runs after the vans, whose departures the trucks must meet.
func (a *audit) driveTruck(at spot, route *messages.TruckRoute) {
	fleet, depot := a.trucks[route.Vehicle], a.depots[route.Depot]
	if fleet == nil {
		a.unknown(at.path("vehicle"), "truck type", route.Vehicle)
	}
	if depot == nil {
		a.unknown(at.path("depot"), "depot", route.Depot)
	}
	if fleet == nil || depot == nil {
		return
	}
	t := a.beginTrip(at, "truck", fleet, a.truckRoads, waypoint{depot.ID, &depot.Place}, route.DepartureMinutes)
	// A plan may leave the trucks' times out: some departure is always early enough.
	timed := route.DepartureMinutes != 0 || !a.plan.Unstated["truck_routes.departure_minutes"]
	for i := range route.Stops {
		t.deliver(at.atStop(i), &route.Stops[i], timed)
	}
	t.finish()
	depot.trucks++
	depot.shipped += t.load
	if t.lost {
		return
	}
	t.checkTotals(route.DistanceKm, route.Load, route.Capacity)
	if timed {
		t.checkTimes(route.DepartureAt, route.ReturnMinutes, route.ReturnAt)
	}
}

func (t *trip) deliver(at spot, stop *messages.TruckStop, timed bool) {
	satellite := t.satellites[stop.Satellite]
	if satellite == nil {
		t.unknown(at.path("satellite"), "satellite", stop.Satellite)
		t.lost = true
		return
	}
	if stop.Quantity < 0 || math.IsNaN(stop.Quantity) {
		t.fault(at.path("quantity"), "negative", fmt.Sprintf("%s delivers %s to %s", t.name, figure(stop.Quantity), satellite.ID))
	}
	t.driveTo(at, waypoint{satellite.ID, &satellite.Place})
	arrival := t.now
	t.now += satellite.UnloadMinutes
	t.load += stop.Quantity
	satellite.received += stop.Quantity
	satellite.truckVisits++

	stated := claims{t.audit, at, "satellite", satellite.ID}
	stated.figure("unload_minutes", stop.UnloadMinutes, satellite.UnloadMinutes)
	stated.place(stop.Place, satellite.Place)
	if t.lost || !timed {
		return
	}
	stated.figure("arrival_minutes", stop.ArrivalMinutes, arrival)
	stated.timestamp("arrival_at", stop.ArrivalAt, arrival)
	if ready := arrival + satellite.TransferMinutes; ready > satellite.firstVanLeaves && differs(ready, satellite.firstVanLeaves) {
		t.fault(at.path(""), "late_supply", fmt.Sprintf("goods are ready at satellite %s at minute %s, but its first van leaves at minute %s",
			satellite.ID, figure(ready), figure(satellite.firstVanLeaves)))
	}
}
