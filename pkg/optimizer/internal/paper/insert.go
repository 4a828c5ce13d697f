package paper

import (
	"context"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// placement is a way to add an order to a van, and what it adds to the tally.
type placement struct {
	van, satellite, at int
	added              tally
}

// noPlacement is worse than any other.
var noPlacement = placement{van: nowhere, added: tally{model.Inf, model.Inf}}

func (f *fleet) better(a, b placement) placement {
	if b.added.at(f.penalty) < a.added.at(f.penalty) {
		return b
	}
	return a
}

// placeIn finds the best position for an order in one van, sent out from a satellite.
func (f *fleet) placeIn(van, satellite, order int) placement {
	first, last := 0, len(f.tours[van].orders)
	if !f.p.Timed() && f.p.VanRoads.Geometric {
		first = f.shortestDetour(van, satellite, order)
		last = first
	}
	best := noPlacement
	for at := first; at <= last; at++ {
		option := placement{van: van, satellite: satellite, at: at}
		routes, sites := f.stage(option, order)
		option.added = routes.plus(sites)
		best = f.better(best, option)
	}
	return best
}

func (f *fleet) shortestDetour(van, satellite, order int) (at int) {
	roads, orders, hub := f.p.VanRoads, f.tours[van].orders, f.p.Hub(satellite)
	previous, least := hub, model.Inf
	for i := range len(orders) + 1 {
		next := hub
		if i < len(orders) {
			next = orders[i]
		}
		if km := roads.Km(previous, order) + roads.Km(order, next) - roads.Km(previous, next); km < least {
			at, least = i, km
		}
		previous = next
	}
	return at
}

// settle puts an order in its best place or, once the time is up, in any van: in a large
// region one solution takes seconds to build.
func (r *run) settle(ctx context.Context, order int) {
	if !r.budget.Expired(ctx, 1) {
		r.fleet.insert(r.fleet.place(order), order)
		return
	}
	van := order % len(r.vans)
	r.fleet.insert(placement{van: van, satellite: r.fleet.tours[van].satellite}, order)
}

// place finds the best position in the vans of the order's neighbours or, if each would break a rule, in any.
func (f *fleet) place(order int) placement {
	best, tried := noPlacement, make([]int, 0, nearCount)
	for _, other := range f.near(order) {
		if van := f.vanOf[other]; van != nowhere && f.hasRoom(van, order) && !slices.Contains(tried, van) {
			best, tried = f.better(best, f.placeIn(van, f.tours[van].satellite, order)), append(tried, van)
		}
	}
	if best.added.feasible() {
		return best
	}
	return f.placeAnywhere(order)
}

func (f *fleet) hasRoom(van, order int) bool {
	return f.p.Vans[f.vans[van]].Carries(f.tours[van].load + f.p.Orders[order].Demand)
}

// placeAnywhere overloads a van only if none has room.
func (f *fleet) placeAnywhere(order int) placement {
	best, roomiest, most := noPlacement, 0, -model.Inf
	for van := range f.tours {
		if t := &f.tours[van]; f.hasRoom(van, order) {
			best = f.better(best, f.placeIn(van, t.satellite, order))
		} else if room := f.p.Vans[f.vans[van]].Capacity - t.load; room > most {
			roomiest, most = van, room
		}
	}
	if best.van == nowhere {
		return f.placeIn(roomiest, f.tours[roomiest].satellite, order)
	}
	return best
}

// stage puts a placement in hand, and prices it.
func (f *fleet) stage(where placement, order int) (routes, sites tally) {
	orders := f.tours[where.van].orders
	f.begin()
	f.edit(where.van, orders[:where.at], []int{order}, orders[where.at:]).satellite = where.satellite
	return f.price()
}

func (f *fleet) insert(where placement, order int) { f.apply(f.stage(where, order)) }
