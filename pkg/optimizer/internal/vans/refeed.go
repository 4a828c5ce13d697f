package vans

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// refeed takes some trips off their trucks, around the seed's, and finds them the cheapest feeds again.
// It is ruin and recreate of the first echelon. A van may change its satellite on the way.
func (mv *mover) refeed(id, seed int) bool {
	d, r := mv.dock, mv.routes[id]
	own, home := r.Trips[r.tripOf(seed)].Feed, r.Satellite
	other, third := mv.otherFeed(own, seed), 0
	if mv.chance(0.3) {
		third = mv.otherFeed(own, seed)
	}
	kind, share := mv.rng.IntN(4), 0.3+mv.rng.Float64()
	mv.left = mv.left[:0]
	for i, r := range mv.routes {
		for t := range r.Trips {
			feed := r.Trips[t].Feed
			call := feed == own && r.Satellite == home
			hauls := feed == own || feed == other || feed == third
			if kind == 0 && call || kind == 1 && r.Satellite == home || kind > 1 && hauls && (i == id || mv.chance(share)) {
				if d.switchFeed(tripAt{i, t}, 0); !r.locked && !slices.Contains(mv.left, i) {
					mv.left = append(mv.left, i)
				}
			}
		}
	}
	d.sync(mv.chance(0.8))
	mv.rng.Shuffle(len(mv.left), func(i, j int) { mv.left[i], mv.left[j] = mv.left[j], mv.left[i] })
	if kind < 2 && mv.chance(0.5) {
		mv.moveAll(mv.left, mv.otherSatellite(home, seed))
	} else if len(mv.supply.sites) > 1 && mv.chance(0.6) {
		for _, i := range mv.left {
			mv.feedAnywhere(i)
		}
	}
	return mv.chance(0.4)
}

// otherFeed draws the feed of a trip near the seed.
func (mv *mover) otherFeed(own, seed int) int {
	near := mv.near[seed]
	for try := range 6 {
		order := int(near[mv.rng.IntN(min(len(near), 8<<try))])
		if at := mv.routeOf[order]; at >= 0 {
			if r := mv.routes[at]; r.Trips[r.tripOf(order)].Feed != own {
				return r.Trips[r.tripOf(order)].Feed
			}
		}
	}
	return own
}

// moveAll moves some routes to a satellite, while that has room.
func (mv *mover) moveAll(ids []int, satellite int) {
	for _, id := range ids {
		if satellite >= 0 && mv.fleet.hasRoomAt(satellite) {
			mv.moveRoute(id, satellite)
		}
	}
}

// feedAnywhere gives a van of one trip the satellite at which it and its feed cost least.
func (mv *mover) feedAnywhere(id int) {
	const mostTried = 5
	d, r := mv.dock, mv.routes[id]
	if len(r.Trips) != 1 {
		return
	}
	best, moves := d.cheapestFeed(r, 0, unaffordable), false
	leaving := 0.0
	if mv.fleet.atSite[r.Satellite] == 1 {
		leaving = mv.supply.opening[r.Satellite]
	}
	for turn := range min(len(mv.supply.sites), mostTried) {
		satellite := mv.supply.sites[turn]
		if len(mv.supply.sites) > mostTried {
			satellite = mv.otherSatellite(r.Satellite, r.Trips[0].Orders[0])
		}
		if satellite < 0 || satellite == r.Satellite {
			continue
		}
		if added := mv.trySatellite(r, satellite) - leaving; added < best.price {
			if via := d.cheapestFeed(mv.trial, 0, best.price-added); via.price < best.price-added {
				best, moves, mv.trial, mv.chosen = via, true, mv.chosen, mv.trial
				best.price += added
			}
		}
	}
	if moves {
		mv.replace(id, &mv.chosen.Shift)
	}
	if best.price < unaffordable {
		d.attach(id, 0, best)
		d.sync(false)
	}
}

// trySatellite makes the trial a route at another satellite, and gives what that adds, trucks aside.
func (mv *mover) trySatellite(r *route, satellite int) float64 {
	if !mv.fleet.hasRoomAt(satellite) || !mv.p.Vans[r.Van].WorksFrom(satellite) || !mv.admitsAll(&r.Shift, r.Van, satellite) {
		return model.Inf
	}
	mv.trial.CopyFrom(&r.Shift)
	mv.trial.Satellite = satellite
	mv.startFrom(&mv.trial.Trips[0], satellite)
	mv.measureAtBest(mv.trial)
	added := mv.change(r, mv.trial) + mv.pen.price[shortage]*mv.supply.addedOverload(satellite, r.load)
	if mv.fleet.atSite[satellite] == 0 {
		added += mv.supply.opening[satellite]
	}
	return added
}

// removeHaul removes the orders of the seed's haul, if they are few, and else only frees its trips.
func (mv *mover) removeHaul(id, seed int) bool {
	r := mv.routes[id]
	own, orders := r.Trips[r.tripOf(seed)].Feed, 0
	for i, r := range mv.routes {
		for t := len(r.Trips) - 1; t >= 0; t-- {
			if r.Trips[t].Feed != own {
				continue
			}
			if orders += len(r.Trips[t].Orders); orders < 3*longestString && !r.locked {
				mv.removeTrip(i, t)
			} else {
				mv.dock.switchFeed(tripAt{i, t}, 0)
			}
		}
	}
	mv.dock.sync(true)
	return true
}
