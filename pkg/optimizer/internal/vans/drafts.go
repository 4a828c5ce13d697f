package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// mostDrafts is how many proposals are priced for an order that already has a spot.
const mostDrafts = 4

// drafts holds the insertions that change more than one position: a larger van, a new trip or a new van.
// Each is proposed with a bound on its price, and only the most promising are built and measured.
type drafts struct {
	proposals []proposal
	// trial is the draft in hand, and chosen that of the best spot. Under cross-docking, feed brings chosen's new trip.
	trial, chosen *route
	feed          feed
	scratch       model.Shift
	// favoured, unless negative, is the type that a new route takes while one is free.
	// With largest, that is the type that carries the most.
	favoured int
	largest  bool
	// noOpening overlooks what a satellite costs to open.
	noOpening bool
}

// proposal changes the van of a route, or adds a trip before the spot's trip.
type proposal struct {
	// spot's price holds what the draft's own cost does not.
	spot
	satellite, van int
	addsTrip       bool
	least          float64
}

// proposeLargerVan proposes the cheapest type that would spare a trip an overload, if it costs less than that overload.
func (in *inserter) proposeLargerVan(r *route, offer *spot, bar float64) {
	now, st := &in.p.Vans[r.Van], &r.states[offer.trip]
	best, least, peak := -1, min(bar, in.best.price-offer.price), in.leastPeak(st)
	present := now.Fixed + now.PerKm*r.km + in.pen.bias.of(now, r.load, r.km)
	for _, v := range in.roomier[r.Van] {
		van := &in.p.Vans[v]
		if !in.fleet.isFree(v, r.Satellite) || !van.Carries(peak) {
			continue
		}
		price := van.Fixed + van.PerKm*r.km + in.pen.bias.of(van, r.load+in.demand, r.km) - present
		if price < least && len(r.Trips) <= van.MaxTrips && in.otherOverload(van, st.loads, in.order.Loads) == 0 && in.order.Admits(v, r.Satellite) {
			best, least = v, price
		}
	}
	if best < 0 {
		return
	}
	if !in.gaps {
		_, detour := shortestDetour(r.Trips[offer.trip].Orders, st.legs, in.p.Hub(r.Satellite), in.from, in.to)
		least += in.p.Vans[best].PerKm * detour
	}
	in.propose(proposal{spot: *offer, satellite: r.Satellite, van: best, least: offer.price + least})
}

func (in *inserter) propose(pr proposal) {
	if pr.least < in.best.price {
		in.drafts.proposals = append(in.drafts.proposals, pr)
	}
}

// loneTrip gives the least price and the minutes of a trip with only the order.
func (in *inserter) loneTrip(van *model.Vehicle, hub int) (price, minutesOut, minutesBack float64) {
	price = in.pen.legPrice(van.PerKm, in.to[hub]) + in.pen.legPrice(van.PerKm, in.from[hub])
	if in.p.Timed() {
		minutesOut, minutesBack = in.minutes(van, hub, in.index), in.minutes(van, in.index, hub)
	}
	return price + in.order.SpoilRate*minutesOut, minutesOut, minutesBack
}

// proposeNewTrips proposes a trip of its own before, between or after those of a route.
func (in *inserter) proposeNewTrips(r *route, id int, base float64) {
	van, site, order := &in.p.Vans[r.Van], &in.p.Satellites[r.Satellite], in.order
	price, minutesOut, minutesBack := in.loneTrip(van, in.p.Hub(r.Satellite))
	if base+price >= in.best.price || !rules.InRange(van, r.km) {
		return
	}
	ready := -model.Inf
	if site.IsDock() {
		ready = rules.ReadyAt(site, order.Release)
	}
	for t := range len(r.Trips) + 1 {
		least := base + price
		if in.p.Timed() {
			free, needed, idle := in.gapBefore(r, t)
			arrival := max(free, ready) + minutesOut
			back := max(min(arrival, order.Latest), order.From) + order.Service + minutesBack
			if warp := positive(arrival-order.Latest) + positive(back-needed) - r.excess[timeWarp]; warp > 1e-6 {
				if in.p.Need == model.Drive {
					continue
				}
				least += in.pen.price[timeWarp] * warp
			}
			least += van.Wage*positive(minutesOut+order.Service+minutesBack+site.Reload-idle) + order.LateRate*positive(arrival-order.To)
		}
		in.propose(proposal{spot: spot{route: id, trip: t, price: base}, satellite: r.Satellite, van: r.Van, addsTrip: true, least: least})
	}
}

// gapBefore tells when a route's van can be free for a trip before trip t, when it must be back, and how long it now waits from there on.
func (in *inserter) gapBefore(r *route, t int) (free, needed, idle float64) {
	van, reload := &in.p.Vans[r.Van], in.p.Satellites[r.Satellite].Reload
	free, needed = van.EarliestDeparture, in.deadline(van)
	if t > 0 {
		st := &r.states[t-1]
		if last := len(st.legs) - 1; in.p.Need == model.Clock {
			free = st.slots[last].leave + st.slots[last].minutes + reload
		} else {
			free = st.stamps[last].end - st.margins[last].lead + reload
		}
	}
	if t == len(r.Trips) {
		return free, needed, 0
	}
	st := &r.states[t]
	if in.p.Need == model.Clock {
		return free, st.slots[0].latest - st.slots[0].minutes - reload, r.duration
	}
	if t > 0 {
		idle = st.departure - st.free
	}
	return free, st.stamps[0].latest - (st.stamps[0].end - st.stamps[0].setOut) - reload, idle + st.margins[0].slack
}

// proposeNewRoutes proposes a new van from each satellite.
func (in *inserter) proposeNewRoutes() {
	leastFixed := in.leastFixed * (1 - in.pen.bias.refund)
	leastPerKm := in.leastPerKm
	if in.pen.bias.byKm {
		leastPerKm *= 1 - in.pen.bias.refund
	}
	if !in.gaps && leastFixed+leastPerKm*in.remote[in.index] >= in.best.price {
		return
	}
	for _, satellite := range in.supply.sites {
		if hub := in.p.Hub(satellite); in.gaps || leastFixed+leastPerKm*(in.from[hub]+in.to[hub]) < in.best.price {
			in.proposeNewRoute(satellite)
		}
	}
}

func (in *inserter) proposeNewRoute(satellite int) {
	if !in.fleet.hasRoomAt(satellite) {
		return
	}
	offer := spot{route: newRoute}
	if in.chargeSatellite(satellite, &offer); in.fleet.atSite[satellite] == 0 && !in.drafts.noOpening {
		offer.price += in.supply.opening[satellite]
	}
	favoured := in.drafts.favoured
	if in.drafts.largest {
		favoured = in.fleet.largestFree(satellite)
	}
	if favoured >= 0 && (!in.fleet.isFree(favoured, satellite) || !in.order.Admits(favoured, satellite)) {
		favoured = -1
	}
	for v := range in.p.Vans {
		if van := &in.p.Vans[v]; (favoured < 0 || v == favoured) && in.fleet.isFree(v, satellite) && in.order.Admits(v, satellite) {
			hub := in.p.Hub(satellite)
			price, minutesOut, minutesBack := in.loneTrip(van, hub)
			price += van.Fixed + in.pen.bias.of(van, in.order.Demand, in.to[hub]+in.from[hub]) + van.Wage*(minutesOut+in.order.Service+minutesBack)
			in.propose(proposal{spot: offer, satellite: satellite, van: v, addsTrip: true, least: offer.price + price})
		}
	}
}
