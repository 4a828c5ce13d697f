package deployments

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/internal/publisher"
	"github.com/coldroute/coldroute/internal/settings"
	"github.com/coldroute/coldroute/internal/worker"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

// forEachGuardedServer gives check a server with each form of the acknowledgement subjects, and a leaf node.
func forEachGuardedServer(t *testing.T, check func(t *testing.T, url string)) {
	const hub = "feature_flags {js_ack_fc_v2: true}\njetstream {domain: hub}\n"
	permissions := read(t, "nats/permissions.conf")
	t.Run("v1", func(t *testing.T) {
		check(t, startGuardedServer(t, permissions+"feature_flags {js_ack_fc_v2: false}"))
	})
	t.Run("v2", func(t *testing.T) { check(t, startGuardedServer(t, permissions+hub)) })
	t.Run("leaf", func(t *testing.T) {
		remote := natstest.Start(t, hub+`leafnodes {listen: "127.0.0.1:-1"}`).LeafURL()
		t.Setenv(domainVariable, "hub")
		// This is the edit that permissions.conf asks for.
		edited := strings.ReplaceAll(permissions, "$JS.API", "$JS.hub.API")
		check(t, startGuardedServer(t, fmt.Sprintf("%s%sleafnodes {remotes: [{url: %q}]}", edited, natstest.WithoutJetStream, remote)))
	})
}

const domainVariable = "COLDROUTE_NATS_DOMAIN"

// startGuardedServer adds a user for each role to a configuration that has the permissions.
func startGuardedServer(t *testing.T, config string) (url string) {
	users := ""
	for _, role := range []string{"setup", "worker", "publisher", "consumer"} {
		users += fmt.Sprintf("{user: %s, password: secret, permissions: $%s}\n", role, strings.ToUpper(role))
	}
	return natstest.Start(t, config+"\nmax_payload: 8192\nauthorization {timeout: 60, users: [\n"+users+"]}").URL
}

// become sets the variables of a role, and returns a worker's settings under them.
func become(t *testing.T, url, role string) *worker.Config {
	t.Setenv("NATS_URL", url)
	t.Setenv("COLDROUTE_NATS_USER", role)
	t.Setenv("COLDROUTE_NATS_PASSWORD", "secret")
	t.Setenv("COLDROUTE_NATS_INBOX", "_INBOX_"+role)
	config := new(worker.Config)
	must(t, settings.Load(config))
	config.HTTPAddr, config.CheckpointEvery = "off", time.Millisecond
	return config
}

func connectAs(t *testing.T, url, role string, denials io.Writer) (*nats.Conn, *client.Client) {
	conn := natstest.Connect(t, url, nats.UserInfo(role, "secret"), nats.CustomInboxPrefix("_INBOX_"+role),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { fmt.Fprintln(denials, err) }))
	c, err := client.New(conn, client.Options{Domain: os.Getenv(domainVariable)})
	must(t, err)
	return conn, c
}

func TestEachRoleWorksUnderItsLeastPermissions(t *testing.T) {
	forEachGuardedServer(t, runEachRole)
}

