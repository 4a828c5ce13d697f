package broker

import (
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/internal/natstest"
)

func TestEachSettingThatLosesWorkIsNamed(t *testing.T) {
	type config = jetstream.StreamConfig
	ctx, b := ready(t, "")
	for want, edit := range map[string]func(*config){
		"COLDROUTE_JOBS has max_bytes 9000 with discard old": func(c *config) { c.MaxBytes, c.Discard = 9000, jetstream.DiscardOld },
		"COLDROUTE_PLANS has max_msgs 5 with discard old":    func(c *config) { c.MaxMsgs, c.Discard = 5, jetstream.DiscardOld },
		"OBJ_COLDROUTE_BODIES has max_bytes 9000":            func(c *config) { c.MaxBytes, c.Discard = 9000, jetstream.DiscardOld },
		"COLDROUTE_PLANS has retention interest":             func(c *config) { c.Retention = jetstream.InterestPolicy },
		"COLDROUTE_JOBS has retention limits":                func(c *config) { c.Retention = jetstream.LimitsPolicy },
		"COLDROUTE_STATE has max_msg_size 4096":              func(c *config) { c.MaxMsgSize = 4096 },
		"COLDROUTE_BATCHES has max_msgs_per_subject 1":       func(c *config) { c.MaxMsgsPerSubject = 1 },
		"COLDROUTE_STATE has discard_new_per_subject":        func(c *config) { c.DiscardNewPerSubject = true },
		"COLDROUTE_JOBS has max_age 24h":                     func(c *config) { c.MaxAge = 24 * time.Hour },
		"COLDROUTE_PLANS has max_age 5m":                     func(c *config) { c.MaxAge = 5 * time.Minute },
		"OBJ_COLDROUTE_BODIES has max_age 2h":                func(c *config) { c.MaxAge = 2 * time.Hour },
		"COLDROUTE_PLANS has storage memory":                 func(c *config) { c.Storage = jetstream.MemoryStorage },
		"COLDROUTE_REFUSED has no_ack":                       func(c *config) { c.NoAck = true },
		"COLDROUTE_PLANS has subjects without":               func(c *config) { c.Subjects = c.Subjects[:1] },
	} {
		// Not every setting can be changed in place.
		name, _, _ := strings.Cut(want, " ")
		edited := natstest.Stream(t, b.conn, name).CachedInfo().Config
		edit(&edited)
		must(t, b.js.DeleteStream(ctx, name))
		_, err := b.js.CreateStream(ctx, edited)
		must(t, err)
		for _, q := range []*Queue{b.Intake(), b.Jobs()} {
			_, err = q.setUp(ctx, time.Minute, false)
			must(t, err)
		}
		if faults, _ := errors.AsType[Faults](b.Inspect(ctx)); len(faults) != 1 || !strings.Contains(faults[0], want) {
			t.Errorf("got %q, want %q", []string(faults), want)
		}
		must(t, b.js.DeleteStream(ctx, name))
		_, err = b.Ensure(ctx, storage)
		must(t, errors.Join(err, b.Inspect(ctx)))
	}
}

func TestLimitsThatRefuseNewMessagesAreNoFault(t *testing.T) {
	ctx, b := ready(t, "")
	natstest.EditStream(t, b.conn, b.JobsStream, func(c *jetstream.StreamConfig) { c.MaxBytes, c.MaxMsgs, c.MaxMsgSize = 1<<30, 1000, 1<<20 })
	must(t, b.Inspect(ctx))
}

func TestConsumerThatStrandsJobsOrIsMissingIsFound(t *testing.T) {
	ctx, b := ready(t, "")
	consumer, err := b.Jobs().open(ctx)
	must(t, err)
	limited := consumer.CachedInfo().Config
	limited.MaxDeliver = 3
	_, err = b.js.UpdateConsumer(ctx, b.JobsStream, limited)
	must(t, err)
	if err := b.Inspect(ctx); err == nil || !strings.Contains(err.Error(), "workers of stream COLDROUTE_JOBS has max_deliver 3") {
		t.Errorf("got %v", err)
	}
	must(t, b.js.DeleteConsumer(ctx, b.JobsStream, JobsConsumer))
	if err := b.Inspect(ctx); !errors.Is(err, ErrNotSetUp) {
		t.Errorf("got %v", err)
	}
}

// The permissions that came with the first release deny a publisher these requests.
func TestInspectPassesOverWhatItMayNotRead(t *testing.T) {
	url := natstest.Start(t, `authorization {timeout: 60, users: [{user: setup, password: p},
		{user: publisher, password: p, permissions: {publish: {deny: ["$JS.API.CONSUMER.>", "$JS.API.STREAM.INFO.COLDROUTE_JOBS"]}}}]}`).URL
	as := func(user string) *Broker {
		b, err := New(natstest.Connect(t, url, nats.UserInfo(user, "p"), nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {})), "")
		must(t, err)
		return b
	}
	setup, publisher := as("setup"), as("publisher")
	_, err := setup.Ensure(t.Context(), storage)
	must(t, errors.Join(err, publisher.Inspect(t.Context())))
	natstest.EditStream(t, setup.conn, setup.PlansStream, func(c *jetstream.StreamConfig) { c.MaxMsgSize = 100 })
	if err := publisher.Inspect(t.Context()); !errors.As(err, new(Faults)) {
		t.Errorf("got %v", err)
	}
}

func TestAccountLimitsEndSetUpAndSayWhatToChange(t *testing.T) {
	for name, c := range map[string]struct{ limits, maxBytes, want string }{
		"max_bytes required": {"max_bytes_required: true", "", "set COLDROUTE_MAX_BYTES"},
		"max_bytes given":    {"max_bytes_required: true", "10MiB", ""},
		"too few streams":    {"max_streams: 5", "", "max_streams"},
		"too little disk":    {"max_file: 30MB", "10MiB", "COLDROUTE_MAX_BYTES"},
		"streams too large":  {"disk_max_stream_bytes: 2MB", "10MiB", "disk_max_stream_bytes"},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, b := bare(t, "accounts {A: {jetstream: {"+c.limits+"}, users: [{user: u, password: p}]}}\nno_auth_user: u")
			limited := storage
			limited.MaxBytes = c.maxBytes
			_, err := b.Ensure(ctx, limited)
			if c.want == "" {
				must(t, errors.Join(err, b.Inspect(ctx)))
				limited.MaxBytes = "20MiB"
				if changed, err := b.Update(ctx, limited); err != nil || len(changed) != 6 || natstest.Stream(t, b.conn, b.bucketStream()).CachedInfo().Config.MaxBytes != 20<<20 {
					t.Errorf("a new size changed %v: %v", changed, err)
				}
			} else if err == nil || !strings.Contains(err.Error(), c.want) || ctx.Err() != nil {
				t.Errorf("got %v", err)
			}
		})
	}
}

func TestOnlyOlderServersAreWarnedOf(t *testing.T) {
	for version, isOld := range map[string]bool{"2.8.4": true, "2.9.9": true, "2.9.10": false, "2.10.0-RC.1": false, "3.0.0": false, "": false} {
		if err := CheckVersion(version); (err != nil) != isOld {
			t.Errorf("%s: %v", version, err)
		}
	}
}
