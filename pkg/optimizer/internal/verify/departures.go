package verify

import (
	"fmt"
	"math"
)

// depart sets and tests a trip's departure. Where the plan leaves it out, the trip leaves as soon as it may.
func (t *trip) depart() {
	free, until := t.vanIsFree()
	ready := math.Inf(-1)
	if satellite := t.shift.satellite; satellite.AtDepot != "" {
		ready = t.cargo.release + satellite.TransferMinutes
	}
	t.departure = t.given.DepartureMinutes
	if t.departure == 0 && t.claims().unstated("departure_minutes") {
		if t.departure = free; t.region.Flexible() {
			t.departure = max(free, ready)
		}
	}
	t.now = t.departure

	switch path := t.route.path("departure_minutes"); {
	case after(free, t.departure) || math.IsNaN(t.departure):
		t.fault(path, "wrong_departure", fmt.Sprintf("%s leaves at minute %s, before %s at minute %s", t.name, figure(t.departure), until, figure(free)))
	case !t.region.Flexible() && differs(t.departure, free):
		t.fault(path, "wrong_departure", fmt.Sprintf("%s leaves at minute %s, but departure is fixed at minute %s", t.name, figure(t.departure), figure(free)))
	}
	t.checkReleased(ready)
}

// vanIsFree gives the first minute at which the van could leave, and what sets it.
func (t *trip) vanIsFree() (minute float64, until string) {
	if t.shift.trips > 0 {
		return t.shift.lastReturn + t.shift.satellite.ReloadMinutes, "it is reloaded"
	}
	if earliest := t.earliestDeparture(); earliest > 0 {
		return earliest, "its earliest_departure"
	}
	return 0, "the start"
}

func (d *drive) earliestDeparture() float64 {
	if d.vehicle.EarliestDeparture == nil {
		return math.Inf(-1)
	}
	return d.region.Minutes(*d.vehicle.EarliestDeparture)
}

func (d *drive) checkReleased(ready float64) {
	if after(ready, d.departure) {
		d.fault(d.route.path("departure_minutes"), "before_release", fmt.Sprintf("%s leaves at minute %s, but its goods can leave only at minute %s",
			d.name, figure(d.departure), figure(ready)))
	}
}

func (h *haul) checkDeparture() {
	if earliest := h.earliestDeparture(); after(earliest, h.departure) || math.IsNaN(h.departure) {
		h.fault(h.route.path("departure_minutes"), "wrong_departure", fmt.Sprintf("%s leaves at minute %s, before its earliest_departure at minute %s",
			h.name, figure(h.departure), figure(earliest)))
	}
	h.checkReleased(h.cargo.release)
}

// latestDeparture works backwards from the vans that wait for the truck.
func (h *haul) latestDeparture() float64 {
	latest := math.Inf(1)
	for i := len(h.calls) - 1; i >= 0; i-- {
		call, from := h.calls[i], h.home
		if i > 0 {
			from = h.calls[i-1].satellite.waypoint
		}
		latest = min(latest-call.satellite.UnloadMinutes, call.vanLeaves-call.satellite.TransferMinutes)
		if _, minutes := h.leg(from, call.satellite.waypoint); !math.IsInf(minutes, 1) {
			latest = h.vehicle.traffic.departure(latest, minutes)
		}
	}
	if math.IsInf(latest, 1) {
		return max(0, h.earliestDeparture())
	}
	return latest
}
