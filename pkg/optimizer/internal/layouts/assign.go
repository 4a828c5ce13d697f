package layouts

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// ShiftsUnder moves each of the cargo's shifts to where the estimate of a layout sends most of it.
// If roomy is set, that rounding overfills no satellite where another has room.
func (c *Cargo) ShiftsUnder(hauls []model.Haul, roomy bool) []model.Shift {
	e := newEstimator(c)
	e.network.Rebuild(c.p, hauls)
	e.vanCost(&e.network, model.Inf)
	site, most := make([]int, len(c.lots)), make([]float64, len(c.lots))
	for _, s := range e.open {
		for _, held := range e.holds[s].pieces {
			if held.amount > most[held.lot] {
				site[held.lot], most[held.lot] = s, held.amount
			}
		}
	}
	if roomy {
		e.keepRoom(site, most)
	}
	var shifts []model.Shift
	eval := evaluator.New(c.p)
	for i := range c.shifts {
		if shift := &c.shifts[i]; c.lots[i].load == 0 || c.p.Earlier[shift.Name].Locked {
			site[i] = shift.Satellite
		} else if most[i] == 0 {
			continue
		}
		if moved, _ := Move(c.p, eval, &c.shifts[i], site[i]); moved.Van >= 0 {
			shifts = append(shifts, moved)
		}
	}
	return shifts
}

// keepRoom moves the split shifts that would overfill their satellite to the cheapest one with room.
func (e *estimator) keepRoom(site []int, held []float64) {
	loads := make([]float64, len(e.p.Satellites))
	var split []int
	for i := range e.shifts {
		if load := e.lots[i].load; load <= model.Padded(held[i]) {
			loads[site[i]] += load
		} else if held[i] > 0 {
			split = append(split, i)
		}
	}
	for _, i := range split {
		l := e.lots[i]
		fits := func(s int) bool { return loads[s]+l.load <= model.Padded(e.p.Satellites[s].Throughput) }
		if !fits(site[i]) {
			roomy := slices.DeleteFunc(slices.Clone(e.open), func(s int) bool { return !fits(s) })
			if home, _, _ := l.twoCheapest(roomy); home < len(loads) {
				site[i] = home
			}
		}
		loads[site[i]] += l.load
	}
}
