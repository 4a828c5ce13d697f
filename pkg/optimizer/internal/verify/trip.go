package verify

import (
	"fmt"
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

// trip follows one vehicle, truck or van, from its home and back.
type trip struct {
	*audit
	route      spot
	name       string
	vehicle    *messages.VehicleType
	roads      roads
	home, here waypoint

	departure, now, km, load float64
	// lost is set after a leg that cannot be driven: from there on, the times mean nothing.
	lost bool
}

func (a *audit) beginTrip(route spot, noun string, fleet *fleetUse, r roads, home waypoint, departure float64) *trip {
	fleet.used++
	t := &trip{
		audit: a, route: route, name: fmt.Sprintf("a %s of type %s from %s", noun, fleet.ID, home.id),
		vehicle: fleet.VehicleType, roads: r, home: home, here: home, departure: departure, now: departure,
	}
	if fleet.Base != "" && fleet.Base != home.id {
		a.fault(route.path(""), "wrong_base", t.name+" is away from its base, "+fleet.Base)
	}
	return t
}

func (t *trip) driveTo(at spot, next waypoint) {
	km, minutes := t.roads.leg(t.here, next, valueOr(t.vehicle.SpeedKmh, defaultSpeedKmh))
	if math.IsInf(km, 1) || math.IsInf(minutes, 1) {
		t.fault(at.path(""), "no_road", fmt.Sprintf("%s drives from %s to %s, where there is no road", t.name, t.here.id, next.id))
		t.lost, t.unpriced = true, true
	} else {
		t.km += km
		t.now += minutes
	}
	t.here = next
}

// finish drives home, pays for the trip, and tests the limits that trucks and vans share.
func (t *trip) finish() {
	t.driveTo(t.route, t.home)
	t.cost.Vehicles += t.vehicle.FixedCost
	t.cost.Transport += valueOr(t.vehicle.CostPerKm, defaultCostPerKm) * t.km
	if over(t.load, &t.vehicle.Capacity) {
		t.fault(t.route.path(""), "over_capacity", fmt.Sprintf("%s is overloaded: it carries %s, and its capacity is %s",
			t.name, figure(t.load), figure(t.vehicle.Capacity)))
	}
	if out := t.now - t.departure; over(out, t.vehicle.MaxDurationMinutes) {
		t.fault(t.route.path(""), "too_long", fmt.Sprintf("%s is out for %s minutes, and its max_duration_minutes is %s",
			t.name, figure(out), figure(*t.vehicle.MaxDurationMinutes)))
	}
}
