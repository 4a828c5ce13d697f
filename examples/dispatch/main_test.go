package main

import (
	"context"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
)

func TestBoardShowsTheHighestRevision(t *testing.T) {
	url := natstest.Start(t, "").URL
	b, err := broker.New(natstest.Connect(t, url), "")
	natstest.Must(t, err)
	_, err = b.Ensure(t.Context(), broker.Storage{Retention: time.Hour})
	natstest.Must(t, err)
	for _, revision := range []int{2, 1, 3} {
		plan := messages.NewPlan("north", messages.StatusSolved)
		plan.BatchID, plan.Revision = "night", revision
		plan.VanRoutes = []messages.VanRoute{{Van: "van-2", Trip: 1, Vehicle: "van", Satellite: "S", Stops: []messages.VanStop{{Order: "A", ArrivalMinutes: float64(revision)}}}}
		_, err := b.StorePlan(t.Context(), plan)
		natstest.Must(t, err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	defer running.Wait()
	defer cancel()
	out := new(natstest.Output)
	running.Go(func() { t.Log(run(ctx, url, out)) })
	natstest.Eventually(t, "revision 3 is shown", func() bool { return strings.Contains(out.String(), "van-2, trip 1, from S: A (+3 min)") })
	if shown := out.String(); !strings.Contains(shown, "revision 2") || strings.Contains(shown, "revision 1") {
		t.Error(shown)
	}
}
