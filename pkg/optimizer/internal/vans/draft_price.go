package vans

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// tryProposals builds and prices the proposals, the most promising first, while they may beat the best.
func (in *inserter) tryProposals() {
	if len(in.drafts.proposals) > 0 {
		in.priceProposals(in.drafts.proposals)
	}
}

func (in *inserter) priceProposals(proposals []proposal) {
	if len(proposals) > 1 {
		slices.SortFunc(proposals, func(a, b proposal) int { return cmp.Compare(a.least, b.least) })
	}
	for i := 0; i < len(proposals) && proposals[i].least < in.best.price && (i < mostDrafts || in.best.route == nowhere); i++ {
		if proposals[i].addsTrip {
			in.tryNewTrip(&proposals[i])
		} else {
			in.tryLargerVan(&proposals[i])
		}
	}
	in.drafts.proposals = proposals[:0]
}

func (in *inserter) tryNewTrip(pr *proposal) {
	draft, old := in.drafts.trial, &noRoute
	if pr.route == newRoute {
		draft.Satellite, draft.Van, draft.Name, draft.Trips = pr.satellite, pr.van, 0, draft.Trips[:0]
		if in.fleet.mayTake(&draft.Shift, in.order.Home) {
			draft.Name = in.order.Home
		}
	} else {
		old = in.routes[pr.route]
		draft.CopyFrom(&old.Shift)
	}
	draft.AddTrip(pr.trip).Insert(0, in.index)
	if in.retimes(draft) {
		if pr.route == newRoute {
			in.eval.Schedule(&draft.Shift)
		} else {
			in.eval.Retime(&draft.Shift)
		}
	}
	in.measure(draft)
	price := in.draftPrice(pr, old)
	var via feed
	if in.dock != nil && price < in.best.price {
		via = in.dock.cheapestFeed(draft, pr.trip, in.best.price-price)
		price += via.price
	}
	if price < in.best.price {
		in.drafts.feed = via
		in.choose(pr, price)
	}
}

// tryLargerVan scans a copy of the route that has the other van, with that van's own speed and hours.
func (in *inserter) tryLargerVan(pr *proposal) {
	draft, old := in.drafts.trial, in.routes[pr.route]
	if !in.admitsAll(&old.Shift, pr.van, old.Satellite) {
		return
	}
	draft.CopyFrom(&old.Shift)
	draft.Van, draft.Name = pr.van, 0
	if in.measure(draft); draft.broken {
		return
	}
	best, offer := in.best, pr.spot
	in.routes[pr.route], offer.price = draft, 0
	van := &in.p.Vans[pr.van]
	bias := in.pen.bias.added(van, draft, in.demand)
	in.best = spot{route: nowhere, price: best.price - pr.price - in.change(old, draft) - bias}
	if in.scan(draft, &offer); len(in.leads) > 0 {
		in.priceLeads()
	}
	at := in.best
	if in.routes[pr.route], in.best = old, best; at.route == nowhere {
		return
	}
	in.applyTo(&draft.Shift, draft, &at)
	in.measure(draft)
	if price := in.draftPrice(pr, old); price < best.price {
		in.choose(pr, price)
	}
}

// noRoute is what a new route replaces.
var noRoute route

// draftPrice is the price of the trial in place of a route.
func (in *inserter) draftPrice(pr *proposal, old *route) float64 {
	// The proposal's price and the draft's cost both hold the order's handling and its move.
	twice := in.p.Satellites[pr.satellite].Handling * in.order.Demand
	if pr.route != newRoute {
		twice += rules.MoveCost(in.p, in.order, old.Name)
	}
	return pr.price - twice + in.change(old, in.drafts.trial)
}

func (in *inserter) choose(pr *proposal, price float64) {
	d := &in.drafts
	in.best = pr.spot
	in.best.price, in.best.drafted, in.best.penalised = price, true, pr.penalised || d.trial.excess != excess{}
	d.trial, d.chosen = d.chosen, d.trial
}

func (in *inserter) insertDraft() {
	id := in.best.route
	if id == newRoute {
		id = in.spareRoute()
	}
	in.replace(id, &in.drafts.chosen.Shift)
	if r := in.routes[id]; in.dock != nil {
		if r.Trips[in.best.trip].Feed == 0 {
			in.dock.attach(id, in.best.trip, in.drafts.feed)
		}
		in.dock.sync(false)
	}
}

// change is what it adds to the objective if one measured route takes another's place.
func (pl *plan) change(old, next *route) float64 {
	if next.broken {
		return model.Inf
	}
	price := pl.value(next) - pl.value(old)
	for kind := range shortage {
		added := next.excess[kind] - old.excess[kind]
		if kind == gaps && pl.pen.strict {
			added = float64(next.missingRoads - old.missingRoads)
			price += pl.p.Vans[next.Van].PerKm * (next.giantKm - old.giantKm)
		}
		if added > 1e-9 || added < -1e-9 && !pl.pen.strict {
			price += pl.pen.price[kind] * added
		}
	}
	return price
}

// value is a route's cost with the fleet's bias.
func (pl *plan) value(r *route) float64 {
	if r.unused() {
		return 0
	}
	return pl.costOf(r) + pl.pen.bias.of(&pl.p.Vans[r.Van], r.load, r.km)
}

// admitsAll reports whether a type of van may make a shift from a satellite.
func (m *Map) admitsAll(shift *model.Shift, van, satellite int) bool {
	if len(shift.Trips) > m.p.Vans[van].MaxTrips {
		return false
	}
	for t := 0; m.barred && t < len(shift.Trips); t++ {
		for _, order := range shift.Trips[t].Orders {
			if !m.p.Orders[order].Admits(van, satellite) {
				return false
			}
		}
	}
	return true
}
