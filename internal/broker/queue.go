package broker

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/nats-io/nuid"
)

// pullWait bounds one pull, so that a pull that a lost leader held is soon made again.
const pullWait = 2 * time.Second

// Queue is a work queue that all workers share.
type Queue struct {
	broker       *Broker
	stream, name string
	consumer     atomic.Pointer[jetstream.Consumer]
}

// Intake holds new batches, and an OpenBatch for each that awaits its summary.
func (b *Broker) Intake() *Queue {
	return &Queue{broker: b, stream: b.BatchesStream, name: IntakeConsumer}
}

// Jobs holds one job for each region that awaits its plan.
func (b *Broker) Jobs() *Queue {
	return &Queue{broker: b, stream: b.JobsStream, name: JobsConsumer}
}

func (q *Queue) setUp(ctx context.Context, ackWait time.Duration, update bool) (differs bool, err error) {
	consumer, err := q.broker.js.Consumer(ctx, q.stream, q.name)
	if errors.Is(err, jetstream.ErrConsumerNotFound) {
		// Deliveries are unlimited, since a job past MaxDeliver is seen by nobody:
		// workers count Attempts. The slots of the fleet limit what is pending.
		_, err = q.broker.js.CreateConsumer(ctx, q.stream, jetstream.ConsumerConfig{
			Durable: q.name, AckPolicy: jetstream.AckExplicitPolicy, AckWait: ackWait, MaxDeliver: -1, MaxAckPending: -1, MaxWaiting: 1 << 14,
		})
		return false, err
	}
	if err != nil {
		return false, err
	}
	config := consumer.CachedInfo().Config
	differs = config.AckWait != ackWait
	if differs && update {
		config.AckWait = ackWait
		_, err = q.broker.js.UpdateConsumer(ctx, q.stream, config)
	}
	return differs, err
}

func (q *Queue) open(ctx context.Context) (jetstream.Consumer, error) {
	if consumer := q.consumer.Load(); consumer != nil {
		return *consumer, nil
	}
	consumer, err := q.broker.js.Consumer(ctx, q.stream, q.name)
	if err != nil {
		return nil, err
	}
	q.consumer.Store(&consumer)
	return consumer, nil
}

// Take pulls one message, and never more: a prefetched one would time out while it waited.
// It returns nil when none has come for a while, and does not retry.
func (q *Queue) Take(ctx context.Context) (*Delivery, error) {
	pull, cancel := context.WithTimeout(ctx, pullWait)
	defer cancel()
	consumer, err := q.open(pull)
	if err != nil {
		return nil, err
	}
	msg, err := consumer.Next(jetstream.FetchContext(pull))
	if errors.Is(err, nats.ErrTimeout) || errors.Is(err, context.DeadlineExceeded) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	meta, err := msg.Metadata()
	if err != nil {
		return nil, err
	}
	d := q.delivery(consumer, jetstream.RawStreamMsg{
		Subject: msg.Subject(), Sequence: meta.Sequence.Stream, Time: meta.Timestamp, Header: msg.Headers(), Data: msg.Data(),
	})
	d.pulled, d.isRepeat = msg, meta.NumDelivered > 1
	return d, nil
}

// stored is a message of the queue that can be read, and not held.
func (q *Queue) stored(msg jetstream.RawStreamMsg) *Delivery {
	return &Delivery{broker: q.broker, stream: q.stream, subject: msg.Subject, sequence: msg.Sequence, queuedAt: msg.Time, header: msg.Header, data: msg.Data}
}

func (q *Queue) delivery(consumer jetstream.Consumer, msg jetstream.RawStreamMsg) *Delivery {
	d := q.stored(msg)
	d.ackWait, d.holder = consumer.CachedInfo().Config.AckWait, nuid.Next()
	return d
}

// Load is a moment's view of a queue and of the workers that serve it.
type Load struct {
	// Waiting messages have not been handed out. Held ones have, and are not yet done.
	Waiting, Held int
	// IdleSlots are asking for a message.
	IdleSlots int
	// Head is the sequence of the newest message handed out.
	Head uint64
}

// Load asks once. It returns ErrNotSetUp if the queue is gone.
func (q *Queue) Load(ctx context.Context) (Load, error) {
	ctx, cancel := context.WithTimeout(ctx, requestTimeout)
	defer cancel()
	consumer, err := q.broker.js.Consumer(ctx, q.stream, q.name)
	if errors.Is(err, jetstream.ErrConsumerNotFound) || errors.Is(err, jetstream.ErrStreamNotFound) {
		return Load{}, ErrNotSetUp
	}
	if err != nil {
		return Load{}, fmt.Errorf("read the load of %s: %w", q.stream, err)
	}
	q.consumer.Store(&consumer) // deliveries thus follow a changed AckWait
	info := consumer.CachedInfo()
	return Load{Waiting: int(info.NumPending), Held: info.NumAckPending, IdleSlots: info.NumWaiting, Head: info.Delivered.Stream}, nil
}
