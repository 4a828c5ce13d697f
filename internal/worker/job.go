package worker

import (
	"context"
	"errors"
	"fmt"

	"github.com/rs/zerolog"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Only a batch's last few jobs look whether it is complete, since that costs time in
// proportion to its size. If an earlier job is the last to end, revisit closes the batch.
const closingJobs = 16

// runJob returns nil once the job's region has a plan, whoever stored it.
func (s *slot) runJob(ctx context.Context, delivery *broker.Delivery) error {
	key, ok := delivery.JobKey()
	if !ok {
		return s.refuse(ctx, delivery, s.log, "not a job: its subject names no region")
	}
	s.monitor.busy.Inc()
	defer s.monitor.busy.Dec()
	if answered, err := s.answerWithoutSolving(ctx, key); err != nil || answered {
		return err
	}
	ours, err := delivery.Lease(ctx)
	if err != nil {
		return err
	}
	if !ours {
		return later(pollEvery)
	}
	a, err := s.newAttempt(ctx, delivery, s.jobLog(key))
	if err != nil {
		return err
	}
	if a.mayKillWorker() {
		// Alone, a job that kills its worker takes no innocent job down with it.
		defer s.runAlone()()
	}
	return a.run(ctx,
		func() error { return s.planJob(ctx, delivery, key) },
		func(reason string) error { return s.storePlan(ctx, key, failedPlan("gave_up", reason)) })
}

// answerWithoutSolving deals with a job that is a repeat of a finished one, or is cancelled.
func (w *Worker) answerWithoutSolving(ctx context.Context, key broker.JobKey) (answered bool, err error) {
	if planned, err := w.broker.HasPlan(ctx, key); err != nil || planned {
		return planned, err
	}
	cancellation, err := w.broker.Cancellation(ctx, key.BatchKey)
	if err != nil || cancellation == nil {
		return false, err
	}
	return true, w.storePlan(ctx, key, cancelledPlan(cancellation))
}

// runAlone trades the caller's slot for all of them, and returns the way back.
func (w *Worker) runAlone() (share func()) {
	all := int64(w.config.Slots)
	w.slots.Release(1)
	_ = w.slots.Acquire(context.Background(), all) // cannot fail, and other jobs end within the grace period
	return func() { w.slots.Release(all - 1) }
}

func (s *slot) planJob(ctx context.Context, delivery *broker.Delivery, key broker.JobKey) error {
	turn := &search{slot: s, delivery: delivery, key: key, log: s.jobLog(key)}
	plan, err := turn.run(ctx)
	switch {
	case errors.Is(err, errAnswered):
		turn.log.Info().Msg("search ended: the region is cancelled, or another worker has planned it")
	case err != nil:
		return err
	default:
		if err := s.storePlan(ctx, key, plan); err != nil {
			return err
		}
	}
	s.tidyAfter(ctx, turn)
	return nil
}

// tidyAfter cannot fail the job, whose plan is stored: checkpoints expire, and revisit closes the batch.
func (w *Worker) tidyAfter(ctx context.Context, s *search) {
	var err error
	if s.checkpointed {
		err = w.broker.StoreCheckpoint(ctx, s.key, broker.Checkpoint{})
	}
	if err == nil && s.job != nil && s.job.Behind < closingJobs {
		var record *broker.BatchRecord
		if record, err = w.broker.Record(ctx, s.key.BatchKey); record != nil {
			_, err = w.closeIfComplete(ctx, record)
		}
	}
	if err != nil {
		s.log.Warn().Err(err).Msg("cannot tidy up after the plan")
	}
}

func (w *Worker) storePlan(ctx context.Context, key broker.JobKey, plan *messages.Plan) error {
	plan.BatchID, plan.Revision, plan.RegionID = key.BatchID, key.Revision, key.RegionID
	if err := w.health.awaitSafe(ctx); err != nil {
		return err
	}
	first, err := w.broker.StorePlan(ctx, plan)
	if first {
		w.monitor.plans.WithLabelValues(string(plan.Status)).Inc()
		log := w.jobLog(key)
		event := log.Info().Str("status", string(plan.Status)).Float64("cost", plan.Cost.Total).Float64("seconds", plan.Solver.Seconds)
		if len(plan.Errors) > 0 {
			event = event.Str("first_error", plan.Errors[:1].Error())
		}
		event.Msg("plan stored")
	}
	return err
}

func (w *Worker) jobLog(key broker.JobKey) zerolog.Logger {
	return withBatch(w.log, key.BatchKey).With().Str("region", key.RegionID).Logger()
}

func failedPlan(code, reason string) *messages.Plan {
	plan := messages.NewPlan("", messages.StatusFailed)
	plan.Errors = messages.Problems{{Code: code, Message: reason}}
	return plan
}

func cancelledPlan(why *broker.Cancellation) *messages.Plan {
	plan := messages.NewPlan("", messages.StatusCancelled)
	if why.SupersededBy > 0 {
		warn(plan, "superseded", fmt.Sprintf("revision %d replaces this one", why.SupersededBy))
	} else {
		warn(plan, "cancelled", "the batch was cancelled")
	}
	return plan
}

func warn(plan *messages.Plan, code, message string) {
	plan.Warnings = append(plan.Warnings, messages.Problem{Code: code, Message: message})
}
