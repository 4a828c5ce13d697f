package trucks

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// delivery is one way to bring a satellite some of what it is owed.
type delivery struct {
	// haul is an index into the draft's hauls, unless fresh is set.
	haul, at        int
	fresh           *model.Approach
	quantity, price float64
}

// recreate delivers all that is owed, satellite by satellite in a random order.
func (d *draft) recreate() Plan {
	var plan Plan
	d.full = 0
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
		for t := range d.hauls {
			d.refit(&d.hauls[t])
		}
	}
	plan.Hauls, plan.Cost = d.hauls, evaluator.TruckCost(d.p, d.hauls)
	return plan
}

// deliver makes the cheapest delivery. What it would leave owing is priced as full trucks,
// plus caution times one more call.
func (d *draft) deliver(s int, caution float64) bool {
	approaches := d.p.Satellites[s].Approaches
	if len(approaches) == 0 {
		return false
	}
	owed, unit, call := d.owed[s], d.UnitCost(s), caution*approaches[0].Cost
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
	for t := d.firstWithRoom(); t < len(d.hauls); t++ {
		if room := min(d.room(t), d.stock[d.hauls[t].Depot]); room > flow.Dust {
			if at, price := d.priceStop(d.hauls[t], s, alone); price < best.price {
				consider(delivery{haul: t, at: at, price: price}, room)
			}
		}
	}
	for i := range approaches {
		a := &approaches[i]
		consider(delivery{fresh: a, price: d.priceHaul(a)}, min(d.p.Trucks[a.Truck].Capacity, d.stock[a.Depot]))
	}
	if best.price < model.Inf {
		d.apply(s, best)
	}
	return best.price < model.Inf
}

func (d *draft) room(t int) float64 { return d.p.Trucks[d.hauls[t].Truck].Capacity - d.hauls[t].Load() }

// firstWithRoom skips the hauls that are full, so that thousands of them cost a delivery nothing.
func (d *draft) firstWithRoom() int {
	for d.full < len(d.hauls) && d.room(d.full) <= flow.Dust {
		d.full++
	}
	return d.full
}

func (d *draft) calledAt(s int) bool {
	return slices.ContainsFunc(d.hauls, func(haul model.Haul) bool { return slices.Contains(haul.Stops, s) })
}

func (d *draft) priceStop(haul model.Haul, s int, mayAdd bool) (at int, price float64) {
	if at = slices.Index(haul.Stops, s); at >= 0 {
		return at, 0
	}
	at, km := d.p.BestStop(&haul, s)
	truck := &d.p.Trucks[haul.Truck]
	if !mayAdd || km == model.Inf || !d.p.MayCall(&haul, s) || d.rng.IntN(50) == 0 {
		return 0, model.Inf
	}
	if !rules.DurationMatters(truck) && truck.MaxKm == model.Inf {
		return at, km * truck.PerKm
	}
	before := evaluator.HaulCost(d.p, &haul)
	d.scratch = slices.Insert(append(d.scratch[:0], haul.Stops...), at, s)
	haul.Stops = d.scratch
	return at, evaluator.HaulCost(d.p, &haul) - before
}

func (d *draft) priceHaul(a *model.Approach) float64 {
	if d.used[a.Truck] >= d.p.Trucks[a.Truck].Count || a.Depot == d.shunned ||
		(!d.p.Split && slices.ContainsFunc(a.Stops, d.calledAt)) {
		return model.Inf
	}
	price := a.Cost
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
		haul := choice.fresh.Clone()
		haul.Quantities = make([]float64, len(haul.Stops))
		choice.haul, choice.at = len(d.hauls), slices.Index(haul.Stops, s)
		d.hauls = append(d.hauls, haul)
		d.book(haul, 1)
	}
	haul := &d.hauls[choice.haul]
	if !slices.Contains(haul.Stops, s) {
		haul.Stops = slices.Insert(haul.Stops, choice.at, s)
		haul.Quantities = slices.Insert(haul.Quantities, choice.at, 0)
	}
	haul.Quantities[choice.at] += choice.quantity
	d.owed[s] -= choice.quantity
	d.stock[haul.Depot] -= choice.quantity
}

// refit gives a haul the cheapest free truck, at its own depot or another open one.
func (d *draft) refit(haul *model.Haul) {
	d.book(*haul, -1)
	load, least, other := haul.Load(), evaluator.HaulCost(d.p, haul), *haul
	for other.Truck = range d.p.Trucks {
		if truck := &d.p.Trucks[other.Truck]; !truck.Carries(load) || d.used[other.Truck] >= truck.Count {
			continue
		}
		for other.Depot = range d.p.Depots {
			if (d.sent[other.Depot] == 0 && other.Depot != haul.Depot) || load > model.Padded(d.stock[other.Depot]) {
				continue
			}
			if cost := evaluator.HaulCost(d.p, &other); cost < least {
				least, *haul = cost, other
			}
		}
	}
	d.book(*haul, 1)
}
