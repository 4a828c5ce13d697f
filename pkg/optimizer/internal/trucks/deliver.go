package trucks

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// delivery is one way to bring a satellite some of what it is owed.
type delivery struct {
	// trip is an index into the draft's trips, unless fresh is set.
	trip, at        int
	fresh           *approach
	quantity, price float64
}

// recreate delivers all that is owed, satellite by satellite in a random order.
func (d *draft) recreate() Plan {
	var plan Plan
	caution := d.rng.Float64() * 0.6
	for _, s := range d.rng.Perm(len(d.owed)) {
		for d.owed[s] > flow.Dust {
			if !d.deliver(s, caution) {
				break
			}
		}
		if d.owed[s] > model.Padded(0) {
			plan.Short += d.owed[s]
		}
	}
	if len(d.p.Trucks)*len(d.p.Depots) > 1 {
		for t := range d.trips {
			d.refit(&d.trips[t])
		}
	}
	plan.Trips, plan.Cost = d.trips, d.p.TruckCost(d.trips)
	return plan
}

// deliver makes the cheapest delivery. What it would leave owing is priced as full trucks,
// plus caution times one more call.
func (d *draft) deliver(s int, caution float64) bool {
	if len(d.approaches[s]) == 0 {
		return false
	}
	owed, unit, call := d.owed[s], d.UnitCost(s), caution*d.approaches[s][0].cost
	best := delivery{price: model.Inf}
	consider := func(option delivery, room float64) {
		option.quantity = owed
		if owed > model.Padded(room) {
			option.quantity = room
			option.price += (owed-room)*unit + call
		}
		if option.price < best.price && room > flow.Dust && (d.p.Split || option.quantity == owed) {
			best = option
		}
	}
	alone := d.p.Split || !d.calledAt(s)
	for t, trip := range d.trips {
		if room := min(d.p.Trucks[trip.Truck].Capacity-trip.Load(), d.stock[trip.Depot]); room > flow.Dust {
			if at, price := d.priceStop(trip, s, alone); price < best.price {
				consider(delivery{trip: t, at: at, price: price}, room)
			}
		}
	}
	for i := range d.approaches[s] {
		a := &d.approaches[s][i]
		consider(delivery{fresh: a, price: d.priceTrip(a)}, min(d.p.Trucks[a.Truck].Capacity, d.stock[a.Depot]))
	}
	if best.price < model.Inf {
		d.apply(s, best)
	}
	return best.price < model.Inf
}

func (d *draft) calledAt(s int) bool {
	return slices.ContainsFunc(d.trips, func(trip model.Trip) bool { return slices.Contains(trip.Stops, s) })
}

func (d *draft) priceStop(trip model.Trip, s int, mayAdd bool) (at int, price float64) {
	if at = slices.Index(trip.Stops, s); at >= 0 {
		return at, 0
	}
	at, km := BestStop(d.p, trip, s)
	truck := &d.p.Trucks[trip.Truck]
	if !mayAdd || km == model.Inf || d.rng.IntN(50) == 0 {
		return 0, model.Inf
	}
	if truck.MaxDuration < model.Inf {
		d.scratch = slices.Insert(append(d.scratch[:0], trip.Stops...), at, s)
		if trip.Stops = d.scratch; d.p.Haul(trip).Cost == model.Inf {
			return 0, model.Inf
		}
	}
	return at, km * truck.PerKm
}

func (d *draft) priceTrip(a *approach) float64 {
	if d.used[a.Truck] >= d.p.Trucks[a.Truck].Count || a.Depot == d.shunned ||
		(!d.p.Split && slices.ContainsFunc(a.Stops, d.calledAt)) {
		return model.Inf
	}
	price := a.cost
	if a.Truck == d.favoured {
		price /= 4
	}
	if d.sent[a.Depot] == 0 && a.Depot != d.waived {
		price += d.p.Depots[a.Depot].Opening
	}
	return price
}

func (d *draft) apply(s int, choice delivery) {
	if choice.fresh != nil {
		trip := choice.fresh.Clone()
		trip.Quantities = make([]float64, len(trip.Stops))
		choice.trip, choice.at = len(d.trips), slices.Index(trip.Stops, s)
		d.trips = append(d.trips, trip)
		d.book(trip, 1)
	}
	trip := &d.trips[choice.trip]
	if !slices.Contains(trip.Stops, s) {
		trip.Stops = slices.Insert(trip.Stops, choice.at, s)
		trip.Quantities = slices.Insert(trip.Quantities, choice.at, 0)
	}
	trip.Quantities[choice.at] += choice.quantity
	d.owed[s] -= choice.quantity
	d.stock[trip.Depot] -= choice.quantity
}

// refit gives a trip the cheapest free truck, at its own depot or another open one.
func (d *draft) refit(trip *model.Trip) {
	d.book(*trip, -1)
	load, least, other := trip.Load(), d.p.Haul(*trip).Cost, *trip
	for other.Truck = range d.p.Trucks {
		if truck := &d.p.Trucks[other.Truck]; !truck.Carries(load) || d.used[other.Truck] >= truck.Count {
			continue
		}
		for other.Depot = range d.p.Depots {
			if (d.sent[other.Depot] == 0 && other.Depot != trip.Depot) || load > model.Padded(d.stock[other.Depot]) {
				continue
			}
			if cost := d.p.Haul(other).Cost; cost < least {
				least, *trip = cost, other
			}
		}
	}
	d.book(*trip, 1)
}
