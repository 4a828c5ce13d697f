package broker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cenkalti/backoff/v5"
	"github.com/nats-io/nats.go/jetstream"
)

// ErrNotSetUp means that no worker has created the streams yet.
var ErrNotSetUp = errors.New("coldroute's streams do not exist, or not all of them: start a worker, or run `worker setup`")

// Ensure creates what is missing, and changes nothing that exists. Any number of
// callers may race. It returns the names of the streams that differ from s.
func (b *Broker) Ensure(ctx context.Context, s Storage) (differing []string, err error) {
	return b.setUp(ctx, s, false)
}

// Update creates what is missing, and brings what exists in line with s. A stream that discards old
// messages is made to refuse new ones. It keeps all other settings, and those that s leaves zero.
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
			return withRemedy(err)
		})
	}
	for _, want := range b.streamConfigs(s) {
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
		return false, b.create(want.Replicas, func(replicas int) error {
			want.Replicas = replicas
			_, err := b.js.CreateStream(ctx, want)
			return err
		})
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
	return b.align(ctx, have, want, update)
}

func (b *Broker) setUpBucket(ctx context.Context, s Storage, update bool) (differs bool, err error) {
	want := jetstream.StreamConfig{Replicas: s.Replicas, MaxAge: s.Retention + outlive, MaxBytes: s.maxBytes()}
	stream, err := b.js.Stream(ctx, b.bucketStream())
	if errors.Is(err, jetstream.ErrStreamNotFound) {
		return false, b.create(want.Replicas, func(replicas int) error {
			_, err := b.js.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: b.Bucket, TTL: want.MaxAge, MaxBytes: want.MaxBytes, Replicas: replicas})
			return err
		})
	}
	if err != nil {
		return false, err
	}
	return b.align(ctx, stream.CachedInfo().Config, want, update)
}

// align edits the stream's own configuration, because an update replaces all of it.
func (b *Broker) align(ctx context.Context, have, want jetstream.StreamConfig, update bool) (differs bool, err error) {
	replicas, maxBytes := cmp.Or(want.Replicas, have.Replicas), cmp.Or(want.MaxBytes, have.MaxBytes)
	differs = have.Replicas != replicas || have.MaxAge != want.MaxAge || have.MaxBytes != maxBytes ||
		update && have.Discard != jetstream.DiscardNew
	if differs && update {
		have.Replicas, have.MaxAge, have.MaxBytes, have.Discard = replicas, want.MaxAge, maxBytes, jetstream.DiscardNew
		_, err = b.js.UpdateStream(ctx, have)
	}
	return differs, err
}

const replicasNotSupported = 10074

// create asks for three replicas by default, and for one if the server is no cluster. Only the server
// can tell: a lone leaf node has a cluster's name, and a domain's JetStream runs elsewhere.
func (b *Broker) create(replicas int, try func(replicas int) error) error {
	if replicas == 0 && (b.conn.ConnectedClusterName() != "" || b.domain != "") {
		if err := try(3); !hasCode(err, replicasNotSupported) {
			return err
		}
	}
	return try(max(replicas, 1))
}

// remedies has the errors of set-up that no retry cures, with what to change.
var remedies = map[jetstream.ErrorCode]string{
	10002:                "raise the account's max_file, or lower COLDROUTE_MAX_BYTES",
	10026:                "raise max_consumers: each queue needs one consumer",
	10027:                "raise the account's max_streams: coldroute needs six streams",
	10047:                "each of the six streams reserves COLDROUTE_MAX_BYTES: lower it, or raise the account's max_file or the server's max_file_store",
	10052:                "correct the stream's settings",
	10065:                "choose another COLDROUTE_PREFIX",
	replicasNotSupported: "set COLDROUTE_REPLICAS=1",
	10113:                "set COLDROUTE_MAX_BYTES, such as 1GiB: the account has max_bytes_required",
	10120:                "set COLDROUTE_REPLICAS to a number for which the account has limits",
	10122:                "lower COLDROUTE_MAX_BYTES to the account's disk_max_stream_bytes",
}

// tooFewPeers is retried, since a node may only be down.
const tooFewPeers = 10005

func withRemedy(err error) error {
	if hasCode(err, tooFewPeers) {
		return fmt.Errorf("%w: start more NATS nodes, or lower COLDROUTE_REPLICAS", err)
	}
	if refusal, ok := errors.AsType[*jetstream.APIError](err); ok && remedies[refusal.ErrorCode] != "" {
		return backoff.Permanent(fmt.Errorf("%w: %s", err, remedies[refusal.ErrorCode]))
	}
	return err
}

// CheckSetUp returns ErrNotSetUp if there are no streams to read from. A writer needs Inspect.
func (b *Broker) CheckSetUp(ctx context.Context) error {
	return b.retry(ctx, "find the streams", func(ctx context.Context) error {
		_, err := b.stream(ctx, b.StateStream) // the last to be created
		if errors.Is(err, jetstream.ErrStreamNotFound) {
			return backoff.Permanent(ErrNotSetUp)
		}
		return err
	})
}
