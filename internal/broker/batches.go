package broker

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/pkg/messages"
)

// PublishBatch puts a batch of any size into the intake queue, at least once.
func (b *Broker) PublishBatch(ctx context.Context, data []byte) error {
	msg, err := b.pack(ctx, b.Batches(), data)
	if err != nil {
		return err
	}
	return b.store(ctx, msg)
}

// Batch returns the bytes that a client published as a batch.
func (d *Delivery) Batch(ctx context.Context) ([]byte, error) {
	if name := d.msg.Headers().Get(BodyHeader); name != "" {
		return d.broker.getBody(ctx, name, messages.MaxMessageBytes)
	}
	return d.msg.Data(), nil
}

// WaitingBatches lists the valid batches in the intake queue. It reads each one whole.
func (b *Broker) WaitingBatches(ctx context.Context) ([]*BatchRecord, error) {
	var waiting []*BatchRecord
	_, err := b.scan(ctx, b.BatchesStream, b.Batches(), 0, func(msg *jetstream.RawStreamMsg) error {
		data, err := b.unpack(ctx, msg.Header, msg.Data)
		if err != nil && !errors.Is(err, ErrUnreadable) {
			return err
		}
		if record, _ := ReadBatch(data, msg.Time); len(record.Errors) == 0 {
			waiting = append(waiting, record)
		}
		return nil
	})
	return waiting, err
}

// BatchRecord fixes what an id and revision stand for. The first one stored holds.
type BatchRecord struct {
	BatchKey
	Digest     string     `json:"digest"`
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
	record.Digest = Digest(batch.Deadline, regions)
	for _, region := range regions {
		record.Regions = append(record.Regions, region.ID)
	}
	return record, regions
}

// Digest identifies a batch's content, whatever its spacing and the order of its keys.
// Stored records hold it, so it must not change within a format.
func Digest(deadline *time.Time, regions []messages.RawRegion) string {
	hash := sha256.New()
	if deadline != nil {
		fmt.Fprintln(hash, deadline.UTC().Format(time.RFC3339Nano))
	}
	for _, region := range regions {
		content := jsontext.Value(slices.Clone(region.JSON))
		// Long integers stay as they are: as floats, two order numbers could become one.
		if content.Canonicalize(jsontext.CanonicalizeRawInts(false)) != nil {
			content = jsontext.Value(region.JSON)
		}
		hash.Write(content)
		hash.Write([]byte("\n"))
	}
	return hex.EncodeToString(hash.Sum(nil))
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
	var records []*BatchRecord
	_, err := b.scan(ctx, b.StateStream, filter, 0, func(msg *jetstream.RawStreamMsg) error {
		record, err := unpackRecord[BatchRecord](ctx, b, msg.Header, msg.Data)
		if errors.Is(err, ErrUnreadable) {
			return nil // its body has expired, as it is about to
		}
		records = append(records, record)
		return err
	})
	return records, err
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
