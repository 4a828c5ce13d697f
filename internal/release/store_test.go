package release

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/json"
	"os"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/natsd"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/internal/publisher"
	"github.com/coldroute/coldroute/internal/worker"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

// storeRetention is what the store was recorded with: a hundred years.
const storeRetention = 876000 * time.Hour

// serveStore runs a server on a copy of the released store, and points the programs at it.
func serveStore(t *testing.T) *nats.Conn {
	archive, err := zip.OpenReader(recorded("store.zip"))
	must(t, err)
	defer archive.Close()
	dir := t.TempDir()
	must(t, os.CopyFS(dir, archive))
	server, err := natsd.Start(natsd.Options{StoreDir: dir, Host: "127.0.0.1", Port: natsd.AnyPort})
	must(t, err)
	t.Cleanup(server.Stop)
	t.Setenv("NATS_URL", server.ClientURL())
	t.Setenv("COLDROUTE_RETENTION", storeRetention.String())
	t.Setenv("COLDROUTE_HTTP_ADDR", "off")
	return natstest.Connect(t, server.ClientURL())
}

func startWorker(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	command, log := worker.Command(), new(natstest.Output)
	command.SetArgs([]string{})
	command.SetErr(log)
	var running sync.WaitGroup
	running.Go(func() { cli.Run(ctx, command) })
	t.Cleanup(func() {
		stop()
		if running.Wait(); t.Failed() {
			t.Log(log)
		}
	})
}

func runPublisher(t *testing.T, wantCode int, args ...string) []byte {
	t.Helper()
	return run(t, publisher.Command(), wantCode, append(args, "--timeout", natstest.Patience.String())...)
}

// checkStoredPlans fails unless the batch's first plans are those that the release printed.
func checkStoredPlans(t *testing.T, batchID string, wantCode int) {
	t.Helper()
	today := slices.Collect(bytes.Lines(runPublisher(t, wantCode, "plans", batchID)))
	for i, released := range slices.Collect(bytes.Lines(read(t, "plans/"+batchID+".jsonl"))) {
		if i >= len(today) {
			t.Fatalf("%s has only %d plans", batchID, len(today))
		}
		checkKept(t, batchID, released, today[i])
	}
}

func TestNothingInTheStoreExpires(t *testing.T) {
	js, err := jetstream.New(serveStore(t))
	must(t, err)
	streams := 0
	for info := range js.ListStreams(t.Context()).Info() {
		if streams++; info.State.Msgs == 0 || info.Config.MaxAge != 0 && info.Config.MaxAge < storeRetention {
			t.Errorf("%s has %d messages, and keeps them for %v", info.Config.Name, info.State.Msgs, info.Config.MaxAge)
		}
	}
	if streams != 6 {
		t.Errorf("the store has %d streams", streams)
	}
}

func TestReleasedStoreIsReadWithoutAWorker(t *testing.T) {
	conn := serveStore(t)
	checkStoredPlans(t, "finished", cli.ExitBadInput)
	checkStoredPlans(t, "night", cli.ExitFailure)

	var status struct{ Summary json.RawMessage }
	must(t, json.Unmarshal(runPublisher(t, cli.ExitOK, "status", "finished", "--json"), &status))
	checkKept(t, "summary", read(t, "summaries/finished.json"), status.Summary)
	if refused := runPublisher(t, cli.ExitOK, "refused", "1"); string(bytes.TrimSpace(refused)) != "no batch" {
		t.Errorf("the refused message is %q", refused)
	}

	// The digests must still match, or sending a batch again would be a conflict.
	planner, err := client.New(conn, client.Options{})
	must(t, err)
	for _, batchID := range []string{"finished", "night"} {
		_, err := planner.Submit(t.Context(), read(t, "batches/"+batchID+".json"))
		must(t, err)
	}
}

func TestReleasedNightIsFinished(t *testing.T) {
	t.Run("by a new worker alone", func(t *testing.T) { finishNight(t, serveStore(t)) })
	t.Run("after worker setup", func(t *testing.T) {
		conn := serveStore(t)
		run(t, worker.Command(), cli.ExitOK, "setup")
		finishNight(t, conn)
	})
}

func finishNight(t *testing.T, conn *nats.Conn) {
	startWorker(t)
	awaitPlans := func(batchID string, wantCode, wantPlans int) map[string]*messages.Plan {
		runPublisher(t, wantCode, "watch", batchID)
		plans := verifiedPlans(t, batchID, runPublisher(t, wantCode, "plans", batchID))
		if len(plans) != wantPlans {
			t.Fatalf("%s has %d plans, want %d", batchID, len(plans), wantPlans)
		}
		return plans
	}
	checkWarning(t, awaitPlans("night", cli.ExitOK, 4)["checkpointed"], "resumed")
	checkWarning(t, awaitPlans("cancelled", cli.ExitFailure, 1)["split-deliveries"], "cancelled")
	checkWarning(t, awaitPlans("overdue", cli.ExitOK, 1)["ops-hard-windows"], "deadline_passed")
	checkStoredPlans(t, "finished", cli.ExitBadInput)
	checkStoredPlans(t, "night", cli.ExitOK)

	natstest.AwaitDrained(t, conn)
	const plans, summaries = 13, 4
	if stored := natstest.Stream(t, conn, "COLDROUTE_PLANS").CachedInfo().State.Msgs; stored != plans+summaries {
		t.Errorf("%d plans and summaries are stored, want %d and %d", stored, plans, summaries)
	}
}

func checkWarning(t *testing.T, plan *messages.Plan, code string) {
	t.Helper()
	if !slices.ContainsFunc(plan.Warnings, func(w messages.Problem) bool { return w.Code == code }) {
		t.Errorf("%s lacks the warning %s: %v", plan.RegionID, code, plan.Warnings)
	}
}
