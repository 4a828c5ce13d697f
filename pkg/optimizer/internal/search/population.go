package search

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// foundingShare is the share of the remaining steps that goes to the first population.
	foundingShare = 0.4
	// A founder's anneal has as many steps for each order as there are orders, within these bounds.
	// Longer ones in a small region all end in the same plan.
	fewestFounderSteps, mostFounderSteps = 40, 500
	// childSteps is the steps for each order that a child's anneal may touch.
	childSteps = 30
	// districtShare is the share of children that plan a district afresh, with districtSteps for each of its orders.
	districtShare, districtSteps = 0.1, 100
	// contendersWithin is how much dearer than the best a leading layout may be, and still get founders.
	contendersWithin = 0.02
	// firstSpread is the distance that survivors keep at first, as a share of that between founders.
	firstSpread = 0.5
)

// evolve anneals a population from the leading layouts, and then recombines it until the budget ends.
func (r *run) evolve(leaders []*model.Solution) {
	left := r.stepsLeft()
	founding := int(foundingShare * float64(left))
	founder := len(r.p.Orders) * min(max(len(r.p.Orders), fewestFounderSteps), mostFounderSteps)
	size := min(max(founding/founder, 4), 32)
	size = (size + r.width(4) - 1) / r.width(4) * r.width(4)
	population := r.found(leaders, size, min(founding/size, 4*founder))
	spread, start, raced := r.meanDistance(population)*firstSpread, r.budget.Used(), false
	for !r.over() {
		progress := (r.budget.Used() - start) / (r.until - start)
		var children []*model.Solution
		if progress > 0.3 && !raced {
			// The best routes so far give the best estimates.
			raced, children = true, r.race(bestOfEachLayout(append([]*model.Solution{r.lead}, leaders...)), left/10, hot)
			children = children[:min(len(children), 4)]
		} else {
			children = r.perform(r.offspring(population))
		}
		population = r.survivors(append(population, children...), size, spread*(1-progress))
	}
}

// found anneals the leaders afresh, the better ones more often.
func (r *run) found(leaders []*model.Solution, size, steps int) []*model.Solution {
	contenders := 1
	for contenders < min(len(leaders), size/2) && leaders[contenders].Score.Unserved() == leaders[0].Score.Unserved() &&
		leaders[contenders].Score.Cost < leaders[0].Score.Cost*(1+contendersWithin) {
		contenders++
	}
	population := []*model.Solution{r.lead}
	// Steps may turn out slower than those so far.
	until := r.budget.Used() + foundingShare*(r.until-r.budget.Used())
	for len(population) <= size && !r.over() && r.budget.Used() < until && !mostlyTwins(population, contenders) {
		tasks := make([]task, r.width(4))
		for i := range tasks {
			tasks[i] = r.taskFrom(leaders[(len(population)+i-1)%contenders], steps, molten)
			tasks[i].cooling.Stretch.To, tasks[i].cooling.Favourite = 1, r.anyFavourite()
			if r.rng.IntN(2) == 0 {
				tasks[i].Shifts = model.Without(tasks[i].Shifts, func(order int) bool { return !r.p.Locked(order) })
				tasks[i].start.ServeAll = true
			}
		}
		population = append(population, r.perform(tasks)...)
	}
	return ranked(population)
}

// mostlyTwins reports whether founders keep ending in the same few plans, so that more would add nothing.
func mostlyTwins(founders []*model.Solution, layouts int) bool {
	plans := ranked(slices.Clone(founders))
	distinct := len(slices.CompactFunc(plans, func(a, b *model.Solution) bool { return a.Score.Compare(b.Score) == 0 }))
	return len(founders) > layouts && len(founders) >= 2*distinct+3
}

// offspring makes the tasks of one generation.
func (r *run) offspring(population []*model.Solution) []task {
	tasks := make([]task, 4*r.width(4))
	for i := range tasks {
		tasks[i] = r.child(r.pickParent(population), population[r.rng.IntN(len(population))])
	}
	bestOrAny := population[r.rng.IntN(2)*r.rng.IntN(len(population))]
	tasks = slices.Concat(tasks, r.mutations(r.pickParent(population)), r.localMutations(bestOrAny))
	if missing := r.missing(r.lead); missing > 0 && r.rng.IntN(2) == 0 {
		tasks = append(tasks, r.attempt(r.pickParent(population), 1+r.rng.IntN(min(missing, 3)), attemptSteps*len(r.p.Orders), r.rng.IntN(hottestAttempt+1)))
	}
	// Long tasks go first, so that the threads end together.
	slices.SortStableFunc(tasks, func(a, b task) int { return b.cooling.Steps - a.cooling.Steps })
	return tasks
}

// child crosses two plans, or anneals a district of the mother's afresh.
func (r *run) child(mother, father *model.Solution) task {
	t, steps := r.taskFrom(mother, 0, hot), childSteps
	if r.rng.Float64() < districtShare {
		t.cooling.Focus, t.cooling.Stretch.To, t.cooling.Favourite, steps = r.district(mother), 1, r.anyFavourite(), districtSteps
	} else if crossed, changed := r.crossover(mother, father); len(changed) > 0 {
		t.Result, t.cooling.Focus, t.cooling.Hot = crossed, changed, mild
	} else {
		t.cooling.Focus = r.district(mother)
	}
	t.cooling.Steps = steps * max(len(t.cooling.Focus), 20)
	return t
}

// pickParent takes the better of two at random.
func (r *run) pickParent(population []*model.Solution) *model.Solution {
	return population[min(r.rng.IntN(len(population)), r.rng.IntN(len(population)))]
}
