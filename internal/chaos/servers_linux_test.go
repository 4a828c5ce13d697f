package chaos

import (
	"os"
	"strings"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
)

// A limit on the size of the server's files fails its writes as a full disk does, and needs no privileges.
func TestWorkerIsNotReadyFromAFullDiskUntilTheServerIsRestarted(t *testing.T) {
	t.Parallel()
	address := ownAddress(t)
	server := startServer(t, address, "")
	worker := startWorker(t, "nats://"+address, "COLDROUTE_HTTP_ADDR=127.0.0.1:0")
	worker.awaitLog("worker ready")
	awaitReadiness := func(text string) {
		natstest.Eventually(t, "/readyz says "+text, func() bool { return strings.Contains(worker.get("/readyz"), text) })
	}
	awaitReadiness("ok\n")

	var free unix.Rlimit
	must(t, unix.Prlimit(server.cmd.Process.Pid, unix.RLIMIT_FSIZE, nil, &free))
	must(t, unix.Prlimit(server.cmd.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: 1, Max: free.Max}, nil))
	awaitReadiness("restart the NATS server")
	must(t, unix.Prlimit(server.cmd.Process.Pid, unix.RLIMIT_FSIZE, &free, nil))
	ctx, plans := connectClient(t, "nats://"+address)
	ticket, err := plans.Submit(ctx, natstest.JSON(t, natstest.Batch("night", natstest.Region("north", 5))))
	must(t, err)
	time.Sleep(3 * time.Second)
	awaitReadiness("restart the NATS server")

	killed(server)()
	if summary, err := plans.Await(ctx, ticket, nil); err != nil || summary.Status != messages.StatusSolved {
		t.Errorf("%+v, %v", summary, err)
	}
	awaitReadiness("ok\n")
}

func TestSetUpSaysWhatToDoAboutTooFewNodes(t *testing.T) {
	t.Parallel()
	setUp := launch(t, "worker", []string{"setup"}, []string{"NATS_URL=" + startCluster(t, "").url, "COLDROUTE_REPLICAS=5"})
	setUp.awaitLog("start more NATS nodes, or lower COLDROUTE_REPLICAS")
}

func TestNightOnTheOldestServer(t *testing.T) {
	program := os.Getenv("COLDROUTE_TEST_OLD_NATS")
	if program == "" {
		t.Skip("COLDROUTE_TEST_OLD_NATS does not name a nats-server 2.9.10")
	}
	address := ownAddress(t)
	startServerProgram(t, program, address, "max_payload: 32768")
	worker := startWorker(t, "nats://"+address, "COLDROUTE_HTTP_ADDR=127.0.0.1:0", "COLDROUTE_CHECKPOINT_EVERY=300ms")
	worker.awaitLog("worker ready")
	ctx, plans := connectClient(t, "nats://"+address)
	night := newNight(t, plans, 15, allCities)
	night.run(ctx)
	night.consumeAll(ctx)
	night.checkCurrent(ctx)
	natstest.AwaitDrained(t, natstest.Connect(t, "nats://"+address))
	if log := worker.log.String(); strings.Contains(log, "upgrade NATS") || strings.Contains(log, `"level":"error"`) {
		t.Error(log)
	}
}
