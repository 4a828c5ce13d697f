package worker

import (
	"fmt"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/pkg/messages"
)

// newLaggingRig has an empty stream answer some reads of another, as a node does that has lost the lead.
func newLaggingRig(t *testing.T, stream string, percent int) *rig {
	const get = "$JS.API.STREAM.MSG.GET."
	r := newRigOn(t, fmt.Sprintf(`mappings: {%q: [{destination: %q, weight: %d}]}`, get+stream, get+"EMPTY", percent))
	js, err := jetstream.New(r.conn)
	must(t, err)
	_, err = js.CreateStream(r.ctx, jetstream.StreamConfig{Name: "EMPTY"})
	must(t, err)
	return r
}

func TestLaggingNodeHidesNoPlanFromReadersOrReplans(t *testing.T) {
	r := newLaggingRig(t, "COLDROUTE_PLANS", 30)
	searches := newCalls()
	r.start(searches.plan)
	for revision := 1; revision <= 12; revision++ {
		ticket := r.submit(amendment(revision, replanned(region("a", 1))))
		search := r.next(searches)
		if from := search.region.InitialPlan; revision > 1 && (from == nil || from.Revision != revision-1) {
			t.Errorf("revision %d starts from %+v", revision, from)
		}
		search.finish <- costing(1)
		r.await(ticket)
		current, err := r.client.AwaitCurrent(r.ctx, "night")
		must(t, err)
		if plan := current.Regions[0].Plan; plan == nil || plan.Revision != revision {
			t.Errorf("after revision %d, the current plan is %+v", revision, plan)
		}
	}
}

func TestLaggingNodeDoesNotPassAWaitingJobForLost(t *testing.T) {
	r := newLaggingRig(t, "COLDROUTE_JOBS", 100)
	searches := newCalls()
	r.start(searches.plan)
	ticket := r.submit(batch("night", region("a", 1)))
	search := r.next(searches)
	time.Sleep(2 * pollEvery)
	search.finish <- costing(1)
	plans, _ := r.await(ticket)
	r.wantStatus(plans["a"], messages.StatusSolved, "")
}
