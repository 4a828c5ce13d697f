// Package vans anneals van routes by ruin and recreate. Under pooled supply it keeps within what a fixed
// set of trucks can bring, and under cross-docking it changes the trucks too. It needs a problem with a road table.
package vans

import (
	"math"
	"math/rand/v2"
	"slices"
)

// tickSteps is how many steps pass between looks at the clock and the penalties.
const tickSteps = 64

// gapHeat, times the price of a gap, is the least temperature while sparse roads have given no plan without one. Distance must not count until then.
const gapHeat = 1.0 / 12

// The last quenchShare of a finished anneal runs at a quarter of its temperature.
const quenchShare = 0.1

// Annealer improves one plan. It serves one goroutine.
type Annealer struct {
	*plan
	rng       *rand.Rand
	seeds     seeds
	ruiner    ruiner
	recreator recreator
	mover     *mover
	swapper   swapper
	repacker  repacker
	// excused marks the unassigned mandatory orders for which no room is known.
	excused []bool
	best    snapshot
	// Mobility is that of the steps so far.
	Mobility Mobility
}

// Cooling describes one anneal.
type Cooling struct {
	Steps int
	// The temperature falls from Hot to Cold, in units of cost.
	Hot, Cold float64
	// Mobility is recorded below the temperature Cool.
	Cool float64
	// Stretch, if set, lets the anneal size the fleet.
	Stretch Stretch
	// Favourite, if set, is the index plus one of the type of van that the sizing favours.
	Favourite int
	// Focus, if set, lists the orders around which all ruins happen.
	Focus []int
	// Unfinished asks for the last feasible routes, not the best, because cooling will go on.
	Unfinished bool
	// Force is how many of the mandatory orders left out are inserted at once, at a penalty. The anneal
	// then has to make room for them. If it cannot, it ends by leaving out what does not fit.
	Force int
	// ServeAll keeps the optional orders that are served, whatever they cost.
	ServeAll bool
	// Rationed says that the unassigned orders cannot all fit, however well the rest are packed.
	Rationed bool
	// Early says that most of the budget is still to come.
	Early bool
	// Stop ends the anneal early.
	Stop func() bool
}

// Anneal improves the routes, once. It returns the steps made, and ok is false if no state was feasible.
func (a *Annealer) Anneal(c Cooling) (result Result, steps int, ok bool) {
	if c.ServeAll {
		a.pen.skipFactor, c.Unfinished = servingFactor, true
	}
	a.remember(false)
	forced := c.Force > 0 && a.force(c.Force)
	for steps < c.Steps && len(a.p.Orders) > 0 && !c.Stop() {
		progress := float64(steps) / float64(c.Steps)
		// While it is hot, a search that leaves orders out trades large ones for small, which are easier to fit.
		packing := 0.0
		if progress < 0.5 && !c.Rationed {
			packing = 10 * c.Hot / a.meanSize
		}
		if c.Stretch.To > 0 {
			a.sizeFleet(c.Stretch.At(progress), c.Favourite)
		}
		count := min(tickSteps, c.Steps-steps)
		temperature := c.Hot * math.Pow(c.Cold/c.Hot, progress)
		if !c.Unfinished && progress > 1-quenchShare {
			temperature /= 4
		}
		a.tick(count, temperature, packing, &c)
		steps += count
	}
	if forced && !a.feasible() {
		a.completeStrictly(0)
		a.remember(false)
	}
	ok = a.best.taken
	return a.best.result(&a.meter), steps, ok
}

// tick makes some steps at one temperature, and then adapts the penalties.
func (a *Annealer) tick(steps int, temperature, packing float64, c *Cooling) {
	var fit fitness
	due, uphill := c.Unfinished, 0
	if c.Early && a.links != nil && (!a.best.taken || a.best.totals.excess[gaps] > a.fewestGaps) {
		temperature = max(temperature, gapHeat*a.pen.adapted[gaps])
	}
	for range steps {
		was := a.objective(packing)
		ceiling := was + temperature*a.rng.ExpFloat64()
		a.mover.heat = heat{temperature, ceiling - was}
		if a.step(c.Focus, ceiling) && a.accepts(a.objective(packing) <= ceiling) {
			if a.objective(packing) > was+1e-6*temperature {
				uphill++
			}
			a.accept()
		} else {
			a.undo()
		}
		if !a.pen.strict {
			a.count(&fit)
		}
		if a.feasible() && (due || !c.Unfinished && a.best.beatenBy(&a.totals)) {
			due = !a.remember(c.Unfinished) && c.Unfinished
		}
	}
	a.pen.adapt(&fit)
	if temperature > c.Cold/2 && temperature < c.Cool {
		a.Mobility.record(steps, uphill, temperature)
	}
}

func (a *Annealer) count(fit *fitness) {
	fit.steps++
	all := 1
	for kind, amount := range a.excess {
		if amount == 0 || kind == gaps && a.missingRoads == 0 && amount <= a.fewestGaps {
			fit.kind[kind]++
		} else if kind != gaps || a.missingRoads > 0 {
			all = 0
		}
	}
	fit.all += all
}

// accepts is the Metropolis rule, beneath the rule that serving more comes first.
func (a *Annealer) accepts(cheapEnough bool) bool {
	if !a.sound() || a.pen.strict && !a.feasible() {
		return false
	}
	if a.leftChanged {
		if order := slices.Compare(a.missing, a.before.missing); order != 0 {
			return order < 0
		}
	}
	return cheapEnough
}

func (a *Annealer) accept() {
	a.keep()
	for i := 0; i < len(a.pool) && a.leftChanged; i++ {
		order := a.pool[i].order
		a.excused[order] = a.pen.strict && !a.p.Orders[order].Optional()
	}
}

// remember keeps the present routes if they are feasible, and better or wanted anyway.
func (a *Annealer) remember(anyway bool) bool {
	if !a.feasible() || !a.sound() {
		return false
	}
	if !a.supply.confirm() {
		// A limit was missing. If it is what let one more order in, that has to go again.
		if a.sumSupply(); a.pen.strict {
			a.shed()
		}
		return false
	}
	if a.best.beatenBy(&a.totals) || anyway && slices.Equal(a.missing, a.best.totals.missing) && a.excess[gaps] <= a.best.totals.excess[gaps] {
		a.best.take(a.plan)
	}
	return true
}
