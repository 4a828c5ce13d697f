package worker

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
)

func manyRegions(id string, regions int) messages.Batch {
	b := batch(id)
	for i := range regions {
		b.Regions = append(b.Regions, lasting(fmt.Sprint(id, i), 5*time.Minute))
	}
	return b
}

func (r *rig) nextIs(c calls, regionID string) call {
	r.Helper()
	search := r.next(c)
	if search.region.RegionID != regionID {
		r.Fatalf("the next search is of %s, want %s", search.region.RegionID, regionID)
	}
	return search
}

func TestUrgentRegionPassesFortySearchesAndEndsNone(t *testing.T) {
	r := newRig(t, func(c *Config) { c.MaxAttempts = 1 }) // a pause is no failure
	searches := newCalls()
	w := r.start(searches.plan)
	night := r.submit(dueIn(6*time.Hour, manyRegions("night", 41)))
	r.nextIs(searches, "night0")

	urgent := r.submit(dueIn(time.Hour, batch("urgent", region("now", 1))))
	search := r.nextIs(searches, "now")
	// This is the lag that an autoscaler reads.
	if load, err := r.broker.Jobs().Load(r.ctx); err != nil || load.Waiting+load.Held != 42 {
		t.Errorf("the queue shows %+v: %v", load, err)
	}
	search.finish <- costing(1)
	r.await(urgent)
	if planned, err := r.broker.Planned(r.ctx, broker.BatchKey{BatchID: "night", Revision: 1}); err != nil || len(planned) > 0 {
		t.Errorf("%d of the night's searches have ended: %v", len(planned), err)
	}

	for i := range 41 {
		search = r.nextIs(searches, fmt.Sprint("night", i))
		if resumed := search.options.Resume != nil; resumed != (i == 0) || search.options.TimeLimit < 3*time.Minute {
			t.Errorf("search %d: resumed is %v, and its limit %v", i, resumed, search.options.TimeLimit)
		}
		search.finish <- costing(1)
	}
	if _, summary := r.await(night); summary.Counts.Solved != 41 {
		t.Errorf("%+v", summary.Counts)
	}
	r.wantStored(44)
	w.awaitMetric(t, "coldroute_preempted_total 1")
	w.awaitMetric(t, "coldroute_shortened_total 0")
	if len(searches) > 0 {
		t.Error("the urgent region was searched again in its turn")
	}
}

func TestWaitingBatchesAreServedByDeadline(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	w := r.start(searches.plan)
	r.submit(dueIn(time.Hour, batch("first", region("first", 1))))
	first := r.next(searches)
	r.submit(manyRegions("undated", 1))
	for _, hours := range []time.Duration{4, 2, 3} {
		r.submit(dueIn(hours*time.Hour, manyRegions(fmt.Sprintf("due%dh-", hours), 2)))
	}
	natstest.Eventually(t, "all deadlines are known", func() bool { return len(w.due.all()) == 4 })
	first.finish <- costing(1)
	var order []string
	for range 7 {
		search := r.next(searches)
		order = append(order, search.region.RegionID)
		search.finish <- costing(1)
	}
	if !slices.Equal(order, []string{"due2h-0", "due2h-1", "due3h-0", "due3h-1", "due4h-0", "due4h-1", "undated0"}) {
		t.Error(order)
	}
	r.wantStored(13)
}

func TestOneUrgentRegionPausesOneSearchOfAFleet(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Slots = 2 })
	searches := newCalls()
	r.start(searches.plan)
	r.start(searches.plan)
	r.submit(manyRegions("night", 6))
	running := []call{r.next(searches), r.next(searches), r.next(searches), r.next(searches)}
	r.submit(dueIn(time.Hour, batch("urgent", region("now", 1))))
	r.nextIs(searches, "now")
	time.Sleep(3 * pollEvery)
	if running = slices.DeleteFunc(running, func(c call) bool { return c.ctx.Err() != nil }); len(running) != 3 || len(searches) > 0 {
		t.Errorf("%d searches still run, and %d more began", len(running), len(searches))
	}
}

// Each new worker pulls the one undated job and hands it back, so the queue shows a fleet of one.
func TestWorkersThatJoinAnUrgentBatchCountTowardItsShares(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	r.submit(manyRegions("undated", 20))
	r.next(searches)
	r.submit(dueIn(30*time.Minute, manyRegions("urgent", 12)))
	search := r.nextIs(searches, "urgent0")
	for i := 1; i < 4; i++ {
		w := r.start(searches.plan)
		for search = r.next(searches); search.region.RegionID != fmt.Sprint("urgent", i); { // it may not yet know of the deadline
			search = r.next(searches)
		}
		w.awaitMetric(t, "coldroute_busy_slots 1")
	}
	if limit := search.options.TimeLimit; limit != 5*time.Minute {
		t.Errorf("four slots have time for three rounds of 5 minutes, and a search gets %v", limit)
	}
}

func TestUrgentJobOfAKilledWorkerStillPassesTheQueue(t *testing.T) {
	r := newRig(t, func(c *Config) { c.AckWait = 2 * time.Second })
	doomed, heir := newCalls(), newCalls()
	w := r.start(doomed.plan)
	r.submit(manyRegions("night", 5))
	r.next(doomed)
	urgent := r.submit(dueIn(time.Hour, batch("urgent", region("now", 1))))
	r.nextIs(doomed, "now").options.OnCheckpoint(costing(42))
	w.awaitMetric(t, "coldroute_checkpoints_total 2")
	w.kill()

	r.start(heir.plan)
	search := r.next(heir)
	for search.region.RegionID != "now" { // the night goes on until the dead worker's lease ends
		search = r.next(heir)
	}
	search.finish <- costing(1)
	plans, _ := r.await(urgent)
	r.wantStatus(plans["now"], messages.StatusSolved, "checkpoint of cost 42")
}

// The last of its jobs to end is not one of those that look whether the batch is complete.
func TestUrgentBatchIsClosedWhileItsJobsAreStillQueued(t *testing.T) {
	r := newRig(t, func(c *Config) { c.Slots = 2 })
	searches := newCalls()
	r.start(searches.plan)
	r.submit(manyRegions("night", 3))
	r.next(searches)
	r.next(searches)
	urgent := r.submit(dueIn(time.Hour, manyRegions("urgent", closingJobs+2)))
	var slowest call
	for finished := 0; finished < closingJobs+1 || slowest.finish == nil; {
		if search := r.next(searches); search.region.RegionID == "urgent0" {
			slowest = search
		} else if search.region.RegionID[0] == 'u' {
			search.finish <- costing(1)
			finished++
		}
	}
	r.next(searches) // the other slot is back at the night
	slowest.finish <- costing(1)
	r.await(urgent)
}

func TestGaugesTellANewWorkerOfOverdueBatchesAndRegionsWithoutAPlan(t *testing.T) {
	r := newRig(t)
	bad := region("bad", 1)
	bad.Orders[0].Demand = -1
	first := r.start(instant)
	r.await(r.submit(batch("night", region("fine", 1), bad)))
	first.stop()

	r.submit(dueIn(-time.Minute, batch("late", region("a", 1))))
	searches := newCalls()
	w := r.start(searches.plan)
	w.awaitMetric(t, "coldroute_regions_without_plan 1")
	w.awaitMetric(t, "coldroute_overdue_batches 1")
	r.next(searches).finish <- costing(1)
	w.awaitMetric(t, "coldroute_overdue_batches 0")

	r.submit(amendment(2, region("bad", 1)))
	r.next(searches).finish <- costing(1)
	w.awaitMetric(t, "coldroute_regions_without_plan 0")
}
