package search

import (
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/layouts"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// layoutReviews is how often one long anneal asks whether another layout now suits its routes better.
const layoutReviews = 6

// One long anneal starts between coolLow and coolHigh, the hotter for more steps.
const coolLow, coolHigh = 0.7, 3.6

// pricedHeat raises the start, up to coolHigh, where time costs money, since routes then set at a higher temperature.
const pricedHeat = 1.7

// coolSlowly spends the rest of the budget on one anneal.
func (r *run) coolSlowly(plan *model.Solution) {
	// A short anneal cannot win back what a hot start throws away.
	stepsEach := float64(r.stepsLeft()+1) / float64(len(r.p.Orders))
	from := between(coolLow, coolHigh, min(1, max(0, math.Log(stepsEach/100)/math.Log(50))))
	if r.p.Need == model.Drive {
		from = min(from*pricedHeat, coolHigh)
	}
	r.coolFrom(plan, from)
}

// coolFrom goes in stages, and sets each stage's temperature by the steps that are left, so that it is cold when the time is up.
func (r *run) coolFrom(plan *model.Solution, from float64) {
	orders, total := len(r.p.Orders), max(r.stepsLeft(), 1)
	stage := max(min(total/40, 100*orders), min(total/8, 10*orders), 64)
	copies, favourite := r.copies(), r.smallestAmpleType()
	for done, reviews := 0.0, 1; !r.over(); {
		left := max(r.stepsLeft(), stage/4)
		steps := min(stage, left)
		next := done + (1-done)*float64(steps)/float64(left)
		t := r.taskFrom(plan, (steps+copies-1)/copies, 0)
		if done*(layoutReviews+2) >= float64(reviews) && reviews <= layoutReviews && !r.p.CrossDock {
			reviews++
			t = r.reviewLayout(t, plan, total/100)
		}
		t.cooling.Hot, t.cooling.Cold, t.cooling.Unfinished = r.heatAt(from, done), r.heatAt(from, next), next < 0.9
		if !r.rationed {
			t.cooling.Stretch, t.cooling.Favourite = vans.Stretch{From: done, To: next}, favourite
		}
		if results := ranked(r.perform(slices.Repeat([]task{t}, copies))); len(results) > 0 &&
			slices.Compare(results[0].Score.Missing, plan.Score.Missing) <= 0 {
			plan = results[0]
		}
		done = next
	}
}

// reviewLayout moves a task to the layout with the best estimate, if that is not its own.
func (r *run) reviewLayout(t task, plan *model.Solution, steps int) task {
	clear(r.raced)
	found := r.propose([]*model.Solution{plan}, steps, 1)
	if len(found) == 0 || layouts.Key(found[0].Hauls) == layouts.Key(plan.Hauls) {
		return t
	}
	if best := found[0]; best.Estimate < 0.9998*best.Cargo.Estimate(plan.Hauls) {
		return r.taskUnder(best, t.cooling.Steps, 0)
	}
	return t
}
