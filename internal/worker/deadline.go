package worker

import (
	"cmp"
	"context"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/pkg/messages"
)

// share is the time that a search may take without making its batch late.
// Batches with the very same deadline share the time as if they were one.
type share struct {
	limited bool
	time    time.Duration
	ends    time.Time
	// peers counts the other batches that were taken into account.
	peers int
}

func (s *search) shareOfTime(ctx context.Context) share {
	if s.job.Deadline == nil {
		return share{}
	}
	orders := len(s.region.Orders)
	if !time.Now().Before(*s.job.Deadline) {
		return share{limited: true, time: quickSearch(orders), ends: time.Now().Add(quickSearch(orders))}
	}
	sequence := s.delivery.Sequence()
	load, err := s.jobs.Load(ctx)
	if err != nil {
		load = broker.Load{Held: s.config.Slots, Head: sequence} // as if this worker were alone
	}
	// Slots that work out of turn hold nothing of the queue's: many may have handed back the same job.
	load.Held = max(load.Held, s.delivery.RunningBefore()+1)
	waiting, peers := waitingJobs(s.job.Behind, sequence+uint64(s.job.Behind), load), s.peers()
	for _, batch := range peers {
		waiting += waitingJobs(cmp.Or(batch.Jobs, messages.MaxRegions), batch.LastJob, load)
	}
	// Earlier turns count toward the share, or a search that is often paused would take all the time.
	spent := seconds(s.earlier.Seconds) + time.Since(s.began)
	left := max(timeForEach(time.Until(*s.job.Deadline)+spent, waiting, load)-spent, shortestSearch(orders))
	return share{limited: true, time: left, ends: time.Now().Add(left), peers: len(peers)}
}

// peers are the other batches with the job's deadline whose jobs stand behind it.
func (s *search) peers() (peers []*dueBatch) {
	for _, batch := range s.due.all() {
		if batch.BatchKey != s.key.BatchKey && batch.Deadline.Equal(*s.job.Deadline) && batch.LastJob > s.delivery.Sequence() {
			peers = append(peers, batch)
		}
	}
	return peers
}

// waitingJobs counts those of some jobs, which end at a sequence, that the queue has not handed out.
func waitingJobs(jobs int, last uint64, load broker.Load) int {
	return max(0, min(jobs, int(last)-int(load.Head)))
}

// timeForEach divides the time left among the rounds in which the fleet will run the waiting
// jobs. Each job divides anew, which makes up for overheads and for lost workers.
func timeForEach(left time.Duration, waiting int, load broker.Load) time.Duration {
	// The reserve is for storing plans and, on a long night, for a job to move after a crash.
	reserve := min(left/5, 2*time.Minute) + 300*time.Millisecond
	slots := max(1, load.Held+load.IdleSlots)
	rounds := 1 + (max(0, waiting-load.IdleSlots)+slots-1)/slots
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
// to come or because a batch with the same deadline has joined the queue since it began.
func (s *search) isOverShare(ctx context.Context) bool {
	if !s.share.limited {
		return false
	}
	peers := len(s.peers())
	if peers > s.share.peers {
		// Polls are too coarse to end a search on time, so it ends at the last poll before.
		if ends := s.shareOfTime(ctx).ends.Add(-pollEvery); ends.Before(s.share.ends) {
			s.share.ends = ends
		}
	}
	s.share.peers = peers
	return time.Now().After(s.share.ends)
}
