package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/rs/zerolog"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// search is one worker's turn at solving one job.
type search struct {
	*Worker
	delivery *broker.Delivery
	job      *broker.Job
	log      zerolog.Logger

	region *messages.Region
	// earlier is the checkpoint that this search goes on from, or zero.
	earlier      broker.Checkpoint
	began        time.Time
	share        share
	hasPlan      atomic.Bool
	checkpointed bool
}

// run returns the region's plan, or errAnswered, or errStopping after a last checkpoint.
func (s *search) run(ctx context.Context) (*messages.Plan, error) {
	if problems := s.decode(); len(problems) > 0 {
		return pipeline.Rejected(s.job.RegionID, problems), nil
	}
	if err := s.resume(ctx); err != nil {
		return nil, err
	}
	s.began = time.Now()
	options := s.options(ctx)
	s.log.Info().Int("orders", len(s.region.Orders)).Float64("time_limit", options.TimeLimit.Seconds()).Bool("resumed", s.earlier.Plan != nil).Msg("search started")

	plan, cause, err := s.solve(ctx, options)
	s.monitor.solveSeconds.Observe(time.Since(s.began).Seconds())
	switch {
	case errors.Is(cause, errAnswered):
		return nil, errAnswered
	case errors.Is(cause, errStopping):
		if err == nil && len(plan.Errors) == 0 {
			s.checkpoint(ctx, plan)
		}
		s.log.Info().Bool("checkpoint", s.checkpointed).Msg("job handed back")
		return nil, errStopping
	case err != nil:
		return nil, err
	}
	if s.earlier.Plan != nil {
		plan.Solver.Seconds += s.earlier.Seconds
		plan.Solver.Iterations += s.earlier.Iterations
		warn(plan, "resumed", fmt.Sprintf("the search went on from a checkpoint of cost %.2f, taken after %.1f s", s.earlier.Plan.Cost.Total, s.earlier.Seconds))
	}
	return plan, nil
}

func (s *search) decode() (problems messages.Problems) {
	if s.region, problems = messages.DecodeRegion(s.job.Region); len(problems) > 0 {
		return problems
	}
	if asked := s.settings().TimeLimitSeconds; asked > s.config.MaxTimeLimit.Seconds() {
		return messages.Problems{{Path: "solver.time_limit_seconds", Code: "too_large",
			Message: fmt.Sprintf("time_limit_seconds is %g, and the workers allow %g", asked, s.config.MaxTimeLimit.Seconds())}}
	}
	return nil
}

// settings are the region's own, with the worker's where it has none.
func (s *search) settings() messages.SolverSettings {
	var settings messages.SolverSettings
	if s.region.Solver != nil {
		settings = *s.region.Solver
	}
	settings.Algorithm = cmp.Or(settings.Algorithm, s.config.Algorithm)
	if settings.TimeLimitSeconds == 0 && settings.MaxIterations == 0 {
		settings.TimeLimitSeconds = s.config.TimeLimit.Seconds()
	}
	return settings
}

// canResume is false for the paper's methods, which take no initial plan.
func (s *search) canResume() bool { return s.settings().Algorithm == messages.AlgorithmAuto }

func (s *search) resume(ctx context.Context) error {
	if !s.delivery.IsRepeat() || !s.canResume() {
		return nil
	}
	checkpoint, err := s.broker.Checkpoint(ctx, s.job.JobKey)
	if errors.Is(err, broker.ErrUnreadable) || errors.Is(err, broker.ErrNewerFormat) {
		s.log.Warn().Err(err).Msg("starting afresh: cannot read the checkpoint")
		return nil
	}
	if checkpoint != nil {
		s.earlier, s.region.InitialPlan, s.checkpointed = *checkpoint, checkpoint.Plan, true
		s.monitor.resumed.Inc()
	}
	return err
}

// options leaves a search what its limits, less the earlier work, and the deadlines allow.
func (s *search) options(ctx context.Context) optimizer.Options {
	settings := s.settings()
	options := optimizer.Options{Algorithm: settings.Algorithm, Threads: s.config.threads()}
	if settings.MaxIterations > 0 {
		options.MaxIterations = max(1, settings.MaxIterations-s.earlier.Iterations)
	}
	if settings.TimeLimitSeconds > 0 {
		limit := seconds(settings.TimeLimitSeconds)
		options.TimeLimit = max(limit-seconds(s.earlier.Seconds), min(limit, shortestSearch(len(s.region.Orders))), time.Millisecond)
	}
	s.share = s.shareOfTime(ctx)
	// A time limit would keep a counted search from repeating, so with time to spare it gets none: supervise ends it.
	if s.share.limited && s.share.time < cmp.Or(options.TimeLimit, time.Minute) {
		if options.TimeLimit > 0 {
			s.monitor.shortened.Inc()
		}
		options.TimeLimit = s.share.time
	}
	return options
}

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }
