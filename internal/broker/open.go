package broker

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// OpenBatch stays in the intake queue from a batch's fan-out until its summary is
// stored. Some worker thus always comes back to the batch, and an autoscaler sees work.
type OpenBatch struct {
	BatchKey
	Deadline *time.Time `json:"deadline,omitempty"`
	// LastJob is a sequence of the job queue at or after the batch's last job.
	LastJob uint64 `json:"last_job"`
	// Jobs counts the batch's regions. The first release leaves it 0.
	Jobs int `json:"jobs,omitempty"`
}

// MarkOpen follows the batch's last Enqueue.
func (b *Broker) MarkOpen(ctx context.Context, record *BatchRecord) error {
	jobs, err := b.state(ctx, b.JobsStream)
	if err != nil {
		return err
	}
	kind := "undated"
	if record.Deadline != nil {
		kind = "due"
	}
	open := OpenBatch{BatchKey: record.BatchKey, Deadline: record.Deadline, LastJob: jobs.LastSeq, Jobs: len(record.Regions)}
	_, err = storeRecordOnce(ctx, b, b.subject("open", kind, record.tokens()), open)
	return err
}

// IsBatch tells a new batch in the intake queue from an OpenBatch.
func (d *Delivery) IsBatch() bool { return d.subject == d.broker.Batches() }

// OpenBatch reads a message of the intake queue that is no batch.
func (d *Delivery) OpenBatch(ctx context.Context) (*OpenBatch, error) {
	return unpackRecord[OpenBatch](ctx, d.broker, d.header, d.data)
}

// DueBatches lists the open batches that have a deadline, the earliest first.
func (b *Broker) DueBatches(ctx context.Context) ([]OpenBatch, error) {
	var due []OpenBatch
	_, err := b.scan(ctx, b.BatchesStream, b.subject("open", "due", ">"), 0, func(msg *jetstream.RawStreamMsg) error {
		open, err := unpackRecord[OpenBatch](ctx, b, msg.Header, msg.Data)
		if errors.Is(err, ErrUnreadable) || errors.Is(err, ErrNewerFormat) {
			return nil // whoever takes it from the queue reports it
		}
		if err == nil && open.Deadline != nil {
			due = append(due, *open)
		}
		return err
	})
	slices.SortStableFunc(due, func(a, b OpenBatch) int { return a.Deadline.Compare(*b.Deadline) })
	return due, err
}
