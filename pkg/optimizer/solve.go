// Package optimizer plans two-echelon deliveries, and verifies plans. It does no I/O and no logging.
package optimizer

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/paper"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/render"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/search"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/verify"
)

// Solve plans a region, and returns the best plan found when a limit is reached or
// ctx ends. A region of a few orders returns sooner, once its plan is proven the best.
// The plan is verified, and its status is solved or partial. The caller fills in its
// batch id and revision.
//
// An error of type messages.Problems means that the region or an option is at fault.
// Any other error is a fault of the optimizer.
func Solve(ctx context.Context, region *messages.Region, options Options) (*messages.Plan, error) {
	return solveGoodOrders(ctx, region, options, solveRegion)
}

func solveRegion(ctx context.Context, region *messages.Region, options Options) (*messages.Plan, error) {
	started := time.Now()
	if problems := region.Validate(); len(problems) > 0 {
		return nil, problems
	}
	settings, budget := options.resolve(region, started)
	if problems := refusals(region, options, settings); len(problems) > 0 {
		return nil, problems
	}
	j := &job{ctx: ctx, region: region, problem: evaluator.Build(region), algorithm: settings.Algorithm, budget: budget}
	budget.Observe = j.observer(options)
	if settings.Algorithm == messages.AlgorithmAuto {
		return j.search(options.Resume)
	}
	solution, err := paper.Solve(ctx, j.problem, settings.Algorithm, *settings.Paper, budget)
	if err != nil {
		return nil, err
	}
	return j.plan(solution)
}

// job is one call of Solve.
type job struct {
	ctx       context.Context
	region    *messages.Region
	problem   *model.Problem
	algorithm string
	budget    *effort.Budget
}

// search runs the auto algorithm, from a checkpoint if there is one that keeps the locks.
func (j *job) search(checkpoint *messages.Plan) (*messages.Plan, error) {
	if problems := brokenLocks(j.region, j.problem); len(problems) > 0 {
		return nil, problems
	}
	locks := j.region.Replan != nil && len(j.region.Replan.Locked) > 0
	if locks && checkpoint != nil {
		if _, faults := verify.Plan(j.region, checkpoint); slices.ContainsFunc(faults, func(f messages.Problem) bool { return f.Code == "broken_lock" }) {
			checkpoint = nil
		}
	}
	solution := search.Solve(j.ctx, j.problem, render.Earlier(j.problem, cmp.Or(checkpoint, j.region.InitialPlan)), j.budget)
	if solution == nil {
		return nil, unsuppliedLocks(j.region)
	}
	return j.plan(solution)
}

// triedSteps is the steps for each order after which a search has had its chance to make room for all.
const triedSteps = 5

// plan writes out a solution, and has the verifier check it.
func (j *job) plan(solution *model.Solution) (*messages.Plan, error) {
	hurried := j.algorithm == messages.AlgorithmAuto && j.budget.Over(j.ctx) && j.budget.Spent() < triedSteps*int64(len(j.problem.Orders))
	plan := render.Plan(j.region, j.problem, solution, hurried)
	plan.Warnings = slices.Concat(plan.Warnings, j.region.Warnings(), cheapLateness(j.region, plan))
	if _, faults := verify.Plan(j.region, plan); len(faults) > 0 {
		// The faults are ours, so they must not pass for the region's Problems.
		return nil, errors.New("the plan failed verification: " + faults.Error())
	}
	plan.Solver = messages.SolverRun{
		Algorithm: j.algorithm, Seed: j.budget.Seed, Iterations: j.budget.Spent(),
		Seconds: time.Since(j.budget.Started).Seconds(), Threads: j.budget.Threads,
	}
	return plan, nil
}

// observer passes the search's best plans to the caller's callbacks.
func (j *job) observer(options Options) func(*model.Solution) {
	var saved *model.Solution
	savedAt := j.budget.Started
	return func(best *model.Solution) {
		if options.OnProgress != nil {
			options.OnProgress(Progress{
				Elapsed: time.Since(j.budget.Started), Iterations: j.budget.Spent(),
				Cost: best.Score.Cost, Unserved: best.Score.Unserved(),
			})
		}
		if options.OnCheckpoint == nil || !best.Beats(saved) || time.Since(savedAt) < options.CheckpointEvery {
			return
		}
		if plan, err := j.plan(best); err == nil {
			options.OnCheckpoint(plan)
		} else if options.OnCheckpointError != nil {
			options.OnCheckpointError(err)
		}
		saved, savedAt = best, time.Now()
	}
}
