package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/pkg/messages"
)

// revisit looks at an open batch, and asks to see it again until it has its summary.
// It finishes whatever the batch's jobs cannot: see answerMissing.
func (w *Worker) revisit(ctx context.Context, delivery *broker.Delivery) error {
	open, err := delivery.OpenBatch(ctx)
	if errors.Is(err, broker.ErrUnreadable) {
		return w.refuse(ctx, delivery, w.log, err.Error())
	}
	if err != nil {
		return err
	}
	if closed, err := w.broker.HasSummary(ctx, open.BatchKey); err != nil || closed {
		return err
	}
	cancellation, err := w.broker.Cancellation(ctx, open.BatchKey)
	if err != nil {
		return err
	}
	oldest, err := w.broker.FirstJob(ctx, open.BatchKey)
	if err != nil {
		return err
	}
	busy := oldest != nil && cancellation == nil
	if busy {
		// A job that was amended or run out of turn stays in the queue after its plan.
		if planned, err := w.broker.HasPlan(ctx, *oldest); err != nil || !planned {
			return cmp.Or[error](err, later(pollEvery))
		}
	}
	if oldest == nil && cancellation == nil {
		if gone, err := w.broker.HasNoJobs(ctx, open, delivery.QueuedAt()); err != nil || !gone {
			return cmp.Or[error](err, later(pollEvery))
		}
	}
	record, err := w.broker.Record(ctx, open.BatchKey)
	if err != nil {
		return err
	}
	if record == nil {
		return w.refuse(ctx, delivery, withBatch(w.log, open.BatchKey), fmt.Sprintf("%v expired before its last plan", open.BatchKey))
	}
	if !busy {
		if err := w.answerMissing(ctx, record, cancellation); err != nil {
			return err
		}
	}
	if closed, err := w.closeIfComplete(ctx, record); err != nil || closed {
		return err
	}
	return later(pollEvery)
}

// answerMissing gives a plan to each region without one, of a batch that is cancelled or has no jobs left.
func (w *Worker) answerMissing(ctx context.Context, record *broker.BatchRecord, cancellation *broker.Cancellation) error {
	planned, err := w.broker.Planned(ctx, record.BatchKey)
	if err != nil {
		return err
	}
	for _, id := range record.Regions {
		if planned[id] {
			continue
		}
		plan := failedPlan("job_lost", "the region's job left the queue without a plan: was the stream purged?")
		if cancellation != nil {
			plan = cancelledPlan(cancellation)
		}
		if err := w.storePlan(ctx, broker.JobKey{BatchKey: record.BatchKey, RegionID: id}, plan); err != nil {
			return err
		}
	}
	return nil
}

// closeIfComplete stores the summary if every region has its plan.
func (w *Worker) closeIfComplete(ctx context.Context, record *broker.BatchRecord) (closed bool, err error) {
	planned, err := w.broker.Planned(ctx, record.BatchKey)
	if err != nil || len(planned) < len(record.Regions) {
		return false, err
	}
	outcomes := make(map[string]messages.RegionOutcome, len(record.Regions))
	_, err = w.broker.ScanPlans(ctx, w.broker.Plans(record.BatchID, record.Revision), 0, func(plan *messages.Plan) error {
		outcomes[plan.RegionID] = messages.RegionOutcome{RegionID: plan.RegionID, Status: plan.Status, TotalCost: plan.Cost.Total}
		return nil
	})
	if err != nil || len(outcomes) < len(record.Regions) {
		return false, err
	}
	return true, w.storeSummary(ctx, summarise(record, outcomes))
}

func summarise(record *broker.BatchRecord, outcomes map[string]messages.RegionOutcome) messages.Summary {
	s := messages.Summary{
		Schema: messages.SummarySchema, BatchID: record.BatchID, Revision: record.Revision, Errors: record.Errors,
		Deadline: record.Deadline, ReceivedAt: record.ReceivedAt, FinishedAt: time.Now().UTC(),
	}
	counts := map[messages.Status]int{}
	for _, id := range record.Regions {
		outcome := outcomes[id]
		s.Regions = append(s.Regions, outcome)
		s.TotalCost += outcome.TotalCost
		counts[outcome.Status]++
	}
	s.Counts = messages.StatusCounts{
		Solved: counts[messages.StatusSolved], Partial: counts[messages.StatusPartial], Rejected: counts[messages.StatusRejected],
		Failed: counts[messages.StatusFailed], Cancelled: counts[messages.StatusCancelled],
	}
	s.Status = messages.StatusRejected // of the whole batch, which then has no plans
	for _, status := range statusesByGravity {
		if counts[status] > 0 {
			s.Status = status
		}
	}
	return s
}

var statusesByGravity = []messages.Status{
	messages.StatusSolved, messages.StatusPartial, messages.StatusCancelled, messages.StatusRejected, messages.StatusFailed,
}

func (w *Worker) storeSummary(ctx context.Context, summary messages.Summary) error {
	if err := w.health.awaitSafe(ctx); err != nil {
		return err
	}
	first, err := w.broker.StoreSummary(ctx, summary)
	if first {
		w.monitor.summaries.WithLabelValues(string(summary.Status)).Inc()
		log := withBatch(w.log, broker.BatchKey{BatchID: summary.BatchID, Revision: summary.Revision})
		log.Info().Str("status", string(summary.Status)).Int("regions", len(summary.Regions)).Msg("summary stored")
	}
	return err
}
