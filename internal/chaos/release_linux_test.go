package chaos

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// released is the path of one of the first release's programs.
func released(t *testing.T, program string) string {
	dir := os.Getenv("COLDROUTE_TEST_RELEASE")
	if dir == "" {
		t.Skip("COLDROUTE_TEST_RELEASE does not name a folder with the first release's worker and publisher")
	}
	return filepath.Join(dir, program)
}

func batchFile(t *testing.T, batch messages.Batch) string {
	path := filepath.Join(t.TempDir(), "batch.json")
	must(t, os.WriteFile(path, natstest.JSON(t, batch), 0o600))
	return path
}

var rolloutSettings = []string{
	"COLDROUTE_THREADS=1", "COLDROUTE_CHECKPOINT_EVERY=100ms", "COLDROUTE_LOG_LEVEL=debug", "COLDROUTE_HTTP_ADDR=off", "COLDROUTE_RETRY_DELAY=20ms",
}

func startReleasedWorker(t *testing.T, url string) *process {
	worker := launch(t, released(t, "worker"), nil, append([]string{"NATS_URL=" + url}, rolloutSettings...))
	worker.awaitLog("worker ready")
	return worker
}

func TestRolloutInMidNightLosesNothing(t *testing.T) {
	publisher, url := released(t, "publisher"), startLoneServer(t)
	old := []*process{startReleasedWorker(t, url), startReleasedWorker(t, url)}
	ctx, plans := connectClient(t, url)
	night := newNight(t, plans, 40, plainCities)
	night.amendments = nil // new fields wait for the end of the rollout
	submit := launch(t, publisher, []string{"submit", batchFile(t, night.first), "--wait"}, []string{"NATS_URL=" + url})
	old[0].awaitLog("checkpoint stored")
	old[0].terminate()
	fresh := startWorker(t, url, rolloutSettings...)
	fresh.awaitLog("search started")

	night.run(ctx) // it sends the same batch again, and the urgent ones
	submit.awaitSuccess()
	conn := natstest.Connect(t, url)
	natstest.AwaitDrained(t, conn)
	for _, worker := range []*process{old[1], fresh} {
		worker.awaitLog("plan stored")
	}
	if stored := natstest.Stream(t, conn, "COLDROUTE_PLANS").CachedInfo().State.Msgs; stored != 41+2*3 {
		t.Errorf("%d plans and summaries are stored", stored)
	}
	if refused := natstest.Stream(t, conn, "COLDROUTE_REFUSED").CachedInfo().State.Msgs; refused > 0 {
		t.Errorf("%d messages are refused", refused)
	}
}

func TestEachReleaseGoesOnFromTheOthersCheckpoint(t *testing.T) {
	url := startLoneServer(t)
	worker := startReleasedWorker(t, url)
	ctx, plans := connectClient(t, url)
	region := city(generate.Options{}, "long", 200, 1, time.Hour.Seconds())
	_, err := plans.Submit(ctx, natstest.JSON(t, natstest.Batch("night", region)))
	must(t, err)
	store, err := broker.New(natstest.Connect(t, url), "")
	must(t, err)
	stop := func() *broker.Checkpoint {
		worker.awaitLog("checkpoint stored")
		worker.terminate()
		checkpoint, err := store.Checkpoint(ctx, broker.JobKey{BatchKey: broker.BatchKey{BatchID: "night", Revision: 1}, RegionID: "long"})
		must(t, err)
		return checkpoint
	}
	before := stop()
	for _, program := range []string{"worker", released(t, "worker")} {
		worker = launch(t, program, nil, append([]string{"NATS_URL=" + url}, rolloutSettings...))
		worker.awaitLog(`"resumed":true`)
		after := stop()
		if faults := optimizer.Verify(&region, after.Plan).Faults; len(faults) > 0 || after.Plan.Cost.Total > before.Plan.Cost.Total+1e-4 || after.Seconds <= before.Seconds {
			t.Errorf("%s: %.2f after %.1f s became %.2f after %.1f s, with faults %v", program, before.Plan.Cost.Total, before.Seconds, after.Plan.Cost.Total, after.Seconds, faults)
		}
		before = after
	}
}

func TestJobWithNewFieldsWaitsForAWorkerThatKnowsThem(t *testing.T) {
	publisher, url := released(t, "publisher"), startLoneServer(t)
	fresh := startWorker(t, url, rolloutSettings...)
	fresh.awaitLog("worker ready")
	ctx, plans := connectClient(t, url)
	blocker, err := plans.Submit(ctx, natstest.JSON(t, natstest.Batch("blocker", city(generate.Options{}, "long", 100, 1, time.Hour.Seconds()))))
	must(t, err)
	fresh.awaitLog("search started")
	novel := natstest.Region("novel", 5)
	novel.BadOrders = messages.BadOrdersSetAside
	night := natstest.Batch("night", novel, natstest.Region("plain", 4))
	night.Amends = true
	_, err = plans.Submit(ctx, natstest.JSON(t, night))
	must(t, err)
	conn := natstest.Connect(t, url)
	natstest.Eventually(t, "both batches are fanned out", func() bool {
		return natstest.Stream(t, conn, "COLDROUTE_BATCHES").CachedInfo().State.LastSeq == 4
	})
	fresh.terminate()
	must(t, plans.Cancel(ctx, blocker))

	old := startReleasedWorker(t, url)
	old.awaitLog(`"region":"plain","status":"solved"`)
	natstest.Eventually(t, "the released worker has left the job twice", func() bool { return strings.Count(old.log.String(), "newer release") > 1 })
	fresh.start()
	if summary, err := plans.Await(ctx, client.Ticket{BatchID: "night"}, nil); err != nil || summary.Counts.Solved != 2 {
		t.Errorf("%+v, %v", summary, err)
	}
	launch(t, publisher, []string{"plans", "night"}, []string{"NATS_URL=" + url}).awaitSuccess()
}
