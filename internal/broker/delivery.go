package broker

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// Delivery is a message that this process holds. Another may hold it too, and neither can tell.
type Delivery struct {
	broker          *Broker
	stream, subject string
	sequence        uint64
	queuedAt        time.Time
	header          nats.Header
	data            []byte
	isRepeat        bool
	// pulled is nil for a job that was taken out of turn, which only its lease holds.
	pulled        jetstream.Msg
	runningBefore int
	ackWait       time.Duration
	holder        string
	leased        atomic.Bool
	release       func()
}

// Sequence is the message's place in its queue.
func (d *Delivery) Sequence() uint64 { return d.sequence }

// QueuedAt is when the server stored the message.
func (d *Delivery) QueuedAt() time.Time { return d.queuedAt }

// IsRepeat tells whether the message has been handed out or leased before.
func (d *Delivery) IsRepeat() bool { return d.isRepeat }

// IsOutOfTurn tells whether the job came from a Backlog.
func (d *Delivery) IsOutOfTurn() bool { return d.pulled == nil }

// RunningBefore counts the jobs of its batch that were running when this one was taken out of turn.
func (d *Delivery) RunningBefore() int { return d.runningBefore }

// Size counts the bytes of the message, or of its body, without reading that.
func (d *Delivery) Size(ctx context.Context) (size int, inBucket bool, err error) {
	name := d.header.Get(BodyHeader)
	if name == "" {
		return len(d.data), false, nil
	}
	body, err := d.broker.findBody(ctx, name, maxBodyBytes)
	return body.size, true, err
}

// token names the message for good. The time tells it from one in an earlier stream of the same name.
func (d *Delivery) token() string {
	return fmt.Sprintf("%s-%d-%d", d.stream, d.sequence, d.queuedAt.UnixNano())
}

// Hold keeps the message from other workers until release is called. A second call returns the same release.
func (d *Delivery) Hold() (release func()) {
	if d.release != nil {
		return d.release
	}
	done := make(chan struct{})
	var beating sync.WaitGroup
	beating.Go(func() {
		beats := time.NewTicker(d.ackWait / 5)
		defer beats.Stop()
		for {
			select {
			case <-beats.C:
				d.beat()
			case <-done:
				return
			}
		}
	})
	d.release = func() {
		close(done)
		beating.Wait()
	}
	return d.release
}

// beat ignores errors: nil proves nothing, and the next beat tries again.
func (d *Delivery) beat() {
	if d.leased.Load() {
		_ = d.broker.conn.PublishMsg(d.leaseMessage(d.ackWait))
	}
	if !d.IsOutOfTurn() {
		_ = d.pulled.InProgress()
	}
}

// Done removes the message from its queue, and waits for the server to say so.
// If that fails, the message comes again. So does a job that was taken out of turn.
func (d *Delivery) Done(ctx context.Context) error {
	if d.IsOutOfTurn() {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, 2*requestTimeout)
	defer cancel()
	return d.broker.retry(ctx, "acknowledge", func(ctx context.Context) error {
		if err := d.pulled.DoubleAck(ctx); !errors.Is(err, jetstream.ErrMsgAlreadyAckd) {
			return err
		}
		return nil
	})
}

// HandBack offers the message to all workers again after a delay. If the server does
// not hear of it, the message comes again after the queue's AckWait.
func (d *Delivery) HandBack(delay time.Duration) {
	d.endLease(delay)
	if !d.IsOutOfTurn() && d.pulled.NakWithDelay(delay) == nil && d.broker.conn.IsConnected() {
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
