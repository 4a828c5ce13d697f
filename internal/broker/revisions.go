package broker

import (
	"context"
	"errors"
	"slices"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Revision is a revision of a batch that NATS holds.
type Revision struct {
	*BatchRecord
	// Queued is true until a worker has claimed it.
	Queued bool
}

// Revisions lists those of a batch, or with an empty id of all batches, oldest first. It reads each queued batch whole.
func (b *Broker) Revisions(ctx context.Context, batchID string) ([]Revision, error) {
	// In this order, a batch that a worker takes meanwhile is seen twice and not missed.
	waiting, err := b.waitingBatches(ctx)
	if err != nil {
		return nil, err
	}
	taken, err := b.Records(ctx, batchID)
	if err != nil {
		return nil, err
	}
	var revisions []Revision
	seen := map[BatchKey]bool{}
	for i, record := range slices.Concat(taken, waiting) {
		if !seen[record.BatchKey] && (batchID == "" || record.BatchID == batchID) {
			seen[record.BatchKey] = true
			revisions = append(revisions, Revision{record, i >= len(taken)})
		}
	}
	return revisions, nil
}

// waitingBatches lists the valid batches in the intake queue.
func (b *Broker) waitingBatches(ctx context.Context) ([]*BatchRecord, error) {
	var waiting []*BatchRecord
	_, err := b.scan(ctx, b.BatchesStream, b.Batches(), 0, func(msg *jetstream.RawStreamMsg) error {
		record, err := b.readWaiting(ctx, msg)
		if errors.Is(err, ErrUnreadable) {
			return nil
		}
		if err == nil && len(record.Errors) == 0 {
			waiting = append(waiting, record)
		}
		return err
	})
	return waiting, err
}

// readWaiting does not hold a batch from the bucket if its sender gave its digest.
func (b *Broker) readWaiting(ctx context.Context, msg *jetstream.RawStreamMsg) (*BatchRecord, error) {
	d := b.Intake().stored(*msg)
	if d.header.Get(digestHeader) != "" {
		record, _, err := d.Outline(ctx)
		return record, err
	}
	data, err := d.Batch(ctx)
	if err != nil {
		return nil, err
	}
	record, _ := ReadBatch(data, msg.Time)
	return record, nil
}

// HasWaitingBatches tells whether the intake queue holds a batch that is not yet fanned out or refused.
func (b *Broker) HasWaitingBatches(ctx context.Context) (bool, error) {
	first, err := b.next(ctx, b.BatchesStream, b.Batches(), 0)
	return first != nil, err
}

// IsIntakeUnserved tells whether batches wait of which no worker has taken even the first.
func (b *Broker) IsIntakeUnserved(ctx context.Context) (bool, error) {
	first, err := b.next(ctx, b.BatchesStream, b.Batches(), 0)
	if err != nil || first == nil {
		return false, err
	}
	load, err := b.Intake().Load(ctx)
	return err == nil && load.Head < first.Sequence, err
}

// IsUsable tells whether a plan with this status has routes that can be driven.
func IsUsable(status messages.Status) bool {
	return status == messages.StatusSolved || status == messages.StatusPartial
}
