package deployments

import (
	"context"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/internal/publisher"
	"github.com/coldroute/coldroute/internal/worker"
)

// Set-up never ends on such a server, so the warning must come before it.
func TestEachProgramWarnsOfAServerThatIsTooOld(t *testing.T) {
	program := os.Getenv("COLDROUTE_TEST_TOO_OLD_NATS")
	if program == "" {
		skip(t, "COLDROUTE_TEST_TOO_OLD_NATS does not name a nats-server 2.8")
	}
	port := freePorts(t, 1)[0]
	server := start(t, program, "--addr", "127.0.0.1", "--port", port, "--jetstream", "--store_dir", t.TempDir())
	server.await(t, "it is ready", func() bool { return strings.Contains(server.String(), "Server is ready") })
	t.Setenv("NATS_URL", "nats://127.0.0.1:"+port)
	t.Setenv("COLDROUTE_HTTP_ADDR", "off")

	for line, command := range map[string]*cobra.Command{
		"worker": worker.Command(), "worker setup": worker.Command(), "publisher submit ../examples/night.json": publisher.Command(),
	} {
		log := new(natstest.Output)
		command.SetArgs(strings.Fields(line)[1:])
		command.SetErr(log)
		ctx, stop := context.WithCancel(t.Context())
		var running sync.WaitGroup
		t.Cleanup(running.Wait)
		running.Go(func() { cli.Run(ctx, command) })
		natstest.Eventually(t, line+" warns", func() bool { return strings.Contains(log.String(), "older than 2.9.10") })
		stop()
	}
}
