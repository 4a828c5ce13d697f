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
	Behind int    `json:"behind"`
	Region []byte `json:"-"`
}

// Enqueue adds a job, unless the queue holds it already. A job that is done can be added again.
func (b *Broker) Enqueue(ctx context.Context, job Job) error {
	line, err := json.Marshal(job)
	if err != nil {
		return err
	}
	msg, err := b.packVersioned(ctx, b.subject("jobs", job.tokens()), bytes.Join([][]byte{line, job.Region}, []byte("\n")))
	if err != nil {
		return err
	}
	_, err = b.storeOnce(ctx, msg)
	return err
}

// JobKey reads the subject alone, so that a job that cannot be read still gets its plan.
func (d *Delivery) JobKey() (key JobKey, ok bool) {
	return parseJobKey(strings.TrimPrefix(d.msg.Subject(), d.broker.subject("jobs", "")))
}

// Job reads a message of the job queue.
func (d *Delivery) Job(ctx context.Context) (*Job, error) {
	if err := checkFormat(d.msg.Headers()); err != nil {
		return nil, err
	}
	data, err := d.broker.unpack(ctx, d.msg.Headers(), d.msg.Data())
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

// HasJobs tells whether any job of a batch is waiting or running.
func (b *Broker) HasJobs(ctx context.Context, key BatchKey) (bool, error) {
	msg, err := b.next(ctx, b.JobsStream, b.subject("jobs", key.tokens(), "*"), 0)
	return msg != nil, err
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
