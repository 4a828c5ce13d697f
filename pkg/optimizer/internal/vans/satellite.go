package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// changeSatellite moves a route to another satellite, at times in exchange for one of that satellite's routes.
func (mv *mover) changeSatellite(id, seed int) bool {
	r := mv.routes[id]
	home, target := r.Satellite, mv.otherSatellite(r.Satellite, seed)
	if target < 0 {
		return true
	}
	exchanges := mv.supply.addedOverload(target, r.load) > 0 && mv.chance(0.8) || mv.dock != nil && mv.fleet.atSite[target] > 0 && mv.chance(0.4)
	if exchanges || !mv.fleet.hasRoomAt(target) {
		other := mv.routeToward(target, home)
		if other < 0 {
			return true
		}
		mv.moveRoute(other, home)
	}
	mv.moveRoute(id, target)
	return mv.chance(0.5)
}

// otherSatellite draws a satellite, most often one near an order. It gives -1 if it drew only home.
func (mv *mover) otherSatellite(home, order int) int {
	target := -1
	from, _ := mv.p.VanRoads.From(order)
	for range 1 + len(mv.supply.sites)/2 {
		site := mv.supply.sites[mv.rng.IntN(len(mv.supply.sites))]
		if site != home && (target < 0 || from[mv.p.Hub(site)] < from[mv.p.Hub(target)]) {
			target = site
		}
	}
	return target
}

// routeToward picks a route of one satellite, most often one that passes near another. It gives -1 if there is none.
func (mv *mover) routeToward(satellite, toward int) int {
	chosen, least := -1, model.Inf
	hub, other := mv.p.Hub(satellite), mv.p.Hub(toward)
	for id, r := range mv.routes {
		if r.Satellite == satellite && !r.unused() && !r.locked && (chosen < 0 || mv.chance(0.5)) {
			orders := r.Trips[0].Orders
			order := orders[mv.rng.IntN(len(orders))]
			if added := mv.leg(order, other) - mv.leg(order, hub); chosen < 0 || added < least {
				chosen, least = id, added
			}
		}
	}
	return chosen
}

// moveRoute ties a route to a satellite, with another van if its own is based elsewhere.
func (mv *mover) moveRoute(id, satellite int) {
	van := mv.routes[id].Van
	if !mv.p.Vans[van].WorksFrom(satellite) {
		if van = mv.fleet.largestFree(satellite); van < 0 {
			mv.removeRoute(id)
			return
		}
	}
	r := mv.open(id)
	r.Satellite, r.Van = satellite, van
	for t := range r.Trips {
		mv.startFrom(&r.Trips[t], satellite)
	}
	mv.adopt(id)
}

// startFrom prepares a trip for another satellite. Where time does not count, it enters the loop at the best stop.
func (mv *mover) startFrom(trip *model.Trip, satellite int) {
	if trip.Feed, trip.Ready = 0, 0; !mv.p.Timed() || mv.chance(0.3) {
		model.Rotate(trip.Orders, mv.p.BestCut(trip.Orders, satellite))
	}
}
