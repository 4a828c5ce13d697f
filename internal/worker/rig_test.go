package worker

import (
	"context"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"go.uber.org/goleak"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/internal/settings"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func TestMain(m *testing.M) {
	goleak.VerifyTestMain(m)
}

var (
	must   = natstest.Must
	region = natstest.Region
	batch  = natstest.Batch
)

// rig is a real server with its streams. Most tests give their workers a planner
// that they can hold, break and watch, since the queue is what they test.
type rig struct {
	*testing.T
	ctx    context.Context
	server *natstest.Server
	conn   *nats.Conn
	client *client.Client
	broker *broker.Broker
	config Config
}

func defaultConfig(t *testing.T) Config {
	var config Config
	must(t, settings.Load(&config))
	config.RetryDelay, config.HTTPAddr = time.Millisecond, "off"
	return config
}

func newRig(t *testing.T, edits ...func(*Config)) *rig { return newRigOn(t, "", edits...) }

func newRigOn(t *testing.T, serverConfig string, edits ...func(*Config)) *rig {
	t.Parallel()
	ctx, cancel := context.WithTimeout(t.Context(), natstest.Patience)
	t.Cleanup(cancel)
	r := &rig{T: t, ctx: ctx, server: natstest.Start(t, serverConfig), config: defaultConfig(t)}
	for _, edit := range edits {
		edit(&r.config)
	}
	r.config.NatsURL = r.server.URL
	r.conn = natstest.Connect(t, r.server.URL)
	var err error
	r.client, err = client.New(r.conn, client.Options{})
	must(t, err)
	r.broker, err = broker.New(r.conn, "")
	must(t, err)
	_, err = r.broker.Ensure(ctx, r.config.Storage)
	must(t, err)
	return r
}

func shortAckWait(c *Config) { c.AckWait = 500 * time.Millisecond }

type running struct {
	*Worker
	logs *natstest.Output
	// stop is SIGTERM, and waits for the worker's end.
	stop func()
}

func (r *rig) start(plan PlanFunc, edits ...func(*Worker)) running {
	logs, config := new(natstest.Output), r.config
	w, err := New(natstest.Connect(r, config.NatsURL), &config, plan, NewMonitor(), config.Logger(logs))
	must(r, err)
	w.verify = func(*messages.Region, *messages.Plan) messages.Problems { return nil } // most planners here make up their plans
	for _, edit := range edits {
		edit(w)
	}
	ctx, cancel := context.WithCancel(context.Background())
	var ended sync.WaitGroup
	ended.Go(func() {
		if err := w.Run(ctx); err != nil && !w.broker.Conn().IsClosed() {
			r.Error(err)
		}
	})
	stop := func() {
		cancel()
		ended.Wait()
	}
	r.Cleanup(func() {
		if stop(); r.Failed() {
			r.Log(logs)
		}
	})
	return running{w, logs, stop}
}

// kill leaves the server as uninformed as a crash does.
func (w running) kill() {
	w.broker.Conn().Close()
	w.stop()
}

func (w running) get(path string) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	w.monitor.ServeHTTP(response, httptest.NewRequest(http.MethodGet, path, nil))
	return response
}

// awaitReadiness waits until /readyz has a status and a text.
func (w running) awaitReadiness(t testing.TB, status int, text string) {
	t.Helper()
	natstest.Eventually(t, "/readyz says "+text, func() bool {
		response := w.get("/readyz")
		return response.Code == status && strings.Contains(response.Body.String(), text)
	})
}

func (w running) awaitMetric(t testing.TB, line string) {
	t.Helper()
	natstest.Eventually(t, "the metrics say "+line, func() bool { return strings.Contains(w.get("/metrics").Body.String(), "\n"+line+"\n") })
}

// publish is a foreign client: core NATS, no headers and no reply.
func (r *rig) publish(data []byte) {
	must(r, r.conn.Publish("coldroute.batches", data))
	must(r, r.conn.Flush())
}

func (r *rig) submit(b messages.Batch) client.Ticket {
	r.Helper()
	ticket, err := r.client.Submit(r.ctx, natstest.JSON(r, b))
	must(r, err)
	return ticket
}

func (r *rig) await(ticket client.Ticket) (map[string]*messages.Plan, *messages.Summary) {
	r.Helper()
	plans := map[string]*messages.Plan{}
	summary, err := r.client.Await(r.ctx, ticket, func(plan *messages.Plan) error {
		if plans[plan.RegionID] != nil {
			r.Errorf("region %q has two plans", plan.RegionID)
		}
		plans[plan.RegionID] = plan
		return nil
	})
	must(r, err)
	return plans, summary
}

// wantStored waits until all work is done, and then counts plans and summaries together.
func (r *rig) wantStored(want uint64) {
	r.Helper()
	natstest.AwaitDrained(r, r.conn)
	if got := natstest.Stream(r, r.conn, r.broker.PlansStream).CachedInfo().State.Msgs; got != want {
		r.Errorf("%d plans and summaries are stored, want %d", got, want)
	}
}

func (r *rig) wantStatus(plan *messages.Plan, status messages.Status, text string) {
	r.Helper()
	if plan == nil || plan.Status != status {
		r.Fatalf("got %+v, want a %s plan", plan, status)
	}
	if said := plan.Errors.Error() + plan.Warnings.Error(); !strings.Contains(said, text) {
		r.Errorf("the plan says %q, want %q", said, text)
	}
}

func (r *rig) awaitRefusals(n int) (refusals []broker.Refusal) {
	natstest.Eventually(r, "the messages are refused", func() bool {
		var err error
		refusals, err = r.broker.Refusals(r.ctx)
		must(r, err)
		return len(refusals) >= n
	})
	return refusals
}

func costing(total float64) *messages.Plan {
	plan := messages.NewPlan("", messages.StatusSolved)
	plan.Cost.Total = total
	return plan
}

func instant(context.Context, *messages.Region, optimizer.Options) (*messages.Plan, error) {
	return costing(1), nil
}

// call is a search that runs until the test finishes it, or until it is told to stop.
type call struct {
	ctx     context.Context
	region  *messages.Region
	options optimizer.Options
	finish  chan *messages.Plan
}

// costWhenStopped marks the best plan so far of a search that was told to stop.
const costWhenStopped = 77

type calls chan call

func newCalls() calls { return make(calls, 100) }

func (c calls) plan(ctx context.Context, region *messages.Region, options optimizer.Options) (*messages.Plan, error) {
	finish := make(chan *messages.Plan, 1)
	c <- call{ctx, region, options, finish}
	select {
	case plan := <-finish:
		return plan, nil
	case <-ctx.Done():
		return costing(costWhenStopped), nil
	}
}

func (r *rig) next(c calls) call {
	r.Helper()
	select {
	case next := <-c:
		return next
	case <-r.ctx.Done():
		r.Fatal("no search began")
		return call{}
	}
}
