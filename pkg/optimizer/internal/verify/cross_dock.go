package verify

import (
	"fmt"
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

func (a *audit) crossDocks() bool { return a.region.Supply == messages.SupplyCrossDock }

// feed gives the goods of the trips that a truck's stop feeds, and when the first of them leaves.
func (h *haul) feed(at spot, stop *messages.TruckStop) (goods cargo, vanLeaves float64) {
	goods, vanLeaves = noCargo(), math.Inf(1)
	for _, position := range valueOr(stop.Feeds, nil) {
		if position < 0 || position >= len(h.trips) {
			h.fault(at.path("feeds"), "wrong_feed", fmt.Sprintf("%s feeds van_routes[%d], which the plan lacks", h.name, position))
			continue
		}
		t := h.trips[position]
		if t == nil {
			continue
		}
		if t.home.id != stop.Satellite {
			h.fault(at.path("feeds"), "wrong_feed", fmt.Sprintf("%s feeds van_routes[%d] at %s, but that trip leaves from %s", h.name, position, stop.Satellite, t.home.id))
		}
		t.feeders++
		goods.add(t.cargo)
		vanLeaves = min(vanLeaves, t.departure)
	}
	if differs(stop.Quantity, goods.demand) {
		h.fault(at.path("quantity"), "wrong_feed", fmt.Sprintf("%s brings %s to %s, but the trips that it feeds carry %s",
			h.name, figure(stop.Quantity), stop.Satellite, figure(goods.demand)))
	}
	claims{h.audit, at, "satellite", stop.Satellite}.loads("loads", valueOr(stop.Loads, nil), goods.loads)
	return goods, vanLeaves
}

// checkFed tests that each trip's load comes on exactly one truck, unless it leaves from a depot's own dock.
func (a *audit) checkFed() {
	for _, t := range a.trips {
		if t != nil && t.shift.satellite.AtDepot == "" && t.feeders != 1 {
			a.fault(t.route.path(""), "wrong_feed", fmt.Sprintf("this trip of %s is fed by %d truck stops, and needs one", t.name, t.feeders))
		}
	}
}
