package broker

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/cenkalti/backoff/v5"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// Faults are the settings of streams and consumers by which work could be lost. Each names its setting as NATS does.
type Faults []string

func (f Faults) Error() string { return "NATS could lose work: " + strings.Join(f, "; ") }

// Inspect returns ErrNotSetUp if a stream or consumer is missing, and Faults if any could lose work.
// It passes over what this connection may not read.
func (b *Broker) Inspect(ctx context.Context) error {
	var faults Faults
	maxAges := map[string]time.Duration{}
	for _, want := range append(b.streamConfigs(Storage{}), jetstream.StreamConfig{Name: b.bucketStream()}) {
		err := b.ifPermitted(ctx, want.Name, func(ctx context.Context) error {
			stream, err := b.js.Stream(ctx, want.Name)
			if err == nil {
				maxAges[want.Name] = stream.CachedInfo().Config.MaxAge
				faults = append(faults, b.streamFaults(stream.CachedInfo().Config, want)...)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	if plans, known := maxAges[b.PlansStream]; known {
		if bodies := maxAges[b.bucketStream()]; bodies > 0 && (plans == 0 || bodies < plans) {
			faults = append(faults, fmt.Sprintf("stream %s has max_age %v, so a large plan would lose its routes: keep it as long as %s", b.bucketStream(), bodies, b.PlansStream))
		}
	}
	for _, q := range []*Queue{b.Intake(), b.Jobs()} {
		err := b.ifPermitted(ctx, q.stream+"."+q.name, func(ctx context.Context) error {
			consumer, err := b.js.Consumer(ctx, q.stream, q.name)
			if err == nil {
				faults = append(faults, q.faults(consumer.CachedInfo().Config)...)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	if len(faults) > 0 {
		return faults
	}
	return nil
}

func (b *Broker) streamFaults(have, want jetstream.StreamConfig) (faults Faults) {
	check := func(isFault bool, format string, values ...any) {
		if isFault {
			faults = append(faults, "stream "+have.Name+" has "+fmt.Sprintf(format, values...))
		}
	}
	isQueue, isBucket := want.Retention == jetstream.WorkQueuePolicy, have.Name == b.bucketStream()
	largest := b.room() + headerRoom
	if isBucket {
		largest = b.chunkSize() + headerRoom
	}
	const discards = "%s %d with discard old, which deletes messages that are still needed: set discard to new"
	check(have.Retention != want.Retention, "retention %s: it must be %s", strings.ToLower(have.Retention.String()), strings.ToLower(want.Retention.String()))
	check(have.Discard == jetstream.DiscardOld && have.MaxBytes > 0, discards, "max_bytes", have.MaxBytes)
	check(have.Discard == jetstream.DiscardOld && have.MaxMsgs > 0, discards, "max_msgs", have.MaxMsgs)
	check(have.MaxMsgsPerSubject > 0 && !have.DiscardNewPerSubject && (isBucket || have.Name == b.BatchesStream),
		"max_msgs_per_subject %d, which deletes messages that are still needed: remove it", have.MaxMsgsPerSubject)
	check(have.DiscardNewPerSubject && have.Name == b.StateStream, "discard_new_per_subject, so no checkpoint can be replaced: turn it off")
	check(isQueue && have.MaxAge > 0, "max_age %v, which deletes waiting and running work: remove it", have.MaxAge)
	check(!isQueue && have.MaxAge > 0 && have.MaxAge < shortestRetention, "max_age %v: it must be at least %v", have.MaxAge, shortestRetention)
	check(have.MaxMsgSize > 0 && int(have.MaxMsgSize) < largest, "max_msg_size %d, and messages have up to %d bytes: raise or remove it", have.MaxMsgSize, largest)
	check(have.Storage != jetstream.FileStorage, "storage memory, which a restart empties: create it again with storage file")
	check(have.NoAck, "no_ack, so nothing is known to be stored: turn it off")
	check(have.Sealed, "been sealed, so it stores nothing: create it again")
	for _, subject := range want.Subjects {
		check(!slices.Contains(have.Subjects, subject), "subjects without %s: add it", subject)
	}
	return faults
}

func (q *Queue) faults(have jetstream.ConsumerConfig) (faults Faults) {
	check := func(isFault bool, text string) {
		if isFault {
			faults = append(faults, fmt.Sprintf("consumer %s of stream %s has %s", q.name, q.stream, text))
		}
	}
	check(have.MaxDeliver > 0, fmt.Sprintf("max_deliver %d, past which no worker sees a message: set it to -1", have.MaxDeliver))
	check(have.AckPolicy != jetstream.AckExplicitPolicy, "an ack_policy other than explicit: create it again")
	check(have.FilterSubject != "" || len(have.FilterSubjects) > 0, "a filter_subject, which can hide messages from the workers: remove it")
	check(have.HeadersOnly, "headers_only: turn it off")
	return faults
}

// ifPermitted retries a request about a stream or consumer. If the server denies it, it is never made again.
func (b *Broker) ifPermitted(ctx context.Context, name string, ask func(context.Context) error) error {
	if _, denied := b.denied.Load(name); denied {
		return nil
	}
	err := b.retry(ctx, "inspect "+name, func(ctx context.Context) error {
		ctx, stop := b.untilDenied(ctx)
		defer stop()
		err := ask(ctx)
		if errors.Is(err, jetstream.ErrStreamNotFound) || errors.Is(err, jetstream.ErrConsumerNotFound) {
			return backoff.Permanent(fmt.Errorf("it is missing: %w", ErrNotSetUp))
		}
		return err
	})
	if errors.Is(err, nats.ErrPermissionViolation) {
		b.denied.Store(name, true)
		return nil
	}
	return err
}

// untilDenied ends at the connection's next error, since a denied request would else wait for its timeout.
func (b *Broker) untilDenied(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	before := b.conn.LastError()
	go func() {
		defer cancel()
		for b.deniedSince(before) == nil {
			select {
			case <-ctx.Done():
				return
			case <-time.After(20 * time.Millisecond):
			}
		}
	}()
	return ctx, cancel
}
