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
			free[slot] += max(timeForEach(c.night-free[slot], uint64(c.jobs), load), shortestSearch(1)) + overhead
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

func TestRunningSearchYieldsToADeadlineBehindIt(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	leisurely := r.submit(batch("leisurely", lasting("a", time.Hour)))
	r.next(searches).options.OnProgress(optimizer.Progress{})
	r.submit(natstest.Urgent("urgent"))

	if plans, _ := r.await(leisurely); plans["a"].Cost.Total != costWhenStopped || plans["a"].Status != messages.StatusSolved {
		t.Errorf("want the best plan so far, got %+v", plans["a"])
	}
}
