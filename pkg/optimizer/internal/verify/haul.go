package verify

import (
	"fmt"
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

// haul follows a truck from its depot and back.
type haul struct {
	drive
	calls []call
	// timed is false where the plan leaves the truck's departure out.
	timed bool
}

// call is a truck's stop at a satellite.
type call struct {
	at        spot
	given     *messages.TruckStop
	satellite *satelliteUse
	// vanLeaves is the departure of the first trip that needs these goods.
	vanLeaves float64
}

// driveHaul runs after the vans, whose departures the trucks must meet.
func (a *audit) driveHaul(at spot, route *messages.TruckRoute) {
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
	home := waypoint{depot.ID, &depot.Place}
	h := &haul{drive: drive{
		audit: a, route: at, name: fmt.Sprintf("a truck of type %s from %s", fleet.ID, depot.ID), vehicle: fleet,
		roads: a.truckRoads, home: home, here: home, departure: route.DepartureMinutes, cargo: noCargo(),
	}}
	for i := range route.Stops {
		h.loadFor(at.atStop(i), &route.Stops[i])
	}
	if h.timed = h.departure != 0 || !h.claims().unstated("departure_minutes"); !h.timed {
		h.departure = h.latestDeparture()
	}
	h.now = h.departure
	h.checkDeparture()
	h.checkRoom()
	for _, c := range h.calls {
		h.deliver(c)
	}
	h.driveTo(at, home)
	h.employ(h.departure, h.km)
	depot.open = true
	depot.shipped += h.cargo.demand
	if h.lost {
		return
	}
	h.checkTotals(route.DistanceKm, route.Load, route.Capacity)
	if h.crossDocks() {
		h.claims().loads("loads", route.Loads, h.cargo.loads)
	}
	if h.timed {
		h.checkTimes(route.DepartureAt, route.ReturnMinutes, route.ReturnAt)
	}
}

// loadFor puts a stop's goods on the truck.
func (h *haul) loadFor(at spot, stop *messages.TruckStop) {
	satellite := h.satellites[stop.Satellite]
	switch {
	case satellite == nil:
		h.unknown(at.path("satellite"), "satellite", stop.Satellite)
		h.lose()
		return
	case satellite.AtDepot != "":
		h.fault(at.path("satellite"), "truck_at_dock", fmt.Sprintf("%s calls at %s, which is the van dock of depot %s", h.name, satellite.ID, satellite.AtDepot))
		h.lose()
		return
	case stop.Quantity < 0 || math.IsNaN(stop.Quantity):
		h.fault(at.path("quantity"), "negative", fmt.Sprintf("%s delivers %s to %s", h.name, figure(stop.Quantity), satellite.ID))
	}
	goods, vanLeaves := noCargo(), satellite.firstVanLeaves
	if h.crossDocks() {
		goods, vanLeaves = h.feed(at, stop)
	}
	goods.demand = stop.Quantity
	h.cargo.add(goods)
	h.calls = append(h.calls, call{at, stop, satellite, vanLeaves})
}

func (h *haul) deliver(c call) {
	satellite := c.satellite
	h.driveTo(c.at, satellite.waypoint)
	arrival := h.now
	h.now += satellite.UnloadMinutes
	satellite.received += c.given.Quantity
	satellite.truckVisits++

	stated := claims{h.audit, c.at, "satellite", satellite.ID}
	stated.figure("unload_minutes", c.given.UnloadMinutes, satellite.UnloadMinutes)
	stated.place(c.given.Place, satellite.Place)
	if h.lost || !h.timed {
		return
	}
	stated.figure("arrival_minutes", c.given.ArrivalMinutes, arrival)
	stated.timestamp("arrival_at", c.given.ArrivalAt, arrival)
	if ready := arrival + satellite.TransferMinutes; after(ready, c.vanLeaves) {
		h.fault(c.at.path(""), "late_supply", fmt.Sprintf("goods are ready at satellite %s at minute %s, but the first van that needs them leaves at minute %s",
			satellite.ID, figure(ready), figure(c.vanLeaves)))
	}
}
