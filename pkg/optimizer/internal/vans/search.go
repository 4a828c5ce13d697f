// Package vans anneals van routes by ruin and recreate (Christiaens and Vanden Berghe's string
// removals), within what a fixed set of trucks can supply. It needs a problem with a road table.
package vans

import (
	"math/rand/v2"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// An order that is on no route has one of these in place of its route's index.
const (
	waiting = -1
	lifted  = -2
)

// Search is one set of routes under change. It serves one goroutine.
type Search struct {
	*Map
	rng    *rand.Rand
	supply supply

	routes  []route
	routeOf []int32
	// out lists the waiting orders that some plan might serve.
	out            []int
	ofType, atSite []int
	totals

	// strict forbids overloads. It holds while mandatory orders wait, since an
	// overload would otherwise hide that they do not fit.
	strict bool
	// vanPrice and supplyPrice are paid for each unit of overload.
	vanPrice, supplyPrice float64
	// bending is true while there is a bend.
	bend    bend
	bending bool

	step              step
	probe             probe
	candidates        []int
	leads             []lead
	ruins             uint64
	centre, lingerFor int
	blinkIn           int
	best              snapshot
	scratch           [3][]int
}

// totals sums up the routes and the waiting orders.
type totals struct {
	// cost leaves out trucks, and the opening of the satellites that they call at.
	cost float64
	// bent is what the bend adds to it.
	bent                    float64
	overload, missingDemand float64
	overloaded, live, unmet int
	missing                 []int
}

func (t *totals) copyFrom(other *totals) {
	missing := t.missing[:0]
	*t = *other
	t.missing = missing
	t.missing = append(t.missing, other.missing...)
}

// Start is where a search begins.
type Start struct {
	// Routes may break any rule. What does not fit is placed again, with the orders that they leave out.
	Routes  []model.Route
	Network *flow.Network
	// Reserved, if set, is what each satellite already needs of the network for other routes. It must fit.
	Reserved []float64
	// Strict leaves an order out before it overloads anything.
	Strict bool
	// Only, if set, limits which of the orders left out are placed at once.
	Only func(*model.Order) bool
}

// New loads a start and completes it greedily.
func New(m *Map, start Start, rng *rand.Rand) *Search {
	p := m.p
	s := &Search{
		Map: m, rng: rng, routeOf: make([]int32, len(p.Orders)),
		ofType: make([]int, len(p.Vans)), atSite: make([]int, len(p.Satellites)),
		totals: totals{missing: make([]int, p.Ranks)}, strict: start.Strict,
	}
	s.supply.init(p, start.Network, start.Reserved)
	for order := range p.Orders {
		s.routeOf[order] = waiting
		if !p.Orders[order].Hopeless {
			s.countOut(order, 1)
		}
	}
	s.begin()
	for _, given := range start.Routes {
		s.load(given)
	}
	s.finish()
	s.vanPrice = s.firstPrice()
	s.supplyPrice = s.vanPrice
	s.complete(start.Only)
	return s
}

// load adds as much of a route as the counts of vans, the roads and the clock allow.
func (s *Search) load(given model.Route) {
	if !s.supply.usable[given.Satellite] || s.atSite[given.Satellite] >= s.p.Satellites[given.Satellite].MaxVans {
		return
	}
	if !s.isFree(given.Van, given.Satellite) {
		if given.Van = s.largestFree(given.Satellite); given.Van < 0 {
			return
		}
	}
	orders := s.drivable(given)
	for _, order := range orders {
		s.countOut(order, -1)
	}
	s.rewrite(s.spareRoute(), given.Satellite, given.Van, orders)
}

// drivable keeps those of a route's orders with which it can still be driven.
func (s *Search) drivable(given model.Route) []int {
	if s.p.Drive(given).Cost < model.Inf {
		return given.Orders
	}
	kept := model.Route{Satellite: given.Satellite, Van: given.Van}
	for _, order := range given.Orders {
		if kept.Orders = append(kept.Orders, order); s.p.Drive(kept).Cost == model.Inf {
			kept.Orders = kept.Orders[:len(kept.Orders)-1]
		}
	}
	return kept.Orders
}

// complete places the waiting orders. If a mandatory one still waits, the search turns strict.
func (s *Search) complete(only func(*model.Order) bool) {
	for {
		if s.strict {
			s.shed()
		}
		s.begin()
		for order, at := range s.routeOf {
			if at == waiting && !s.p.Orders[order].Hopeless && (only == nil || only(&s.p.Orders[order])) {
				s.take(order)
			}
		}
		s.step.building = true
		s.recreate()
		s.finish()
		settled := s.supply.confirm()
		if s.strict && settled || !s.strict && s.unmet == 0 {
			break
		}
		s.strict = true
	}
	s.listWaiting()
}

func (s *Search) listWaiting() {
	s.out = s.out[:0]
	for order, at := range s.routeOf {
		if at == waiting && !s.p.Orders[order].Hopeless {
			s.out = append(s.out, order)
		}
	}
}

// countOut counts an order in (1) or out (-1) of those that wait.
func (s *Search) countOut(index, sign int) {
	if order := &s.p.Orders[index]; order.Optional() {
		s.cost += float64(sign) * order.Skip
	} else {
		s.missing[order.Rank] += sign
		s.unmet += sign
		s.missingDemand += float64(sign) * order.Demand
	}
}

// firstPrice starts the price of overload at a few times what serving a unit costs.
func (s *Search) firstPrice() float64 {
	var cost, load float64
	for i := range s.routes {
		cost, load = cost+s.routes[i].cost, load+s.routes[i].load
	}
	if load == 0 {
		// Without routes, every order is guessed to take its share of a full van's round trip.
		for order, km := range s.remote {
			if demand := s.p.Orders[order].Demand; km < model.Inf {
				cost, load = cost+(s.leastFixed+2*s.leastPerKm*km)*demand/s.largest, load+demand
			}
		}
	}
	if cost > 0 && load > 0 {
		return 3 * cost / load
	}
	return 1
}

// Routes copies the present routes.
func (s *Search) Routes() []model.Route {
	var now snapshot
	now.take(s)
	return now.routes()
}
