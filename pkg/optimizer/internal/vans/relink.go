package vans

import (
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// Roads are sparse if an order has fewer than sparseRoads on average. A chain tries mostLinks of each node's.
	sparseRoads, mostLinks = 40, 16
	// longestChain is the most legs that one relink changes, and chainTries how many chains it compares.
	longestChain, chainTries = 7, 6
)

// relinker changes plans where most roads are missing, so that hardly any single order can move. It is an ejection chain:
// a stop takes another successor by a real road, that one's predecessor does the same, and the last takes the first's.
type relinker struct {
	*plan
	rng *rand.Rand
	// The nodes are the orders, and then one for each trip, which stands for its start as a predecessor and for its end as a successor.
	trips      []tripAt
	next, prev []int
	// chain lists the nodes that each take the successor of the one after them.
	chain, chosen []int
	gapped        []int
}

// findLinks lists the real roads out of each node, if they are few.
func (m *Map) findLinks() {
	orders, roads := len(m.p.Orders), 0
	for from := range orders {
		roads += realRoads(m.km[from*m.size:][:orders], from, m.p.VanRoads.GiantKm)
	}
	if roads > min(sparseRoads, orders/3)*orders {
		return
	}
	for from := range m.size {
		links := slices.DeleteFunc(model.Sequence(m.size), func(to int) bool { return to == from || m.leg(from, to) >= m.p.VanRoads.GiantKm })
		m.links = append(m.links, slices.Clone(links))
	}
}

// relink applies the best of a few chains. It reports whether a ruin should follow.
func (rl *relinker) relink(id, seed int) bool {
	rl.survey(id)
	least := model.Inf
	for range chainTries {
		if !rl.drawChain(rl.firstNode(seed)) {
			continue
		}
		rl.rotate(rl.chain)
		if price := rl.price(); price < least {
			least, rl.chosen = price, append(rl.chosen[:0], rl.chain...)
		}
		slices.Reverse(rl.chain)
		rl.rotate(rl.chain)
	}
	if least == model.Inf {
		return true
	}
	rl.rotate(rl.chosen)
	rl.rewrite(rl.routes[id].Satellite, rl.routes[id].Van)
	return rl.rng.IntN(10) == 0
}

// survey links the trips that may change, and an empty one like a route's if such a van is free.
func (rl *relinker) survey(like int) {
	rl.trips, rl.gapped = rl.trips[:0], rl.gapped[:0]
	for id, r := range rl.routes {
		for t := 0; t < len(r.Trips) && !r.locked; t++ {
			rl.trips = append(rl.trips, tripAt{id, t})
		}
	}
	if r := rl.routes[like]; rl.fleet.isFree(r.Van, r.Satellite) && rl.fleet.hasRoomAt(r.Satellite) {
		rl.trips = append(rl.trips, tripAt{like, -1})
	}
	orders := len(rl.p.Orders)
	rl.next, rl.prev = model.Resize(rl.next, orders+len(rl.trips)), model.Resize(rl.prev, orders+len(rl.trips))
	for i, at := range rl.trips {
		last := orders + i
		for _, order := range rl.ordersOf(at) {
			last = rl.link(last, order)
		}
		rl.link(last, orders+i)
	}
}

func (rl *relinker) ordersOf(at tripAt) []int {
	if at.trip < 0 {
		return nil
	}
	return rl.routes[at.route].Trips[at.trip].Orders
}

func (rl *relinker) link(from, to int) int {
	if rl.next[from], rl.prev[to] = to, from; !rl.joined(from, to) {
		rl.gapped = append(rl.gapped, from)
	}
	return to
}

// place is a node's row in the road table.
func (rl *relinker) place(node int) int {
	if node < len(rl.p.Orders) {
		return node
	}
	return rl.p.Hub(rl.routes[rl.trips[node-len(rl.p.Orders)].route].Satellite)
}

func (rl *relinker) joined(from, to int) bool {
	return min(from, to) >= len(rl.p.Orders) || rl.leg(rl.place(from), rl.place(to)) < rl.p.VanRoads.GiantKm
}

