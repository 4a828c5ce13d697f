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

// isFull tells the answers by which the server refuses to store for lack of room.
func isFull(err error) bool {
	const accountFull, serverFull, storeFailed = 10002, 10023, 10077
	return hasCode(err, accountFull) || hasCode(err, serverFull) || hasCode(err, storeFailed)
}

// failingWrite tracks one call's tries to store, so that Unwritable knows while they fail.
type failingWrite struct {
	broker    *Broker
	what      string
	fullSince time.Time
}

func (b *Broker) trackWrite(what string) *failingWrite { return &failingWrite{broker: b, what: what} }

// note passes on the result of a try, with what to do about it.
func (w *failingWrite) note(err error) error {
	switch {
	case isFull(err):
		err = fmt.Errorf("%w; raise the limit that is reached", err)
		w.fullSince = cmp.Or(w.fullSince, time.Now())
		if patience := w.broker.PatienceWhenFull; patience > 0 && time.Since(w.fullSince) > patience {
			return backoff.Permanent(err)
		}
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, nats.ErrTimeout):
		// A server that cannot write to its disk gives no answer at all.
		err = fmt.Errorf("%w; if its disk has been full, free space and restart the NATS server", err)
	default:
		return err
	}
	w.broker.failing.Store(w, fmt.Sprintf("cannot %s: %v", w.what, err))
	return err
}

func (w *failingWrite) end() { w.broker.failing.Delete(w) }

// Unwritable describes the writes of this broker that are refused or unanswered. It tries one of
// its own, because a server whose disk has been full answers every other request as usual.
func (b *Broker) Unwritable(ctx context.Context) (failures []string, err error) {
	const diskBlock = 4096 // a smaller write could fit in a block that the file has already
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	probe := b.trackWrite("store in stream " + b.StateStream)
	defer probe.end()
	_, err = b.js.PublishMsg(ctx, &nats.Msg{Subject: b.subject("state", "probe"), Data: make([]byte, min(diskBlock, b.room()))})
	err = probe.note(err)
	for _, failure := range b.failing.Range {
		failures = append(failures, failure.(string))
	}
	if err != nil && len(failures) == 0 {
		return nil, fmt.Errorf("%s: %w", probe.what, err)
	}
	slices.Sort(failures)
	return failures, nil
}

func hasCode(err error, code jetstream.ErrorCode) bool {
	var apiErr *jetstream.APIError
	return errors.As(err, &apiErr) && apiErr.ErrorCode == code
}
