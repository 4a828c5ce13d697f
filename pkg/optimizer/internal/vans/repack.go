package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// stubborn is how many times its lowest the price of overload is, when overloads will not go by other means.
	stubborn = 8
	// repackedOrders is how many orders of each trip a repack considers, and repackedTrips how many other trips.
	repackedOrders, repackedTrips = 10, 3
)

// parcel is up to two orders of one trip.
type parcel struct {
	orders [2]int
	// detour is about what the orders would add to the other trip.
	demand, detour float64
}

// repacker exchanges up to two orders of an overloaded trip for up to two of one with room, wherever that is.
// Where the fleet is only just large enough, the loads must add up exactly, and distance comes second.
type repacker struct {
	*swapper
	given, taken []parcel
}

// repack makes the best such exchange that it finds, and reports whether there was one.
func (rp *repacker) repack() bool {
	from, found := rp.anyTrip(func(room float64) bool { return room < 0 })
	var best [2]parcel
	var bestTo tripAt
	least := model.Inf
	for try := 0; try < repackedTrips && found; try++ {
		to, roomy := rp.anyTrip(func(room float64) bool { return room > 1e-6 || try == repackedTrips-1 && room >= 0 })
		if !roomy {
			continue
		}
		rp.given, rp.taken = rp.parcels(from, to, rp.given[:0]), rp.parcels(to, from, rp.taken[:0])
		over, room := -rp.roomOn(from), rp.roomOn(to)
		for _, given := range rp.given[1:] {
			for _, taken := range rp.taken {
				if moved := given.demand - taken.demand; moved > 0 && moved <= over+room {
					relief := min(moved, over) - positive(moved-room)
					if price := given.detour + taken.detour - rp.pen.price[overload]*relief; price < least {
						best, bestTo, least = [2]parcel{given, taken}, to, price
					}
				}
			}
		}
	}
	if least == model.Inf {
		return false
	}
	rp.exchange(from, bestTo, best[0].orders, best[1].orders)
	return true
}

func (rp *repacker) roomOn(at tripAt) float64 {
	r := rp.routes[at.route]
	return r.capacity - r.states[at.trip].load
}

// anyTrip draws a trip that may change, and whose room passes a test.
func (rp *repacker) anyTrip(passes func(room float64) bool) (at tripAt, found bool) {
	count := 0
	for id, r := range rp.routes {
		for t := 0; t < len(r.Trips) && !r.locked; t++ {
			if !passes(rp.roomOn(tripAt{id, t})) {
				continue
			}
			if count++; rp.rng.IntN(count) == 0 {
				at = tripAt{id, t}
			}
		}
	}
	return at, count > 0
}

// parcels lists the empty parcel, and then those of a stretch of one trip that may join another.
func (rp *repacker) parcels(from, to tripAt, list []parcel) []parcel {
	orders, host := rp.routes[from.route].Trips[from.trip].Orders, rp.routes[to.route]
	first := rp.rng.IntN(max(1, len(orders)-repackedOrders+1))
	list = append(list, parcel{orders: [2]int{nobody, nobody}})
	for _, order := range orders[first:min(len(orders), first+repackedOrders)] {
		if rp.mayJoin(order, host) {
			detour := rp.exchangeCost(to, nobody, order) - rp.saving(order)
			list = append(list, parcel{[2]int{order, nobody}, rp.Map.demand[order], detour})
		}
	}
	for i, singles := 1, len(list); i < singles; i++ {
		for _, other := range list[1:i] {
			list = append(list, parcel{[2]int{list[i].orders[0], other.orders[0]}, list[i].demand + other.demand, list[i].detour + other.detour})
		}
	}
	return list
}
