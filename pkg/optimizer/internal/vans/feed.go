package vans

import (
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// feed is one way to bring a trip's load: on a haul, which may gain a call before its stop at, or on a new one.
type feed struct {
	haul, at int
	addsCall bool
	approach *model.Approach
	price    float64
}

// cargo is what a feed has to bring.
type cargo struct {
	satellite          int
	load, release, due float64
	loads              []float64
	patience
}

func (d *crossDock) cargoOf(r *route, t int) cargo {
	st := &r.states[t]
	return cargo{r.Satellite, st.load, st.release, st.departure, st.loads, d.pl.patienceOf(r, t)}
}

// cheapestFeed finds a feed for a trip that has none. Its price is Inf if none costs less than the bar.
func (d *crossDock) cheapestFeed(r *route, t int, bar float64) feed {
	d.refresh()
	c, best, p := d.cargoOf(r, t), feed{price: bar}, d.pl.p
	mayAdd := !d.noCalls.Has(c.satellite) && (p.Split || d.visits[c.satellite] == 0)
	first := d.rng.IntN(len(d.hauls) + 1)
	for turn := range d.hauls {
		index := (first + turn) % len(d.hauls)
		h := d.hauls[index]
		if len(h.Stops) == 0 {
			continue
		}
		if at := slices.Index(h.Stops, c.satellite); at >= 0 {
			if price := d.priceCall(h, at, &c); price < best.price {
				best = feed{haul: index, price: price}
			}
		} else if mayAdd && h.share == nil && p.MayCall(&h.Haul, c.satellite) {
			d.tryNewCall(index, &c, &best)
		}
	}
	if mayAdd {
		d.tryNewHaul(&c, &best)
	}
	if best.price >= min(bar, unaffordable) {
		return feed{price: model.Inf}
	}
	return best
}

// priceLoad is the penalty for the overload that more load adds to a haul and its depot.
func (d *crossDock) priceLoad(h *haul, load float64, loads []float64) float64 {
	truck := d.truck(h)
	if h.load+load <= truck.Capacity && len(loads) == 0 && d.shipped[h.Depot]+load <= d.pl.p.Depots[h.Depot].Capacity {
		return 0
	}
	over := d.overloadOf(h, truck, load, loads) - d.overloadOf(h, truck, 0, nil) + d.overdraft(h.Depot, load) - d.overdraft(h.Depot, 0)
	return d.pl.pen.price[shortage] * over
}

// priceCall is the price of a cargo on a call that a haul makes anyway.
func (d *crossDock) priceCall(h *haul, at int, c *cargo) float64 {
	price := d.priceLoad(h, c.load, c.loads)
	switch {
	case c.release <= h.earliest || d.truck(h).Direct:
		return price + c.price(h.ready[at])
	case h.share != nil:
		return model.Inf
	}
	d.trial.CopyFrom(&h.Haul)
	return price + d.priceTrial(h, c)
}

func (d *crossDock) tryNewCall(index int, c *cargo, best *feed) {
	h, p := d.hauls[index], d.pl.p
	load, yard := d.priceLoad(h, c.load, c.loads), p.Yard(h.Depot)
	for at, previous := 0, yard; at <= len(h.Stops) && load < best.price; at++ {
		next := yard
		if at < len(h.Stops) {
			next = h.Stops[at]
		}
		detour := p.TruckRoads.Km(previous, c.satellite) + p.TruckRoads.Km(c.satellite, next) - p.TruckRoads.Km(previous, next)
		if previous = next; detour < model.Inf && load+p.Trucks[h.Truck].PerKm*detour < best.price {
			d.trial.CopyFrom(&h.Haul)
			d.trial.Stops = slices.Insert(d.trial.Stops, at, c.satellite)
			if price := load + d.priceTrial(h, c); price < best.price {
				*best = feed{haul: index, at: at, addsCall: true, price: price}
			}
		}
	}
}

func (d *crossDock) tryNewHaul(c *cargo, best *feed) {
	p, approaches := d.pl.p, d.pl.p.Satellites[c.satellite].Approaches
	for i := 0; i < len(approaches) && approaches[i].Cost < best.price; i++ {
		way := &approaches[i]
		truck := &p.Trucks[way.Truck]
		if d.ofType[way.Truck] >= truck.Count || !p.Split && slices.ContainsFunc(way.Stops, d.closed) {
			continue
		}
		over := positive(c.load-model.Padded(truck.Capacity)) + d.pl.otherOverload(truck, c.loads, nil) +
			d.overdraft(way.Depot, c.load) - d.overdraft(way.Depot, 0)
		d.trial.CopyFrom(&way.Haul)
		price := d.pl.pen.price[shortage]*over + d.priceTrial(&noHaul, c)
		if d.sent[way.Depot] == 0 {
			price += p.Depots[way.Depot].Opening
		}
		if price < best.price {
			*best = feed{approach: way, price: price}
		}
	}
}

func (d *crossDock) closed(satellite int) bool {
	return d.visits[satellite] > 0 || d.noCalls.Has(satellite)
}

// noHaul is what a new haul replaces.
var noHaul = haul{earliest: -model.Inf}

// priceTrial is what it adds, in trucks and in late vans, if the trial takes a haul's place and also brings a cargo, which may be nil.
func (d *crossDock) priceTrial(h *haul, c *cargo) float64 {
	trial := &d.trial
	trial.earliest, trial.timedAt = max(d.pl.p.Trucks[trial.Truck].EarliestDeparture, h.earliest), math.NaN()
	trial.calls = resize(trial.calls, len(trial.Stops))
	for i, stop := range trial.Stops {
		trial.calls[i] = call{due: model.Inf, patience: endless}
		if at := slices.Index(h.Stops, stop); at >= 0 {
			trial.calls[i] = h.calls[at]
		}
		if c != nil && stop == c.satellite {
			trial.earliest, trial.calls[i].due = max(trial.earliest, c.release), min(trial.calls[i].due, c.due)
		}
	}
	d.time(trial)
	price := trial.cost - h.cost
	for i, stop := range trial.Stops {
		if at := slices.Index(h.Stops, stop); at >= 0 {
			price += trial.calls[i].price(trial.ready[i]) - trial.calls[i].price(h.ready[at])
		}
		if c != nil && stop == c.satellite {
			price += c.price(trial.ready[i])
		}
	}
	return price
}

// attach gives a trip of a touched route its feed.
func (d *crossDock) attach(id, t int, via feed) {
	r := d.pl.routes[id]
	if via.approach != nil {
		if via.haul = slices.IndexFunc(d.hauls, func(h *haul) bool { return len(h.Stops) == 0 }); via.haul < 0 {
			via.haul, d.hauls = len(d.hauls), append(d.hauls, &haul{})
		}
		d.edit(d.hauls[via.haul])
		d.hauls[via.haul].CopyFrom(&via.approach.Haul)
	} else if h := d.hauls[via.haul]; via.addsCall {
		d.edit(h)
		h.Stops = slices.Insert(h.Stops, via.at, r.Satellite)
	}
	r.Trips[t].Feed, d.stale, d.hauls[via.haul].stale = via.haul+1, true, true
}

// chargeTruck adds to an offer what one more order costs its trip's truck. If that is anything, another truck that calls there may take the trip.
func (d *crossDock) chargeTruck(r *route, order *model.Order, offer *spot) {
	if d.stale {
		d.survey()
	}
	trip := &r.Trips[offer.trip]
	if offer.feed, offer.ready = trip.Feed, trip.Ready; trip.Feed == 0 {
		offer.price = model.Inf
		return
	}
	h := d.hauls[trip.Feed-1]
	price := d.priceLoad(h, order.Demand, order.Loads)
	if order.Release > h.earliest && !d.truck(h).Direct {
		d.refresh()
		at := slices.Index(h.Stops, r.Satellite)
		if price = d.priceCall(h, at, &cargo{r.Satellite, order.Demand, order.Release, model.Inf, order.Loads, endless}); h.share == nil {
			offer.ready = d.trial.ready[at]
		}
	}
	if price > 0 {
		price = d.offerOtherTruck(r, order, offer, price)
	}
	offer.price, offer.penalised = offer.price+price, offer.penalised || price > 0
}

func (d *crossDock) offerOtherTruck(r *route, order *model.Order, offer *spot, least float64) float64 {
	st, own := &r.states[offer.trip], offer.feed
	d.trial.loads = append(d.trial.loads[:0], st.loads...)
	addLoads(d.trial.loads, order.Loads)
	for index, h := range d.hauls {
		at := slices.Index(h.Stops, r.Satellite)
		if at < 0 || index+1 == own || max(st.release, order.Release) > h.earliest {
			continue
		}
		if price := d.priceLoad(h, st.load+order.Demand, d.trial.loads); price < least {
			if pt := d.pl.patienceOf(r, offer.trip); pt.price(h.ready[at]) == 0 {
				least, offer.feed, offer.ready = price, index+1, h.ready[at]
			}
		}
	}
	return least
}

// loaded counts an order that a trip has gained. switched is true if the trip has another feed than before.
func (d *crossDock) loaded(r *route, t int, order *model.Order, switched bool) {
	h := d.hauls[r.Trips[t].Feed-1]
	if d.outdate(r); switched || order.Release > h.earliest {
		d.stale = true
		d.sync(false)
		return
	}
	h.load, d.shipped[h.Depot] = h.load+order.Demand, d.shipped[h.Depot]+order.Demand
	addLoads(h.loads, order.Loads)
}
