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
	*slot
	delivery *broker.Delivery
	key      broker.JobKey
	log      zerolog.Logger

	job    *broker.Job
	region *messages.Region
	// earlier is the checkpoint that this search goes on from, or zero.
	earlier      broker.Checkpoint
	began        time.Time
	share        share
	hasPlan      atomic.Bool
	checkpointed bool
}

// run returns the region's plan, or errAnswered, or after a last checkpoint errStopping or errPreempted.
func (s *search) run(ctx context.Context) (*messages.Plan, error) {
	room := s.memory.reserve()
	defer room.end()
	defer func() { s.region = nil }() // before its memory is freed
	err := s.read(ctx, room)
	if problems, ok := errors.AsType[messages.Problems](err); ok {
		return pipeline.Rejected(s.key.RegionID, problems), nil
	}
	if err != nil {
		return nil, err
	}
	if err := s.startFromLowerRevision(ctx); err != nil {
		return nil, err
	}
	if err := s.resume(ctx); err != nil {
		return nil, err
	}
	return s.search(ctx)
}

func (s *search) search(ctx context.Context) (*messages.Plan, error) {
	s.began = time.Now()
	s.monitor.queueSeconds.Observe(s.began.Sub(s.delivery.QueuedAt()).Seconds())
	options, isCut := s.options(ctx)
	s.log.Info().Int("orders", len(s.region.Orders)).Float64("time_limit", options.TimeLimit.Seconds()).Bool("resumed", s.earlier.Plan != nil).Msg("search started")

	plan, cause, err := s.solve(ctx, options)
	s.monitor.solveSeconds.Observe(time.Since(s.began).Seconds())
	switch {
	case errors.Is(cause, errAnswered):
		return nil, errAnswered
	case errors.Is(cause, errStopping), errors.Is(cause, errPreempted):
		if err == nil && len(plan.Errors) == 0 {
			s.checkpoint(ctx, plan)
		}
		if errors.Is(cause, errPreempted) {
			s.monitor.preempted.Inc()
		}
		s.log.Info().Bool("checkpoint", s.checkpointed).Str("reason", cause.Error()).Msg("job handed back")
		return nil, cause
	case err != nil:
		return nil, err
	}
	wasCut := errors.Is(cause, errOverShare) || isCut && reachedTimeLimit(plan.Solver, options)
	if s.earlier.Plan != nil {
		plan.Solver.Seconds += s.earlier.Seconds
		plan.Solver.Iterations += s.earlier.Iterations
		warn(plan, "resumed", fmt.Sprintf("the search went on from a checkpoint of cost %.2f, taken after %.1f s", s.earlier.Plan.Cost.Total, s.earlier.Seconds))
	}
	s.noteDeadline(plan, wasCut)
	return plan, nil
}

// reachedTimeLimit is false for a search that ended by its count of steps, or early with a proven plan.
func reachedTimeLimit(run messages.SolverRun, options optimizer.Options) bool {
	return seconds(run.Seconds) >= options.TimeLimit/2 && (options.MaxIterations == 0 || run.Iterations < options.MaxIterations)
}

func (s *search) noteDeadline(plan *messages.Plan, wasCut bool) {
	if s.job.Deadline == nil {
		return
	}
	if wasCut {
		s.monitor.shortened.Inc()
	}
	switch deadline := s.job.Deadline.Format(time.RFC3339); {
	case time.Now().After(*s.job.Deadline):
		s.monitor.late.Inc()
		warn(plan, "deadline_passed", "planned after the batch's deadline, "+deadline+", with a short search")
	case wasCut:
		warn(plan, "shortened", fmt.Sprintf("the search was ended after %.1f s, before its own limit, to keep the batch's deadline, %s", plan.Solver.Seconds, deadline))
	}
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

// options leaves a search what its limits, less the earlier work, and its deadline allow. isCut tells that the deadline binds.
func (s *search) options(ctx context.Context) (options optimizer.Options, isCut bool) {
	settings := s.settings()
	options = optimizer.Options{Algorithm: settings.Algorithm, Threads: s.config.threads(), Resume: s.earlier.Plan}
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
		options.TimeLimit, isCut = s.share.time, true
	}
	return options, isCut
}

func seconds(s float64) time.Duration { return time.Duration(s * float64(time.Second)) }
