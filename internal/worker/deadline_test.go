package worker

import (
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func lasting(id string, limit time.Duration) messages.Region {
	r := region(id, 1)
	r.Solver = &messages.SolverSettings{TimeLimitSeconds: limit.Seconds()}
	return r
}

func dueIn(wait time.Duration, b messages.Batch) messages.Batch {
	b.Deadline = new(time.Now().Add(wait))
	return b
}

// Each simulated job uses all of its time, and a little more.
func TestSharesFillTheTimeAndKeepTheDeadline(t *testing.T) {
	const overhead = 20 * time.Millisecond
	for _, c := range []struct {
		jobs, slots int
		night       time.Duration
	}{{1, 1, 5 * time.Second}, {6, 1, 10 * time.Second}, {7, 3, time.Minute}, {500, 8, 4 * time.Hour}, {2, 8, time.Hour}} {
		free := make([]time.Duration, c.slots)
		var end time.Duration
		for job := 1; job <= c.jobs; job++ {
			slot := 0
			for i := range free {
				if free[i] < free[slot] {
					slot = i
				}
			}
			load := broker.Load{Head: uint64(job), Held: min(job, c.slots), IdleSlots: max(0, c.slots-job)}
			free[slot] += max(timeForEach(c.night-free[slot], c.jobs-job, load), shortestSearch(1)) + overhead
			end = max(end, free[slot])
		}
		if end > c.night || end < c.night*7/10 {
			t.Errorf("%+v: the last plan comes after %v", c, end)
		}
	}
}

func TestLimitsWithoutADeadline(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	plain := region("plain", 1)
	plain.Solver = nil
	r.submit(batch("night", plain, lasting("timed", time.Hour), region("counted", 1)))
	// A counted search must get no time limit, or it would not repeat.
	for _, want := range []optimizer.Options{{TimeLimit: 10 * time.Second}, {TimeLimit: time.Hour}, {MaxIterations: 100}} {
		search := r.next(searches)
		if got := search.options; got.TimeLimit != want.TimeLimit || got.MaxIterations != want.MaxIterations {
			t.Errorf("%s: %v and %d iterations", search.region.RegionID, got.TimeLimit, got.MaxIterations)
		}
		search.finish <- costing(1)
	}
}

func TestDeadlineShrinksOnlyTheLimitsThatDoNotFit(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	b := batch("night", lasting("long", 5*time.Hour), lasting("short", time.Minute), region("counted", 1), lasting("last", time.Hour))
	r.submit(dueIn(time.Hour, b))
	search := r.next(searches)
	if limit := search.options.TimeLimit; limit > 15*time.Minute || limit < 13*time.Minute {
		t.Errorf("the first of four jobs gets %v of an hour", limit)
	}
	search.finish <- costing(1)
	for _, want := range []time.Duration{time.Minute, 0} {
		search = r.next(searches)
		if limit := search.options.TimeLimit; limit != want {
			t.Errorf("a limit of %v became %v", want, limit)
		}
		search.finish <- costing(1)
	}
}

func TestJobTakenAfterItsDeadlineGetsAQuickPlanAndAWarning(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	w := r.start(searches.plan)
	ticket := r.submit(dueIn(-time.Hour, batch("night", lasting("a", time.Hour))))
	search := r.next(searches)
	if limit := search.options.TimeLimit; limit <= 0 || limit > time.Second {
		t.Errorf("the limit is %v", limit)
	}
	search.finish <- costing(1)
	plans, _ := r.await(ticket)
	r.wantStatus(plans["a"], messages.StatusSolved, "after the batch's deadline")
	w.awaitMetric(t, "coldroute_late_plans_total 1")
}

func TestPlanSaysThatItsOwnDeadlineCutItsSearchShort(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	w := r.start(searches.plan)
	ticket := r.submit(dueIn(time.Hour, batch("night", lasting("cut", 5*time.Hour), lasting("proven", 5*time.Hour))))
	search, plan := r.next(searches), costing(1)
	plan.Solver.Seconds = search.options.TimeLimit.Seconds()
	search.finish <- plan
	r.next(searches).finish <- costing(1)
	plans, _ := r.await(ticket)
	r.wantStatus(plans["cut"], messages.StatusSolved, "to keep the batch's deadline")
	if len(plans["proven"].Warnings) > 0 {
		t.Errorf("a search that ended by itself says %v", plans["proven"].Warnings)
	}
	w.awaitMetric(t, "coldroute_shortened_total 1")
}

func TestRunningSearchSharesItsTimeWithABatchOfTheSameDeadline(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	first := dueIn(natstest.Patience, batch("first", lasting("a", time.Hour)))
	ticket := r.submit(first)
	r.next(searches).options.OnProgress(optimizer.Progress{})
	second := manyRegions("second", 100)
	second.Deadline = first.Deadline
	r.submit(second)

	plans, _ := r.await(ticket)
	r.wantStatus(plans["a"], messages.StatusSolved, "to keep the batch's deadline")
}

func TestLaterDeadlineBehindASearchDoesNotShortenIt(t *testing.T) {
	r := newRig(t)
	r.submit(dueIn(time.Hour, batch("first", lasting("a", 50*time.Minute), lasting("b", time.Minute))))
	r.submit(dueIn(61*time.Minute, manyRegions("second", 100)))
	searches := newCalls()
	w := r.start(searches.plan)
	search := r.next(searches)
	natstest.Eventually(t, "both batches are known", func() bool { return len(w.due.all()) == 2 })
	search.finish <- costing(1)
	if limit := r.next(searches).options.TimeLimit; limit != time.Minute {
		t.Errorf("a limit of a minute became %v", limit)
	}
}
