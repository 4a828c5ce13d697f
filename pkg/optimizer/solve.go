// Package optimizer plans two-echelon deliveries, and verifies plans. It does no I/O and no logging.
package optimizer

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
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
	started := time.Now()
	if problems := region.Validate(); len(problems) > 0 {
		return nil, problems
	}
	settings, budget := options.resolve(region, started)
	if problems := refusals(region, options, settings); len(problems) > 0 {
		return nil, problems
	}
	j := &job{region: region, problem: model.Build(region), algorithm: settings.Algorithm, budget: budget}
	budget.Observe = j.observer(options)
	if settings.Algorithm == messages.AlgorithmAuto {
		return j.plan(search.Solve(ctx, j.problem, render.Earlier(region, cmp.Or(options.Resume, region.InitialPlan), j.problem), budget))
	}
	solution, err := paper.Solve(ctx, j.problem, settings.Algorithm, *settings.Paper, budget)
	if err != nil {
		return nil, err
	}
	return j.plan(solution)
}

// job is one call of Solve.
type job struct {
	region    *messages.Region
	problem   *model.Problem
	algorithm string
	budget    *effort.Budget
}

// plan writes out a solution, and has the verifier check it.
func (j *job) plan(solution *model.Solution) (*messages.Plan, error) {
	plan := render.Plan(j.region, j.problem, solution)
	plan.Warnings = append(plan.Warnings, j.region.Warnings()...)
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
