package broker

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/cenkalti/backoff/v5"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// body is an object of this deployment's bucket, whatever bucket a message names.
type body struct {
	broker *Broker
	bucket jetstream.ObjectStore
	name   string
	size   int
}

func (b *Broker) getBody(ctx context.Context, name string, limit int) ([]byte, error) {
	found, err := b.findBody(ctx, name, limit)
	if err != nil {
		return nil, err
	}
	data := make([]byte, found.size)
	return data, found.stream(ctx, func(object io.Reader) error {
		_, err := io.ReadFull(object, data)
		return err
	})
}

func (b *Broker) findBody(ctx context.Context, name string, limit int) (body, error) {
	found := body{broker: b, name: name}
	if len(name) > longestBodyName {
		return found, fmt.Errorf("%w: the body's name has over %d bytes", ErrUnreadable, longestBodyName)
	}
	misses := 0
	err := b.retry(ctx, fmt.Sprintf("find body %q", name), func(ctx context.Context) (err error) {
		if found.bucket, err = b.js.ObjectStore(ctx, b.Bucket); err != nil {
			return err
		}
		info, err := found.bucket.GetInfo(ctx, name)
		if err != nil {
			return found.finalIfGone(ctx, err, &misses)
		}
		if info.Size == 0 || info.Size > uint64(limit) {
			return backoff.Permanent(fmt.Errorf("%w: it has %d bytes, and must have 1 to %d", ErrUnreadable, info.Size, limit))
		}
		found.size = int(info.Size)
		return nil
	})
	return found, err
}

// stream passes the object to read, again if need be, until it has arrived whole.
func (o body) stream(ctx context.Context, read func(io.Reader) error) error {
	misses := 0
	return o.broker.retryWithin(ctx, fmt.Sprintf("read body %q", o.name), transferTimeout(o.size), func(ctx context.Context) error {
		return o.finalIfGone(ctx, o.streamOnce(ctx, read), &misses)
	})
}

// streamOnce fails unless the object has its size and its own digest. It reads whatever read leaves.
func (o body) streamOnce(ctx context.Context, read func(io.Reader) error) error {
	object, err := o.open(ctx)
	if err != nil {
		return err
	}
	defer object.Close()
	rest := &io.LimitedReader{R: object, N: int64(o.size) + 1}
	if err = read(rest); err == nil {
		_, err = io.Copy(io.Discard, rest)
	}
	switch {
	case (err == nil || errors.Is(err, io.ErrUnexpectedEOF)) && rest.N != 1:
		return jetstream.ErrDigestMismatch
	case errors.Is(err, nats.ErrTimeout) && rest.N > int64(o.size): // an object that has lost its chunks never sends a byte
		return jetstream.ErrObjectNotFound
	}
	return err
}

// open ends a Read as soon as ctx is cancelled. Cancelled itself, nats.go's reader would wait for ctx's
// deadline, which for a large object is minutes away. So it goes on until its next chunk has no taker.
func (o body) open(ctx context.Context) (io.ReadCloser, error) {
	deadline, _ := ctx.Deadline() // every try has one
	receiving, cancel := context.WithDeadline(context.WithoutCancel(ctx), deadline)
	stopOpening := context.AfterFunc(ctx, cancel)
	object, err := o.bucket.Get(receiving, o.name)
	if stopOpening(); err != nil {
		cancel()
		return nil, err
	}
	reader, writer := io.Pipe()
	stop := context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			writer.CloseWithError(ctx.Err())
		}
	})
	go func() {
		defer stop()
		defer cancel()
		defer object.Close()
		_, err := io.Copy(writer, object)
		writer.CloseWithError(err)
	}()
	return reader, nil
}

// finalIfGone gives a replicated bucket about a minute, since a replica that lags denies an object or serves part of it.
func (o body) finalIfGone(ctx context.Context, err error, misses *int) error {
	const triesAlone, triesReplicated = 3, 70
	if !errors.Is(err, jetstream.ErrObjectNotFound) && !errors.Is(err, jetstream.ErrDigestMismatch) && !errors.Is(err, jetstream.ErrBadObjectMeta) {
		return err
	}
	if *misses++; *misses >= triesReplicated || *misses >= triesAlone && o.hasOneReplica(ctx) {
		return backoff.Permanent(fmt.Errorf("%w: %w", ErrUnreadable, err))
	}
	return err
}

func (o body) hasOneReplica(ctx context.Context) bool {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), requestTimeout) // the try may have used up its time
	defer cancel()
	status, err := o.bucket.Status(ctx)
	return err == nil && status.Replicas() <= 1
}
