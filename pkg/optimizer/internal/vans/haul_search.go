package vans

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// settle ends a step: it drops idle calls, evens out overloaded trucks, and improves the hauls that have changed.
func (d *crossDock) settle() {
	d.sync(true)
	for round := 0; round < 2 && d.rebalance(); round++ {
		d.sync(true)
	}
	for _, h := range d.hauls {
		if len(h.Stops) > 0 && h.share == nil && (h.edited || len(d.ofType) > 1 && d.overloadOf(h, d.truck(h), 0, nil) > 0) {
			d.improve(h)
		}
		h.edited = false
	}
	d.sync(false)
}

// tripAt names a trip.
type tripAt struct{ route, trip int }

// rebalance makes the best move or exchange of trips between an overloaded truck and another at the same satellite.
func (d *crossDock) rebalance() bool {
	if !slices.ContainsFunc(d.hauls, func(h *haul) bool { return len(h.Stops) > 0 && h.load > model.Padded(d.truck(h).Capacity) }) {
		return false
	}
	best := exchange{gain: 1e-9}
	for id, r := range d.pl.routes {
		for t := range r.Trips {
			if feed := r.Trips[t].Feed; feed > 0 && d.room(feed) < 0 {
				d.offerExchanges(tripAt{id, t}, &best)
			}
		}
	}
	if best.to == 0 {
		return false
	}
	from := d.switchFeed(best.trip, best.to)
	if best.partner.route >= 0 {
		d.switchFeed(best.partner, from)
	}
	return true
}

// exchange gives a trip the feed to, and its partner, if it has a route, the trip's own.
type exchange struct {
	trip, partner tripAt
	to            int
	gain          float64
}

func (d *crossDock) room(feed int) float64 {
	h := d.hauls[feed-1]
	return model.Padded(d.truck(h).Capacity) - h.load
}

func (d *crossDock) offerExchanges(at tripAt, best *exchange) {
	r := d.pl.routes[at.route]
	from, load := r.Trips[at.trip].Feed, r.states[at.trip].load
	offer := func(to int, partner tripAt, moved float64) {
		gain := min(moved, -d.room(from)) - positive(moved-positive(d.room(to)))
		if gain > best.gain && d.suits(at, to) && (partner.route < 0 || d.suits(partner, from)) {
			*best = exchange{at, partner, to, gain}
		}
	}
	for index, h := range d.hauls {
		if index+1 != from && slices.Contains(h.Stops, r.Satellite) {
			offer(index+1, tripAt{route: -1}, load)
		}
	}
	for id, other := range d.pl.routes {
		for t := 0; t < len(other.Trips) && other.Satellite == r.Satellite; t++ {
			if to := other.Trips[t].Feed; to != from && to > 0 && other.states[t].load < load {
				offer(to, tripAt{id, t}, load-other.states[t].load)
			}
		}
	}
}

// suits reports whether a haul, as it is, comes in time for a trip.
func (d *crossDock) suits(at tripAt, feed int) bool {
	r, h := d.pl.routes[at.route], d.hauls[feed-1]
	pt := d.pl.patienceOf(r, at.trip)
	return r.states[at.trip].release <= h.earliest && pt.price(h.ready[slices.Index(h.Stops, r.Satellite)]) <= pt.price(r.Trips[at.trip].Ready)
}

// switchFeed returns the feed that the trip had.
func (d *crossDock) switchFeed(at tripAt, feed int) (old int) {
	r := d.pl.open(at.route)
	trip := &r.Trips[at.trip]
	if old, trip.Feed = trip.Feed, feed; feed == 0 {
		trip.Ready = 0
	}
	d.pl.close(r)
	return old
}

// improve gives a haul the best of another truck, another depot, and another sequence of its stops, while one gains.
func (d *crossDock) improve(h *haul) {
	for round := 0; round < 3 && !d.truck(h).Direct; round++ {
		d.refresh()
		best, gain := model.Haul{Stops: d.bestStops[:0]}, 1e-9
		offer := func() {
			if added := d.priceTrial(h, nil) + d.priceTruck(h); -added > gain {
				best.CopyFrom(&d.trial.Haul)
				gain = -added
			}
		}
		d.eachVariant(h, offer)
		if d.bestStops = best.Stops; len(best.Stops) == 0 {
			return
		}
		d.edit(h)
		h.CopyFrom(&best)
	}
}

// eachVariant makes the trial each near variant of a haul in turn.
func (d *crossDock) eachVariant(h *haul, offer func()) {
	const mostWays = 8
	ways := d.pl.p.Satellites[h.Stops[0]].Approaches
	for i := range ways[:min(len(ways), mostWays)] {
		way := &ways[i]
		if way.Truck != h.Truck && d.ofType[way.Truck] >= d.pl.p.Trucks[way.Truck].Count {
			continue
		}
		d.trial.CopyFrom(&h.Haul)
		if d.trial.Truck, d.trial.Depot = way.Truck, way.Depot; way.Truck != h.Truck || way.Depot != h.Depot {
			offer()
		}
		if slices.Reverse(d.trial.Stops); len(h.Stops) > 1 {
			offer()
		}
	}
	for from := 0; from < len(h.Stops) && len(h.Stops) > 2; from++ {
		d.trial.CopyFrom(&h.Haul)
		d.trial.Stops = slices.Delete(d.trial.Stops, from, from+1)
		if at, km := d.pl.p.BestStop(&d.trial.Haul, h.Stops[from]); at != from && km < model.Inf {
			d.trial.Stops = slices.Insert(d.trial.Stops, at, h.Stops[from])
			offer()
		}
	}
}

// priceTruck is what the trial's truck and depot add in overload and opening, in place of a haul's.
func (d *crossDock) priceTruck(h *haul) float64 {
	p, depot := d.pl.p, d.trial.Depot
	over := d.overloadOf(h, &p.Trucks[d.trial.Truck], 0, nil) - d.overloadOf(h, d.truck(h), 0, nil)
	var opening float64
	if depot != h.Depot {
		over += d.overdraft(depot, h.load) - d.overdraft(depot, 0) + d.overdraft(h.Depot, -h.load) - d.overdraft(h.Depot, 0)
		if d.sent[depot] == 0 {
			opening += p.Depots[depot].Opening
		}
		if d.sent[h.Depot] == 1 {
			opening -= p.Depots[h.Depot].Opening
		}
	}
	return opening + d.pl.pen.price[shortage]*over
}

// feedAll finds a feed for each trip without one. The orders of a trip that no truck can feed go to the pool.
func (d *crossDock) feedAll() {
	for d.sync(false); ; d.sync(false) {
		at, found := d.anyUnfed()
		if !found {
			return
		}
		r := d.pl.routes[at.route]
		via := d.cheapestFeed(r, at.trip, unaffordable)
		switch {
		case via.price < unaffordable:
			d.pl.close(d.pl.open(at.route))
			d.attach(at.route, at.trip, via)
		case r.locked:
			return
		default:
			d.pl.removeTrip(at.route, at.trip)
		}
	}
}

// anyUnfed draws a trip without a feed. A locked van's come first.
func (d *crossDock) anyUnfed() (at tripAt, found bool) {
	count := 0
	for id, r := range d.pl.routes {
		for t := range r.Trips {
			if r.Trips[t].Feed > 0 {
				continue
			}
			if r.locked {
				return tripAt{id, t}, true
			}
			if count++; count == 1 || d.rng.IntN(count) == 0 {
				at = tripAt{id, t}
			}
		}
	}
	return at, count > 0
}
