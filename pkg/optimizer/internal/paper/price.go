package paper

import (
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// leastExcess is what the slightest breach of a rule counts for.
const leastExcess = 0.1

// tally is a cost, and how far the rules are broken: loads in typical orders, minutes in
// typical legs, and one for each missing road or van too many.
type tally struct{ cost, excess float64 }

func (t tally) plus(other tally) tally  { return tally{t.cost + other.cost, t.excess + other.excess} }
func (t tally) minus(other tally) tally { return tally{t.cost - other.cost, t.excess - other.excess} }

// at is the cost with a price on the excess.
func (t tally) at(penalty float64) float64 { return t.cost + penalty*t.excess }

// feasible allows for the rounding in a running sum.
func (t tally) feasible() bool { return t.excess < leastExcess/2 }

// over is the excess of a value above its limit.
func over(value, limit, unit float64) float64 {
	if value <= limit || value <= model.Padded(limit) {
		return 0
	}
	return leastExcess + (value-limit)/unit
}

// priceRoute is like the evaluator, but tells how badly a route breaks the rules.
func (in *instance) priceRoute(van, satellite int, orders []int) (t tally, load float64) {
	if len(orders) == 0 {
		return tally{}, 0
	}
	p, vehicle := in.p, &in.p.Vans[in.vans[van]]
	km := model.Inf
	if table, _, size := p.VanRoads.Table(); table != nil && !p.Timed() {
		here := p.Hub(satellite)
		km = table[orders[len(orders)-1]*size+here]
		for _, order := range orders {
			km += table[here*size+order]
			load += p.Orders[order].Demand
			here = order
		}
	}
	if km == model.Inf {
		t, km, load = in.follow(satellite, in.vans[van], orders)
	}
	t.cost += vehicle.Fixed + vehicle.PerKm*km + p.Satellites[satellite].Handling*load
	t.excess += over(load, vehicle.Capacity, in.meanDemand)
	return t, load
}

// follow tallies what depends on the clock and on missing roads.
func (in *instance) follow(satellite, van int, orders []int) (t tally, km, load float64) {
	p, vehicle, hub := in.p, &in.p.Vans[van], in.p.Hub(satellite)
	var departure float64
	if p.Flexible {
		departure = in.eval.Retime(new(model.OneTrip(satellite, van, orders))).Departure
	}
	table, times, size := p.VanRoads.Table()
	here, now := hub, departure
	for i := 0; ; i++ {
		next := hub
		if i < len(orders) {
			next = orders[i]
		}
		var legKm, time float64
		if table != nil {
			legKm, time = table[here*size+next], times[here*size+next]
		} else {
			legKm, time = p.VanRoads.Leg(here, next)
		}
		if legKm == model.Inf {
			t.excess++
		} else {
			km, now = km+legKm, now+time*vehicle.Pace
		}
		if next == hub {
			break
		}
		order := &p.Orders[next]
		load += order.Demand
		t.cost += order.SpoilRate*(now-departure) + rules.WindowCost(order, rules.WindowAt(order, now), now)
		if late := over(now, order.Latest, in.legMinutes); late > 0 {
			// One delay counts once, and not again at each later stop.
			t.excess, now = t.excess+late, order.Latest
		}
		here, now = next, leave(order, now)
	}
	t.excess += over(now, vehicle.LatestReturn, in.legMinutes) + over(now-departure, vehicle.MaxDuration, in.legMinutes)
	return t, km, load
}

// leave is when a van that arrives at a minute drives on.
func leave(order *model.Order, arrival float64) float64 {
	return rules.ServiceStart(rules.WindowAt(order, arrival), arrival) + order.Service
}

// priceSite tallies a satellite from which some vans carry a load.
func (in *instance) priceSite(satellite int, load float64, vans int) tally {
	if vans == 0 {
		return tally{}
	}
	site := &in.p.Satellites[satellite]
	return tally{
		cost:   site.Opening + in.supplyCost(satellite, load),
		excess: over(load, in.room[satellite], in.meanDemand) + float64(max(0, vans-site.MaxVans)),
	}
}

// shuttle is a truck that drives to one satellite and back.
type shuttle struct{ capacity, cost float64 }

func shuttlesTo(p *model.Problem, satellite int) []shuttle {
	var shuttles []shuttle
	for t, truck := range p.Trucks {
		ways := p.Satellites[satellite].Approaches
		if at := slices.IndexFunc(ways, func(way model.Approach) bool { return way.Truck == t }); at >= 0 {
			shuttles = append(shuttles, shuttle{model.Padded(truck.Capacity), ways[at].Cost})
		}
	}
	return shuttles
}

// supplyCost estimates the trucks' cost for one satellite. The last truck may be its own or
// shared with others, so the estimate lies halfway between whole trips and parts of one.
func (in *instance) supplyCost(satellite int, load float64) float64 {
	var least float64
	for i, s := range in.shuttles[satellite] {
		trips := load / s.capacity
		if cost := s.cost * (trips + math.Ceil(trips)) / 2; i == 0 || cost < least {
			least = cost
		}
	}
	return least
}
