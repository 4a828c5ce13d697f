package evaluator

import (
	"slices"
	"sync"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// markHopeless marks the orders of which it can prove that no plan serves them.
func markHopeless(p *model.Problem) {
	// A later trip can leave later, and other stops can make room for a break. So the proof grants both.
	relaxed := *p
	relaxed.Flexible, relaxed.Vans = true, slices.Clone(p.Vans)
	for v := range relaxed.Vans {
		relaxed.Vans[v].Break = nil
	}
	// Likewise, a truck may come sooner by way of another satellite.
	relaxed.CrossDock = p.CrossDock && p.TruckRoads.Geometric
	e := New(&relaxed)
	ways := sync.OnceValue(func() quickestWays { return findWays(p) })
	for order := range p.Orders {
		served, hosted := false, false
		for s := 0; s < len(p.Satellites) && !served; s++ {
			served = e.AloneCost(s, order) < model.Inf
			for v := range p.Vans {
				hosted = hosted || CanHost(p, s, v, order)
			}
		}
		// In a matrix, other stops may open a way that a lone van lacks.
		p.Orders[order].Hopeless = !served && !p.Locked(order) && (!hosted || p.VanRoads.Geometric || !ways().reach(p, order))
	}
}

// quickestWays holds the least time from any satellite to each order and back, by way of other orders.
type quickestWays struct{ out, back []float64 }

func findWays(p *model.Problem) quickestWays {
	time := func(a, b int) float64 {
		_, t := p.VanRoads.Leg(a, b)
		return t
	}
	return quickestWays{leastTimes(p, time), leastTimes(p, func(a, b int) float64 { return time(b, a) })}
}

// leastTimes is Dijkstra's search from all satellites at once.
func leastTimes(p *model.Problem, time func(from, to int) float64) []float64 {
	least, open := slices.Repeat([]float64{model.Inf}, len(p.Orders)), model.Sequence(len(p.Orders))
	relax := func(from int, start float64) (nearest int) {
		for i, order := range open {
			if least[order] = min(least[order], start+time(from, order)); least[order] < least[open[nearest]] {
				nearest = i
			}
		}
		return nearest
	}
	nearest := 0
	for s := range p.Satellites {
		nearest = relax(p.Hub(s), 0)
	}
	for len(open) > 0 && least[open[nearest]] < model.Inf {
		order := open[nearest]
		open = slices.Delete(open, nearest, nearest+1)
		nearest = relax(order, least[order])
	}
	return least
}

// reach reports whether some van could come by the quickest way in time, and be back in time.
func (w quickestWays) reach(p *model.Problem, index int) bool {
	order := &p.Orders[index]
	if w.out[index]+w.back[index] == model.Inf {
		return false
	}
	return slices.ContainsFunc(p.Vans, func(van model.Vehicle) bool {
		pace := van.Pace
		for _, period := range van.Traffic {
			pace = min(pace, van.Pace*period.Factor)
		}
		arrival := van.EarliestDeparture + pace*w.out[index]
		back := max(arrival, order.From) + order.Service + pace*w.back[index]
		return arrival <= model.Padded(order.Latest) && back <= model.Padded(van.LatestReturn) &&
			rules.WithinDuration(&van, pace*(w.out[index]+w.back[index])+order.Service)
	})
}
