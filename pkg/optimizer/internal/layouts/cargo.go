// Package layouts proposes which sites to open and which trucks to send where.
//
// Good plans fill their trucks almost exactly, so truck cost is a step function of the satellite
// loads, and the van search cannot cross the steps by itself. A layout is a set of truck trips
// without quantities. This package ranks thousands of them by a cheap estimate: keep a plan's
// van routes, and hang them, in fractions, on the satellites that the layout can supply.
package layouts

import (
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// mostWaiting is how many waiting orders stand in for all of them.
const mostWaiting = 200

// Cargo is a plan's van work, priced from every satellite. It is read-only.
type Cargo struct {
	p      *model.Problem
	routes []model.Route
	// lots holds one lot for each route, and then some for waiting orders.
	lots []lot
}

type lot struct {
	load float64
	// unit is the cost of a unit from each satellite and, last, of leaving it out.
	unit []float64
}

// NewCargo prices a plan's routes, and with them some orders that it leaves out.
func NewCargo(p *model.Problem, routes []model.Route, waiting []int, rng *rand.Rand) *Cargo {
	c := &Cargo{p: p, routes: routes}
	costs := make([][]float64, 0, len(routes))
	for _, route := range routes {
		costs = append(costs, c.routeCosts(route))
	}
	sample := waiting
	if len(waiting) > mostWaiting {
		sample = slices.Clone(waiting)
		rng.Shuffle(len(sample), func(i, j int) { sample[i], sample[j] = sample[j], sample[i] })
		sample = sample[:mostWaiting]
	}
	for _, order := range sample {
		costs = append(costs, c.orderCosts(order))
	}
	dire := c.direCost(costs)
	for i, route := range routes {
		c.addLot(route.Orders, costs[i], dire, 1)
	}
	for i := range sample {
		c.addLot(sample[i:i+1], costs[len(routes)+i], dire, float64(len(waiting))/float64(len(sample)))
	}
	return c
}

func (c *Cargo) addLot(orders []int, costs []float64, dire, copies float64) {
	var dropped float64
	for _, index := range orders {
		order := &c.p.Orders[index]
		dropped += min(order.Skip, dire*float64(c.p.Ranks-order.Rank))
	}
	load := c.p.Load(orders)
	unit := slices.Concat(costs, []float64{dropped})
	for i := range unit {
		unit[i] /= load
	}
	c.lots = append(c.lots, lot{load: load * copies, unit: unit})
}

// direCost is the price of leaving out a mandatory order: more than any one site, truck and van cost.
func (c *Cargo) direCost(costs [][]float64) float64 {
	var van, satellite, depot, truck float64
	for _, row := range costs {
		for _, cost := range row {
			if cost < model.Inf {
				van = max(van, cost)
			}
		}
	}
	for s := range c.p.Satellites {
		satellite = max(satellite, c.p.Satellites[s].Opening)
		for d := range c.p.Depots {
			depot = max(depot, c.p.Depots[d].Opening)
			for _, t := range c.p.Trucks {
				if km := c.p.TruckRoads.Apart(s, c.p.Yard(d)); km < model.Inf {
					truck = max(truck, t.Fixed+2*km*t.PerKm)
				}
			}
		}
	}
	return 10 * (1 + van + satellite + depot + truck)
}

func (c *Cargo) routeCosts(route model.Route) []float64 {
	costs := make([]float64, len(c.p.Satellites))
	home := c.p.Drive(route)
	for s := range costs {
		moved, cost := Rehang(c.p, route, s)
		if costs[s] = cost; cost == model.Inf && moved.Van >= 0 && c.mightServe(moved) {
			// The route breaks a rule from here, but other routes through its orders may not.
			costs[s] = 1.3*home.Cost + c.p.Vans[moved.Van].PerKm*max(0, min(c.p.Drive(moved).Km, 2*home.Km)-home.Km)
		}
		if moved.Van >= 0 {
			costs[s] *= max(1, home.Load/model.Padded(c.p.Vans[moved.Van].Capacity))
		}
	}
	return costs
}

// mightServe reports whether a van could serve each of a route's orders alone.
func (c *Cargo) mightServe(route model.Route) bool {
	return !slices.ContainsFunc(route.Orders, func(order int) bool {
		return c.p.AloneCost(route.Satellite, order) == model.Inf
	})
}

// orderCosts charges a lone order its share of a van.
func (c *Cargo) orderCosts(order int) []float64 {
	var largest float64
	for _, van := range c.p.Vans {
		largest = max(largest, van.Capacity)
	}
	costs := make([]float64, len(c.p.Satellites))
	for s := range costs {
		costs[s] = c.p.AloneCost(s, order) * min(1, 0.05+c.p.Orders[order].Demand/largest)
	}
	return costs
}

// withSurcharge adds a cost for each unit through each satellite.
func (c *Cargo) withSurcharge(surcharge func(satellite int) float64) *Cargo {
	charged := &Cargo{p: c.p, routes: c.routes, lots: slices.Clone(c.lots)}
	for i := range charged.lots {
		charged.lots[i].unit = slices.Clone(c.lots[i].unit)
	}
	for s := range c.p.Satellites {
		extra := surcharge(s)
		for _, l := range charged.lots {
			l.unit[s] += extra
		}
	}
	return charged
}
