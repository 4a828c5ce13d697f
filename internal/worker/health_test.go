package worker

import (
	"errors"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

func TestWorkerKeepsItsPlanAndTakesNothingWhileAStreamCouldLoseWork(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	w := r.start(searches.plan)
	ticket := r.submit(batch("night", region("a", 2), region("b", 1)))
	search := r.next(searches)

	restore := natstest.EditStream(t, r.conn, r.broker.PlansStream, func(c *jetstream.StreamConfig) { c.Retention = jetstream.InterestPolicy })
	w.awaitReadiness(t, http.StatusServiceUnavailable, "COLDROUTE_PLANS has retention interest")
	w.awaitMetric(t, "coldroute_stream_faults 1")
	search.finish <- costing(1)
	if _, err := r.client.Submit(r.ctx, natstest.JSON(t, batch("next", region("a", 1)))); !errors.As(err, new(broker.Faults)) {
		t.Errorf("Submit: %v", err)
	}
	late := r.start(searches.plan)
	late.awaitReadiness(t, http.StatusServiceUnavailable, "retention interest")
	time.Sleep(pollEvery)
	if len(searches) > 0 || !strings.Contains(w.logs.String(), "retention interest") {
		t.Errorf("%d searches began, and the log is %s", len(searches), w.logs)
	}

	restore()
	r.next(searches).finish <- costing(2)
	if _, summary := r.await(ticket); summary.Counts.Solved != 2 || summary.TotalCost != 3 {
		t.Errorf("%+v", summary)
	}
	w.awaitReadiness(t, http.StatusOK, "ok")
}

func TestBatchIsNotFannedOutIntoAQueueThatDiscards(t *testing.T) {
	r := newRig(t)
	w := r.start(instant)
	w.awaitReadiness(t, http.StatusOK, "ok")
	natstest.EditStream(t, r.conn, r.broker.JobsStream, func(c *jetstream.StreamConfig) { c.MaxMsgs, c.Discard = 2, jetstream.DiscardOld })
	r.publish(natstest.JSON(t, manyRegions("night", 20)))
	w.awaitReadiness(t, http.StatusServiceUnavailable, "COLDROUTE_JOBS has max_msgs 2")

	// Set-up makes the queue refuse new jobs instead, and the night then passes through it two at a time.
	must(t, SetUp(r.ctx, &r.config, r.config.Logger(w.logs)))
	if _, summary := r.await(client.Ticket{BatchID: "night"}); summary.Counts.Solved != 20 {
		t.Errorf("%+v", summary.Counts)
	}
}

func TestSetUpFailsOnAFaultThatItCannotCorrect(t *testing.T) {
	r := newRig(t)
	natstest.EditStream(t, r.conn, r.broker.JobsStream, func(c *jetstream.StreamConfig) { c.MaxMsgSize = 1000 })
	if err := SetUp(r.ctx, &r.config, r.config.Logger(new(natstest.Output))); err == nil || !strings.Contains(err.Error(), "COLDROUTE_JOBS has max_msg_size 1000") {
		t.Errorf("got %v", err)
	}
}

func TestFullStreamOfPlansLosesNothingAndFailsReadiness(t *testing.T) {
	r := newRig(t)
	restore := natstest.EditStream(t, r.conn, r.broker.PlansStream, func(c *jetstream.StreamConfig) { c.MaxMsgs = 1 })
	w := r.start(instant)
	ticket := r.submit(batch("night", region("a", 2), region("b", 1)))
	w.awaitReadiness(t, http.StatusServiceUnavailable, "cannot store coldroute.plans.night.b.1")
	restore()
	plans, _ := r.await(ticket)
	r.wantStatus(plans["a"], messages.StatusSolved, "")
	r.wantStatus(plans["b"], messages.StatusSolved, "")
	w.awaitReadiness(t, http.StatusOK, "ok")
}

func TestSubmitFailsWhenTheIntakeIsFull(t *testing.T) {
	r := newRig(t)
	natstest.EditStream(t, r.conn, r.broker.BatchesStream, func(c *jetstream.StreamConfig) { c.MaxMsgs = 1 })
	r.submit(batch("first", region("a", 1)))
	if _, err := r.client.Submit(r.ctx, natstest.JSON(t, batch("second", region("a", 1)))); err == nil || !strings.Contains(err.Error(), "raise the limit") || r.ctx.Err() != nil {
		t.Errorf("got %v", err)
	}
}
