package worker

import (
	"fmt"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
)

func withMemory(spare int64) func(*Worker) {
	return func(w *Worker) { w.memory = newBudget(idleWorkerBytes + spare) }
}

// A matrix of 500 places takes 4 MB when decoded, and about 3 MB as text.
func TestRegionThatCannotFitIsRejectedBesideItsNeighbour(t *testing.T) {
	r := newRig(t)
	r.start(instant, withMemory(5<<20))
	plans, _ := r.await(r.submit(batch("night", natstest.MatrixRegion("large", 500), region("small", 2))))
	r.wantStatus(plans["large"], messages.StatusRejected, "the region needs at least")
	r.wantStatus(plans["small"], messages.StatusSolved, "")
}

func TestBatchThatCannotFitGetsItsPlansUnread(t *testing.T) {
	r := newRig(t)
	r.start(instant, withMemory(1<<20))
	b := dueIn(time.Hour, amendment(3, natstest.MatrixRegion("large", 500), region(`"区"`, 2)))
	plans, summary := r.await(r.submit(b))
	for _, region := range b.Regions {
		r.wantStatus(plans[region.RegionID], messages.StatusRejected, "batch needs at least")
	}
	if summary.Revision != 3 || !summary.Deadline.Equal(*b.Deadline) {
		t.Errorf("%+v", summary)
	}
}

func TestRegionsThatFitOnlyAloneTakeTurns(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Slots, c.Threads, c.MaxAttempts = 2, 1, 1 })
	searches := newCalls()
	w := r.start(searches.plan, withMemory(40<<20))
	b := batch("night")
	for i := range 2 {
		b.Regions = append(b.Regions, natstest.MatrixRegion(fmt.Sprint(i), 500))
	}
	ticket := r.submit(b)
	first := r.next(searches)
	time.Sleep(2 * pollEvery)
	if len(searches) > 0 {
		t.Error("both regions are in memory")
	}
	first.finish <- costing(1)
	r.next(searches).finish <- costing(1)
	if _, summary := r.await(ticket); summary.Counts.Solved != 2 {
		t.Errorf("%+v", summary.Counts)
	}
	if w.stop(); w.memory.used != idleWorkerBytes {
		t.Errorf("%d bytes stay reserved", w.memory.used-idleWorkerBytes)
	}
}
