// Package layouts proposes which sites to open and which trucks to send where.
//
// Good plans fill their trucks almost exactly, so truck cost is a step function of the satellite
// loads, and the van search cannot cross the steps by itself. A layout is a set of truck hauls
// without quantities. This package ranks thousands of them by a cheap estimate: keep a plan's
// van routes, and assign them, in fractions, to the satellites that the layout can supply.
package layouts

import (
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// mostUnassigned is how many unassigned orders stand in for all of them.
const mostUnassigned = 200

// Cargo is a plan's van work, priced from every satellite. It is read-only.
type Cargo struct {
	p      *model.Problem
	shifts []model.Shift
	// lots holds one lot for each shift, and then some for unassigned orders.
	lots []lot
}

type lot struct {
	load float64
	// unit is the cost of a unit from each satellite and, last, of leaving it out.
	unit []float64
}

// NewCargo prices a plan's shifts, and with them some orders that it leaves out.
func NewCargo(p *model.Problem, shifts []model.Shift, unassigned []int, rng *rand.Rand) *Cargo {
	c, pricer := &Cargo{p: p, shifts: shifts}, newPricer(p)
	costs := make([][]float64, 0, len(shifts))
	for i := range shifts {
		costs = append(costs, pricer.shiftCosts(&shifts[i]))
	}
	sample := unassigned
	if len(unassigned) > mostUnassigned {
		sample = slices.Clone(unassigned)
		rng.Shuffle(len(sample), func(i, j int) { sample[i], sample[j] = sample[j], sample[i] })
		sample = sample[:mostUnassigned]
	}
	for _, order := range sample {
		costs = append(costs, pricer.orderCosts(order))
	}
	dire := c.direCost(costs)
	for i := range shifts {
		c.addLot(slices.Collect(shifts[i].Orders()), costs[i], dire, 1)
	}
	for i := range sample {
		c.addLot(sample[i:i+1], costs[len(shifts)+i], dire, float64(len(unassigned))/float64(len(sample)))
	}
	return c
}

func (c *Cargo) addLot(orders []int, costs []float64, dire, copies float64) {
	var dropped float64
	for _, index := range orders {
		order := &c.p.Orders[index]
		if dropped += min(order.Skip, dire*float64(c.p.Ranks-order.Rank)); c.p.Locked(index) {
			dropped += dire * float64(c.p.Ranks)
		}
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
		site := &c.p.Satellites[s]
		satellite = max(satellite, site.Opening)
		for _, way := range site.Approaches {
			depot, truck = max(depot, c.p.Depots[way.Depot].Opening), max(truck, way.Cost)
		}
	}
	return 10 * (1 + van + satellite + depot + truck)
}

// withSurcharge adds a cost for each unit through each satellite.
func (c *Cargo) withSurcharge(surcharge func(satellite int) float64) *Cargo {
	charged := &Cargo{p: c.p, shifts: c.shifts, lots: slices.Clone(c.lots)}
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
