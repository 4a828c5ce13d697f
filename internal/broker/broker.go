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

	conn    *nats.Conn
	js      jetstream.JetStream
	streams sync.Map // by name; opened on first use, so that a role needs no right to the others
}

// New makes no request: the server need not be up yet.
func New(conn *nats.Conn, prefix string) (*Broker, error) {
	names, err := NewNames(prefix)
	if err != nil {
		return nil, err
	}
	js, err := jetstream.New(conn)
	if err != nil {
		return nil, err
	}
	return &Broker{Names: names, conn: conn, js: js}, nil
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
	// The server reports a denied publish on the connection, and the request merely times out.
	if denied := b.conn.LastError(); errors.Is(denied, nats.ErrPermissionViolation) && !errors.Is(denied, before) {
		return backoff.Permanent(denied)
	}
	for _, hopeless := range []error{nats.ErrConnectionClosed, nats.ErrMaxPayload, nats.ErrBadSubject, jetstream.ErrJetStreamNotEnabledForAccount} {
		if errors.Is(err, hopeless) {
			return backoff.Permanent(err)
		}
	}
	return err
}

func hasCode(err error, code jetstream.ErrorCode) bool {
	var apiErr *jetstream.APIError
	return errors.As(err, &apiErr) && apiErr.ErrorCode == code
}
