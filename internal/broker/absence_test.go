package broker

import (
	"testing"
	"time"
)

func TestEmptyQueueProvesNothingUntilItHasReachedTheBatchsLastJob(t *testing.T) {
	ctx, b := ready(t, "")
	for name, c := range map[string]struct {
		lastJob  uint64
		markedAt time.Time
		want     bool
	}{
		"it has reached the job":   {0, time.Now(), true},
		"it lags":                  {7, time.Now(), false},
		"it is newer than the job": {7, time.Now().Add(-longestLag / 2), true},
	} {
		open := &OpenBatch{BatchKey: BatchKey{"night", 1}, LastJob: c.lastJob}
		if gone, err := b.HasNoJobs(ctx, open, c.markedAt); err != nil || gone != c.want {
			t.Errorf("%s: %v, %v", name, gone, err)
		}
	}
}
