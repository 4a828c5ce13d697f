package broker

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/pkg/messages"
)

// PublishBatch puts a batch of any size into the intake queue, at least once. digest is its record's.
func (b *Broker) PublishBatch(ctx context.Context, data []byte, digest string) error {
	msg, err := b.pack(ctx, b.Batches(), data)
	if err != nil {
		return err
	}
	if msg.Header.Get(BodyHeader) != "" {
		msg.Header.Set(digestHeader, digest)
	}
	return b.store(ctx, msg)
}

// Batch returns the bytes that a client published as a batch.
func (d *Delivery) Batch(ctx context.Context) ([]byte, error) {
	if name := d.header.Get(BodyHeader); name != "" {
		return d.broker.getBody(ctx, name, messages.MaxMessageBytes)
	}
	return d.data, nil
}

// BatchRecord fixes what an id and revision stand for. The first one stored holds.
type BatchRecord struct {
	BatchKey
	Digest     string     `json:"digest"`
	Amends     bool       `json:"amends,omitempty"`
	Deadline   *time.Time `json:"deadline,omitempty"`
	ReceivedAt time.Time  `json:"received_at"`
	// Regions are the ids in the batch's order. With Errors, the batch is rejected and has none.
	Regions []string          `json:"regions"`
	Errors  messages.Problems `json:"errors,omitempty"`
}

// ReadBatch splits a batch into its record and its regions.
func ReadBatch(data []byte, receivedAt time.Time) (*BatchRecord, []messages.RawRegion) {
	batch, regions, problems := messages.SplitBatch(data)
	record := &BatchRecord{BatchKey: BatchKey{batch.BatchID, max(batch.Revision, 1)}, Deadline: batch.Deadline, ReceivedAt: receivedAt.UTC()}
	if len(problems) > 0 {
		sum := sha256.Sum256(data)
		record.Digest, record.Errors = hex.EncodeToString(sum[:]), problems
		return record, nil
	}
	record.Digest, record.Amends = Digest(batch, regions), batch.Amends
	for _, region := range regions {
		record.Regions = append(record.Regions, region.ID)
	}
	return record, regions
}

// Claim stores record if its id and revision are new, and returns the record that holds.
func (b *Broker) Claim(ctx context.Context, record *BatchRecord) (*BatchRecord, error) {
	for {
		first, err := storeRecordOnce(ctx, b, b.subject("state", "batch", record.tokens()), *record)
		if err != nil || first {
			return record, err
		}
		if held, err := b.Record(ctx, record.BatchKey); err != nil || held != nil {
			return held, err
		}
	}
}

// Record returns nil where no worker has taken such a batch.
func (b *Broker) Record(ctx context.Context, key BatchKey) (*BatchRecord, error) {
	return loadRecord[BatchRecord](ctx, b, b.subject("state", "batch", key.tokens()))
}

// Records lists the revisions of a batch, or with an empty id of all batches, oldest first.
func (b *Broker) Records(ctx context.Context, batchID string) ([]*BatchRecord, error) {
	filter := b.subject("state", "batch", ">")
	if batchID != "" {
		filter = b.subject("state", "batch", messages.EscapeID(batchID), "*")
	}
	records, _, err := b.scanRecords(ctx, filter, 0)
	return records, err
}

// RecordsAfter lists the records of all batches after a sequence, and returns the sequence from which to go on.
func (b *Broker) RecordsAfter(ctx context.Context, after uint64) ([]*BatchRecord, uint64, error) {
	return b.scanRecords(ctx, b.subject("state", "batch", ">"), after)
}

func (b *Broker) scanRecords(ctx context.Context, filter string, after uint64) (records []*BatchRecord, last uint64, err error) {
	last, err = b.scan(ctx, b.StateStream, filter, after, func(msg *jetstream.RawStreamMsg) error {
		record, err := unpackRecord[BatchRecord](ctx, b, msg.Header, msg.Data)
		if errors.Is(err, ErrUnreadable) {
			return nil // its body has expired, as it is about to
		}
		if err == nil {
			records = append(records, record)
		}
		return err
	})
	return records, last, err
}

// Cancellation stops the regions of a batch that have no plan yet.
type Cancellation struct {
	// SupersededBy is the higher revision, or 0 where a user cancelled.
	SupersededBy int `json:"superseded_by,omitempty"`
}

// Cancel does nothing to a batch that is cancelled already.
func (b *Broker) Cancel(ctx context.Context, key BatchKey, why Cancellation) error {
	_, err := storeRecordOnce(ctx, b, b.subject("state", "cancel", key.tokens()), why)
	return err
}

// Cancellation returns nil where the batch is not cancelled.
func (b *Broker) Cancellation(ctx context.Context, key BatchKey) (*Cancellation, error) {
	return loadRecord[Cancellation](ctx, b, b.subject("state", "cancel", key.tokens()))
}
