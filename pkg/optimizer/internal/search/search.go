// Package search is the auto algorithm. It chooses sites, trucks and vans together.
package search

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
)

// breedingSteps, times the square of the orders, is the budget from which a population beats one long anneal.
const breedingSteps = 20

// run is one search. Only tasks run in parallel, each with its own random numbers, and their
// results are taken in order, so a run that is limited by steps repeats exactly.
type run struct {
	ctx    context.Context
	p      *model.Problem
	budget *effort.Budget
	rng    *rand.Rand
	// whole is nil for a problem that is only ever searched in parts.
	whole *area
	// planners holds one truck planner for each thread.
	planners []*trucks.Planner
	// hopeless counts the mandatory orders that no plan serves.
	hopeless int
	// rationed is true once it is plain that far from all orders fit.
	rationed bool
	// began is when the first plan was ready, from which the pace of steps is measured.
	began time.Time

	best *model.Solution
	// raced counts the races that each layout has run.
	raced map[uint64]int
}

// Solve returns the best plan that it finds within the budget, and none worse than the
// initial one, which may be nil or break rules. It makes a first plan however short the time.
func Solve(ctx context.Context, p *model.Problem, initial *model.Solution, budget *effort.Budget) *model.Solution {
	r := newRun(ctx, p, budget)
	r.offer(r.firstPlan(initial))
	if r.solvedExactly() {
		return r.best
	}
	if aside := surplus(p); len(aside) > 0 && len(p.Orders) >= rationedOrders && !r.over() {
		r.ration(aside)
	} else {
		r.improve()
	}
	r.perfectTrucks()
	return r.best
}

// improve spends the budget on the best plan so far.
func (r *run) improve() {
	r.began = time.Now()
	r.warmUp()
	if orders := len(r.p.Orders); r.whole != nil && r.stepsLeft() >= breedingSteps*orders*orders {
		r.breed(r.chooseLayouts(racingShare, hot))
	} else {
		r.coolSlowly(r.chooseLayouts(racingShare/2, warm)[0])
	}
}

func newRun(ctx context.Context, p *model.Problem, budget *effort.Budget) *run {
	r := &run{ctx: ctx, p: p, budget: budget, rng: budget.Random(0), raced: map[uint64]int{}}
	if len(p.Orders) <= model.TableLimit {
		r.whole = newArea(p, sortByPlace(p.VanRoads, model.Sequence(len(p.Orders))))
	}
	planner := trucks.NewPlanner(p)
	for range budget.Threads {
		r.planners = append(r.planners, planner.Fork())
	}
	for _, order := range p.Orders {
		if order.Hopeless && !order.Optional() {
			r.hopeless++
		}
	}
	return r
}

func (r *run) stop() bool { return r.budget.Expired(r.ctx) }

func (r *run) over() bool { return r.stop() || r.budget.StepsLeft() == 0 }

// stepsLeft is how many more steps the limits allow, at the pace so far.
func (r *run) stepsLeft() int {
	left := r.budget.StepsLeft()
	if r.budget.Time > 0 {
		pace := float64(50_000 * r.budget.Threads)
		if r.budget.Spent() > 0 {
			pace = float64(r.budget.Spent()) / time.Since(r.began).Seconds()
		}
		left = min(left, max(0, int(pace*(r.budget.Time-time.Since(r.budget.Started)).Seconds())))
	}
	return left
}

// offer keeps a plan if it is the best so far.
func (r *run) offer(plan *model.Solution) {
	if plan.Beats(r.best) {
		r.best = plan
	}
	r.budget.Report(r.best)
}

// short reports whether a plan leaves out a mandatory order that another might serve.
func (r *run) short(plan *model.Solution) bool { return plan.Score.Unserved() > r.hopeless }

func (r *run) perfectTrucks() {
	supply := r.planners[0].Solve(r.p.Loads(r.best.Routes), r.best.Trips, r.rng)
	if supply.Short == 0 {
		r.offer(r.p.NewSolution(r.best.Routes, supply.Trips))
	}
}

func stream(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }
