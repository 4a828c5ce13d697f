package broker

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/cenkalti/backoff/v5"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nuid"

	"github.com/coldroute/coldroute/pkg/messages"
)

// BodyHeader names the object in the bucket that holds a message's data, when that is too large to send.
const BodyHeader = "Coldroute-Body"

const (
	// headerRoom is kept free for headers, which count toward max_payload.
	headerRoom = 512
	// maxBodyBytes leaves room for a plan, which is larger than its region.
	maxBodyBytes = 2 * messages.MaxMessageBytes
	// A body's name becomes a subject, and a long subject closes the connection.
	longestBodyName = 64
)

// room is the most data that one message can carry.
func (b *Broker) room() int {
	const serverDefault = 1 << 20 // max_payload reads 0 until the first connect
	return int(cmp.Or(b.conn.MaxPayload(), serverDefault)) - headerRoom
}

// pack makes a message of data, by way of the bucket if it must.
func (b *Broker) pack(ctx context.Context, subject string, data []byte) (*nats.Msg, error) {
	msg := nats.NewMsg(subject)
	if len(data) <= b.room() {
		msg.Data = data
		return msg, nil
	}
	ref, err := b.putBody(ctx, data)
	if err != nil {
		return nil, err
	}
	msg.Header.Set(BodyHeader, ref.Name)
	return msg, nil
}

// unpack reverses pack.
func (b *Broker) unpack(ctx context.Context, header nats.Header, data []byte) ([]byte, error) {
	if name := header.Get(BodyHeader); name != "" {
		return b.getBody(ctx, name, maxBodyBytes)
	}
	return data, nil
}

func transferTimeout(size int) time.Duration {
	const slowestBytesPerSecond = 1 << 20
	return 2*requestTimeout + time.Duration(size/slowestBytesPerSecond)*time.Second
}

// putBody gives each try a name of its own, since overwriting breaks a reader and a
// failed put can look complete. The bucket's TTL collects what failed tries leave.
//
// It reads the body back: Put sends chunks without waiting and resends those that
// meet an election, so it can succeed with the chunks out of order.
func (b *Broker) putBody(ctx context.Context, data []byte) (*messages.BodyRef, error) {
	const usualChunk = 128 << 10
	ref := &messages.BodyRef{Bucket: b.Bucket, Bytes: int64(len(data))}
	err := b.retryWithin(ctx, "store a large body", 2*transferTimeout(len(data)), func(ctx context.Context) error {
		bucket, err := b.js.ObjectStore(ctx, b.Bucket)
		if err != nil {
			return err
		}
		ref.Name = nuid.Next()
		options := &jetstream.ObjectMetaOptions{ChunkSize: uint32(min(usualChunk, b.room()))}
		if _, err = bucket.Put(ctx, jetstream.ObjectMeta{Name: ref.Name, Opts: options}, bytes.NewReader(data)); err != nil {
			return err
		}
		return copyBody(ctx, io.Discard, bucket, ref.Name, len(data))
	})
	return ref, err
}

// getBody reads from this deployment's bucket alone, whatever a message names.
func (b *Broker) getBody(ctx context.Context, name string, limit int) ([]byte, error) {
	if len(name) > longestBodyName {
		return nil, fmt.Errorf("%w: the body's name has over %d bytes", ErrUnreadable, longestBodyName)
	}
	var bucket jetstream.ObjectStore
	var size int
	misses := 0
	finalIfGone := func(err error) error {
		if errors.Is(err, jetstream.ErrObjectNotFound) || errors.Is(err, jetstream.ErrDigestMismatch) || errors.Is(err, jetstream.ErrBadObjectMeta) {
			if misses++; misses >= b.triesForMissingBody() {
				return backoff.Permanent(fmt.Errorf("%w: %w", ErrUnreadable, err))
			}
		}
		return err
	}
	what := fmt.Sprintf("read body %q", name)
	err := b.retry(ctx, what, func(ctx context.Context) (err error) {
		if bucket, err = b.js.ObjectStore(ctx, b.Bucket); err != nil {
			return err
		}
		info, err := bucket.GetInfo(ctx, name)
		if err != nil {
			return finalIfGone(err)
		}
		if info.Size == 0 || info.Size > uint64(limit) {
			return backoff.Permanent(fmt.Errorf("%w: it has %d bytes, and must have 1 to %d", ErrUnreadable, info.Size, limit))
		}
		size = int(info.Size)
		return nil
	})
	if err != nil {
		return nil, err
	}
	body := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	err = b.retryWithin(ctx, what, transferTimeout(size), func(ctx context.Context) error {
		body.Reset()
		return finalIfGone(copyBody(ctx, body, bucket, name, size))
	})
	return body.Bytes(), err
}

// triesForMissingBody gives a cluster about a minute, since a replica that lags denies an object or serves part of it.
func (b *Broker) triesForMissingBody() int {
	if b.conn.ConnectedClusterName() != "" {
		return 70
	}
	return 3
}

// copyBody fails unless the object has the size given and its own digest.
func copyBody(ctx context.Context, to io.Writer, bucket jetstream.ObjectStore, name string, size int) error {
	object, err := bucket.Get(ctx, name)
	if err != nil {
		return err
	}
	defer object.Close()
	copied, err := io.Copy(to, io.LimitReader(object, int64(size)+1))
	switch {
	case err == nil && copied != int64(size):
		return jetstream.ErrDigestMismatch
	case errors.Is(err, nats.ErrTimeout) && copied == 0: // an object that has lost its chunks never sends a byte
		return jetstream.ErrObjectNotFound
	}
	return err
}

// dropBody frees a body that nothing refers to. It tries once: the TTL frees the rest.
func (b *Broker) dropBody(ctx context.Context, header nats.Header) {
	name := header.Get(BodyHeader)
	if name == "" {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	if bucket, err := b.js.ObjectStore(ctx, b.Bucket); err == nil {
		_ = bucket.Delete(ctx, name)
	}
}
