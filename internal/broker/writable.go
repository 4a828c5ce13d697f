package broker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/cenkalti/backoff/v5"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// storeRefusal explains an answer by which the server refuses to store for lack of room. It is nil for any other.
func storeRefusal(err error) error {
	const accountFull, serverFull, storeFailed = 10002, 10023, 10077
	if hasCode(err, accountFull) || hasCode(err, serverFull) || hasCode(err, storeFailed) {
		return fmt.Errorf("%w; raise the limit that is reached or, if the disk has been full, free space and restart the NATS server", err)
	}
	return nil
}

// refusedWrites tracks one call's tries to store, so that Unwritable knows while they are refused.
type refusedWrites struct {
	broker *Broker
	what   string
	since  time.Time
}

func (b *Broker) trackWrites(what string) *refusedWrites {
	return &refusedWrites{broker: b, what: what}
}

// note passes on the result of a try.
func (w *refusedWrites) note(err error) error {
	refusal := storeRefusal(err)
	if refusal == nil {
		return err
	}
	w.broker.refused.Store(w, fmt.Sprintf("cannot %s: %v", w.what, refusal))
	w.since = cmp.Or(w.since, time.Now())
	if patience := w.broker.PatienceWhenFull; patience > 0 && time.Since(w.since) > patience {
		return backoff.Permanent(refusal)
	}
	return refusal
}

func (w *refusedWrites) end() { w.broker.refused.Delete(w) }

// Unwritable describes the writes of this broker that the server is refusing. It tries one of
// its own, because a server whose disk has been full answers every other request as usual.
func (b *Broker) Unwritable(ctx context.Context) (refusals []string, err error) {
	const diskBlock = 4096 // a smaller write could fit in a block that the file has already
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	probe := b.trackWrites("store in stream " + b.StateStream)
	defer probe.end()
	msg := &nats.Msg{Subject: b.subject("state", "probe"), Data: make([]byte, min(diskBlock, b.room()))}
	if _, err := b.js.PublishMsg(ctx, msg); err != nil && storeRefusal(probe.note(err)) == nil {
		return nil, fmt.Errorf("%s: %w", probe.what, err)
	}
	for _, refusal := range b.refused.Range {
		refusals = append(refusals, refusal.(string))
	}
	slices.Sort(refusals)
	return refusals, nil
}

func hasCode(err error, code jetstream.ErrorCode) bool {
	var apiErr *jetstream.APIError
	return errors.As(err, &apiErr) && apiErr.ErrorCode == code
}
