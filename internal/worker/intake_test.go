package worker

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

func TestBadRegionIsRejectedBesideItsSolvedNeighbours(t *testing.T) {
	r := newRig(t, func(c *Config) { c.MaxTimeLimit = 6 * time.Hour })
	w := r.start(instant)
	bad, greedy := region("bad", 3), region("greedy", 1)
	bad.Orders[1].Demand = -2
	greedy.Solver.TimeLimitSeconds = 7 * 60 * 60
	r.publish(natstest.JSON(t, batch("night", region("north", 2), bad, greedy, region("south", 2))))

	plans, summary := r.await(client.Ticket{BatchID: "night"})
	r.wantStatus(plans["north"], messages.StatusSolved, "")
	r.wantStatus(plans["bad"], messages.StatusRejected, "orders[1].demand")
	r.wantStatus(plans["greedy"], messages.StatusRejected, "solver.time_limit_seconds")
	if summary.Counts != (messages.StatusCounts{Solved: 2, Rejected: 2}) || summary.Status != messages.StatusRejected ||
		summary.TotalCost != 2 || summary.Regions[1].RegionID != "bad" {
		t.Errorf("summary: %+v", summary)
	}
	r.wantStored(5)
	w.awaitMetric(t, `coldroute_plans_total{status="solved"} 2`)
	if want := `"batch":"night","revision":1,"region":"bad"`; !strings.Contains(w.logs.String(), want) {
		t.Errorf("no log line has %s", want)
	}
}

func TestAnyTextIsAnID(t *testing.T) {
	r := newRig(t)
	r.start(instant)
	longest := strings.Repeat(".", 512)
	ids := []string{"*", ">", "a.b", "a", "../x", "天津 北区", longest}
	for _, batchID := range []string{"*", longest} {
		b := batch(batchID)
		for _, id := range ids {
			b.Regions = append(b.Regions, region(id, 1))
		}
		plans, _ := r.await(r.submit(b))
		for _, id := range ids {
			r.wantStatus(plans[id], messages.StatusSolved, "")
		}
	}
	r.wantStored(2 * uint64(len(ids)+1))
}

func TestBatchSentAgainIsPlannedOnce(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	data := natstest.JSON(t, batch("night", region("a", 2), region("b", 1)))
	var respaced bytes.Buffer
	must(t, json.Indent(&respaced, data, "", "  "))

	r.publish(data)
	r.next(searches).finish <- costing(1)
	second := r.next(searches)
	r.publish(respaced.Bytes()) // while a's job is gone and b's is running
	natstest.Eventually(t, "a's job is queued again", func() bool {
		return natstest.Stream(t, r.conn, r.broker.JobsStream).CachedInfo().State.LastSeq == 3
	})
	second.finish <- costing(1)
	r.await(client.Ticket{BatchID: "night"})
	r.publish(data) // after the summary

	r.wantStored(3)
	if refusals := r.awaitRefusals(0); len(searches) > 0 || len(refusals) > 0 {
		t.Errorf("%d more searches, and refusals %v", len(searches), refusals)
	}
}

func TestDifferentBatchUnderAUsedNameIsRefused(t *testing.T) {
	r := newRig(t)
	first, rival := r.submit(batch("night", region("a", 1))), r.submit(batch("night", region("b", 1)))
	r.start(instant)

	r.await(first)
	if _, err := r.client.Await(r.ctx, rival, nil); !errors.Is(err, client.ErrConflict) {
		t.Errorf("Await: %v", err)
	}
	if _, err := r.client.Submit(r.ctx, natstest.JSON(t, batch("night", region("c", 1)))); !errors.Is(err, client.ErrConflict) {
		t.Errorf("Submit: %v", err)
	}
	if reason := r.awaitRefusals(1)[0].Reason; !strings.Contains(reason, `conflict: batch "night" revision 1`) {
		t.Errorf("reason: %s", reason)
	}
	r.wantStored(2)
}

