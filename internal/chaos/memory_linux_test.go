package chaos

import (
	"flag"
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/messages"
)

var places = flag.Int("places", 3000, "places of the matrix in TestMatrixMemory")

// peakBytes is the most memory that a running process has had resident, or 0 once it has ended.
func (p *process) peakBytes() (bytes int) {
	status, _ := os.ReadFile(fmt.Sprintf("/proc/%d/status", p.cmd.Process.Pid))
	_, line, _ := strings.Cut(string(status), "VmHWM:")
	_, _ = fmt.Sscan(line, &bytes)
	return bytes << 10
}

// peakUntilExit does not ask the kernel afterwards, whose figure includes the parent's.
func (p *process) peakUntilExit() (bytes int) {
	for {
		select {
		case <-p.exited:
			return bytes
		case <-time.After(10 * time.Millisecond):
			bytes = max(bytes, p.peakBytes())
		}
	}
}

func TestMatrixMemory(t *testing.T) {
	if hasRaceDetector() {
		t.Skip("the race detector multiplies the memory")
	}
	url := startLoneServer(t)
	env := []string{"NATS_URL=" + url, "COLDROUTE_HTTP_ADDR=off", "COLDROUTE_CHECKPOINT_EVERY=1s"}
	worker := launch(t, "worker", nil, env)
	worker.awaitLog("worker ready")
	region := natstest.MatrixRegion("city", *places)
	region.Solver = nil
	file := batchFile(t, natstest.Batch("night", region))
	// Each of these flags edits the region's text.
	publisher := launch(t, "publisher", []string{"submit", file, "--wait", "--time", "5s", "--start", "06:00", "--deadline", "1h", "--set-aside-bad-orders", "--move-cost", "5"}, env)
	peaks := map[string]int{"publisher": publisher.peakUntilExit(), "worker": worker.peakBytes()}
	publisher.awaitSuccess()
	pairs := *places * *places
	info, err := os.Stat(file)
	must(t, err)
	t.Logf("the batch has %d MB", info.Size()/1e6)
	for name, peak := range peaks {
		t.Logf("%s: %d MB at its peak, %.1f bytes a pair", name, peak/1e6, float64(peak)/float64(pairs))
		if peak == 0 || peak > 40*pairs {
			t.Errorf("the %s takes over 40 bytes a pair", name)
		}
	}

}

// With these limits the region does not fit, and then not even its text.
func TestWorkerRejectsWhatDoesNotFitAndStaysWithinItsLimit(t *testing.T) {
	if hasRaceDetector() {
		t.Skip("the race detector multiplies the memory")
	}
	url, region := startLoneServer(t), natstest.MatrixRegion("city", 1800)
	for _, limit := range []int{110e6, 60e6} {
		worker := startWorker(t, url, "COLDROUTE_HTTP_ADDR=off", fmt.Sprint("GOMEMLIMIT=", limit))
		worker.awaitLog("worker ready")
		ctx, plans := connectClient(t, url)
		ticket, err := plans.Submit(ctx, natstest.JSON(t, natstest.Batch(fmt.Sprint(limit), region)))
		must(t, err)
		_, err = plans.Await(ctx, ticket, func(plan *messages.Plan) error {
			if plan.Status != messages.StatusRejected || plan.Errors[0].Code != "too_large" || worker.peakBytes() > limit*10/9 {
				t.Errorf("with a limit of %d bytes, the peak is %d, and the plan is %s: %v", limit, worker.peakBytes(), plan.Status, plan.Errors)
			}
			return nil
		})
		must(t, err)
		worker.terminate()
	}
}
