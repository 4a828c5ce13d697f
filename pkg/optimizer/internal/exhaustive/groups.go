package exhaustive

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// polishWithin is how much dearer than the best so far a sequence may be, and still get the thorough search for its times.
const polishWithin = 1.1

// option is the best shift through a group of orders from one satellite in one type of van.
type option struct {
	model.Shift
	load, cost float64
}

// listOptions drives every sequence of every group, cut into trips in every way. A group is a bit mask over the orders.
func (e *enumeration) listOptions() (complete bool) {
	e.options = make([][]option, 1<<len(e.orders))
	for s := range e.p.Satellites {
		for v := range e.p.Vans {
			if e.p.Vans[v].WorksFrom(s) && e.p.Satellites[s].MaxVans > 0 {
				e.extend(&model.Shift{Satellite: s, Van: v}, 0, 0)
			}
		}
	}
	for _, options := range e.options {
		slices.SortStableFunc(options, func(a, b option) int { return cmp.Compare(a.cost, b.cost) })
	}
	return !e.stop()
}

// extend tries each further order, on the last trip and on a new one.
func (e *enumeration) extend(shift *model.Shift, group int, load float64) {
	if bits.OnesCount(uint(group)) == 1 && e.stop() {
		return
	}
	for bit, index := range e.orders {
		heavier := load + e.p.Orders[index].Demand
		if group&(1<<bit) != 0 || !e.p.Orders[index].Admits(shift.Van, shift.Satellite) || heavier > model.Padded(e.p.Satellites[shift.Satellite].Throughput) {
			continue
		}
		for trips := max(1, len(shift.Trips)); trips <= min(len(shift.Trips)+1, e.p.Vans[shift.Van].MaxTrips); trips++ {
			if trips > len(shift.Trips) {
				shift.AddTrip(trips - 1)
			}
			last := &shift.Trips[trips-1]
			last.Orders = append(last.Orders, index)
			if e.consider(shift, group|1<<bit, heavier) {
				e.extend(shift, group|1<<bit, heavier)
			}
			last = &shift.Trips[trips-1]
			last.Orders = last.Orders[:len(last.Orders)-1]
			if len(last.Orders) == 0 {
				shift.DropEmptyTrips()
				break
			}
		}
	}
}

// consider keeps a shift if it is the best of its kind. It reports whether a longer one could keep the rules.
func (e *enumeration) consider(shift *model.Shift, group int, load float64) (extensible bool) {
	options, bar := e.options[group], model.Inf
	last := len(options) - 1
	rival := last >= 0 && options[last].Satellite == shift.Satellite && options[last].Van == shift.Van
	if rival {
		bar = options[last].cost
	}
	e.trial.CopyFrom(shift)
	run := e.eval.Drive(&e.trial)
	if run.Broken&rules.OfStage(rules.OfLoad) != 0 {
		return false
	}
	if run.Cost.Vehicles+run.Cost.Transport+run.Cost.Handling >= bar || run.MissingRoads > 0 {
		return true
	}
	if run = e.eval.Schedule(&e.trial); run.Cost.Total < bar*polishWithin && (run.Broken == 0 || run.Broken.First().Stage == rules.OfShift) {
		run = e.eval.Polish(&e.trial)
	}
	if cost := run.Price(0); cost < bar && rival {
		options[last] = option{e.trial.Clone(), load, cost}
	} else if cost < bar {
		e.options[group] = append(options, option{e.trial.Clone(), load, cost})
	}
	return true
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
