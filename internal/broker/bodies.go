package broker

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"net"
	"slices"
	"time"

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

func (b *Broker) chunkSize() int {
	const usualChunk = 128 << 10
	return min(usualChunk, b.room())
}

func totalSize(parts [][]byte) (size int) {
	for _, part := range parts {
		size += len(part)
	}
	return size
}

// pack makes a message of some parts, by way of the bucket if it must. Large parts are not copied.
func (b *Broker) pack(ctx context.Context, subject string, parts ...[]byte) (*nats.Msg, error) {
	msg := nats.NewMsg(subject)
	if totalSize(parts) <= b.room() {
		msg.Data = bytes.Join(parts, nil)
		return msg, nil
	}
	ref, err := b.putBody(ctx, parts...)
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
func (b *Broker) putBody(ctx context.Context, parts ...[]byte) (*messages.BodyRef, error) {
	size := totalSize(parts)
	ref := &messages.BodyRef{Bucket: b.Bucket, Bytes: int64(size)}
	write := b.trackWrite("store a large body in stream " + b.bucketStream())
	defer write.end()
	err := b.retryWithin(ctx, "store a large body", 2*transferTimeout(size), func(ctx context.Context) error {
		bucket, err := b.js.ObjectStore(ctx, b.Bucket)
		if err != nil {
			return err
		}
		ref.Name = nuid.Next()
		meta := jetstream.ObjectMeta{Name: ref.Name, Opts: &jetstream.ObjectMetaOptions{ChunkSize: uint32(b.chunkSize())}}
		content := net.Buffers(slices.Clone(parts))
		if _, err = bucket.Put(ctx, meta, &content); err != nil {
			return write.note(err)
		}
		return body{broker: b, bucket: bucket, name: ref.Name, size: size}.streamOnce(ctx, func(io.Reader) error { return nil })
	})
	return ref, err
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
