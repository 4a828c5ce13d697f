// Package bench solves instances and compares their costs with reference values, which the solver never sees.
package bench

import (
	"context"
	"fmt"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// Config describes a benchmark.
type Config struct {
	Planner pipeline.Planner
	// Options is for every run, but for its seed and OnProgress.
	Options optimizer.Options
	Seeds   []int64
	// Parallel is how many runs go at once.
	Parallel int
	// OnRun hears of each run as it ends, one call at a time. Its error ends the benchmark.
	OnRun func(Run) error
}

// Run is one solve of one instance.
type Run struct {
	Seed    int64
	Plan    *messages.Plan
	Elapsed time.Duration
	// Trace holds each fall in the cost of a plan that serves every order.
	Trace []optimizer.Progress
}

// Result is an instance's runs, in the order of the seeds.
type Result struct {
	Name string
	Runs []Run
}

// Solve runs every region with every seed. It fails if ctx ends, since a run that was cut short measures nothing.
func Solve(ctx context.Context, regions []*messages.Region, config Config) ([]Result, error) {
	results := make([]Result, len(regions))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(max(1, config.Parallel))
	var reporting sync.Mutex
	for i, region := range regions {
		results[i] = Result{Name: region.RegionID, Runs: make([]Run, len(config.Seeds))}
		for j, seed := range config.Seeds {
			group.Go(func() error {
				run, err := config.run(ctx, region, seed)
				if err != nil {
					return fmt.Errorf("%s, seed %d: %w", region.RegionID, seed, err)
				}
				results[i].Runs[j] = run
				if config.OnRun == nil {
					return nil
				}
				reporting.Lock()
				defer reporting.Unlock()
				return config.OnRun(run)
			})
		}
	}
	return results, group.Wait()
}

func (c Config) run(ctx context.Context, region *messages.Region, seed int64) (Run, error) {
	if ctx.Err() != nil {
		return Run{}, context.Cause(ctx)
	}
	run := Run{Seed: seed}
	opts := c.Options
	opts.Seed, opts.OnProgress = &seed, run.record
	began := time.Now()
	plan, err := c.Planner.Plan(ctx, region, opts)
	switch {
	case err != nil:
		return run, err
	case ctx.Err() != nil:
		return run, context.Cause(ctx)
	case plan.Status == messages.StatusRejected:
		return run, plan.Errors
	}
	run.Plan, run.Elapsed = plan, time.Since(began)
	if plan.Status == messages.StatusSolved {
		run.record(optimizer.Progress{Elapsed: run.Elapsed, Iterations: plan.Solver.Iterations, Cost: plan.Cost.Total})
	}
	return run, nil
}

func (r *Run) record(p optimizer.Progress) {
	if p.Unserved == 0 && (len(r.Trace) == 0 || p.Cost < r.Trace[len(r.Trace)-1].Cost) {
		r.Trace = append(r.Trace, p)
	}
}
