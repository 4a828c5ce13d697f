package broker

import (
	"context"
	"errors"
	"slices"
)

// Backlog takes the jobs of one batch out of turn, ahead of those before them in the queue. Such a job
// stays in the queue, where an autoscaler counts it, until its turn comes and its plan is found.
//
// It remembers how far it has read, so that a look costs a few requests for each running job. It is for one caller at a time.
type Backlog struct {
	queue *Queue
	batch BatchKey
	// read is the sequence of the last job that was read.
	read uint64
	// unplanned are the jobs up to there that had no plan when last seen. They are kept without their data.
	unplanned []*Delivery
}

// Backlog makes no request.
func (q *Queue) Backlog(batch BatchKey) *Backlog { return &Backlog{queue: q, batch: batch} }

// Take leases a job that no worker is running, or returns nil. head is the queue's Load.Head.
func (l *Backlog) Take(ctx context.Context, head uint64) (*Delivery, error) {
	for i, running := 0, 0; ; {
		if i == len(l.unplanned) {
			if more, err := l.readNext(ctx); err != nil || !more {
				return nil, err
			}
		}
		job, finished, err := l.try(ctx, l.unplanned[i], head)
		switch {
		case err != nil:
			return nil, err
		case job != nil:
			job.runningBefore = running
			return job, nil
		case finished:
			l.unplanned = slices.Delete(l.unplanned, i, i+1)
		default:
			i, running = i+1, running+1
		}
	}
}

// jobAfter returns the batch's next job after a sequence, or nil.
func (l *Backlog) jobAfter(ctx context.Context, sequence uint64) (*Delivery, error) {
	b := l.queue.broker
	consumer, err := l.queue.open(ctx)
	if err != nil {
		return nil, err
	}
	msg, err := b.next(ctx, l.queue.stream, b.subject("jobs", l.batch.tokens(), "*"), sequence)
	if err != nil || msg == nil {
		return nil, err
	}
	return l.queue.delivery(consumer, *msg), nil
}

func (l *Backlog) readNext(ctx context.Context) (found bool, err error) {
	job, err := l.jobAfter(ctx, l.read)
	if job != nil {
		job.data = nil
		l.read, l.unplanned = job.sequence, append(l.unplanned, job)
	}
	return job != nil, err
}

// try returns the job if it could be leased. finished means that it need not be tried again.
func (l *Backlog) try(ctx context.Context, known *Delivery, head uint64) (job *Delivery, finished bool, err error) {
	key, isJob := known.JobKey()
	if !isJob || errors.Is(checkFormat(known.header), ErrNewerFormat) {
		return nil, true, nil // it is dealt with in its turn
	}
	if planned, err := l.queue.broker.HasPlan(ctx, key); err != nil || planned {
		return nil, planned, err
	}
	held, err := known.readLease(ctx)
	if err != nil || held.left > 0 {
		return nil, false, err
	}
	if held.sequence == 0 && known.sequence <= head {
		return nil, false, nil // its worker is about to lease it, or is of a release that takes no leases
	}
	if job, err = l.jobAfter(ctx, known.sequence-1); err != nil || job == nil || job.sequence != known.sequence {
		return nil, err == nil, err
	}
	if ours, err := job.Lease(ctx); err != nil || !ours {
		return nil, false, err
	}
	return job, false, nil
}