// firstNode is most often one before a gap. The last trip is the empty one, whose start may split an overloaded trip.
func (rl *relinker) firstNode(seed int) int {
	switch draw := rl.rng.Float64(); {
	case draw < 0.5 && len(rl.gapped) > 0:
		return rl.gapped[rl.rng.IntN(len(rl.gapped))]
	case draw > 0.9 || draw > 0.7 && rl.violating[overload] > 0:
		return len(rl.next) - 1
	case draw > 0.6 && draw < 0.7:
		return len(rl.p.Orders) + rl.rng.IntN(len(rl.trips))
	}
	return seed
}

// drawChain follows real roads from a node, and ends as soon as one leads to that node's successor.
func (rl *relinker) drawChain(first int) bool {
	rl.chain = append(rl.chain[:0], first)
	for length := 2 + rl.rng.IntN(longestChain-1); len(rl.chain) < length; {
		links, taken := rl.links[rl.place(rl.chain[len(rl.chain)-1])], -1
		for turn, offset := 0, rl.rng.IntN(len(links)+1); turn < min(len(links), mostLinks); turn++ {
			loser := rl.predecessorOf(links[(offset+turn)%len(links)])
			if loser < 0 || slices.Contains(rl.chain, loser) {
				continue
			}
			if rl.joined(loser, rl.next[first]) && rl.rng.IntN(4) > 0 {
				rl.chain = append(rl.chain, loser)
				return true
			}
			if taken < 0 {
				taken = loser
			}
		}
		if taken < 0 {
			break
		}
		rl.chain = append(rl.chain, taken)
	}
	return len(rl.chain) > 1
}

// predecessorOf is the node before an order, or the last of any trip for a satellite. It is -1 if that may not change.
func (rl *relinker) predecessorOf(place int) int {
	if place >= len(rl.p.Orders) {
		return rl.prev[len(rl.p.Orders)+rl.rng.IntN(len(rl.trips))]
	}
	if rl.movable(place) < 0 {
		return -1
	}
	return rl.prev[place]
}

// rotate gives each node of a chain the successor of the next. Rotating the reversed chain undoes it.
func (rl *relinker) rotate(chain []int) {
	first := rl.next[chain[0]]
	for i, node := range chain[1:] {
		rl.next[chain[i]] = rl.next[node]
	}
	rl.next[chain[len(chain)-1]] = first
}

// price is that of the distance, the gaps and the overloads of all trips. It is Inf if some orders form a loop without a satellite.
func (rl *relinker) price() (price float64) {
	orders, lost := len(rl.p.Orders), 0
	for i, at := range rl.trips {
		r := rl.routes[at.route]
		perKm, hub, load := rl.p.Vans[r.Van].PerKm, rl.p.Hub(r.Satellite), 0.0
		here := hub
		lost += len(rl.ordersOf(at))
		for node := rl.next[orders+i]; node < orders; node = rl.next[node] {
			price, load, here, lost = price+rl.pen.legPrice(perKm, rl.leg(here, node)), load+rl.demand[node], node, lost-1
		}
		if here != hub {
			price += rl.p.Vans[r.Van].Fixed + rl.pen.legPrice(perKm, rl.leg(here, hub)) + rl.pen.price[overload]*positive(load-r.capacity)
		}
	}
	if lost > 0 {
		return model.Inf
	}
	return price
}

// rewrite gives the routes the trips that the links now make.
func (rl *relinker) rewrite(satellite, van int) {
	orders := len(rl.p.Orders)
	for i := 0; i < len(rl.trips); {
		id, opened := rl.trips[i].route, false
		if rl.trips[i].trip < 0 {
			id = rl.spareRoute()
		}
		for first := i; i < len(rl.trips) && (i == first || rl.trips[i].trip > 0); i++ {
			rl.chain = rl.chain[:0]
			for node := rl.next[orders+i]; node < orders; node = rl.next[node] {
				rl.chain = append(rl.chain, node)
			}
			at := rl.trips[i]
			if slices.Equal(rl.chain, rl.ordersOf(at)) {
				continue
			}
			if r := rl.routes[id]; !opened {
				if rl.open(id); at.trip < 0 {
					r.Satellite, r.Van, r.Name = satellite, van, 0
					r.AddTrip(0)
				}
			}
			trip := &rl.routes[id].Trips[max(0, at.trip)]
			trip.Orders, opened = append(trip.Orders[:0], rl.chain...), true
		}
		if opened {
			rl.adopt(id)
		}
	}
}