func TestBytesThatAreNoBatchAreKeptWithTheReason(t *testing.T) {
	r := newRig(t)
	w := r.start(instant)
	sent := [][]byte{
		[]byte("hello\r\n"), {}, []byte(`{"regions":[]}`), bytes.Repeat([]byte("["), int(r.conn.MaxPayload())),
		[]byte(`{"batch_id":"` + strings.Repeat("*", 5000) + `","regions":[{"region_id":"a"}]}`),
	}
	for _, data := range sent {
		r.publish(data)
	}
	for i, refusal := range r.awaitRefusals(len(sent)) {
		kept, _, err := r.broker.RefusedBytes(r.ctx, refusal.Number)
		if err != nil || !bytes.Equal(kept, sent[i]) || !strings.HasPrefix(refusal.Reason, "not a batch: ") {
			t.Errorf("message %d: %d bytes kept, reason %q, %v", i, len(kept), refusal.Reason, err)
		}
	}
	w.awaitMetric(t, "coldroute_refused_total 5")
	r.wantStored(0)
}

func TestBatchWhoseBodyIsMissingIsRefused(t *testing.T) {
	r := newRig(t)
	r.start(instant)
	must(t, r.conn.PublishMsg(&nats.Msg{Subject: r.broker.Batches(), Header: nats.Header{broker.BodyHeader: {"never-uploaded"}}}))
	if reason := r.awaitRefusals(1)[0].Reason; !strings.Contains(reason, "never-uploaded") {
		t.Errorf("reason: %s", reason)
	}
	r.wantStored(0)
}

func TestFaultyBatchGetsASummaryWithErrorsAndCancelsNothing(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	good := r.submit(batch("night", region("a", 1)))
	running := r.next(searches)
	twins := batch("night", region("a", 1), region("a", 2))
	twins.Revision = 2
	r.publish(natstest.JSON(t, twins))

	plans, summary := r.await(client.Ticket{BatchID: "night", Revision: 2})
	if len(plans) > 0 || summary.Status != messages.StatusRejected || !strings.Contains(summary.Errors.Error(), "regions[1].region_id") {
		t.Errorf("plans %v, summary %+v", plans, summary)
	}
	if why, err := r.broker.Cancellation(r.ctx, broker.BatchKey{BatchID: "night", Revision: 1}); why != nil || err != nil {
		t.Errorf("revision 1 is cancelled: %v, %v", why, err)
	}
	running.finish <- costing(1)
	plans, _ = r.await(good)
	r.wantStatus(plans["a"], messages.StatusSolved, "")
}

func TestLargeRegionsStartFirstAndNoneIsPrefetched(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	r.submit(batch("night", region("small", 1), region("large", 9), region("middling", 5)))
	var order []string
	for waiting := 2; waiting >= 0; waiting-- {
		search := r.next(searches)
		natstest.Eventually(t, "the other jobs wait in the queue", func() bool {
			load, err := r.broker.Jobs().Load(r.ctx)
			return err == nil && load.Held == 1 && load.Waiting == waiting
		})
		order = append(order, search.region.RegionID)
		search.finish <- costing(1)
	}
	if !slices.Equal(order, []string{"large", "middling", "small"}) {
		t.Error(order)
	}
}

func TestHigherRevisionCancelsWhatIsLeft(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	b := batch("night", region("done", 3), region("running", 2), region("waiting", 1))
	first := r.submit(b)
	r.next(searches).finish <- costing(1)
	r.next(searches)
	b.Revision, b.Regions = 3, b.Regions[:1]
	third := r.submit(b)
	r.next(searches).finish <- costing(3)
	b.Revision = 2
	belated := r.submit(b)

	plans, summary := r.await(first)
	r.wantStatus(plans["done"], messages.StatusSolved, "")
	r.wantStatus(plans["running"], messages.StatusCancelled, "revision 3")
	r.wantStatus(plans["waiting"], messages.StatusCancelled, "revision 3")
	if summary.Status != messages.StatusCancelled {
		t.Errorf("summary: %+v", summary)
	}
	if plans, _ = r.await(third); plans["done"].Cost.Total != 3 || plans["done"].Revision != 3 {
		t.Errorf("revision 3: %+v", plans["done"])
	}
	plans, _ = r.await(belated)
	r.wantStatus(plans["done"], messages.StatusCancelled, "revision 3")
	r.wantStored(8)
}

func TestCancelDoesNotWaitForAFreeSlot(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	r.submit(batch("ahead", region("a", 1)))
	ahead := r.next(searches)
	ticket := r.submit(batch("night", region("a", 1)))
	must(t, r.client.Cancel(r.ctx, ticket))

	plans, _ := r.await(ticket)
	r.wantStatus(plans["a"], messages.StatusCancelled, "was cancelled")
	if ahead.ctx.Err() != nil {
		t.Error("another batch's search was ended")
	}
}
