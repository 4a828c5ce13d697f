package broker

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"

	"github.com/nats-io/nats.go"
)

// Every message that coldroute stores for its own use names its format in a header.
// It is written in the oldest format that can hold it, so that an older release leaves
// alone only what it would misread. Every format stays readable.
const (
	formatHeader = "Coldroute-Format"
	firstFormat  = 1
	// newestFormat is for a job with fields that the first release does not know.
	newestFormat = 2
)

var (
	// ErrNewerFormat marks a record of a later release, which only such a release may handle.
	ErrNewerFormat = errors.New("written by a newer release of coldroute")
	// ErrUnreadable marks a message that no retry will make readable.
	ErrUnreadable = errors.New("unreadable")
)

func checkFormat(header nats.Header) error {
	version, err := strconv.Atoi(header.Get(formatHeader))
	switch {
	case err != nil || version < 1:
		return fmt.Errorf("%w: no valid %s header", ErrUnreadable, formatHeader)
	case version > newestFormat:
		return fmt.Errorf("format %d: %w", version, ErrNewerFormat)
	}
	return nil
}

// record is all that is stored as JSON for coldroute's own use.
type record interface {
	BatchRecord | Cancellation | OpenBatch | Attempts | Checkpoint | lease
}

func (b *Broker) packVersioned(ctx context.Context, subject string, format int, parts ...[]byte) (*nats.Msg, error) {
	msg, err := b.pack(ctx, subject, parts...)
	if err != nil {
		return nil, err
	}
	msg.Header.Set(formatHeader, strconv.Itoa(format))
	return msg, nil
}

func packRecord[R record](ctx context.Context, b *Broker, subject string, r R) (*nats.Msg, error) {
	data, err := json.Marshal(r)
	if err != nil {
		return nil, err
	}
	return b.packVersioned(ctx, subject, firstFormat, data)
}

func unpackRecord[R record](ctx context.Context, b *Broker, header nats.Header, data []byte) (*R, error) {
	if err := checkFormat(header); err != nil {
		return nil, err
	}
	data, err := b.unpack(ctx, header, data)
	if err != nil {
		return nil, err
	}
	r := new(R)
	if err := json.Unmarshal(data, r); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrUnreadable, err)
	}
	return r, nil
}

func storeRecordOnce[R record](ctx context.Context, b *Broker, subject string, r R) (first bool, err error) {
	msg, err := packRecord(ctx, b, subject, r)
	if err != nil {
		return false, err
	}
	return b.storeOnce(ctx, msg)
}

// loadRecord returns nil where the state stream has no such record.
func loadRecord[R record](ctx context.Context, b *Broker, subject string) (*R, error) {
	msg, err := b.last(ctx, b.StateStream, subject)
	if err != nil || msg == nil {
		return nil, err
	}
	return unpackRecord[R](ctx, b, msg.Header, msg.Data)
}
