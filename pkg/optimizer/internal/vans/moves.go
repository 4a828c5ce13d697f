package vans

import (
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// The shares of steps that begin with each move that strings alone would rarely make.
const (
	relinkShare     = 0.6
	twoOptShare     = 0.07
	tailsShare      = 0.3
	satelliteShare  = 0.06
	vanTypeShare    = 0.04
	reverseShare    = 0.01
	splitShare      = 0.03
	removeShare     = 0.01
	tripShare       = 0.08
	refeedShare     = 0.12
	removeHaulShare = 0.01
)

// mover changes whole routes and trips.
type mover struct {
	*plan
	rng         *rand.Rand
	heat        heat
	left, right []int
	// seats holds those of the orders that the latest of the searches for tails has met.
	seats    []seat
	searches uint64
	// trial and chosen are drafts of routes, and shift a copy of one.
	trial, chosen *route
	shift         model.Shift
	moves         []move
}

// move changes the route of a seed. It reports whether a ruin should follow.
type move struct {
	share float64
	apply func(id, seed int) bool
}

// newMover lists the moves that the problem has a use for.
func newMover(pl *plan, rng *rand.Rand) *mover {
	mv := &mover{plan: pl, rng: rng, trial: &route{}, chosen: &route{}, seats: make([]seat, len(pl.p.Orders))}
	add := func(useful bool, share float64, apply func(id, seed int) bool) {
		if useful {
			mv.moves = append(mv.moves, move{share, apply})
		}
	}
	add(pl.links != nil, relinkShare, (&relinker{linkedTrips: linkedTrips{plan: pl}, rng: rng, heat: &mv.heat}).relink)
	add(true, twoOptShare, mv.twoOpt)
	add(pl.links == nil, tailsShare, mv.bestTails)
	add(len(pl.supply.sites) > 1, satelliteShare, mv.changeSatellite)
	add(pl.manyTypes, vanTypeShare, mv.changeVan)
	add(pl.p.Timed() || !pl.p.VanRoads.Geometric || pl.pickups, reverseShare, mv.reverse)
	add(pl.dock == nil, splitShare, mv.splitRoute)
	add(true, removeShare, mv.removeWhole)
	add(pl.manyTrips, tripShare, mv.changeTrips)
	add(pl.dock != nil, refeedShare, mv.refeed)
	add(pl.dock != nil, removeHaulShare, mv.removeHaul)
	return mv
}

// sometimes makes one of the moves, or none. It reports whether a ruin should follow.
func (mv *mover) sometimes(id, seed int) bool {
	draw := mv.rng.Float64()
	for _, m := range mv.moves {
		if draw -= m.share; draw < 0 {
			return m.apply(id, seed)
		}
	}
	return true
}

func (mv *mover) chance(probability float64) bool { return mv.rng.Float64() < probability }

// reverse drives the seed's trip the other way round.
func (mv *mover) reverse(id, seed int) bool {
	r := mv.open(id)
	slices.Reverse(r.Trips[r.tripOf(seed)].Orders)
	mv.close(r)
	return true
}

// splitRoute gives the tail of a route to another van of its type, at one of the legs where that adds the least distance.
func (mv *mover) splitRoute(id, _ int) bool {
	r := mv.routes[id]
	if len(r.Trips) > 1 || !mv.fleet.hasTwin(&r.Shift) {
		return true
	}
	orders, legs, hub := r.Trips[0].Orders, r.states[0].legs, mv.p.Hub(r.Satellite)
	at, least := 0, model.Inf
	for i := 1; i < len(orders); i++ {
		if km := mv.leg(orders[i-1], hub) + mv.leg(hub, orders[i]) - legs[i]; km < least && mv.chance(0.5) {
			at, least = i, km
		}
	}
	if at == 0 {
		return true
	}
	spare := mv.spareRoute()
	mv.open(id)
	tail := mv.open(spare)
	tail.Satellite, tail.Van, tail.Name = r.Satellite, r.Van, 0
	trip := tail.AddTrip(0)
	trip.CopyFrom(&r.Trips[0])
	trip.Remove(0, at)
	r.Trips[0].Remove(at, len(orders))
	mv.close(r)
	mv.adopt(spare)
	return true
}

// removeWhole removes the seed's trip, or all of its route, unless that is long.
func (mv *mover) removeWhole(id, seed int) bool {
	r := mv.routes[id]
	if r.Size() < 3*longestString && (len(r.Trips) == 1 || mv.chance(0.5)) {
		mv.removeRoute(id)
	} else if t := r.tripOf(seed); len(r.Trips[t].Orders) < 3*longestString {
		mv.removeTrip(id, t)
	}
	return true
}

// anyRoute draws a route that may change and that passes a test, or gives -1.
func (mv *mover) anyRoute(passes func(id int, r *route) bool) int {
	first := mv.rng.IntN(len(mv.routes))
	for turn := range mv.routes {
		id := (first + turn) % len(mv.routes)
		if r := mv.routes[id]; !r.unused() && !r.locked && passes(id, r) {
			return id
		}
	}
	return -1
}
