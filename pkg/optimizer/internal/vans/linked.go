package vans

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// linkedTrips is a copy of the trips as linked lists, in which two stops can trade successors at little cost.
type linkedTrips struct {
	*plan
	trips []tripAt
	// The nodes are the orders, and then one for each trip, which stands for its start as a predecessor and for its end as a successor.
	nodes []node
	// tours runs beside trips. One more, the loose tour, is a ring of orders that have been cut from their trip.
	tours []tour
	// gapped lists the nodes that a missing or giant road followed when the trips were copied.
	gapped []int
	stops  []int
}

type node struct {
	next, prev, tour, position int
	// load is that of the tour up to here.
	load float64
}

type tour struct {
	hub, last      int
	load, capacity float64
}

func (t *tour) overloadWith(load float64) float64 { return positive(load - t.capacity) }

func (l *linkedTrips) loose() int { return len(l.trips) }

// copyTrips links the trips that may change, and an empty one like a route's if such a van is free.
func (l *linkedTrips) copyTrips(like int) {
	l.trips, l.gapped = l.trips[:0], l.gapped[:0]
	for id, r := range l.routes {
		for t := 0; t < len(r.Trips) && !r.locked; t++ {
			l.trips = append(l.trips, tripAt{id, t})
		}
	}
	if l.fleet.hasTwin(&l.routes[like].Shift) {
		l.trips = append(l.trips, tripAt{like, -1})
	}
	orders := len(l.p.Orders)
	l.nodes, l.tours = resize(l.nodes, orders+len(l.trips)), resize(l.tours, len(l.trips)+1)
	l.tours[l.loose()] = tour{capacity: model.Inf}
	for i, at := range l.trips {
		last, r := orders+i, l.routes[at.route]
		l.tours[i], l.nodes[last] = tour{hub: l.p.Hub(r.Satellite), capacity: r.capacity}, node{tour: i}
		for _, order := range l.ordersOf(at) {
			last = l.link(last, order)
		}
		l.link(last, orders+i)
		l.addUp(i, orders+i)
	}
}

func (l *linkedTrips) ordersOf(at tripAt) []int {
	if at.trip < 0 {
		return nil
	}
	return l.routes[at.route].Trips[at.trip].Orders
}

func (l *linkedTrips) link(from, to int) int {
	l.nodes[from].next, l.nodes[to].prev = to, from
	if min(from, to) < len(l.p.Orders) && l.leg(l.place(from), l.place(to)) >= l.p.VanRoads.GiantKm {
		l.gapped = append(l.gapped, from)
	}
	return to
}

// addUp follows a tour from the node after one, to its end or back to that node.
func (l *linkedTrips) addUp(t, after int) {
	orders, nodes, last, load := len(l.p.Orders), l.nodes, after, 0.0
	for at, position := nodes[after].next, 1; at < orders; at, position = nodes[at].next, position+1 {
		load += l.demand[at]
		if nodes[at].tour, nodes[at].position, nodes[at].load, last = t, position, load, at; at == after {
			break
		}
	}
	l.tours[t].last, l.tours[t].load = last, load
}

// place is a node's row in the road table.
func (l *linkedTrips) place(node int) int {
	if node < len(l.p.Orders) {
		return node
	}
	return l.tours[node-len(l.p.Orders)].hub
}

// exchange gives two nodes each other's successor, so a second call undoes the first. Within a trip, it cuts the stops between them loose.
func (l *linkedTrips) exchange(a, b int) {
	nodes, orders := l.nodes, len(l.p.Orders)
	tourA, tourB := nodes[a].tour, nodes[b].tour
	if tourA == tourB && nodes[a].position > nodes[b].position {
		a, b = b, a
	}
	nodes[a].next, nodes[b].next = nodes[b].next, nodes[a].next
	nodes[nodes[a].next].prev, nodes[nodes[b].next].prev = a, b
	if tourA != l.loose() {
		l.addUp(tourA, orders+tourA)
	}
	if tourA == tourB {
		l.addUp(l.loose(), b)
	} else if tourB != l.loose() {
		l.addUp(tourB, orders+tourB)
	}
}

// writeBack gives the routes the trips that the links now make. The empty trip, if used, gets a van of a type at a satellite.
func (l *linkedTrips) writeBack(satellite, van int) {
	orders := len(l.p.Orders)
	for i := 0; i < len(l.trips); {
		id, opened := l.trips[i].route, false
		if l.trips[i].trip < 0 {
			id = l.spareRoute()
		}
		for first := i; i < len(l.trips) && (i == first || l.trips[i].trip > 0); i++ {
			l.stops = l.stops[:0]
			for node := l.nodes[orders+i].next; node < orders; node = l.nodes[node].next {
				l.stops = append(l.stops, node)
			}
			at := l.trips[i]
			if slices.Equal(l.stops, l.ordersOf(at)) {
				continue
			}
			if r := l.routes[id]; !opened {
				if l.open(id); at.trip < 0 {
					r.Satellite, r.Van, r.Name = satellite, van, 0
					r.AddTrip(0)
				}
			}
			trip := &l.routes[id].Trips[max(0, at.trip)]
			trip.Orders, opened = append(trip.Orders[:0], l.stops...), true
		}
		if opened {
			l.adopt(id)
		}
	}
}
