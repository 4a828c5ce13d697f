package verify

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
)

// vanKey tells the vans of a plan apart: by name, or else by the position of their one route.
type vanKey struct {
	name     string
	position int
}

func vanOf(plan *messages.Plan, position int) vanKey {
	if name := plan.VanRoutes[position].Van; name != "" {
		return vanKey{name: name}
	}
	return vanKey{position: position}
}

// shiftsOf gives, for each van, the positions of its routes.
func shiftsOf(plan *messages.Plan) [][]int {
	var shifts [][]int
	index := map[vanKey]int{}
	for position := range plan.VanRoutes {
		van := vanOf(plan, position)
		if _, seen := index[van]; !seen {
			index[van] = len(shifts)
			shifts = append(shifts, nil)
		}
		shifts[index[van]] = append(shifts[index[van]], position)
	}
	return shifts
}

// shift is what one van has done so far.
type shift struct {
	satellite                      *satelliteUse
	trips, breaks                  int
	firstDeparture, lastReturn, km float64
}

func (a *audit) driveShift(positions []int) {
	if !a.checkVan(positions) {
		for _, position := range positions {
			for i, stop := range a.plan.VanRoutes[position].Stops {
				a.countOrder(spot{"van_routes", position, i}, stop.Order)
			}
		}
		return
	}
	s := &shift{satellite: a.satellites[a.plan.VanRoutes[positions[0]].Satellite]}
	s.satellite.vans++
	var last *trip
	for _, position := range positions {
		last = a.driveTrip(s, position)
	}
	last.employ(s.firstDeparture, s.km)
	last.checkBreakTaken()
	if most := valueOr(last.vehicle.MaxTrips, 1); s.trips > most {
		a.fault(last.route.path(""), "too_many_trips", fmt.Sprintf("%s makes %d trips, and its max_trips is %d", last.name, s.trips, most))
	}
}

// checkVan reports whether all of a van's routes name one known type and one known satellite.
func (a *audit) checkVan(positions []int) bool {
	faults, first := len(a.faults), &a.plan.VanRoutes[positions[0]]
	for _, position := range positions {
		switch at, route := (spot{"van_routes", position, none}), &a.plan.VanRoutes[position]; {
		case a.vans[route.Vehicle] == nil || a.satellites[route.Satellite] == nil:
			if a.vans[route.Vehicle] == nil {
				a.unknown(at.path("vehicle"), "van type", route.Vehicle)
			}
			if a.satellites[route.Satellite] == nil {
				a.unknown(at.path("satellite"), "satellite", route.Satellite)
			}
		case route.Vehicle != first.Vehicle || route.Satellite != first.Satellite:
			a.unpriced = true
			a.fault(at.path("van"), "mixed_shift", fmt.Sprintf("van %s is a %s from %s here, but a %s from %s on its first trip",
				route.Van, route.Vehicle, route.Satellite, first.Vehicle, first.Satellite))
		}
	}
	return len(a.faults) == faults
}
