package verify

import (
	"fmt"
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

// trip follows a van from its satellite and back.
type trip struct {
	drive
	shift *shift
	given *messages.VanRoute

	delivered, pickedUp float64
	// feeders counts the truck stops that bring this trip's load.
	feeders int
}

func (a *audit) driveTrip(s *shift, position int) *trip {
	route := &a.plan.VanRoutes[position]
	t := &trip{shift: s, given: route, drive: drive{
		audit: a, route: spot{"van_routes", position, none}, name: vanName(route), vehicle: a.vans[route.Vehicle],
		roads: a.vanRoads, home: s.satellite.waypoint, here: s.satellite.waypoint, cargo: a.cargoOf(route),
	}}
	a.trips[position] = t
	t.depart()
	t.checkOutline()
	t.checkRoom()
	for i := range route.Stops {
		t.serve(t.route.atStop(i), &route.Stops[i])
	}
	t.driveTo(t.route, t.home)
	t.restAfter(len(route.Stops))

	if s.trips++; s.trips == 1 {
		s.firstDeparture = t.departure
	}
	s.lastReturn, s.km = t.now, s.km+t.km
	s.satellite.sent += t.cargo.demand
	s.satellite.firstVanLeaves = min(s.satellite.firstVanLeaves, t.departure)
	if !t.lost {
		t.checkTotals(route.DistanceKm, route.Load, route.Capacity)
		t.checkTimes(route.DepartureAt, route.ReturnMinutes, route.ReturnAt)
		t.claims().loads("loads", route.Loads, t.cargo.loads)
		t.claims().loads("capacities", route.Capacities, t.vehicle.capacities())
		t.claims().unlessZero("pickup", route.Pickup, t.pickedUp)
	}
	return t
}

func vanName(route *messages.VanRoute) string {
	if route.Van != "" {
		return "van " + route.Van
	}
	return fmt.Sprintf("a van of type %s from %s", route.Vehicle, route.Satellite)
}

// checkOutline tests the trip's number, and how many stops it has.
func (t *trip) checkOutline() {
	if number := t.shift.trips + 1; t.given.Trip != 0 && t.given.Trip != number {
		t.fault(t.route.path("trip"), "wrong_trip", fmt.Sprintf("this is trip %d of %s, not trip %d: a van's trips stand in their order", number, t.name, t.given.Trip))
	}
	switch stops, most := len(t.given.Stops), valueOr(t.vehicle.MaxStops, math.MaxInt); {
	case stops == 0:
		t.fault(t.route.path("stops"), "empty_trip", t.name+" makes a trip without stops")
	case stops > most:
		t.fault(t.route.path("stops"), "too_many_stops", fmt.Sprintf("%s makes %d stops on one trip, and its max_stops is %d", t.name, stops, most))
	}
}

func (t *trip) serve(at spot, stop *messages.VanStop) {
	i, known := t.countOrder(at, stop.Order)
	if !known {
		t.lose()
		return
	}
	order, terms := &t.region.Orders[i], &t.terms[i]
	t.driveTo(at, waypoint{order.ID, &order.Place})
	t.restAfter(at.stop)
	arrival := t.now
	window := t.meetWindow(at, order, terms)
	t.now = max(arrival, window.from)
	t.checkFreshness(at, order, arrival)
	t.checkEligible(at, order)
	t.exchange(at, order)
	t.now += terms.ServiceMinutes
	if t.lost {
		return
	}

	stated := claims{t.audit, at, "order", order.ID}
	stated.figure("arrival_minutes", stop.ArrivalMinutes, arrival)
	stated.timestamp("arrival_at", stop.ArrivalAt, arrival)
	stated.window(stop, window, arrival)
	stated.figure("service_minutes", stop.ServiceMinutes, terms.ServiceMinutes)
	stated.order(i, stop.Class, stop.Demand, stop.Place)
	stated.loads("loads", stop.Loads, order.Loads)
	stated.unlessZero("pickup", stop.Pickup, order.Pickup)
}
