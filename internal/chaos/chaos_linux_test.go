package chaos

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

var (
	full = flag.Bool("full", false, "run the chaos test with 500 regions and longer faults")
	seed = flag.Uint64("seed", 1, "seed of the faults' order, targets and lengths")
)

// chaosBatch has a few regions that are long enough for checkpoints and too large for one message.
func chaosBatch(regions int) messages.Batch {
	batch := natstest.Batch("chaos")
	for i := range regions {
		orders, seconds := 10+i%30, 0.4
		if i%20 == 0 {
			orders, seconds = 300, 2
		}
		region := generate.City(generate.Options{Orders: orders, Satellites: 3, Depots: 1, Seed: int64(i + 1)})
		region.RegionID, region.Solver = fmt.Sprintf("区 %d.*", i), &messages.SolverSettings{TimeLimitSeconds: seconds}
		batch.Regions = append(batch.Regions, *region)
	}
	return batch
}

func TestChaos(t *testing.T) {
	regions, longestOutage := 30, 2*time.Second
	if *full {
		regions, longestOutage = 500, 12*time.Second // long enough for an election
	}
	ctx, cancel := context.WithTimeout(t.Context(), 4*natstest.Patience)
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

	batch := chaosBatch(regions)
	var users sync.WaitGroup
	users.Go(func() { submitAndVerify(ctx, t, plans, batch) })
	users.Go(func() { consumeAll(ctx, t, plans, regions) })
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
	checkStored(ctx, t, conn, regions)
	for _, worker := range workers {
		worker.awaitLog("worker ready")
		natstest.Eventually(t, "the worker has no more goroutines than at first", func() bool { return worker.metric("go_goroutines") <= idleGoroutines+5 })
		worker.terminate()
	}
}

func submitAndVerify(ctx context.Context, t *testing.T, plans *client.Client, batch messages.Batch) {
	var ticket client.Ticket
	for range 2 {
		var err error
		if ticket, err = plans.Submit(ctx, natstest.JSON(t, batch)); err != nil {
			t.Error(err)
			return
		}
	}
	unplanned, resumed := map[string]*messages.Region{}, 0
	for i, region := range batch.Regions {
		unplanned[region.RegionID] = &batch.Regions[i]
	}
	summary, err := plans.Await(ctx, ticket, func(plan *messages.Plan) error {
		region := unplanned[plan.RegionID]
		if region == nil {
			return fmt.Errorf("%s has two plans", plan.RegionID)
		}
		delete(unplanned, plan.RegionID)
		if faults := optimizer.Verify(region, plan).Faults; len(faults) > 0 || plan.Status != messages.StatusSolved {
			t.Errorf("%s is %s: %v %.500v", plan.RegionID, plan.Status, plan.Errors, faults)
		}
		resumed += strings.Count(plan.Warnings.Error(), "checkpoint")
		return nil
	})
	if err != nil || len(unplanned) > 0 || summary.Counts.Solved != len(batch.Regions) {
		t.Errorf("%d regions have no plan, or the summary is wrong: %v", len(unplanned), err)
	}
	t.Logf("%d plans verified, %d of them resumed from a checkpoint", len(batch.Regions)-len(unplanned), resumed)
}

func consumeAll(ctx context.Context, t *testing.T, plans *client.Client, regions int) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	seen := map[string]bool{}
	err := plans.Consume(ctx, "dispatch", func(plan *messages.Plan) error {
		if seen[plan.RegionID] = true; len(seen) == regions {
			cancel()
		}
		return nil
	})
	if len(seen) < regions {
		t.Errorf("the durable consumer got %d plans: %v", len(seen), err)
	}
}

// checkStored reads the stream itself, and not through our client.
func checkStored(ctx context.Context, t *testing.T, conn *nats.Conn, regions int) {
	var info *jetstream.StreamInfo
	natstest.Eventually(t, "all replicas of the plans are current", func() bool {
		request, cancel := context.WithTimeout(ctx, 2*time.Second)
		defer cancel()
		var err error
		info, err = natstest.Stream(t, conn, "COLDROUTE_PLANS").Info(request, jetstream.WithSubjectFilter(">"))
		return err == nil && info.Cluster.Leader != "" && len(info.Cluster.Replicas) == 2 && info.Cluster.Replicas[0].Current && info.Cluster.Replicas[1].Current
	})
	if state := info.State; len(state.Subjects) != regions+1 || int(state.Msgs) != regions+1 || state.Subjects["coldroute.summaries.chaos.1"] != 1 {
		t.Errorf("%d messages on %d subjects, want %d plans and one summary", state.Msgs, len(state.Subjects), regions)
	}
	natstest.Eventually(t, "the summary is the last message", func() bool {
		last, err := natstest.Stream(t, conn, "COLDROUTE_PLANS").GetMsg(ctx, info.State.LastSeq)
		return err == nil && last.Subject == "coldroute.summaries.chaos.1"
	})
	t.Logf("the stream holds %d messages on %d subjects, and the summary is last", info.State.Msgs, len(info.State.Subjects))
}
