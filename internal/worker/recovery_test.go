package worker

import (
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
)

func TestLongSearchKeepsItsJob(t *testing.T) {
	r := newRig(t, func(c *Config) { c.AckWait = 5 * time.Second })
	searches := newCalls()
	r.start(searches.plan)
	r.start(searches.plan)
	ticket := r.submit(batch("night", region("a", 1)))
	search := r.next(searches)
	time.Sleep(r.config.AckWait * 6 / 5)
	search.finish <- costing(1)
	r.await(ticket)
	if len(searches) > 0 {
		t.Error("the job went to the other worker")
	}
}

func TestKilledWorkersJobResumesFromItsCheckpoint(t *testing.T) {
	r := newRig(t, shortAckWait)
	doomed, heir := newCalls(), newCalls()
	w := r.start(doomed.plan)
	long := region("a", 1)
	long.Solver = &messages.SolverSettings{TimeLimitSeconds: 600, MaxIterations: 1000}
	ticket := r.submit(batch("night", long))
	best := costing(42)
	best.Solver.Iterations = 400
	r.next(doomed).options.OnCheckpoint(best)
	w.awaitMetric(t, "coldroute_checkpoints_total 1")
	w.kill()

	r.start(heir.plan)
	search := r.next(heir)
	if initial := search.options.Resume; initial == nil || initial.Cost.Total != 42 {
		t.Errorf("initial plan: %+v", initial)
	}
	if o := search.options; o.MaxIterations != 600 || o.TimeLimit >= 600*time.Second || o.TimeLimit < 400*time.Second {
		t.Errorf("%d iterations and %v are left", o.MaxIterations, o.TimeLimit)
	}
	search.finish <- costing(40)
	plans, _ := r.await(ticket)
	r.wantStatus(plans["a"], messages.StatusSolved, "checkpoint of cost 42")
	r.wantStored(2)
	key := broker.JobKey{BatchKey: broker.BatchKey{BatchID: "night", Revision: 1}, RegionID: "a"}
	natstest.Eventually(t, "the checkpoint is cleared", func() bool {
		left, err := r.broker.Checkpoint(r.ctx, key)
		return left == nil && err == nil
	})
}

func TestHandBacksKeepTheBestPlanAndAreNoFailures(t *testing.T) {
	// With this ack wait, only a hand-back moves the job.
	r := newRig(t, func(c *Config) { c.MaxAttempts, c.AckWait = 1, time.Hour })
	ticket := r.submit(batch("night", region("a", 1)))
	searches := newCalls()
	for turn := range 3 {
		w := r.start(searches.plan)
		if initial := r.next(searches).options.Resume; turn > 0 && (initial == nil || initial.Cost.Total != costWhenStopped) {
			t.Errorf("turn %d starts from %+v", turn, initial)
		}
		w.stop()
	}
	r.start(instant)
	plans, _ := r.await(ticket)
	r.wantStatus(plans["a"], messages.StatusSolved, "checkpoint")
}

func TestTwoHoldersOfOneJobStoreOnePlan(t *testing.T) {
	r := newRig(t, shortAckWait)
	link := natstest.NewProxy(t, strings.TrimPrefix(r.server.URL, "nats://"))
	stale, fresh := newCalls(), newCalls()
	r.config.NatsURL = link.Addr
	cutOff := r.start(stale.plan)
	ticket := r.submit(batch("night", region("a", 1)))
	first := r.next(stale)
	link.Cut()
	first.finish <- costing(1)
	r.config.NatsURL = r.server.URL
	r.start(fresh.plan)
	r.next(fresh).finish <- costing(2)
	r.await(ticket)

	link.Heal()
	cutOff.awaitMetric(t, "coldroute_busy_slots 0")
	r.wantStored(2)
	if plans, _ := r.await(ticket); plans["a"].Cost.Total != 2 {
		t.Errorf("the stale holder's plan replaced the first: %+v", plans["a"])
	}
}

func TestPlanFinishedDuringAnOutageIsStoredAfterIt(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	w := r.start(searches.plan)
	ticket := r.submit(batch("night", region("a", 1)))
	search := r.next(searches)
	natstest.Eventually(t, "the worker is ready", func() bool { return w.get("/readyz").Code == http.StatusOK })

	r.server.Stop()
	search.finish <- costing(5)
	natstest.Eventually(t, "the worker is not ready", func() bool { return w.get("/readyz").Code == http.StatusServiceUnavailable })
	if code := w.get("/healthz").Code; code != http.StatusOK {
		t.Errorf("liveness is %d during an outage", code)
	}
	r.server.Resume()
	if plans, _ := r.await(ticket); plans["a"].Cost.Total != 5 {
		t.Errorf("%+v", plans["a"])
	}
	r.wantStored(2)
}

func TestWorkerRecreatesDeletedStreams(t *testing.T) {
	r := newRig(t)
	w := r.start(instant)
	natstest.Eventually(t, "the worker is ready", func() bool { return w.get("/readyz").Code == http.StatusOK })
	js, err := jetstream.New(r.conn)
	must(t, err)
	must(t, js.DeleteStream(r.ctx, r.broker.JobsStream))
	natstest.Eventually(t, "the stream is back", func() bool { return r.broker.Inspect(r.ctx) == nil })
	plans, _ := r.await(r.submit(batch("night", region("a", 1))))
	r.wantStatus(plans["a"], messages.StatusSolved, "")
}

func TestPurgedJobsEndAsFailedPlans(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	ticket := r.submit(batch("night", region("a", 2), region("b", 1)))
	r.next(searches)
	natstest.Eventually(t, "both jobs are queued", func() bool {
		return natstest.Stream(t, r.conn, r.broker.JobsStream).CachedInfo().State.Msgs == 2
	})
	must(t, natstest.Stream(t, r.conn, r.broker.JobsStream).Purge(r.ctx))
	plans, _ := r.await(ticket)
	r.wantStatus(plans["b"], messages.StatusFailed, "left the queue")
}

func TestJobOfANewerReleaseIsLeftForIt(t *testing.T) {
	r := newRig(t, func(c *Config) { c.MaxAttempts = 1 })
	w := r.start(instant)
	must(t, r.conn.PublishMsg(&nats.Msg{Subject: "coldroute.jobs.night.1.a", Header: nats.Header{"Coldroute-Format": {"3"}}}))
	natstest.Eventually(t, "the job has come back several times", func() bool { return strings.Count(w.logs.String(), "newer release") > 3 })
	w.stop()
	if jobs := natstest.Stream(t, r.conn, r.broker.JobsStream).CachedInfo().State.Msgs; jobs != 1 {
		t.Errorf("%d jobs are left", jobs)
	}
}
