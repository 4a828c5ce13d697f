package verify

import (
	"fmt"
	"math"
	"time"
)

// drive follows one vehicle from its home and back: a van's trip or a truck's haul.
type drive struct {
	*audit
	route      spot
	name       string
	vehicle    *fleetUse
	roads      roads
	home, here waypoint

	departure, now, km float64
	cargo              cargo
	// lost is set after a leg that cannot be driven: from there on, the times mean nothing.
	lost bool
}

// leg gives the kilometres, and the minutes without traffic.
func (d *drive) leg(from, to waypoint) (km, minutes float64) {
	km, minutes = d.roads.leg(from, to, valueOr(d.vehicle.SpeedKmh, defaultSpeedKmh))
	return km, minutes * valueOr(d.vehicle.TimeFactor, 1)
}

func (d *drive) driveTo(at spot, next waypoint) {
	km, minutes := d.leg(d.here, next)
	if math.IsInf(km, 1) || math.IsInf(minutes, 1) {
		d.fault(at.path(""), "no_road", fmt.Sprintf("%s drives from %s to %s, where there is no road", d.name, d.here.id, next.id))
		d.lose()
	} else {
		d.km += km
		d.now = d.vehicle.traffic.arrival(d.now, minutes)
		d.cost.Transport += valueOr(d.vehicle.CostPerKm, defaultCostPerKm) * km
	}
	d.here = next
}

func (d *drive) lose() { d.lost, d.unpriced = true, true }

func (d *drive) claims() claims { return claims{d.audit, d.route, "the route from", d.home.id} }

func (d *drive) checkTotals(distanceKm, load, capacity float64) {
	stated := d.claims()
	stated.figure("distance_km", distanceKm, d.km)
	stated.figure("load", load, d.cargo.demand)
	stated.figure("capacity", capacity, d.vehicle.Capacity)
}

func (d *drive) checkTimes(departureAt *time.Time, returnMinutes float64, returnAt *time.Time) {
	stated := d.claims()
	stated.timestamp("departure_at", departureAt, d.departure)
	stated.figure("return_minutes", returnMinutes, d.now)
	stated.timestamp("return_at", returnAt, d.now)
}
