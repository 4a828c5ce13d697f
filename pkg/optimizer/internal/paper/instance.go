package paper

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// nearCount is how many neighbours an order may be moved beside, or an ant may choose from.
	nearCount = 16
	// sampleSize is how many orders stand for all when the problem's scales are measured.
	sampleSize = 100
)

// instance is a problem as the first stage sees it.
type instance struct {
	p    *model.Problem
	eval *evaluator.Evaluator
	// orders lists those that some plan can serve. A genome has one gene for each, at geneOf.
	orders, geneOf []int
	// vans holds the type of each van that a solution may use.
	vans []int
	// room is the most that may pass through each satellite.
	room []float64
	// shuttles lists, for each satellite, the trucks that could supply it alone. Literal runs have none.
	shuttles [][]shuttle

	// legCost, legMinutes and meanDemand are of a typical short leg and order. They make
	// temperatures and penalties independent of the region's units.
	legCost, legMinutes, meanDemand float64
	// penalty is the price of one unit of excess: more than breaking a rule could save.
	penalty float64

	nearest [][]int
}

func newInstance(p *model.Problem, literal bool) *instance {
	in := &instance{
		p: p, eval: evaluator.New(p), orders: p.Unassigned(nil), geneOf: make([]int, len(p.Orders)),
		shuttles: make([][]shuttle, len(p.Satellites)), nearest: make([][]int, len(p.Orders)+len(p.Satellites)),
	}
	for gene, order := range in.orders {
		in.geneOf[order] = gene
	}
	for s, satellite := range p.Satellites {
		in.room = append(in.room, satellite.Throughput)
		if !literal {
			in.shuttles[s] = shuttlesTo(p, s)
		}
	}
	if in.vans = vansFor(p, in.orders); len(in.orders) > 0 && len(in.vans) > 0 {
		in.measure()
	}
	return in
}

// solution scores routes at their best departures.
func (in *instance) solution(routes []model.Shift, hauls []model.Haul) *model.Solution {
	for i := range routes {
		in.eval.Retime(&routes[i])
	}
	return in.eval.Solution(routes, hauls)
}

// measure sets the scales from a sample of the orders.
func (in *instance) measure() {
	p, van := in.p, &in.p.Vans[in.vans[0]]
	var km, minutes, spoilRate, legs, dearest float64
	for i := 0; i < len(in.orders); i += 1 + len(in.orders)/sampleSize {
		order := in.orders[i]
		near := in.near(order)
		for _, other := range near[:min(len(near), 5)] {
			if legKm, time := p.VanRoads.Leg(order, other); legKm < model.Inf {
				km, minutes, legs = km+legKm, minutes+time*van.Pace, legs+1
				spoilRate += p.Orders[order].SpoilRate
			}
		}
		for s := range p.Satellites {
			if cost := in.eval.AloneCost(s, order); cost < model.Inf {
				dearest = max(dearest, cost+p.Satellites[s].Opening+in.supplyCost(s, p.Orders[order].Demand))
			}
		}
	}
	legs = max(legs, 1)
	in.meanDemand = cmp.Or(p.Load(in.orders)/float64(len(in.orders)), 1)
	in.legMinutes = cmp.Or(minutes/legs, 1)
	// A detour also delays the rest of the load, which is half a van on average.
	delayed := min(van.Capacity/in.meanDemand, float64(len(in.orders))) / 2
	in.legCost = cmp.Or(van.PerKm*km/legs+delayed*spoilRate/legs*minutes/legs, dearest/100, 1)
	in.penalty = (dearest + in.legCost) * 2 / leastExcess
}

// near lists the orders nearest to an order or a hub. It is worked out when first asked for,
// so that a large region does not spend its time limit here.
func (in *instance) near(node int) []int {
	if in.nearest[node] == nil {
		in.nearest[node] = in.closest(node, nearCount)
	}
	return in.nearest[node]
}

func (in *instance) closest(node, count int) []int {
	list, apart := make([]int, 0, count+1), make([]float64, 0, count+1)
	for _, order := range in.orders {
		km := in.p.VanRoads.Apart(node, order)
		if order == node || (len(list) == count && km >= apart[count-1]) {
			continue
		}
		at, _ := slices.BinarySearch(apart, km)
		list, apart = slices.Insert(list, at, order), slices.Insert(apart, at, km)
		list, apart = list[:min(count, len(list))], apart[:min(count, len(apart))]
	}
	return list
}

// home is the satellite from which a van works when its gene says satellite.
func (in *instance) home(van, satellite int) int {
	if base := in.p.Vans[in.vans[van]].Base; base != model.Anywhere {
		return base
	}
	return satellite
}
