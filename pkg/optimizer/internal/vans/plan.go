package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// An order that is on no route has one of these in place of its route's index.
const (
	unassigned = -1
	// removed is for an order in the pool of the step.
	removed = -2
	// ignored is for an order that this search leaves alone.
	ignored = -3
)

// plan is a set of routes under change. Every change is part of a step, which can be undone.
type plan struct {
	meter
	routes  []*route
	routeOf []int32
	// left lists the unassigned orders as of the last step that was kept.
	left   orderSet
	fleet  fleet
	supply supply
	// dock is nil under pooled supply.
	dock *crossDock
	pen  penalties
	totals
	journal
}

func newPlan(m *Map, network *flow.Network, reserved []float64) *plan {
	pl := &plan{
		meter: meter{m, evaluator.OfTime(m.p)}, routeOf: make([]int32, len(m.p.Orders)), left: newOrderSet(len(m.p.Orders)),
		fleet: newFleet(m.p), totals: totals{missing: make([]int, m.p.Ranks)},
	}
	pl.supply.init(m.p, network, reserved)
	return pl
}

// open begins a change to a route's shift, which close ends.
func (pl *plan) open(id int) *route {
	r := pl.touch(id)
	pl.book(r, -1)
	return r
}

func (pl *plan) close(r *route) {
	r.DropEmptyTrips()
	if r.Name > 0 && !rules.MayBear(pl.p, &r.Shift, r.Name) {
		r.Name = 0
	}
	pl.measure(r)
	pl.book(r, 1)
}

// adopt closes a route that has gained orders, or another van or satellite. Those that it may not serve go to the pool.
func (pl *plan) adopt(id int) {
	r := pl.routes[id]
	for t := range r.Trips {
		trip := &r.Trips[t]
		for i := len(trip.Orders) - 1; i >= 0; i-- {
			order := trip.Orders[i]
			if pl.routeOf[order] = int32(id); t >= pl.p.Vans[r.Van].MaxTrips || pl.barred && !pl.p.Orders[order].Admits(r.Van, r.Satellite) {
				pl.toPool(order)
				trip.Remove(i, i+1)
			}
		}
	}
	pl.close(r)
}

// replace gives a route another shift.
func (pl *plan) replace(id int, shift *model.Shift) {
	pl.open(id).CopyFrom(shift)
	pl.adopt(id)
}

// book counts a route's van and load in (1) or out (-1).
func (pl *plan) book(r *route, sign int) {
	if r.unused() {
		return
	}
	if before := pl.fleet.atSite[r.Satellite]; before == 0 || before+sign == 0 {
		pl.cost += float64(sign) * pl.supply.opening[r.Satellite]
	}
	pl.fleet.count(&r.Shift, sign)
	pl.vans, pl.trips = pl.vans+sign, pl.trips+sign*len(r.Trips)
	pl.supply.add(r.Satellite, float64(sign)*r.load)
	if pl.dock != nil {
		pl.dock.outdate(r)
		pl.dock.stale = true
	}
}

// spareRoute finds or makes an unused route.
func (pl *plan) spareRoute() int {
	for id, r := range pl.routes {
		if r.unused() {
			return id
		}
	}
	pl.routes = append(pl.routes, &route{})
	return len(pl.routes) - 1
}

// removeStops moves a trip's stops from first up to end into the pool, but for those from stayFrom up to stayEnd.
func (pl *plan) removeStops(id, t, first, end, stayFrom, stayEnd int) {
	r := pl.open(id)
	trip := &r.Trips[t]
	if stayFrom < stayEnd {
		pl.cut(trip, stayEnd, end)
		end = stayFrom
	}
	pl.cut(trip, first, end)
	pl.close(r)
}

func (pl *plan) cut(trip *model.Trip, first, end int) {
	for _, order := range trip.Orders[first:end] {
		pl.toPool(order)
	}
	trip.Remove(first, end)
}

func (pl *plan) removeOrder(order int) {
	id := int(pl.routeOf[order])
	t, at := pl.routes[id].locate(order)
	pl.removeStops(id, t, at, at+1, 0, 0)
}

func (pl *plan) removeTrip(id, t int) {
	pl.removeStops(id, t, 0, len(pl.routes[id].Trips[t].Orders), 0, 0)
}

func (pl *plan) removeRoute(id int) {
	r := pl.open(id)
	for t := range r.Trips {
		pl.cut(&r.Trips[t], 0, len(r.Trips[t].Orders))
	}
	pl.close(r)
}

// movable is the route of an order, or -1 if it has none or is locked.
func (pl *plan) movable(order int) int {
	if id := int(pl.routeOf[order]); id >= 0 && !pl.routes[id].locked {
		return id
	}
	return -1
}

// orderSet is a set of orders that can be drawn from.
type orderSet struct {
	list []int
	// at holds each order's place in the list plus one, or 0.
	at []int32
}

func newOrderSet(orders int) orderSet {
	return orderSet{list: make([]int, 0, orders), at: make([]int32, orders)}
}

func (s *orderSet) set(order int, member bool) {
	switch at := s.at[order]; {
	case member && at == 0:
		s.list = append(s.list, order)
		s.at[order] = int32(len(s.list))
	case !member && at > 0:
		last := s.list[len(s.list)-1]
		s.list[at-1], s.at[last] = last, at
		s.list, s.at[order] = s.list[:len(s.list)-1], 0
	}
}
