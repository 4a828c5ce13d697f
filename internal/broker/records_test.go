package broker

import (
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/nats-io/nats.go"
)

// These are the bytes of format 1. Every later release must read them: add to this test, never edit it.
func TestFormat1StaysReadable(t *testing.T) {
	ctx, b := ready(t, "")
	put := func(subject, data string) {
		must(t, b.store(ctx, &nats.Msg{Subject: subject, Data: []byte(data), Header: nats.Header{"Coldroute-Format": {"1"}}}))
	}
	at := time.Date(2026, 12, 22, 4, 0, 0, 0, time.UTC)
	put("coldroute.jobs.night.1.north", `{"batch_id":"night","revision":1,"region_id":"north","deadline":"2026-12-22T04:00:00Z","behind":2}`+"\n{\n}")
	put("coldroute.open.due.night.1", `{"batch_id":"night","revision":1,"deadline":"2026-12-22T04:00:00Z","last_job":3}`)
	put("coldroute.state.batch.night.1", `{"batch_id":"night","revision":1,"digest":"d","received_at":"2026-12-22T04:00:00Z","regions":["north"]}`)
	put("coldroute.state.cancel.night.1", `{"superseded_by":2}`)
	put("coldroute.state.checkpoint.night.1.north", `{"plan":{"cost":{"total":42}},"seconds":1.5,"iterations":7}`)
	delivery := take(ctx, t, b.Jobs())
	put("coldroute.state.attempts."+delivery.token(), `{"failed":2,"last_error":"panic"}`)

	check := func(diff string, err error) {
		t.Helper()
		if diff != "" || err != nil {
			t.Error(diff, err)
		}
	}
	job, err := delivery.Job(ctx)
	check(cmp.Diff(&Job{JobKey: north, Deadline: &at, Behind: 2, Region: []byte("{\n}")}, job), err)
	attempts, err := delivery.Attempts(ctx)
	check(cmp.Diff(&Attempts{Failed: 2, LastError: "panic"}, attempts), err)
	due, err := b.DueBatches(ctx)
	check(cmp.Diff([]OpenBatch{{BatchKey: north.BatchKey, Deadline: &at, LastJob: 3}}, due), err)
	record, err := b.Record(ctx, north.BatchKey)
	check(cmp.Diff(&BatchRecord{BatchKey: north.BatchKey, Digest: "d", ReceivedAt: at, Regions: []string{"north"}}, record), err)
	cancellation, err := b.Cancellation(ctx, north.BatchKey)
	check(cmp.Diff(&Cancellation{SupersededBy: 2}, cancellation), err)
	checkpoint, err := b.Checkpoint(ctx, north)
	if err != nil || checkpoint.Plan.Cost.Total != 42 || checkpoint.Seconds != 1.5 || checkpoint.Iterations != 7 {
		t.Errorf("checkpoint: %+v, %v", checkpoint, err)
	}
}

func TestDigestFollowsContentAndNotSpelling(t *testing.T) {
	digest := func(batch string) string {
		record, _ := ReadBatch([]byte(batch), time.Now())
		return record.Digest
	}
	// printf '{"meta":9007199254740993,"region_id":"a"}\n' | sha256sum
	const want = "c1a1e5582c32e502166d9badbd3bc5ac9e47e54b5155172953af221190a35840"
	if got := digest(`{"regions": [ {"region_id": "\u0061", "meta": 9007199254740993} ], "batch_id": "b", "revision": 1}`); got != want {
		t.Errorf("got %s", got)
	}
	for _, other := range []string{
		`{"batch_id":"b","regions":[{"meta":9007199254740992,"region_id":"a"}]}`,
		`{"batch_id":"b","regions":[{"meta":9007199254740993,"region_id":"a"}],"deadline":"2026-12-22T04:00:00Z"}`,
	} {
		if digest(other) == want {
			t.Errorf("%s passes for the same batch", other)
		}
	}
}

func TestOnlyJobsWithNewFieldsAreKeptFromTheFirstRelease(t *testing.T) {
	ctx, b := ready(t, "")
	for region, format := range map[string]string{`{"orders":[{"meta":{"loads":1}}]}`: "1", `{"orders":[{"pickup":1}]}`: "2", `{"replan":{}}`: "2"} {
		must(t, b.Enqueue(ctx, Job{JobKey: JobKey{north.BatchKey, region}, Region: []byte(region)}))
		delivery := take(ctx, t, b.Jobs())
		if job, err := delivery.Job(ctx); err != nil || string(job.Region) != region || delivery.header.Get(formatHeader) != format {
			t.Errorf("%s has format %s: %v", region, delivery.header.Get(formatHeader), err)
		}
	}
}
