package worker

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/rs/zerolog"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/pkg/messages"
)

// takeIn handles a message of the intake queue.
func (w *Worker) takeIn(ctx context.Context, delivery *broker.Delivery) error {
	brief, cancel := w.untilStopping(ctx)
	defer cancel()
	if !delivery.IsBatch() {
		return w.revisit(brief, delivery)
	}
	a, err := w.newAttempt(ctx, delivery, w.log)
	if err != nil {
		return err
	}
	var record *broker.BatchRecord
	var regions []messages.RawRegion
	err = a.run(ctx, func() error {
		data, err := delivery.Batch(brief)
		if err == nil {
			record, regions = broker.ReadBatch(data, delivery.QueuedAt())
		}
		return err
	}, func(reason string) error { return w.refuse(ctx, delivery, w.log, reason) })
	if err != nil || record == nil {
		return err
	}
	if !record.HasSubject() {
		return w.refuse(ctx, delivery, w.log, "not a batch: "+record.Errors.Error())
	}
	// The bytes have proved harmless. A death from here on, as by one of the batch's
	// own jobs, must not count: giving up in mid fan-out would lose regions.
	if err := delivery.RecordAttempts(brief, broker.Attempts{}); err != nil {
		return err
	}
	return w.admit(brief, delivery, record, regions)
}

// admit claims the batch's id and revision, and then fans it out, rejects it or refuses it.
func (w *Worker) admit(ctx context.Context, delivery *broker.Delivery, record *broker.BatchRecord, regions []messages.RawRegion) error {
	log := withBatch(w.log, record.BatchKey)
	held, err := w.broker.Claim(ctx, record)
	if err != nil {
		return err
	}
	if held.Digest != record.Digest {
		return w.refuse(ctx, delivery, log, fmt.Sprintf("conflict: %v is already used by a different batch; send a higher revision", record.BatchKey))
	}
	if len(held.Errors) > 0 {
		if err := w.refuse(ctx, delivery, log, fmt.Sprintf("%v is rejected: %v", held.BatchKey, held.Errors)); err != nil {
			return err
		}
		return w.storeSummary(ctx, summarise(held, nil))
	}
	closed, err := w.broker.HasSummary(ctx, held.BatchKey)
	if err != nil {
		return err
	}
	if closed {
		log.Info().Msg("batch is planned already")
		return nil
	}
	if err := w.cancelOutdated(ctx, held.BatchID); err != nil {
		return err
	}
	log.Info().Int("regions", len(regions)).Msg("batch accepted")
	w.monitor.batches.Inc()
	return w.fanOut(ctx, held, regions)
}

// cancelOutdated cancels all revisions below the highest valid one, in whatever order they came.
func (w *Worker) cancelOutdated(ctx context.Context, batchID string) error {
	records, err := w.broker.Records(ctx, batchID)
	if err != nil {
		return err
	}
	highest := 0
	for _, record := range records {
		if len(record.Errors) == 0 {
			highest = max(highest, record.Revision)
		}
	}
	for _, record := range records {
		if record.Revision < highest {
			if err := w.broker.Cancel(ctx, record.BatchKey, broker.Cancellation{SupersededBy: highest}); err != nil {
				return err
			}
		}
	}
	return nil
}

// fanOut queues the largest regions first, so that none of them starts last and ends late.
func (w *Worker) fanOut(ctx context.Context, record *broker.BatchRecord, regions []messages.RawRegion) error {
	slices.SortStableFunc(regions, func(a, b messages.RawRegion) int { return cmp.Compare(b.Orders, a.Orders) })
	for i, region := range regions {
		job := broker.Job{
			JobKey:   broker.JobKey{BatchKey: record.BatchKey, RegionID: region.ID},
			Deadline: record.Deadline, Behind: len(regions) - 1 - i, Region: region.JSON,
		}
		if err := w.broker.Enqueue(ctx, job); err != nil {
			return err
		}
	}
	return w.broker.MarkOpen(ctx, record)
}

func (w *Worker) refuse(ctx context.Context, delivery *broker.Delivery, log zerolog.Logger, reason string) error {
	if err := delivery.Refuse(ctx, reason); err != nil {
		return err
	}
	w.monitor.refused.Inc()
	log.Error().Str("reason", reason).Msg("message refused: see `publisher refused`")
	return nil
}