func runEachRole(t *testing.T, url string) {
	ctx, cancel := context.WithTimeout(t.Context(), natstest.Patience)
	logs := new(natstest.Output)
	var serving sync.WaitGroup
	defer func() {
		cancel()
		if serving.Wait(); t.Failed() || strings.Contains(logs.String(), "Violation") {
			t.Error(logs)
		}
	}()
	for _, retention := range []time.Duration{time.Hour, 168 * time.Hour} { // create, then update
		setup := become(t, url, "setup")
		setup.Retention, setup.AckWait = retention, min(setup.AckWait, retention/1000)
		must(t, worker.SetUp(ctx, setup, setup.Logger(logs)))
	}
	config := become(t, url, "worker")
	serving.Go(func() {
		if err := worker.Serve(ctx, config, false, config.Logger(logs)); err != nil {
			t.Error(err)
		}
	})

	// The large region's batch, job, checkpoints and plan all go through the Object Store, with flow control.
	large := natstest.Region("large", 100)
	large.Solver = &messages.SolverSettings{TimeLimitSeconds: 1}
	large.Orders[0].Meta = fmt.Appendf(nil, "%q", strings.Repeat("x", 3<<20))
	batch := natstest.Batch("night", large, natstest.Region("small", 1))
	batch.Deadline = new(time.Now().Add(time.Hour))
	conn, submitter := connectAs(t, url, "publisher", logs)
	must(t, conn.Publish("coldroute.batches", []byte("no batch")))
	ticket, err := submitter.Submit(ctx, natstest.JSON(t, batch))
	must(t, err)
	summary, err := submitter.Await(ctx, ticket, func(*messages.Plan) error { return nil })
	must(t, errors.Join(err, submitter.Cancel(ctx, ticket)))
	if summary.Counts.Solved != 2 {
		t.Errorf("summary: %+v", summary)
	}

	become(t, url, "publisher")
	for _, line := range []string{"status", "status night", "status night --current", "plans night", "watch night", "cancel night", "refused", "refused 1"} {
		runPublisher(ctx, t, logs, strings.Fields(line)...)
	}
	runNightlyJob(ctx, t, logs)

	_, consumer := connectAs(t, url, "consumer", logs)
	enough := errors.New("enough")
	err = consumer.Consume(ctx, "dispatch", func(plan *messages.Plan) error {
		if plan.RegionID == "small" {
			return enough
		}
		return nil
	})
	if !errors.Is(err, enough) {
		t.Error(err)
	}
}

func runPublisher(ctx context.Context, t *testing.T, logs io.Writer, args ...string) string {
	t.Helper()
	command, out := publisher.Command(), new(natstest.Output)
	command.SetArgs(args)
	command.SetOut(out)
	command.SetErr(logs)
	if code := cli.Run(ctx, command); code != cli.ExitOK {
		t.Errorf("publisher %v: exit code %d", args, code)
	}
	return out.String()
}

// runNightlyJob runs the CronJob's command and its retry, on a file whose id is used already and which has no date.
func runNightlyJob(ctx context.Context, t *testing.T, logs io.Writer) {
	file := filepath.Join(t.TempDir(), "tonight.json")
	must(t, os.WriteFile(file, natstest.JSON(t, natstest.Batch("night", natstest.Region("north", 3))), 0o600))
	container := buildOverlay(t, "cluster").nightly.Spec.JobTemplate.Spec.Template.Spec.Containers[0]
	for range 2 {
		runPublisher(ctx, t, logs, slices.Concat(container.Command[1:], []string{file}, container.Args[1:])...)
	}
	if batches := runPublisher(ctx, t, logs, "status"); !regexp.MustCompile(`night-\d{4}-\d\d-\d\d +1 +solved`).MatchString(batches) {
		t.Errorf("no batch is named after its day:\n%s", batches)
	}
}

func TestRolesCannotDoEachOthersWork(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), natstest.Patience)
	defer cancel()
	url := startGuardedServer(t, read(t, "nats/permissions.conf"))
	setup := become(t, url, "setup")
	must(t, worker.SetUp(ctx, setup, setup.Logger(io.Discard)))
	for role, subject := range map[string]string{
		"publisher": "coldroute.plans.night.a.1", "consumer": "coldroute.batches", "worker": jetstream.DefaultAPIPrefix + "STREAM.PURGE.COLDROUTE_PLANS",
	} {
		denials := new(natstest.Output)
		conn, _ := connectAs(t, url, role, denials)
		must(t, conn.Publish(subject, nil))
		natstest.Eventually(t, role+" is denied "+subject, func() bool { return strings.Contains(denials.String(), subject) })
	}
	// A denial must end a call, and not look like an outage.
	_, consumer := connectAs(t, url, "consumer", io.Discard)
	if _, err := consumer.Await(ctx, client.Ticket{BatchID: "night"}, nil); !errors.Is(err, nats.ErrPermissionViolation) {
		t.Errorf("got %v", err)
	}
}
