package worker

import (
	"context"
	"sync"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
)

// slot runs one job at a time, the earliest deadline first. The queue is first in, first out, so a slot
// compares its job with the open batches, and hands it back when it has leased a more urgent one.
type slot struct {
	*Worker
	// next is the job that is leased to follow the present one.
	next *broker.Delivery
	// displaced is the deadline of the job from the queue that was handed back. nil is the latest of all.
	displaced *time.Time
}

// serveTurn runs a job from the queue, or all the more urgent ones that displace it.
func (s *slot) serveTurn(ctx context.Context) {
	for delivery := s.take(s.jobs); delivery != nil; delivery, s.next = s.next, nil {
		s.serve(ctx, delivery, s.runJob)
		if s.next == nil && delivery.IsOutOfTurn() {
			s.next = s.takeDueBefore(s.stopping, s.displaced)
		}
	}
}

// leaseEarlierJob tells whether the slot now has a next job, for which the present one must make way.
func (s *search) leaseEarlierJob(ctx context.Context, deadline *time.Time) bool {
	if s.next = s.takeDueBefore(ctx, deadline); s.next != nil && !s.delivery.IsOutOfTurn() {
		s.displaced = deadline
	}
	return s.next != nil
}

// dueBatches are the open batches that have a deadline, the earliest first.
type dueBatches struct {
	mutex sync.Mutex
	list  []*dueBatch
}

type dueBatch struct {
	broker.OpenBatch
	// taking guards backlog.
	taking  sync.Mutex
	backlog *broker.Backlog
}

func (d *dueBatches) all() []*dueBatch {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	return d.list
}

// refreshDue keeps the old list if NATS does not answer.
func (w *Worker) refreshDue(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, 3*pollEvery)
	defer cancel()
	open, err := w.broker.DueBatches(ctx)
	if err != nil {
		return
	}
	w.due.mutex.Lock()
	defer w.due.mutex.Unlock()
	known := map[broker.BatchKey]*dueBatch{}
	for _, batch := range w.due.list {
		known[batch.BatchKey] = batch
	}
	w.due.list = nil
	overdue := 0
	for _, batch := range open {
		if known[batch.BatchKey] == nil {
			known[batch.BatchKey] = &dueBatch{OpenBatch: batch, backlog: w.jobs.Backlog(batch.BatchKey)}
		}
		w.due.list = append(w.due.list, known[batch.BatchKey])
		if time.Now().After(*batch.Deadline) {
			overdue++
		}
	}
	w.monitor.overdue.Set(float64(overdue))
}

// takeDueBefore leases and holds a waiting job whose deadline is earlier than one that is given. It returns
// nil if there is none, or if NATS does not answer: the job is then looked for again at the next poll.
func (w *Worker) takeDueBefore(ctx context.Context, deadline *time.Time) *broker.Delivery {
	ctx, cancel := context.WithTimeout(ctx, 3*pollEvery)
	defer cancel()
	for _, batch := range w.due.all() {
		if deadline != nil && !batch.Deadline.Before(*deadline) || w.stopping.Err() != nil || !w.health.isSafe() {
			break
		}
		job, err := w.takeFrom(ctx, batch)
		if err != nil {
			w.log.Debug().Err(err).Msg("cannot look for urgent jobs")
			break
		}
		if job != nil {
			job.Hold()
			return job
		}
	}
	return nil
}

func (w *Worker) takeFrom(ctx context.Context, batch *dueBatch) (*broker.Delivery, error) {
	if cancellation, err := w.broker.Cancellation(ctx, batch.BatchKey); err != nil || cancellation != nil {
		return nil, err
	}
	load, err := w.jobs.Load(ctx)
	if err != nil {
		return nil, err
	}
	batch.taking.Lock()
	defer batch.taking.Unlock()
	return batch.backlog.Take(ctx, load.Head)
}
