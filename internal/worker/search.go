package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rs/zerolog"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// Why a search ends early.
var (
	errAnswered  = errors.New("the region has its plan")
	errStopping  = errors.New("the worker is stopping")
	errOutOfTime = errors.New("the search has used its share of the time")
)

// overrunAllowance is for the work around a time-limited search, such as fetching roads.
const overrunAllowance = 30 * time.Minute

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

// solve runs the planner beside its supervisor. cause is why it was ended early, if it was.
func (s *search) solve(ctx context.Context, options optimizer.Options) (plan *messages.Plan, cause, err error) {
	ceiling := s.config.MaxTimeLimit
	if options.TimeLimit > 0 {
		ceiling = options.TimeLimit + overrunAllowance
	}
	searching, end := context.WithCancelCause(ctx)
	defer time.AfterFunc(ceiling, func() { end(errOutOfTime) }).Stop()
	defer context.AfterFunc(s.stopping, func() { end(errStopping) })()

	improved := make(chan *messages.Plan, 1)
	options.OnProgress = func(optimizer.Progress) { s.hasPlan.Store(true) }
	if s.canResume() {
		options.CheckpointEvery = s.config.CheckpointEvery
		options.OnCheckpoint = func(plan *messages.Plan) {
			select { // the search never waits for NATS: a newer plan replaces one that is not yet stored
			case <-improved:
			default:
			}
			improved <- plan
		}
	}
	var supervisor sync.WaitGroup
	supervisor.Go(func() { end(s.supervise(searching, improved)) })
	defer supervisor.Wait()
	defer end(nil)

	plan, err = s.callPlanner(searching, options)
	return plan, context.Cause(searching), err
}

// callPlanner abandons a planner that ignores the end of ctx, and then fails the liveness probe.
func (s *search) callPlanner(ctx context.Context, options optimizer.Options) (*messages.Plan, error) {
	var plan *messages.Plan
	done := make(chan error, 1)
	go func() {
		done <- guard(s.log, func() (err error) {
			plan, err = s.plan(ctx, s.region, options)
			return err
		})
	}()
	select {
	case err := <-done:
		return plan, err
	case <-ctx.Done():
	}
	patience := s.stuckAfter
	if s.stopping.Err() != nil {
		patience = s.config.ShutdownGrace / 2
	}
	select {
	case err := <-done:
		return plan, err
	case <-time.After(patience):
		s.monitor.stuck.Store(true)
		return nil, errors.New("the search did not stop when told to")
	}
}

// supervise stores checkpoints until ctx ends, or until it returns a reason to end the search.
func (s *search) supervise(ctx context.Context, improved <-chan *messages.Plan) error {
	polls := time.NewTicker(pollEvery)
	defer polls.Stop()
	for {
		select {
		case <-ctx.Done():
			return nil
		case plan := <-improved:
			s.checkpoint(ctx, plan)
		case <-polls.C:
			if answered, err := s.answerWithoutSolving(ctx, s.job.JobKey); answered && err == nil {
				return errAnswered
			}
			if s.hasPlan.Load() && s.isOverShare(ctx) {
				s.monitor.shortened.Inc()
				return errOutOfTime
			}
		}
	}
}

func (s *search) checkpoint(ctx context.Context, plan *messages.Plan) {
	if !s.canResume() {
		return
	}
	s.checkpointed = true
	err := s.broker.StoreCheckpoint(ctx, s.job.JobKey, broker.Checkpoint{
		Plan:       plan,
		Seconds:    s.earlier.Seconds + time.Since(s.began).Seconds(),
		Iterations: s.earlier.Iterations + plan.Solver.Iterations,
	})
	if err == nil {
		s.monitor.checkpoints.Inc()
		s.log.Debug().Float64("cost", plan.Cost.Total).Msg("checkpoint stored")
	} else if ctx.Err() == nil {
		s.log.Warn().Err(err).Msg("cannot store a checkpoint")
	}
}
