package client_test

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"go.uber.org/goleak"

	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func TestMain(m *testing.M) {
	goleak.VerifyTestMain(m)
}

var must = natstest.Must

func start(t *testing.T) (context.Context, *nats.Conn, *client.Client) {
	conn, stop := startColdroute()
	t.Cleanup(stop)
	ctx, cancel := context.WithTimeout(t.Context(), 2*natstest.Patience)
	t.Cleanup(cancel)
	c, err := client.New(conn, client.Options{})
	must(t, err)
	return ctx, conn, c
}

func TestRegionOf12000OrdersMakesTheRoundTrip(t *testing.T) {
	ctx, conn, c := start(t)
	region := natstest.Region("city", 12_000)
	for i := range region.Orders {
		region.Orders[i].Meta = []byte(`{"note":"<ring> the bell & leave it by the door"}`)
	}
	batch := natstest.JSON(t, natstest.Batch("night", region))
	if len(batch) <= int(conn.MaxPayload()) {
		t.Fatalf("the batch has only %d bytes", len(batch))
	}
	ticket, err := c.Submit(ctx, batch)
	must(t, err)
	done := errors.New("done")
	verify := func(plan *messages.Plan) error {
		if faults := optimizer.Verify(&region, plan).Faults; plan.Status != messages.StatusSolved || plan.BodyRef != nil || len(faults) > 0 {
			t.Errorf("the plan is %s: %.300v", plan.Status, faults)
		}
		return done
	}
	if _, err := c.Await(ctx, ticket, verify); !errors.Is(err, done) {
		t.Error(err)
	}
	if err := c.Consume(ctx, "dispatch", verify); !errors.Is(err, done) {
		t.Error(err)
	}

	// Any other client gets a plan without routes, and follows its body_ref.
	stored, err := natstest.Stream(t, conn, "COLDROUTE_PLANS").GetLastMsgForSubject(ctx, "coldroute.plans.night.city.1")
	must(t, err)
	var stub messages.Plan
	must(t, json.Unmarshal(stored.Data, &stub))
	js, err := jetstream.New(conn)
	must(t, err)
	bucket, err := js.ObjectStore(ctx, stub.BodyRef.Bucket)
	must(t, err)
	body, err := bucket.GetBytes(ctx, stub.BodyRef.Name)
	if err != nil || int64(len(body)) != stub.BodyRef.Bytes || len(stub.VanRoutes) > 0 || stub.Cost.Total <= 0 {
		t.Errorf("%d bytes for %+v: %v", len(body), stub.BodyRef, err)
	}
}

func TestConsumeGoesOnWhereItFailed(t *testing.T) {
	ctx, _, c := start(t)
	ticket, err := c.Submit(ctx, natstest.JSON(t, natstest.Batch("night", natstest.Region("a", 3), natstest.Region("b", 2), natstest.Region("c", 1))))
	must(t, err)
	_, err = c.Await(ctx, ticket, nil)
	must(t, err)

	var seen []string
	crash := errors.New("crash")
	for _, failOn := range []string{"b", "c"} {
		err := c.Consume(ctx, "dispatch", func(plan *messages.Plan) error {
			if seen = append(seen, plan.RegionID); plan.RegionID == failOn {
				return crash
			}
			return nil
		})
		if !errors.Is(err, crash) {
			t.Fatal(err)
		}
	}
	if !slices.Equal(seen, []string{"a", "b", "b", "c"}) {
		t.Errorf("saw %v", seen)
	}
}

func TestAwaitSaysSoWhenPlansHaveExpired(t *testing.T) {
	ctx, conn, c := start(t)
	ticket, err := c.Submit(ctx, []byte(tonight))
	must(t, err)
	_, err = c.Await(ctx, ticket, nil)
	must(t, err)
	must(t, natstest.Stream(t, conn, "COLDROUTE_PLANS").Purge(ctx, jetstream.WithPurgeSubject("coldroute.plans.>")))
	if _, err = c.Await(ctx, ticket, func(*messages.Plan) error { return nil }); err == nil || !strings.Contains(err.Error(), "0 of its 1") {
		t.Errorf("got %v", err)
	}
}

func TestMistakesFailAtOnce(t *testing.T) {
	ctx, conn, c := start(t)
	if _, err := c.Submit(ctx, []byte(`{"regions": []}`)); !errors.As(err, new(messages.Problems)) {
		t.Errorf("a batch without an id: %v", err)
	}
	if _, err := c.Await(ctx, client.Ticket{}, nil); err == nil || ctx.Err() != nil {
		t.Errorf("an empty ticket: %v", err)
	}
	if err := c.Consume(ctx, "a.b", nil); err == nil || ctx.Err() != nil {
		t.Errorf("a name with a dot: %v", err)
	}
	elsewhere, err := client.New(conn, client.Options{Prefix: "other"})
	must(t, err)
	if _, err := elsewhere.Submit(ctx, []byte(tonight)); err == nil || !strings.Contains(err.Error(), "worker setup") {
		t.Errorf("a prefix without streams: %v", err)
	}
}
