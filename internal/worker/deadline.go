package worker

import (
	"context"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
)

// share is the time that a search may take without making any batch late. The job queue is
// first in, first out, so a job also yields to the deadlines of batches that wait behind it.
type share struct {
	limited bool
	time    time.Duration
	ends    time.Time
	// lastJob is the end of the newest batch that was taken into account.
	lastJob uint64
}

func (w *Worker) refreshDue(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, 3*pollEvery)
	defer cancel()
	if due, err := w.broker.DueBatches(ctx); err == nil {
		w.due.Store(&due)
	}
}

func (s *search) shareOfTime(ctx context.Context) share {
	now, orders := time.Now(), len(s.region.Orders)
	var due []broker.OpenBatch
	if s.job.Deadline != nil {
		if !now.Before(*s.job.Deadline) {
			return share{limited: true, time: quickSearch(orders), ends: now.Add(quickSearch(orders))}
		}
		// The job's own batch may not be listed yet.
		due = append(due, broker.OpenBatch{Deadline: s.job.Deadline, LastJob: s.delivery.Sequence() + uint64(s.job.Behind)})
	}
	for _, batch := range *s.due.Load() {
		if s.holdsUp(batch) {
			due = append(due, batch)
		}
	}
	if len(due) == 0 {
		return share{}
	}
	load, err := s.jobs.Load(ctx)
	if err != nil {
		load = broker.Load{Held: s.config.Slots, Head: s.delivery.Sequence()} // as if this worker were alone
	}
	least := share{limited: true, time: s.config.MaxTimeLimit}
	for _, batch := range due {
		least.time = min(least.time, timeForEach(time.Until(*batch.Deadline), batch.LastJob, load))
		least.lastJob = max(least.lastJob, batch.LastJob)
	}
	least.time = max(least.time, shortestSearch(orders))
	least.ends = time.Now().Add(least.time)
	return least
}

// holdsUp tells whether a batch waits behind this job, and can still be on time.
func (s *search) holdsUp(batch broker.OpenBatch) bool {
	return batch.LastJob >= s.delivery.Sequence() && time.Now().Before(*batch.Deadline)
}

// timeForEach divides the time left among the rounds in which the fleet will reach
// lastJob. Each job divides anew, which makes up for overheads and for lost workers.
func timeForEach(left time.Duration, lastJob uint64, load broker.Load) time.Duration {
	// The reserve is for storing plans and, on a long night, for a job to move after a crash.
	reserve := min(left/5, 2*time.Minute) + 300*time.Millisecond
	slots := max(1, load.Held+load.IdleSlots)
	waiting := max(0, int(lastJob)-int(load.Head)-load.IdleSlots)
	rounds := 1 + (waiting+slots-1)/slots
	return (left - reserve) / time.Duration(rounds)
}

// shortestSearch is enough to place every order.
func shortestSearch(orders int) time.Duration {
	return 10*time.Millisecond + time.Duration(orders)*300*time.Microsecond
}

// quickSearch is for a job that is late in any case.
func quickSearch(orders int) time.Duration {
	return 100*time.Millisecond + shortestSearch(orders)
}

// isOverShare tells whether a running search must end, because its roads were slow
// to come or because a batch with a deadline has joined the queue since it began.
func (s *search) isOverShare(ctx context.Context) bool {
	for _, batch := range *s.due.Load() {
		if batch.LastJob > s.share.lastJob && s.holdsUp(batch) {
			fresh := s.shareOfTime(ctx)
			if fresh.limited && (!s.share.limited || fresh.ends.Before(s.share.ends)) {
				s.share = fresh
				// Polls are too coarse to end a search on time, so it ends at the last poll before.
				s.share.ends = fresh.ends.Add(-pollEvery)
			}
			s.share.lastJob = max(batch.LastJob, fresh.lastJob)
		}
	}
	return s.share.limited && time.Now().After(s.share.ends)
}
