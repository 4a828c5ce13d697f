package worker

import (
	"errors"
	"strings"
	"testing"
)

func reallyVerifying(w *Worker) { w.verify = verifyCheckpoint }

func TestCheckpointsThatFailVerificationAreLoggedCountedAndNotUsed(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	maker := r.start(searches.plan)
	r.submit(batch("night", region("a", 3)))
	r.next(searches).options.OnCheckpointError(errors.New("van 2 is over its capacity"))
	maker.awaitMetric(t, `coldroute_bad_checkpoints_total{stage="made"} 1`)
	maker.stop() // its last checkpoint serves none of the orders

	loader := r.start(searches.plan, reallyVerifying)
	if options := r.next(searches).options; options.Resume != nil || options.MaxIterations != 100 {
		t.Errorf("the search has %d steps, and goes on from %+v", options.MaxIterations, options.Resume)
	}
	loader.awaitMetric(t, `coldroute_bad_checkpoints_total{stage="loaded"} 1`)
	if !strings.Contains(maker.logs.String(), "van 2 is over its capacity") || !strings.Contains(loader.logs.String(), "fails verification") {
		t.Error("a log line is missing")
	}
}
