package worker

import (
	"context"
	"errors"
	"sync"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// Why a search ends early.
var (
	errAnswered  = errors.New("the region has its plan")
	errStopping  = errors.New("the worker is stopping")
	errPreempted = errors.New("a job with an earlier deadline is waiting")
	errOverShare = errors.New("the search has used its share of the time until its deadline")
	errOutOfTime = errors.New("the search has run for as long as any may")
)

// overrunAllowance is for the work around a time-limited search, such as fetching roads.
const overrunAllowance = 30 * time.Minute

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
		options.OnCheckpointError = func(err error) { s.noteBadCheckpoint(stageMade, err) }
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
			if answered, err := s.answerWithoutSolving(ctx, s.key); answered && err == nil {
				return errAnswered
			}
			if s.hasPlan.Load() && s.isOverShare(ctx) {
				return errOverShare
			}
			// The job is leased even if the search ends meanwhile, since a lease that is cut off may still land.
			if s.leaseEarlierJob(context.WithoutCancel(ctx), s.job.Deadline) {
				return errPreempted
			}
		}
	}
}
