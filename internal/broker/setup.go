package broker

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/cenkalti/backoff/v5"
	"github.com/nats-io/nats.go/jetstream"
)

// ErrNotSetUp means that no worker has created the streams yet.
var ErrNotSetUp = errors.New("coldroute's streams do not exist: start a worker, or run `worker setup`")

// outlive is how much longer than the plans their bodies and records are kept.
const outlive = 24 * time.Hour

// Storage says how the streams keep their messages.
type Storage struct {
	Replicas  int           `default:"0" desc:"Copies of each stream, 1 to 5. 0 means 3 on a cluster, else 1"`
	Retention time.Duration `default:"168h" desc:"How long plans, summaries and refused messages are kept"`
	AckWait   time.Duration `default:"10s" split_words:"true" desc:"Silence after which a worker's job goes to another"`
}

// Validate names each variable at fault.
func (s Storage) Validate() error {
	var faults []error
	if s.Replicas < 0 || s.Replicas > 5 {
		faults = append(faults, errors.New("COLDROUTE_REPLICAS must be from 0 to 5"))
	}
	if s.Retention < time.Hour {
		faults = append(faults, errors.New("COLDROUTE_RETENTION must be at least 1h"))
	}
	if s.AckWait < 100*time.Millisecond {
		faults = append(faults, errors.New("COLDROUTE_ACK_WAIT must be at least 100ms"))
	}
	return errors.Join(faults...)
}

func (b *Broker) streamConfigs(s Storage) []jetstream.StreamConfig {
	// A work queue has no MaxAge, which would delete running jobs. No stream allows
	// direct gets: a follower that lags would deny a plan that is stored.
	return []jetstream.StreamConfig{
		{Name: b.BatchesStream, Subjects: []string{b.Batches(), b.subject("open", ">")}, Retention: jetstream.WorkQueuePolicy},
		{Name: b.JobsStream, Subjects: []string{b.subject("jobs", ">")}, Retention: jetstream.WorkQueuePolicy},
		{Name: b.PlansStream, Subjects: []string{b.AllPlans(), b.AllSummaries()}, MaxAge: s.Retention},
		{Name: b.RefusedStream, Subjects: []string{b.subject("refused", ">")}, MaxAge: s.Retention},
		{Name: b.StateStream, Subjects: []string{b.subject("state", ">")}, MaxAge: s.Retention + outlive, MaxMsgsPerSubject: 1},
	}
}

// Ensure creates what is missing, and changes nothing that exists. Any number of
// callers may race. It returns the names of the streams that differ from s.
func (b *Broker) Ensure(ctx context.Context, s Storage) (differing []string, err error) {
	return b.setUp(ctx, s, false)
}

// Update creates what is missing, and brings what exists in line with s. It keeps
// all other settings, and with Replicas 0 the number of replicas too.
func (b *Broker) Update(ctx context.Context, s Storage) (changed []string, err error) {
	return b.setUp(ctx, s, true)
}

func (b *Broker) setUp(ctx context.Context, s Storage, update bool) ([]string, error) {
	var differing []string
	step := func(name string, do func(context.Context) (bool, error)) error {
		return b.retry(ctx, "set up "+name, func(ctx context.Context) error {
			differs, err := do(ctx)
			if differs && err == nil {
				differing = append(differing, name)
			}
			return finalIfRefused(err)
		})
	}
	for _, want := range b.streamConfigs(s) {
		want.Replicas = s.Replicas
		if err := step(want.Name, func(ctx context.Context) (bool, error) { return b.setUpStream(ctx, want, update) }); err != nil {
			return nil, err
		}
	}
	if err := step(b.Bucket, func(ctx context.Context) (bool, error) { return b.setUpBucket(ctx, s, update) }); err != nil {
		return nil, err
	}
	for _, q := range []*Queue{b.Intake(), b.Jobs()} {
		if err := step(q.stream+"/"+q.name, func(ctx context.Context) (bool, error) { return q.setUp(ctx, s.AckWait, update) }); err != nil {
			return nil, err
		}
	}
	return differing, nil
}

func (b *Broker) setUpStream(ctx context.Context, want jetstream.StreamConfig, update bool) (differs bool, err error) {
	stream, err := b.js.Stream(ctx, want.Name)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		want.Replicas = b.replicas(want.Replicas)
		_, err = b.js.CreateStream(ctx, want)
		return false, err
	}
	if err != nil {
		return false, err
	}
	have := stream.CachedInfo().Config
	for _, subject := range want.Subjects {
		if !slices.Contains(have.Subjects, subject) {
			return false, backoff.Permanent(fmt.Errorf("the stream exists and does not take %s: choose another prefix", subject))
		}
	}
	return b.align(ctx, have, want.Replicas, want.MaxAge, update)
}

func (b *Broker) setUpBucket(ctx context.Context, s Storage, update bool) (differs bool, err error) {
	stream, err := b.js.Stream(ctx, "OBJ_"+b.Bucket)
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		_, err = b.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: b.Bucket, TTL: s.Retention + outlive, Replicas: b.replicas(s.Replicas)})
		return false, err
	}
	if err != nil {
		return false, err
	}
	return b.align(ctx, stream.CachedInfo().Config, s.Replicas, s.Retention+outlive, update)
}

// align edits the stream's own configuration, because an update replaces all of it.
func (b *Broker) align(ctx context.Context, have jetstream.StreamConfig, replicas int, maxAge time.Duration, update bool) (differs bool, err error) {
	if replicas == 0 {
		replicas = have.Replicas
	}
	differs = have.Replicas != replicas || have.MaxAge != maxAge
	if differs && update {
		have.Replicas, have.MaxAge = replicas, maxAge
		_, err = b.js.UpdateStream(ctx, have)
	}
	return differs, err
}

func (b *Broker) replicas(setting int) int {
	switch {
	case setting > 0:
		return setting
	case b.conn.ConnectedClusterName() != "":
		return 3
	default:
		return 1
	}
}

// finalIfRefused ends the retries when the server refuses the configuration itself.
func finalIfRefused(err error) error {
	const subjectsOverlap, invalidConfig, replicasNotSupported = 10065, 10052, 10074
	if hasCode(err, replicasNotSupported) {
		return backoff.Permanent(fmt.Errorf("%w: set COLDROUTE_REPLICAS=1", err))
	}
	if hasCode(err, subjectsOverlap) || hasCode(err, invalidConfig) {
		return backoff.Permanent(err)
	}
	return err
}

// CheckSetUp returns ErrNotSetUp if the streams have not been created.
func (b *Broker) CheckSetUp(ctx context.Context) error {
	return b.retry(ctx, "find the streams", func(ctx context.Context) error {
		_, err := b.stream(ctx, b.StateStream) // the last to be created
		if errors.Is(err, jetstream.ErrStreamNotFound) {
			return backoff.Permanent(ErrNotSetUp)
		}
		return err
	})
}
