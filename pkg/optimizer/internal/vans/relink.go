package vans

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// Roads are sparse if an order has fewer than sparseRoads on average.
	sparseRoads = 40
	// longestChain is the most legs that one relink changes, and chainTries how many chains it begins.
	longestChain, chainTries = 15, 4
	// A chain may rise chainSlack temperatures above the step's allowance on its way, and picks its links with chainNoise temperatures of noise.
	chainSlack, chainNoise = 1, 4
	// passingOverload is the share of its price that counts for an overload which the chain's next link may still pass on.
	passingOverload = 0.2
	// relinkRuinShare is the share of relinks that a ruin follows.
	relinkRuinShare = 0.1
)

// relinker changes plans where most roads are missing, so that hardly any single order can move. It is an ejection chain:
// a stop takes another successor by a real road, that one's predecessor does the same, and the last takes the first's.
type relinker struct {
	linkedTrips
	rng  *rand.Rand
	heat *heat
	van  *model.Vehicle
	// chain lists the nodes that have each taken the successor of the one after them.
	chain []int
}

// heat is the temperature of a step, and the rise in the objective that it has drawn as its allowance.
type heat struct{ temperature, allowance float64 }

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

// relink applies the first of a few chains that is cheap enough. It reports whether a ruin should follow.
func (rl *relinker) relink(id, seed int) bool {
	r := rl.routes[id]
	rl.copyTrips(id)
	rl.van = &rl.p.Vans[r.Van]
	for range chainTries {
		if rl.closesChainFrom(rl.firstNode(seed)) {
			rl.writeBack(r.Satellite, r.Van)
			return rl.rng.Float64() < relinkRuinShare
		}
		for i := len(rl.chain) - 1; i > 0; i-- {
			rl.exchange(rl.chain[i], rl.chain[i-1])
		}
		if seed = int(rl.near[seed][rl.rng.IntN(min(len(rl.near[seed]), insertReach))]); rl.movable(seed) < 0 {
			break
		}
	}
	return false
}

// firstNode is most often one before a gap. The last trip is the empty one, whose start may split an overloaded trip.
func (rl *relinker) firstNode(seed int) int {
	switch draw := rl.rng.Float64(); {
	case draw < 0.5 && len(rl.gapped) > 0:
		return rl.gapped[rl.rng.IntN(len(rl.gapped))]
	case draw > 0.9 || draw > 0.7 && rl.violating[overload] > 0:
		return len(rl.nodes) - 1
	case draw > 0.6 && draw < 0.7:
		return len(rl.p.Orders) + rl.rng.IntN(len(rl.trips))
	}
	return seed
}

// closesChainFrom takes a node's leg away, and passes the want of a successor on until a leg closes the chain within the allowance.
func (rl *relinker) closesChainFrom(open int) bool {
	end, own := rl.nodes[open].next, &rl.tours[rl.nodes[open].tour]
	// spent leaves out the open leg, and the overload of its tour.
	spent := -rl.legPrice(own, open, end) - rl.pen.price[overload]*own.overloadWith(own.load)
	for rl.chain = append(rl.chain[:0], open); len(rl.chain) <= longestChain; {
		loser, price, closes := rl.nextLink(open, end, spent)
		if loser < 0 {
			break
		}
		if rl.exchange(open, loser); closes {
			return true
		}
		rl.chain, open, spent = append(rl.chain, loser), loser, spent+price
	}
	return false
}

// nextLink picks the node whose successor the open node takes, or -1. It prefers one that can then take the chain's end within the allowance.
func (rl *relinker) nextLink(open, end int, spent float64) (picked int, price float64, closes bool) {
	picked, least, before := -1, model.Inf, rl.chain[max(0, len(rl.chain)-2)]
	budget := rl.heat.allowance - spent
	for _, place := range rl.links[rl.place(open)] {
		loser := rl.predecessorOf(place)
		if loser < 0 || loser == open || loser == before {
			continue
		}
		settled, passing := rl.linkPrice(open, loser)
		seen := settled + passingOverload*passing
		if seen >= budget+chainSlack*rl.heat.temperature {
			continue
		}
		if t := rl.nodes[loser].tour; t != rl.nodes[open].tour {
			// A chain that changes no cost has most likely only renamed the trips.
			if whole := settled + passing + rl.legPrice(&rl.tours[t], loser, end); whole <= budget && math.Abs(spent+whole) > 1e-9 {
				return loser, whole, true
			}
		}
		if seen -= chainNoise * rl.heat.temperature * rl.rng.ExpFloat64(); seen < least {
			picked, least, price = loser, seen, settled
		}
	}
	return picked, price, false
}

// linkPrice is what it settles that the open node takes a loser's successor, and the price of the overload that passes to the loser's tour.
func (rl *relinker) linkPrice(open, loser int) (settled, passing float64) {
	from, to := &rl.nodes[open], &rl.nodes[loser]
	own, other := &rl.tours[from.tour], &rl.tours[to.tour]
	var over, passed float64
	switch {
	case own == other && (from.tour == rl.loose() || to.position < from.position):
		return model.Inf, 0
	case own == other:
		over = own.overloadWith(own.load - to.load + from.load)
	case from.tour == rl.loose():
		over, passed, own = -other.overloadWith(other.load), own.load+other.load, other
	default:
		over = own.overloadWith(from.load+other.load-to.load) - other.overloadWith(other.load)
		passed = to.load + own.load - from.load
	}
	price := rl.pen.price[overload]
	return rl.legPrice(own, open, to.next) - rl.legPrice(other, loser, to.next) + price*over, price * other.overloadWith(passed)
}

// legPrice is that of a leg on a tour. An empty tour saves its van.
func (rl *relinker) legPrice(t *tour, from, to int) float64 {
	switch orders := len(rl.p.Orders); {
	case from >= orders && to >= orders:
		return -rl.van.Fixed
	case from >= orders:
		from = t.hub
	case to >= orders:
		to = t.hub
	}
	return rl.pen.legPrice(rl.van.PerKm, rl.leg(from, to))
}

// predecessorOf is the node before an order, or the last of any trip for a satellite. It is -1 if that may not change.
func (rl *relinker) predecessorOf(place int) int {
	if place >= len(rl.p.Orders) {
		return rl.tours[rl.rng.IntN(len(rl.trips))].last
	}
	if rl.movable(place) < 0 {
		return -1
	}
	return rl.nodes[place].prev
}
