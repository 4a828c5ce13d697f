package broker

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/coldroute/coldroute/pkg/messages"
)

const readerAckWait = 30 * time.Second

// ConsumePlans passes each whole plan to handle, through a durable consumer of that name, until
// ctx ends or handle fails. A plan is acknowledged after handle returns nil, and else comes again.
func (b *Broker) ConsumePlans(ctx context.Context, name string, handle func(*messages.Plan) error) error {
	if !validName.MatchString(name) {
		return fmt.Errorf("consumer name %q: use up to 64 letters, digits, - and _", name)
	}
	queue := &Queue{broker: b, stream: b.PlansStream, name: name}
	for {
		var delivery *Delivery
		err := b.retryWithin(ctx, "take a plan", requestTimeout+pullWait, func(ctx context.Context) (err error) {
			if delivery, err = queue.Take(ctx); err != nil {
				queue.consumer.Store(nil)
			}
			if errors.Is(err, jetstream.ErrConsumerNotFound) {
				_, err = b.js.CreateConsumer(ctx, b.PlansStream, jetstream.ConsumerConfig{
					Durable: name, FilterSubject: b.AllPlans(), AckPolicy: jetstream.AckExplicitPolicy, AckWait: readerAckWait, MaxDeliver: -1,
				})
			}
			return err
		})
		if err == nil && delivery != nil {
			err = delivery.passPlan(ctx, handle)
		}
		if err != nil {
			return err
		}
	}
}

func (d *Delivery) passPlan(ctx context.Context, handle func(*messages.Plan) error) error {
	if err := d.handlePlan(ctx, handle); err != nil {
		d.HandBack(0)
		return err
	}
	_ = d.Done(context.WithoutCancel(ctx)) // a lost acknowledgement only repeats the plan
	return nil
}

func (d *Delivery) handlePlan(ctx context.Context, handle func(*messages.Plan) error) error {
	defer d.Hold()()
	plan, err := decodePlan(d.data)
	if err == nil {
		plan, err = d.broker.WholePlan(ctx, plan)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", d.subject, err)
	}
	return handle(plan)
}
