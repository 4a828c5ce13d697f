package paper

import (
	"context"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	evaporation = 0.05
	// leastTrail keeps every choice possible. The most that a trail can hold is 1.
	leastTrail = 0.01
	// Every so many generations the best ant of all lays the trail, and else the generation's best.
	recordPeriod = 5
)

// colony is a MAX-MIN ant system. An ant fills one van after another, stop by stop.
type colony struct {
	*run
	// legs holds the trail from each node to each of its near orders, and homes that from each van to each satellite.
	legs, homes           [][]float64
	found, leader, record *genome
	weights               []float64
}

func newColony(r *run) *colony {
	c := &colony{run: r, found: r.randomGenome(), leader: r.randomGenome(), record: r.newGenome()}
	for range r.nearest {
		c.legs = append(c.legs, slices.Repeat([]float64{1}, nearCount))
	}
	for range r.vans {
		c.homes = append(c.homes, slices.Repeat([]float64{1}, len(r.p.Satellites)))
	}
	c.record.cost = model.Inf
	return c
}

func (c *colony) generation(ctx context.Context) {
	for ant := 0; ant < c.population && (ant == 0 || !c.budget.Expired(ctx, 1)); ant++ {
		c.build(ctx)
		if ant == 0 || c.value(c.found) < c.value(c.leader) {
			c.leader, c.found = c.found, c.leader
		}
	}
	if c.trucks.offer(c.leader); c.budget.Expired(ctx, 1) {
		return
	}
	if c.value(c.leader) < c.value(c.record) {
		c.record.copyFrom(c.leader)
	}
	if c.budget.Spent()%recordPeriod == 0 {
		c.leader.copyFrom(c.record)
	}
	c.lay(c.leader)
}

// build sends one ant, whose solution is left in found.
func (c *colony) build(ctx context.Context) {
	f, left := c.fleet, len(c.orders)
	f.reset(c.found.satellite)
	for van := 0; van < len(c.vans) && left > 0 && !c.budget.Expired(ctx, 1); van++ {
		f.begin()
		t := f.edit(van)
		t.satellite = c.home(van, c.draw(c.homes[van]))
		if f.sites[t.satellite].vans < c.p.Satellites[t.satellite].MaxVans {
			c.fill(t)
		}
		left -= len(t.orders)
		f.apply(f.price())
	}
	for _, order := range c.orders {
		if f.vanOf[order] == nowhere {
			c.settle(ctx, order)
		}
	}
	f.encode(c.found)
}

// ant is a van on its way.
type ant struct {
	vehicle   *model.Vehicle
	hub, here int
	now, room float64
}

// fill adds stops to a tour until no order fits.
func (c *colony) fill(t *tour) {
	a := ant{vehicle: &c.p.Vans[c.vans[t.van]], hub: c.p.Hub(t.satellite), here: c.p.Hub(t.satellite)}
	a.room = min(a.vehicle.Capacity, c.room[t.satellite]-c.fleet.sites[t.satellite].load)
	for next := c.choose(&a); next != nowhere; next = c.choose(&a) {
		_, time := c.p.VanRoads.Leg(a.here, next)
		order := &c.p.Orders[next]
		a.here, a.now, a.room = next, leave(order, a.now+time*a.vehicle.Pace), a.room-order.Demand
		t.orders, c.fleet.vanOf[next] = append(t.orders, next), t.van
	}
}

// choose draws a near order by trail and appeal. If none fits, it takes the most appealing of all.
func (c *colony) choose(a *ant) int {
	near := c.near(a.here)
	c.weights = c.weights[:0]
	for i, order := range near {
		c.weights = append(c.weights, c.legs[a.here][i]*c.appeal(a, order))
	}
	if i := c.draw(c.weights); i != nowhere {
		return near[i]
	}
	best, most := nowhere, 0.0
	for _, order := range c.orders {
		if appeal := c.appeal(a, order); appeal > most {
			best, most = order, appeal
		}
	}
	return best
}

// appeal is the inverse square of what the next leg costs, or 0 if the order is served or does not fit.
func (c *colony) appeal(a *ant, next int) float64 {
	order := &c.p.Orders[next]
	if c.fleet.vanOf[next] != nowhere || order.Demand > model.Padded(a.room) {
		return 0
	}
	km, time := c.p.VanRoads.Leg(a.here, next)
	if km == model.Inf {
		return 0
	}
	cost := a.vehicle.PerKm*km + c.legCost/10
	if c.p.Timed() {
		arrival := a.now + time*a.vehicle.Pace
		_, back := c.p.VanRoads.Leg(next, a.hub)
		if arrival > order.Latest || leave(order, arrival)+back*a.vehicle.Pace > min(a.vehicle.MaxDuration, a.vehicle.LatestReturn) {
			return 0
		}
		// Waiting counts as driving does. Lateness does not count, since putting an order off only adds to it.
		cost += (max(arrival, order.From) - a.now) / c.legMinutes * c.legCost
	}
	return 1 / (cost * cost)
}

// draw picks an index in proportion to its weight, or nowhere if all are 0.
func (c *colony) draw(weights []float64) int {
	var sum float64
	for _, weight := range weights {
		sum += weight
	}
	picked, rest := nowhere, sum*c.rng.Float64()
	for i := 0; i < len(weights) && rest >= 0; i++ {
		if weights[i] > 0 {
			picked, rest = i, rest-weights[i]
		}
	}
	return picked
}

// lay lets all trails fade, and strengthens those of one solution.
func (c *colony) lay(g *genome) {
	for _, trails := range [2][][]float64{c.legs, c.homes} {
		for _, row := range trails {
			for i := range row {
				row[i] = max(leastTrail, row[i]*(1-evaporation))
			}
		}
	}
	c.fleet.decode(g)
	for _, t := range c.fleet.tours {
		if len(t.orders) > 0 {
			c.homes[t.van][t.satellite] += evaporation
		}
		here := c.p.Hub(t.satellite)
		for _, order := range t.orders {
			if i := slices.Index(c.near(here), order); i >= 0 {
				c.legs[here][i] = min(1, c.legs[here][i]+evaporation)
			}
			here = order
		}
	}
}
