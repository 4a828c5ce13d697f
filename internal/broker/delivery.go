package broker

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// Delivery is a message that this process holds. Another may hold it too, and neither can tell.
type Delivery struct {
	broker  *Broker
	msg     jetstream.Msg
	meta    *jetstream.MsgMetadata
	ackWait time.Duration
}

// Sequence is the message's place in its queue.
func (d *Delivery) Sequence() uint64 { return d.meta.Sequence.Stream }

// QueuedAt is when the server stored the message.
func (d *Delivery) QueuedAt() time.Time { return d.meta.Timestamp }

// IsRepeat tells whether the message has been handed out before.
func (d *Delivery) IsRepeat() bool { return d.meta.NumDelivered > 1 }

// token names the message for good. The time tells it from one in an earlier stream of the same name.
func (d *Delivery) token() string {
	return fmt.Sprintf("%s-%d-%d", d.meta.Stream, d.Sequence(), d.meta.Timestamp.UnixNano())
}

// Hold keeps the message from other workers until release is called.
func (d *Delivery) Hold() (release func()) {
	done := make(chan struct{})
	var beating sync.WaitGroup
	beating.Go(func() {
		beats := time.NewTicker(d.ackWait / 5)
		defer beats.Stop()
		for {
			select {
			case <-beats.C:
				_ = d.msg.InProgress() // nil proves nothing, and after an error the next beat tries again
			case <-done:
				return
			}
		}
	})
	return func() {
		close(done)
		beating.Wait()
	}
}

// Done removes the message from its queue, and waits for the server to say so.
// If that fails, the message comes again.
func (d *Delivery) Done(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, 2*requestTimeout)
	defer cancel()
	return d.broker.retry(ctx, "acknowledge", func(ctx context.Context) error {
		if err := d.msg.DoubleAck(ctx); !errors.Is(err, jetstream.ErrMsgAlreadyAckd) {
			return err
		}
		return nil
	})
}

// HandBack offers the message to all workers again after a delay. If the server does
// not hear of it, the message comes again after the queue's AckWait.
func (d *Delivery) HandBack(delay time.Duration) {
	if d.msg.NakWithDelay(delay) == nil && d.broker.conn.IsConnected() {
		_ = d.broker.conn.FlushTimeout(time.Second)
	}
}

// Attempts counts the tries at a message that ended in an error or in the death of their worker.
type Attempts struct {
	Failed    int    `json:"failed"`
	LastError string `json:"last_error,omitempty"`
}

// Attempts returns nil where none were recorded.
func (d *Delivery) Attempts(ctx context.Context) (*Attempts, error) {
	return loadRecord[Attempts](ctx, d.broker, d.broker.subject("state", "attempts", d.token()))
}

// RecordAttempts replaces the message's count.
func (d *Delivery) RecordAttempts(ctx context.Context, attempts Attempts) error {
	msg, err := packRecord(ctx, d.broker, d.broker.subject("state", "attempts", d.token()), attempts)
	if err != nil {
		return err
	}
	return d.broker.store(ctx, msg)
}
