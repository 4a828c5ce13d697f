package worker

import (
	"errors"
	"slices"
	"testing"

	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

func amendment(revision int, regions ...messages.Region) messages.Batch {
	b := batch("night", regions...)
	b.Revision, b.Amends = revision, true
	return b
}

func replanned(region messages.Region) messages.Region {
	region.Replan = &messages.Replan{MoveCost: 5}
	return region
}

func TestAmendmentReplacesOnlyItsOwnRegions(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	r.start(searches.plan)
	first := r.submit(batch("night", region("running", 3), region("amended", 2), region("waiting", 1)))
	running := r.next(searches)
	second := r.submit(amendment(2, region("amended", 4)))
	natstest.Eventually(t, "the amendment is fanned out", func() bool {
		return natstest.Stream(t, r.conn, r.broker.JobsStream).CachedInfo().State.LastSeq == 4
	})
	running.finish <- costing(1)
	r.nextIs(searches, "waiting").finish <- costing(1)
	r.nextIs(searches, "amended").finish <- costing(2)

	plans, _ := r.await(first)
	r.wantStatus(plans["running"], messages.StatusSolved, "")
	r.wantStatus(plans["waiting"], messages.StatusSolved, "")
	r.wantStatus(plans["amended"], messages.StatusCancelled, "revision 2")
	plans, _ = r.await(second)
	r.wantStatus(plans["amended"], messages.StatusSolved, "")
	r.wantStored(6)

	whole := amendment(2, region("amended", 4))
	whole.Amends = false
	if _, err := r.client.Submit(r.ctx, natstest.JSON(t, whole)); !errors.Is(err, client.ErrConflict) {
		t.Errorf("the same regions without amends: %v", err)
	}
}

func TestRevisionThatComesAfterItsAmendmentKeepsItsOtherRegions(t *testing.T) {
	r := newRig(t)
	r.start(instant)
	r.await(r.submit(amendment(2, region("amended", 1))))
	plans, _ := r.await(r.submit(batch("night", region("amended", 1), region("other", 1))))
	r.wantStatus(plans["amended"], messages.StatusCancelled, "revision 2")
	r.wantStatus(plans["other"], messages.StatusSolved, "")
}

func TestReplanStartsFromTheHighestUsablePlanAndKeepsItThroughARestart(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	w := r.start(searches.plan)
	for revision := 1; revision <= 2; revision++ {
		ticket := r.submit(amendment(revision, replanned(region("a", 2))))
		search := r.next(searches)
		if (search.region.InitialPlan == nil) != (revision == 1) {
			t.Errorf("revision %d starts from %+v", revision, search.region.InitialPlan)
		}
		search.finish <- costing(float64(revision))
		r.await(ticket)
	}
	bad := region("a", 2)
	bad.Orders[0].Demand = -1
	r.await(r.submit(amendment(3, bad)))

	r.submit(amendment(4, replanned(region("a", 3)), region("b", 1)))
	r.next(searches)
	w.stop()
	r.start(searches.plan)
	search := r.nextIs(searches, "a")
	if search.region.InitialPlan.Revision != 2 || search.options.Resume.Cost.Total != costWhenStopped {
		t.Errorf("it compares with %+v, and goes on from %+v", search.region.InitialPlan, search.options.Resume)
	}
	search.finish <- costing(4)
	if plain := r.next(searches); plain.region.InitialPlan != nil {
		t.Error("a region without replan has an initial plan")
	}
}

func TestCurrentPlansAcrossRevisions(t *testing.T) {
	r := newRig(t)
	if _, err := r.client.Current(r.ctx, "night"); !errors.Is(err, client.ErrUnknownBatch) {
		t.Errorf("before the batch: %v", err)
	}
	bad := func(id string) messages.Region {
		bad := region(id, 1)
		bad.Orders[0].Demand = -1
		return bad
	}
	w := r.start(instant)
	r.await(r.submit(batch("night", region("kept", 1), region("replaced", 1), region("stale", 1), bad("missing"))))
	w.stop()
	r.submit(amendment(2, region("replaced", 2), bad("stale")))
	type line struct {
		id           string
		plan, newest int
		status       messages.Status
	}
	want := func(current *client.Current, err error) func(...line) {
		must(t, err)
		var got []line
		for _, region := range current.Regions {
			got = append(got, line{id: region.RegionID, newest: region.NewestRevision})
			if region.Newest != nil {
				got[len(got)-1].status = region.Newest.Status
			}
			if region.Plan != nil {
				got[len(got)-1].plan = region.Plan.Revision
			}
		}
		return func(lines ...line) {
			t.Helper()
			if !slices.Equal(got, lines) || !slices.Equal(current.Missing(), []string{"missing"}) || len(current.Plans()) != 3 {
				t.Errorf("got %v", got)
			}
		}
	}
	want(r.client.Current(r.ctx, "night"))(line{"kept", 1, 1, "solved"}, line{"replaced", 1, 2, ""}, line{"stale", 1, 2, ""}, line{"missing", 0, 1, "rejected"})
	r.start(instant)
	want(r.client.AwaitCurrent(r.ctx, "night"))(line{"kept", 1, 1, "solved"}, line{"replaced", 2, 2, "solved"}, line{"stale", 1, 2, "rejected"}, line{"missing", 0, 1, "rejected"})
}
