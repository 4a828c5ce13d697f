package exhaustive

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// option is the best route through a group of orders from one satellite in one type of van.
type option struct {
	model.Route
	load, cost float64
}

// listOptions drives every sequence of every group. A group is a bit mask over the orders.
func (e *enumeration) listOptions() (complete bool) {
	e.options = make([][]option, 1<<len(e.orders))
	for s := range e.p.Satellites {
		for v := range e.p.Vans {
			if e.stop() {
				return false
			}
			if e.p.Vans[v].WorksFrom(s) && e.p.Satellites[s].MaxVans > 0 {
				e.extend(model.Route{Satellite: s, Van: v, Orders: make([]int, 0, len(e.orders))}, 0, 0, 0)
			}
		}
	}
	for _, options := range e.options {
		slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.cost, b.cost) })
	}
	return true
}

// extend tries each further order. now is when a van that left at minute 0 drives on.
func (e *enumeration) extend(route model.Route, group int, load, now float64) {
	here, van := e.p.Hub(route.Satellite), &e.p.Vans[route.Van]
	if len(route.Orders) > 0 {
		here = route.Orders[len(route.Orders)-1]
	}
	for bit, index := range e.orders {
		order := &e.p.Orders[index]
		_, time := e.p.VanRoads.Leg(here, index)
		arrival, heavier := now+time*van.Pace, load+order.Demand
		if group&(1<<bit) != 0 || time == model.Inf || arrival > model.Padded(order.Latest) ||
			!van.Carries(heavier) || heavier > model.Padded(e.p.Satellites[route.Satellite].Throughput) {
			continue
		}
		longer := route
		longer.Orders = append(longer.Orders, index)
		e.consider(group|1<<bit, option{longer, heavier, e.p.Drive(longer).Cost})
		e.extend(longer, group|1<<bit, heavier, order.Leave(arrival))
	}
}

func (e *enumeration) consider(group int, next option) {
	options := e.options[group]
	last := len(options) - 1
	rival := last >= 0 && options[last].Satellite == next.Satellite && options[last].Van == next.Van
	if next.cost == model.Inf || (rival && options[last].cost <= next.cost) {
		return
	}
	if next.Orders = slices.Clone(next.Orders); rival {
		options[last] = next
	} else {
		e.options[group] = append(options, next)
	}
}

// listFloors finds the least cost of serving or skipping each group, whatever the fleet.
func (e *enumeration) listFloors() {
	e.floors = make([]float64, len(e.options))
	for group := 1; group < len(e.floors); group++ {
		first := group & -group
		least := e.p.Orders[e.orders[bits.TrailingZeros(uint(first))]].Skip + e.floors[group^first]
		for part := group; part > 0; part = (part - 1) & group {
			if part&first != 0 && len(e.options[part]) > 0 {
				least = min(least, e.options[part][0].cost+e.floors[group^part])
			}
		}
		e.floors[group] = least
	}
}
