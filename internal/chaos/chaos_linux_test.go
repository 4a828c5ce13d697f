package chaos

import (
	"context"
	"flag"
	"math/rand/v2"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

var (
	full = flag.Bool("full", false, "run the chaos test with 500 regions and longer faults")
	seed = flag.Uint64("seed", 1, "seed of the faults' order, targets and lengths")
)

func TestChaos(t *testing.T) {
	regions, longestOutage, patience := 30, 2*time.Second, 4*natstest.Patience
	if *full {
		regions, longestOutage, patience = 500, 12*time.Second, 25*time.Minute // an outage outlasts an election
	}
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	c := startCluster(t, "max_payload: 32768")
	workers := make([]*process, 4)
	for i := range workers { // they race to create the streams
		workers[i] = startWorker(t, c.url, "COLDROUTE_THREADS=1", "COLDROUTE_ACK_WAIT=2s", "COLDROUTE_CHECKPOINT_EVERY=300ms", "COLDROUTE_HTTP_ADDR=127.0.0.1:0")
	}
	for _, worker := range workers {
		worker.awaitLog("worker ready")
	}
	idleGoroutines := workers[0].metric("go_goroutines")
	conn, err := broker.Connection{NatsURL: c.url, NatsInbox: "_INBOX"}.Connect(ctx, func(error) {})
	must(t, err)
	defer conn.Close()
	plans, err := client.New(conn, client.Options{})
	must(t, err)

	night := newNight(t, plans, regions, allCities)
	var users sync.WaitGroup
	users.Go(func() { night.run(ctx) })
	users.Go(func() { night.consumeAll(ctx) })
	var finished atomic.Bool
	go func() {
		users.Wait()
		finished.Store(true)
	}()

	counts := map[string]int{}
	forWorkers, forServers := rand.New(rand.NewPCG(*seed, 1)), rand.New(rand.NewPCG(*seed, 2))
	lanes := []*lane{
		{random: forWorkers, kinds: workerFaults(forWorkers, workers), longest: min(longestOutage, 4*time.Second), calm: time.Second, counts: counts},
		{random: forServers, kinds: serverFaults(forServers, c), longest: longestOutage, calm: longestOutage, counts: counts},
	}
	began := time.Now()
	for ; !finished.Load(); time.Sleep(20 * time.Millisecond) {
		for _, l := range lanes {
			// The short form has each kind of fault once, and then lets the fleet recover.
			if *full || l.mend != nil || len(l.deck) > 0 || l.next.IsZero() {
				l.step()
			}
		}
	}
	t.Logf("seed %d: %d regions in %.0f s through %v", *seed, regions, time.Since(began).Seconds(), counts)
	for _, l := range lanes {
		l.settle()
	}
	if t.Failed() {
		return
	}

	natstest.AwaitDrained(t, conn)
	checkStored(ctx, t, conn, night.batches())
	night.checkCurrent(ctx)
	for _, worker := range workers {
		worker.awaitLog("worker ready")
		natstest.Eventually(t, "the worker has no more goroutines than at first", func() bool { return worker.metric("go_goroutines") <= idleGoroutines+5 })
		worker.terminate()
	}
}

// checkStored reads the stream itself, and not through our client.
func checkStored(ctx context.Context, t *testing.T, conn *nats.Conn, batches []messages.Batch) {
	var info *jetstream.StreamInfo
	natstest.Eventually(t, "all replicas of the plans are current", func() bool {
		request, cancel := context.WithTimeout(ctx, 2*time.Second)
		defer cancel()
		var err error
		info, err = natstest.Stream(t, conn, "COLDROUTE_PLANS").Info(request, jetstream.WithSubjectFilter(">"))
		return err == nil && info.Cluster.Leader != "" && len(info.Cluster.Replicas) == 2 && info.Cluster.Replicas[0].Current && info.Cluster.Replicas[1].Current
	})
	var subjects messages.Subjects
	want := 0
	for _, batch := range batches {
		want += len(batch.Regions) + 1
		summary := storedAt(ctx, t, conn, subjects.Summary(batch.BatchID, batch.Revision))
		for _, region := range batch.Regions {
			if subject := subjects.Plan(batch.BatchID, region.RegionID, batch.Revision); storedAt(ctx, t, conn, subject) > summary {
				t.Errorf("%s is stored after its summary", subject)
			}
		}
	}
	if state := info.State; len(state.Subjects) != want || int(state.Msgs) != want {
		t.Errorf("%d messages on %d subjects, want %d", state.Msgs, len(state.Subjects), want)
	}
	t.Logf("the stream holds %d messages on %d subjects, and each summary follows its plans", info.State.Msgs, len(info.State.Subjects))
}

func storedAt(ctx context.Context, t *testing.T, conn *nats.Conn, subject string) (sequence uint64) {
	natstest.Eventually(t, subject+" is stored", func() bool {
		request, cancel := context.WithTimeout(ctx, 2*time.Second)
		defer cancel()
		msg, err := natstest.Stream(t, conn, "COLDROUTE_PLANS").GetLastMsgForSubject(request, subject)
		if err == nil {
			sequence = msg.Sequence
		}
		return err == nil
	})
	return sequence
}
