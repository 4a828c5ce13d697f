// Package broker is coldroute's use of NATS JetStream: its streams, what they hold,
// and how each thing is stored once and read back.
//
// Unless its comment says otherwise, a call retries through outages until its context ends.
package broker

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/cenkalti/backoff/v5"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// requestTimeout bounds one try. A request sent to a lost leader is never answered.
const requestTimeout = 3 * time.Second

// Broker reads and writes the streams of one deployment. It is safe for concurrent use.
type Broker struct {
	Names
	// OnRetry, if set before the first call, hears of each try that failed.
	OnRetry func(error)
	// PatienceWhenFull, if set, ends a write that the server has refused for this long for lack of room.
	PatienceWhenFull time.Duration

	conn    *nats.Conn
	js      jetstream.JetStream
	streams sync.Map // by name; opened on first use, so that a role needs no right to the others
	domain  string
	denied  sync.Map // the names that Inspect may not ask about
	failing sync.Map // a text for each *failingWrite
}

// New makes no request: the server need not be up yet.
func New(conn *nats.Conn, prefix string) (*Broker, error) { return NewInDomain(conn, prefix, "") }

// NewInDomain uses the JetStream of another server, such as a leaf node's hub. The empty domain is the connected server's.
func NewInDomain(conn *nats.Conn, prefix, domain string) (*Broker, error) {
	if err := checkDomain(domain); err != nil {
		return nil, err
	}
	names, err := NewNames(prefix)
	if err != nil {
		return nil, err
	}
	js, err := jetstream.New(conn)
	if domain != "" {
		js, err = jetstream.NewWithDomain(conn, domain)
	}
	if err != nil {
		return nil, err
	}
	return &Broker{Names: names, conn: conn, js: js, domain: domain}, nil
}

// Conn is the connection that the broker was made with.
func (b *Broker) Conn() *nats.Conn { return b.conn }

func (b *Broker) stream(ctx context.Context, name string) (jetstream.Stream, error) {
	if stream, ok := b.streams.Load(name); ok {
		return stream.(jetstream.Stream), nil
	}
	stream, err := b.js.Stream(ctx, name)
	if err != nil {
		return nil, err
	}
	b.streams.Store(name, stream)
	return stream, nil
}

// retry calls try until it succeeds, fails for good, or ctx ends.
func (b *Broker) retry(ctx context.Context, what string, try func(context.Context) error) error {
	return b.retryWithin(ctx, what, requestTimeout, try)
}

func (b *Broker) retryWithin(ctx context.Context, what string, timeout time.Duration, try func(context.Context) error) error {
	pauses := backoff.NewExponentialBackOff()
	pauses.InitialInterval, pauses.MaxInterval = 20*time.Millisecond, time.Second
	var lastFailure error
	_, err := backoff.Retry(ctx, func() (struct{}, error) {
		return struct{}{}, b.tryOnce(ctx, timeout, try)
	}, backoff.WithBackOff(pauses), backoff.WithMaxElapsedTime(0), backoff.WithNotify(func(err error, _ time.Duration) {
		lastFailure = err
		if b.OnRetry != nil {
			b.OnRetry(fmt.Errorf("%s: %w", what, err))
		}
	}))
	switch {
	case err == nil:
		return nil
	case ctx.Err() != nil && lastFailure != nil:
		return fmt.Errorf("%s: %w (before that: %s)", what, err, lastFailure.Error())
	default:
		return fmt.Errorf("%s: %w", what, err)
	}
}

func (b *Broker) tryOnce(ctx context.Context, timeout time.Duration, try func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	before := b.conn.LastError()
	err := try(ctx)
	if err == nil {
		return nil
	}
	if denied := b.deniedSince(before); denied != nil {
		return backoff.Permanent(denied)
	}
	for _, hopeless := range []error{nats.ErrConnectionClosed, nats.ErrMaxPayload, nats.ErrBadSubject, jetstream.ErrJetStreamNotEnabledForAccount} {
		if errors.Is(err, hopeless) {
			return backoff.Permanent(err)
		}
	}
	if errors.Is(err, nats.ErrNoResponders) || errors.Is(err, jetstream.ErrJetStreamNotEnabled) {
		return fmt.Errorf("%w (JetStream is down or off; through a leaf node, check COLDROUTE_NATS_DOMAIN)", err)
	}
	return err
}

// deniedSince returns a denial that is newer than an earlier LastError. The server reports
// a denied publish on the connection, and the request merely times out.
func (b *Broker) deniedSince(before error) error {
	if last := b.conn.LastError(); errors.Is(last, nats.ErrPermissionViolation) && !errors.Is(last, before) {
		return last
	}
	return nil
}
