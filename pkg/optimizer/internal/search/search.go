// Package search is the auto algorithm. It chooses sites, trucks and vans together.
package search

import (
	"context"
	"math/rand/v2"
	"time"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// evolvingSteps, times the square of the orders, is the budget from which a population beats one long anneal.
const evolvingSteps = 10

// run is one search. Only tasks run in parallel, each with its own random numbers, and their
// results are taken in order, so a run that is limited by steps repeats exactly.
type run struct {
	ctx    context.Context
	p      *model.Problem
	budget *effort.Budget
	rng    *rand.Rand
	// whole is nil for a problem that is only ever searched in parts.
	whole *area
	// tools holds those of each thread.
	tools []tools
	// began is when the first plan was ready, from which the pace of steps is measured.
	began time.Time
	shortage

	// best is the best plan so far. The search goes on from lead, which may be a worse one with more promise.
	best, lead *model.Solution
	// raced counts the races that each layout has run.
	raced    map[uint64]int
	scale    scale
	mobility vans.Mobility
	// servesAll is true until the warm-up has made a fair plan with all optional orders.
	servesAll bool
}

type tools struct {
	eval    *evaluator.Evaluator
	planner *trucks.Planner
}

// Solve returns the best plan that it finds within the budget, and none worse than the initial one, which may
// be nil or break rules. It makes a first plan however short the time. It gives nil only if locked vans cannot be kept.
func Solve(ctx context.Context, p *model.Problem, initial *model.Solution, budget *effort.Budget) *model.Solution {
	r := newRun(ctx, p, budget)
	if r.firstPlans(initial); r.best == nil || len(p.Unassigned(nil)) == 0 {
		return r.best
	}
	if !r.solvedExactly() {
		r.began = time.Now()
		r.serveMore()
		r.improve()
		r.serveSurplus()
		r.perfectTrucks()
	}
	return r.polished(r.best, r.tools[0])
}

// improve spends the budget on the leading plan.
func (r *run) improve() {
	if r.over() {
		return
	}
	r.warmUp()
	if orders := len(r.p.Orders); r.whole != nil && r.stepsLeft() >= evolvingSteps*orders*orders {
		r.evolve(r.chooseLayouts(racingShare, hot))
	} else {
		r.coolSlowly(r.chooseLayouts(racingShare/2, warm)[0])
	}
}

func newRun(ctx context.Context, p *model.Problem, budget *effort.Budget) *run {
	r := &run{ctx: ctx, p: p, budget: budget, rng: budget.Random(0), raced: map[uint64]int{}, shortage: shortage{until: 1}}
	if len(p.Orders) <= model.TableLimit {
		r.whole = newArea(p, sortByPlace(p.VanRoads, model.Sequence(len(p.Orders))))
	}
	planner := trucks.NewPlanner(p)
	for range budget.Threads {
		r.tools = append(r.tools, tools{evaluator.New(p), planner.Fork()})
	}
	return r
}

func (r *run) stop() bool { return r.budget.Expired(r.ctx, r.until) }

func (r *run) over() bool { return r.stop() || r.budget.StepsLeft(r.until) == 0 }

// stepsLeft is how many more steps the limits allow, at the pace so far.
func (r *run) stepsLeft() int {
	left := r.budget.StepsLeft(r.until)
	if r.budget.Time > 0 {
		pace := float64(50_000 * r.budget.Threads)
		if r.budget.Spent() > 0 {
			pace = float64(r.budget.Spent()) / time.Since(r.began).Seconds()
		}
		left = min(left, max(0, int(pace*r.budget.TimeLeft(r.until).Seconds())))
	}
	return left
}

// offer keeps a plan if it is the best so far. The plan may be nil.
func (r *run) offer(plan *model.Solution) {
	if plan.Beats(r.best) {
		r.best = plan
	}
	if plan.Beats(r.lead) {
		r.lead = plan
	}
	r.budget.Report(r.best)
}

func stream(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }
