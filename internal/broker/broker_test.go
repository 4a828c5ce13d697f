package broker

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"go.uber.org/goleak"

	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
)

func TestMain(m *testing.M) {
	goleak.VerifyTestMain(m)
}

var (
	must    = natstest.Must
	storage = Storage{Retention: 48 * time.Hour, AckWait: time.Minute}
	north   = JobKey{BatchKey{"night", 1}, "north"}
)

func bare(t *testing.T, serverConfig string) (context.Context, *Broker) {
	t.Parallel()
	ctx, cancel := context.WithTimeout(t.Context(), natstest.Patience)
	t.Cleanup(cancel)
	b, err := New(natstest.Connect(t, natstest.Start(t, serverConfig).URL), "")
	must(t, err)
	return ctx, b
}

func ready(t *testing.T, serverConfig string) (context.Context, *Broker) {
	ctx, b := bare(t, serverConfig)
	_, err := b.Ensure(ctx, storage)
	must(t, err)
	return ctx, b
}

func take(ctx context.Context, t *testing.T, q *Queue) (d *Delivery) {
	for d == nil {
		var err error
		d, err = q.Take(ctx)
		must(t, errors.Join(err, ctx.Err()))
	}
	return d
}

// A cluster gives these answers only in a race, so a subscriber gives them here.
func TestOnlyAConflictProvesThatAMessageIsStored(t *testing.T) {
	ctx, b := bare(t, "")
	codes := []int{10164, 10158, 10164, 10071}
	var tries atomic.Int32
	_, err := b.conn.Subscribe("racing", func(msg *nats.Msg) {
		code := codes[min(int(tries.Add(1)), len(codes))-1]
		_ = msg.Respond(fmt.Appendf(nil, `{"error":{"code":400,"err_code":%d}}`, code))
	})
	must(t, err)
	if first, err := b.storeOnce(ctx, nats.NewMsg("racing")); first || err != nil || int(tries.Load()) < len(codes) {
		t.Errorf("first is %v after %d tries: %v", first, tries.Load(), err)
	}
}

func TestEnsureChangesNothingAndUpdateOnlyWhatIsSet(t *testing.T) {
	ctx, b := bare(t, "")
	if err := b.CheckSetUp(ctx); !errors.Is(err, ErrNotSetUp) {
		t.Errorf("before Ensure: %v", err)
	}
	_, err := b.Ensure(ctx, storage)
	must(t, errors.Join(err, b.CheckSetUp(ctx)))
	config := func(name string) jetstream.StreamConfig { return natstest.Stream(t, b.conn, name).CachedInfo().Config }
	tuned := config(b.PlansStream)
	tuned.MaxBytes = 1 << 24
	_, err = b.js.UpdateStream(ctx, tuned)
	must(t, err)

	longer := Storage{Retention: 100 * time.Hour, AckWait: storage.AckWait}
	if differing, err := b.Ensure(ctx, longer); err != nil || len(differing) != 4 || config(b.PlansStream).MaxAge != storage.Retention {
		t.Errorf("Ensure found %v, %v, and left %+v", differing, err, config(b.PlansStream))
	}
	_, err = b.Update(ctx, longer)
	must(t, err)
	if got := config(b.PlansStream); got.MaxAge != longer.Retention || got.MaxBytes != tuned.MaxBytes || got.AllowDirect {
		t.Errorf("plans: %+v", got)
	}
	if got := config("OBJ_" + b.Bucket).MaxAge; got <= longer.Retention {
		t.Errorf("bodies are kept for %v", got)
	}
	for _, q := range []*Queue{b.Intake(), b.Jobs()} {
		consumer, err := q.open(ctx)
		must(t, err)
		if c := consumer.CachedInfo().Config; c.MaxDeliver != -1 || c.MaxAckPending != -1 || len(c.BackOff) > 0 || config(q.stream).MaxAge != 0 {
			t.Errorf("%s can strand or drop a message: %+v", q.stream, c)
		}
	}
}

func TestSetUpThatCannotWorkFailsAtOnce(t *testing.T) {
	ctx, b := bare(t, "")
	if _, err := b.Ensure(ctx, Storage{Replicas: 3, Retention: time.Hour}); err == nil || ctx.Err() != nil {
		t.Errorf("three replicas on one server: %v", err)
	}
	_, err := b.Ensure(ctx, storage)
	must(t, err)
	twin, err := New(b.conn, "COLDROUTE")
	must(t, err)
	if _, err := twin.Ensure(ctx, storage); err == nil || !strings.Contains(err.Error(), "another prefix") {
		t.Errorf("a prefix with the same stream names: %v", err)
	}
}

func TestPlansOfEverySizeAroundMaxPayloadComeBackWhole(t *testing.T) {
	ctx, b := ready(t, "max_payload: 4096")
	for size := 2800; size < 4400; size += 37 {
		plan := messages.NewPlan(fmt.Sprint(size), messages.StatusPartial)
		plan.BatchID = "night"
		plan.VanRoutes = []messages.VanRoute{{Stops: []messages.VanStop{{Meta: []byte(`"<&>"`)}}}}
		plan.Unassigned = []messages.Unassigned{{Detail: strings.Repeat("x", size)}}
		_, err := b.StorePlan(ctx, plan)
		must(t, err)
		_, err = b.ScanPlans(ctx, b.Plan("night", plan.RegionID, 1), 0, func(stored *messages.Plan) error {
			if stored.Status != plan.Status || (stored.BodyRef == nil) != (len(stored.VanRoutes) == 1) {
				t.Errorf("size %d is stored as %+v", size, stored)
			}
			whole, err := b.WholePlan(ctx, stored)
			if diff := cmp.Diff(plan, whole); diff != "" {
				t.Error(diff)
			}
			return err
		})
		must(t, err)
	}
	if planned, err := b.Planned(ctx, north.BatchKey); len(planned) != 44 || err != nil {
		t.Errorf("%d plans, %v", len(planned), err)
	}
}

func TestLargeSummaryComesBackWhole(t *testing.T) {
	ctx, b := ready(t, "max_payload: 4096")
	_, err := b.StoreSummary(ctx, messages.Summary{BatchID: "night", Revision: 1, Regions: make([]messages.RegionOutcome, 1000)})
	must(t, err)
	if summary, err := b.LoadSummary(ctx, north.BatchKey); err != nil || len(summary.Regions) != 1000 || summary.BodyRef != nil {
		t.Errorf("got %v", err)
	}
}

func TestReplacedCheckpointsFreeTheirBodies(t *testing.T) {
	ctx, b := ready(t, "max_payload: 4096")
	large := messages.NewPlan(strings.Repeat("x", 100_000), messages.StatusSolved)
	for i := range 5 {
		must(t, b.StoreCheckpoint(ctx, north, Checkpoint{Plan: large, Iterations: int64(i)}))
	}
	if last, err := b.Checkpoint(ctx, north); err != nil || last.Iterations != 4 {
		t.Fatalf("got %+v, %v", last, err)
	}
	must(t, b.StoreCheckpoint(ctx, north, Checkpoint{}))
	if left := natstest.Stream(t, b.conn, "OBJ_"+b.Bucket).CachedInfo().State.Bytes; left > 10_000 {
		t.Errorf("the bucket keeps %d bytes", left)
	}
}

func TestPutThatSucceedsWithADamagedObjectIsRepeated(t *testing.T) {
	ctx, b := ready(t, "max_payload: 4096")
	whole := natstest.Stream(t, b.conn, "OBJ_"+b.Bucket).CachedInfo().Config
	lossy := whole
	lossy.MaxMsgsPerSubject = 1 // acknowledges every chunk, and keeps the last
	_, err := b.js.UpdateStream(ctx, lossy)
	must(t, err)
	b.OnRetry = func(error) { _, _ = b.js.UpdateStream(ctx, whole) }
	ref, err := b.putBody(ctx, make([]byte, 20_000))
	must(t, err)
	if body, err := b.getBody(ctx, ref.Name, maxBodyBytes); err != nil || len(body) != 20_000 {
		t.Errorf("%d bytes, %v", len(body), err)
	}
}

func TestBodyOverTheLimitIsRefusedUnread(t *testing.T) {
	ctx, b := ready(t, "")
	ref, err := b.putBody(ctx, make([]byte, 101))
	must(t, err)
	if _, err := b.getBody(ctx, ref.Name, 100); !errors.Is(err, ErrUnreadable) {
		t.Errorf("got %v", err)
	}
}

func TestCancelledReadOfALargeBodyEndsAtOnce(t *testing.T) {
	ctx, b := ready(t, "max_payload: 4096")
	ref, err := b.putBody(ctx, make([]byte, 1<<20))
	must(t, err)
	found, err := b.findBody(ctx, ref.Name, maxBodyBytes)
	must(t, err)
	idle := b.conn.NumSubscriptions()
	defer natstest.Eventually(t, "every read has ended its subscription", func() bool { return b.conn.NumSubscriptions() == idle })
	for range 20 {
		reading, cancel := context.WithCancel(ctx)
		err := found.streamOnce(reading, func(object io.Reader) error {
			_, err := object.Read(make([]byte, 4096))
			go cancel()
			return err
		})
		if err != nil && !errors.Is(err, context.Canceled) || ctx.Err() != nil {
			t.Fatalf("got %v", err)
		}
	}
}
