package broker

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Job asks for the plan of one region. It is stored as one line of JSON followed by
// the region's own bytes, which thus reach the decoder as their author wrote them.
type Job struct {
	JobKey
	Deadline *time.Time `json:"deadline,omitempty"`
	// Behind counts the batch's jobs that were queued after this one.
	Behind int `json:"behind"`
	// Rejected is why the region is rejected unread.
	Rejected messages.Problems `json:"rejected,omitempty"`
	Region   []byte            `json:"-"`
}

// Enqueue adds a job, unless the queue holds it already. A job that is done can be added again.
func (b *Broker) Enqueue(ctx context.Context, job Job) error {
	line, err := json.Marshal(job)
	if err != nil {
		return err
	}
	// A worker of the first release would reject a field that it does not know, so it must leave such a job alone.
	format := firstFormat
	if len(job.Rejected) > 0 || messages.AddedInRegion(job.Region) != "" {
		format = newestFormat
	}
	msg, err := b.packVersioned(ctx, b.subject("jobs", job.tokens()), format, line, []byte("\n"), job.Region)
	if err != nil {
		return err
	}
	_, err = b.storeOnce(ctx, msg)
	return err
}

// JobKey reads the subject alone, so that a job that cannot be read still gets its plan.
func (d *Delivery) JobKey() (key JobKey, ok bool) {
	return parseJobKey(strings.TrimPrefix(d.subject, d.broker.subject("jobs", "")))
}

// Job reads a message of the job queue.
func (d *Delivery) Job(ctx context.Context) (*Job, error) {
	if err := checkFormat(d.header); err != nil {
		return nil, err
	}
	data, err := d.broker.unpack(ctx, d.header, d.data)
	if err != nil {
		return nil, err
	}
	line, region, _ := bytes.Cut(data, []byte("\n"))
	job := &Job{Region: region}
	if err := json.Unmarshal(line, job); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrUnreadable, err)
	}
	return job, nil
}

// FirstJob returns the oldest of a batch's jobs that is still in the queue, or nil.
func (b *Broker) FirstJob(ctx context.Context, key BatchKey) (*JobKey, error) {
	msg, err := b.next(ctx, b.JobsStream, b.subject("jobs", key.tokens(), "*"), 0)
	if err != nil || msg == nil {
		return nil, err
	}
	job, _ := b.Jobs().stored(*msg).JobKey()
	return &job, nil
}

// Checkpoint is the best plan of an unfinished job, with the search spent on it by all workers.
type Checkpoint struct {
	Plan       *messages.Plan `json:"plan"`
	Seconds    float64        `json:"seconds"`
	Iterations int64          `json:"iterations"`
}

func (b *Broker) checkpointSubject(job JobKey) string {
	return b.subject("state", "checkpoint", job.tokens())
}

// Checkpoint returns nil where the job has none.
func (b *Broker) Checkpoint(ctx context.Context, job JobKey) (*Checkpoint, error) {
	checkpoint, err := loadRecord[Checkpoint](ctx, b, b.checkpointSubject(job))
	if err != nil || checkpoint == nil || checkpoint.Plan == nil {
		return nil, err
	}
	return checkpoint, nil
}

// StoreCheckpoint replaces the job's checkpoint, and frees the old one. The zero Checkpoint clears it.
func (b *Broker) StoreCheckpoint(ctx context.Context, job JobKey, checkpoint Checkpoint) error {
	old, err := b.last(ctx, b.StateStream, b.checkpointSubject(job))
	if err != nil || old == nil && checkpoint.Plan == nil {
		return err
	}
	msg, err := packRecord(ctx, b, b.checkpointSubject(job), checkpoint)
	if err != nil {
		return err
	}
	if err := b.store(ctx, msg); err != nil {
		return err
	}
	if old != nil {
		b.dropBody(ctx, old.Header)
	}
	return nil
}
