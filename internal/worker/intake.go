package worker

import (
	"cmp"
	"context"
	"errors"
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
	room := w.memory.reserve()
	defer room.end()
	var batch *incoming
	err = a.run(ctx, func() (err error) {
		batch, err = readBatch(brief, delivery, room)
		return err
	}, func(reason string) error { return w.refuse(ctx, delivery, w.log, reason) })
	if err != nil || batch == nil {
		return err
	}
	if !batch.record.HasSubject() {
		return w.refuse(ctx, delivery, w.log, "not a batch: "+batch.record.Errors.Error())
	}
	// The bytes have proved harmless. A death from here on, as by one of the batch's
	// own jobs, must not count: giving up in mid fan-out would lose regions.
	if err := delivery.RecordAttempts(brief, broker.Attempts{}); err != nil {
		return err
	}
	// A stream that was changed since the last inspection could lose a whole night at once.
	if faults, err := w.inspect(brief); err != nil || len(faults) > 0 {
		return later(pollEvery)
	}
	return w.admit(brief, delivery, batch)
}

// incoming is a batch that has been read.
type incoming struct {
	record  *broker.BatchRecord
	regions []messages.RawRegion
	// rejected is set where the batch does not fit in memory. The regions then have only their ids.
	rejected messages.Problems
}

func readBatch(ctx context.Context, delivery *broker.Delivery, room *reservation) (*incoming, error) {
	size, inBucket, err := delivery.Size(ctx)
	if err == nil && inBucket {
		err = room.beginReading(ctx, size)
	}
	if over, ok := errors.AsType[tooLarge](err); ok {
		record, regions, err := delivery.Outline(ctx)
		if err != nil {
			return nil, err
		}
		return &incoming{record, regions, over.problems("the region's batch needs %s: give the workers more memory, or send fewer regions at a time")}, nil
	}
	if err != nil {
		return nil, err
	}
	data, err := delivery.Batch(ctx)
	if err != nil {
		return nil, err
	}
	record, regions := broker.ReadBatch(data, delivery.QueuedAt())
	return &incoming{record: record, regions: regions}, nil
}

// admit claims the batch's id and revision, and then fans it out, rejects it or refuses it.
func (w *Worker) admit(ctx context.Context, delivery *broker.Delivery, batch *incoming) error {
	record := batch.record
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
	log.Info().Int("regions", len(batch.regions)).Msg("batch accepted")
	w.monitor.batches.Inc()
	return w.fanOut(ctx, held, batch)
}

// fanOut queues the largest regions first, so that none of them starts last and ends late.
func (w *Worker) fanOut(ctx context.Context, record *broker.BatchRecord, batch *incoming) error {
	regions := batch.regions
	slices.SortStableFunc(regions, func(a, b messages.RawRegion) int { return cmp.Compare(b.Orders, a.Orders) })
	for i, region := range regions {
		job := broker.Job{
			JobKey:   broker.JobKey{BatchKey: record.BatchKey, RegionID: region.ID},
			Deadline: record.Deadline, Behind: len(regions) - 1 - i, Rejected: batch.rejected, Region: region.JSON,
		}
		if err := w.broker.Enqueue(ctx, job); err != nil {
			return err
		}
	}
	err := w.broker.MarkOpen(ctx, record)
	if err == nil && record.Deadline != nil {
		w.refreshDue(ctx)
	}
	return err
}

func (w *Worker) refuse(ctx context.Context, delivery *broker.Delivery, log zerolog.Logger, reason string) error {
	// A full stream of refusals must not hold up the batches behind this message.
	ctx, cancel := context.WithTimeout(ctx, 10*pollEvery)
	defer cancel()
	if err := delivery.Refuse(ctx, reason); err != nil {
		return err
	}
	w.monitor.refused.Inc()
	log.Error().Str("reason", reason).Msg("message refused: see `publisher refused`")
	return nil
}
