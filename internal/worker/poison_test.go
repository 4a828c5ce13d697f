package worker

import (
	"context"
	"errors"
	"net/http"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func TestPanicsAndErrorsEndTheJobAndNotTheWorker(t *testing.T) {
	r := newRig(t)
	var panics, hiccups atomic.Int32
	w := r.start(func(_ context.Context, region *messages.Region, _ optimizer.Options) (*messages.Plan, error) {
		switch {
		case region.RegionID == "panics":
			panics.Add(1)
			panic("index out of range")
		case region.RegionID == "hiccups" && hiccups.Add(1) < 3:
			return nil, errors.New("OSRM is down")
		}
		return costing(1), nil
	})
	plans, summary := r.await(r.submit(batch("night", region("panics", 3), region("hiccups", 2), region("fine", 1))))
	r.wantStatus(plans["panics"], messages.StatusFailed, "attempt 5: panic: index out of range")
	r.wantStatus(plans["hiccups"], messages.StatusSolved, "")
	r.wantStatus(plans["fine"], messages.StatusSolved, "")
	if panics.Load() != 5 || summary.Status != messages.StatusFailed {
		t.Errorf("%d attempts, summary %+v", panics.Load(), summary)
	}
	w.awaitMetric(t, "coldroute_failed_attempts_total 7")
	r.wantStored(4)
}

func TestJobThatKeepsKillingItsWorkerFailsAlone(t *testing.T) {
	r := newRig(t, func(c *Config) { c.AckWait, c.MaxAttempts, c.Slots = time.Second, 3, 2 })
	ticket := r.submit(batch("night", region("poison", 2), region("innocent", 1)))
	for range 2 { // both jobs are in the worker as it dies
		searches := newCalls()
		w := r.start(searches.plan)
		r.next(searches)
		r.next(searches)
		w.kill()
	}
	searches := newCalls()
	w := r.start(searches.plan)
	search := r.next(searches)
	if search.region.RegionID == "innocent" {
		search.finish <- costing(1)
		r.next(searches)
	}
	time.Sleep(200 * time.Millisecond)
	if len(searches) > 0 {
		t.Fatal("a second search began beside a suspect")
	}
	w.kill()

	r.start(instant)
	plans, _ := r.await(ticket)
	r.wantStatus(plans["poison"], messages.StatusFailed, "attempt 3: its worker died")
	r.wantStatus(plans["innocent"], messages.StatusSolved, "")
}

func TestSearchThatWillNotStopFailsLiveness(t *testing.T) {
	r := newRig(t, func(c *Config) { c.MaxAttempts, c.MaxTimeLimit = 1, 10*time.Millisecond })
	w := r.start(func(context.Context, *messages.Region, optimizer.Options) (*messages.Plan, error) {
		<-t.Context().Done()
		return costing(1), nil
	}, func(w *Worker) { w.stuckAfter = time.Millisecond })
	plans, _ := r.await(r.submit(batch("night", region("a", 1))))
	r.wantStatus(plans["a"], messages.StatusFailed, "did not stop")
	if code := w.get("/healthz").Code; code != http.StatusServiceUnavailable {
		t.Errorf("liveness is %d", code)
	}
}

func TestUnreadableJobsDoNotBlockTheQueue(t *testing.T) {
	r := newRig(t)
	r.start(instant)
	must(t, r.conn.Publish("coldroute.jobs.night.1.a", []byte("no job")))
	must(t, r.conn.Publish("coldroute.jobs.nonsense", nil))
	must(t, r.conn.Publish("coldroute.open.due.nonsense", nil))
	r.awaitRefusals(2)
	natstest.AwaitDrained(t, r.conn)
	_, err := r.broker.ScanPlans(r.ctx, r.broker.AllPlans(), 0, func(plan *messages.Plan) error {
		r.wantStatus(plan, messages.StatusFailed, "unreadable")
		return nil
	})
	must(t, err)
	r.wantStored(1)
}
