package chaos

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func connectClient(t testing.TB, url string) (context.Context, *client.Client) {
	ctx, cancel := context.WithTimeout(t.Context(), 2*natstest.Patience)
	t.Cleanup(cancel)
	plans, err := client.New(natstest.Connect(t, url), client.Options{})
	must(t, err)
	return ctx, plans
}

func TestTwoWorkersWithDefaultSettingsShareAForeignClientsBatch(t *testing.T) {
	url := startLoneServer(t)
	workers := []*process{startWorker(t, url), startWorker(t, url)}
	for _, worker := range workers {
		worker.awaitLog("worker ready")
	}
	batch, regions := natstest.Batch("night"), map[string]*messages.Region{}
	for i := range 6 {
		region := natstest.Region(fmt.Sprint("r", i), 20+i)
		region.Solver = &messages.SolverSettings{TimeLimitSeconds: 0.5}
		batch.Regions, regions["coldroute.plans.night."+region.RegionID+".1"] = append(batch.Regions, region), &region
	}
	conn := natstest.Connect(t, url)
	inbox, err := conn.SubscribeSync("coldroute.plans.>")
	must(t, err)
	summaries, err := conn.SubscribeSync("coldroute.summaries.night.1")
	must(t, err)
	must(t, conn.Publish("coldroute.batches", natstest.JSON(t, batch)))

	for len(regions) > 0 {
		msg, err := inbox.NextMsg(natstest.Patience)
		must(t, err)
		var plan messages.Plan
		must(t, json.Unmarshal(msg.Data, &plan))
		if region := regions[msg.Subject]; region != nil {
			if faults := optimizer.Verify(region, &plan).Faults; len(faults) > 0 || plan.Status != messages.StatusSolved {
				t.Errorf("%s is %s: %v", msg.Subject, plan.Status, faults)
			}
		}
		delete(regions, msg.Subject)
	}
	_, err = summaries.NextMsg(natstest.Patience)
	must(t, err)
	for _, worker := range workers {
		if worker.metric(`coldroute_plans_total{status="solved"}`) == 0 {
			t.Error("one worker planned nothing")
		}
		worker.terminate()
	}
}

func TestEmbeddedWorkerCheckpointsOnSIGTERMAndResumesAfterARestart(t *testing.T) {
	t.Parallel()
	url := "nats://" + ownAddress(t)
	worker := launch(t, "worker", []string{"--embedded"}, []string{
		"NATS_URL=" + url, "COLDROUTE_HTTP_ADDR=off", "COLDROUTE_LOG_LEVEL=debug", "COLDROUTE_CHECKPOINT_EVERY=10ms", "COLDROUTE_ACK_WAIT=2s",
	})
	worker.awaitLog("worker ready")
	ctx, plans := connectClient(t, url)
	region := natstest.Region("north", 200)
	region.Solver = &messages.SolverSettings{TimeLimitSeconds: 3600}
	night := natstest.Batch("night", region)
	night.Deadline = new(time.Now().Add(10 * time.Minute))
	ticket, err := plans.Submit(ctx, natstest.JSON(t, night))
	must(t, err)
	worker.awaitLog("checkpoint stored")
	worker.terminate()
	worker.awaitLog("job handed back")

	worker.start()
	worker.awaitLog(`"resumed":true`)
	// A large batch with the same deadline ends the search.
	peer := natstest.Batch("peer", copies(natstest.Region("", 1), 1000, 1)...)
	peer.Deadline = night.Deadline
	_, err = plans.Submit(ctx, natstest.JSON(t, peer))
	must(t, err)
	_, err = plans.Await(ctx, ticket, func(plan *messages.Plan) error {
		if faults := optimizer.Verify(&region, plan).Faults; len(faults) > 0 || !strings.Contains(plan.Warnings.Error(), "checkpoint") {
			t.Errorf("faults %v, warnings %v", faults, plan.Warnings)
		}
		return nil
	})
	must(t, err)
	worker.terminate()
}

func TestWorkerLeavesAServerThatIsCutOffFromItsCluster(t *testing.T) {
	t.Parallel()
	c := startCluster(t, "")
	first, others, _ := strings.Cut(c.url, ",")
	worker := startWorker(t, first, "COLDROUTE_HTTP_ADDR=off") // it learns of the others from the first
	worker.awaitLog("worker ready")
	c.isolate(0)
	ctx, plans := connectClient(t, others)
	ticket, err := plans.Submit(ctx, natstest.JSON(t, natstest.Batch("night", natstest.Region("north", 5))))
	must(t, err)
	if summary, err := plans.Await(ctx, ticket, nil); err != nil || summary.Status != messages.StatusSolved {
		t.Errorf("%+v, %v", summary, err)
	}
}

func TestSecretsStayOutOfTheLog(t *testing.T) {
	address := ownAddress(t)
	server := startServer(t, address, "authorization {user: worker, password: right-secret, timeout: 60}")
	for _, env := range [][]string{
		{"NATS_URL=nats://worker:wrong-secret@" + address},
		{"NATS_URL=nats://token-secret@" + address},
		{"NATS_URL=" + address, "COLDROUTE_NATS_TOKEN=token-secret"},
	} {
		refused := launch(t, "worker", nil, append(env, "COLDROUTE_LOG_LEVEL=debug", "COLDROUTE_HTTP_ADDR=off"))
		refused.awaitLog("Authorization Violation")
		<-refused.exited
		if log := refused.log.String(); strings.Contains(log, "secret") || refused.cmd.ProcessState.ExitCode() != 1 {
			t.Errorf("%v: %s", refused.cmd.ProcessState, log)
		}
	}
	worker := startWorker(t, "nats://worker:right-secret@"+address, "COLDROUTE_LOG_LEVEL=debug", "COLDROUTE_HTTP_ADDR=off")
	worker.awaitLog("worker ready")
	killed(server)()
	worker.awaitLog("reconnected")
	worker.terminate()
	if log := worker.log.String(); strings.Contains(log, "secret") {
		t.Error(log)
	}
}
