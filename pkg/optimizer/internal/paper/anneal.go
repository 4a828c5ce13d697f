package paper

import (
	"context"
	"math"
)

const (
	// degreesPerLeg is the temperature that equals the cost of a typical short leg.
	degreesPerLeg = 2000
	// focusSize is how many orders one annealing of a generation's best moves.
	focusSize = 50
	// movesPerCheck is how many moves pass between two looks at the clock.
	movesPerCheck = 1024
)

// annealer walks from a solution by the Metropolis rule.
type annealer struct {
	*run
	// best is the best solution of this walk, apart from its start.
	best *genome
	// current and trial are a literal walk's. Any other takes place in the run's fleet.
	current, trial *genome
	// focus lists the orders that the moves start from.
	focus []int
	// tolerance prices a route's excess at the start temperature. The price rises as the walk cools.
	tolerance float64
	made      int
}

func newAnnealer(r *run) *annealer {
	return &annealer{run: r, best: r.newGenome(), current: r.newGenome(), trial: r.newGenome(), focus: r.orders, tolerance: r.legCost}
}

// anneal runs through all the temperatures from a start, and returns the best that it met on the way.
func (a *annealer) anneal(ctx context.Context, start *genome) *genome {
	a.begin(start)
	if len(a.orders) > focusSize && !a.literal {
		centre := a.orders[a.rng.IntN(len(a.orders))]
		a.focus = append(a.closest(centre, focusSize-1), centre)
	}
	for level := range a.levels() {
		if !a.hold(ctx, a.temperature(level)) {
			break
		}
	}
	a.adapt()
	a.fleet.decode(a.best)
	return a.best
}

func (a *annealer) begin(start *genome) {
	a.current.copyFrom(start)
	a.fleet.decode(a.current)
	a.best.copyFrom(start)
	a.best.cost = math.Inf(1)
}

// levels counts the temperatures from the start to the end.
func (p parameters) levels() int {
	return 1 + int(min(math.Log(p.endTemperature/p.startTemperature)/math.Log(p.cooling), math.MaxInt32))
}

func (p parameters) temperature(level int) float64 {
	return p.startTemperature * math.Pow(p.cooling, float64(level))
}

// hold makes the moves of one temperature. It is false once the time is up.
func (a *annealer) hold(ctx context.Context, temperature float64) bool {
	heat := temperature / degreesPerLeg * a.legCost
	price := min(a.penalty, a.tolerance*math.Sqrt(a.startTemperature/temperature))
	inTime := true
	for move := 0; move < a.moves && inTime; move++ {
		if a.literal {
			a.swapMove(temperature)
		} else {
			a.routeMove(heat, price)
		}
		a.made++
		inTime = a.made%movesPerCheck != 0 || !a.budget.Expired(ctx, 1)
	}
	// Encoding at every move would cost more than the moves.
	if !a.literal && a.fleet.total().at(a.penalty) < a.value(a.best) {
		a.fleet.encode(a.best)
	}
	return inTime
}

// accepts is the Metropolis rule: a rise passes with probability exp(-rise/heat).
func (a *annealer) accepts(rise, heat float64) bool {
	return rise <= 0 || rise < heat*a.rng.ExpFloat64()
}

// swapMove is the paper's: two pairs of genes change places in each vector.
func (a *annealer) swapMove(temperature float64) {
	a.trial.copyFrom(a.current)
	a.trial.swapGenes(a.rng)
	a.trial.swapGenes(a.rng)
	a.fleet.decode(a.trial)
	if a.accepts(a.value(a.trial)-a.value(a.current), temperature) {
		a.current, a.trial = a.trial, a.current
	}
	if a.value(a.current) < a.value(a.best) {
		a.best.copyFrom(a.current)
	}
}

func (a *annealer) routeMove(heat, price float64) {
	a.fleet.propose(a.focus[a.rng.IntN(len(a.focus))], a.rng)
	if routes, sites := a.fleet.price(); a.accepts(routes.at(price)+sites.at(a.penalty), heat) {
		a.fleet.apply(routes, sites)
	}
}

// adapt moves the tolerance so that about two walks in three end within the rules.
func (a *annealer) adapt() {
	if a.fleet.routeSum.feasible() {
		a.tolerance = max(a.tolerance/1.05, a.legCost/100)
	} else {
		a.tolerance = min(a.tolerance*1.1, a.penalty)
	}
}

// chain is annealing alone: one walk that cools once, over the whole budget.
type chain struct{ *annealer }

func newChain(r *run) chain {
	c := chain{newAnnealer(r)}
	c.begin(r.randomGenome())
	return c
}

// generation makes as many moves as GA-SA does in one of its own.
func (c chain) generation(ctx context.Context) {
	temperature := c.temperature(min(int(c.budget.Used()*float64(c.levels())), c.levels()-1))
	for range c.levels() {
		if !c.hold(ctx, temperature) {
			break
		}
	}
	c.adapt()
	c.trucks.offer(c.best)
	c.best.cost = math.Inf(1)
}
