// Package client submits batches to coldroute's workers and reads their plans.
//
// Batches and plans of any size pass through it whole: it uses the Object Store
// where one is too large for a NATS message. Every call retries through an outage
// of NATS until its context ends.
package client

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/pkg/messages"
)

// ErrConflict means that a different batch has the same id and revision. Send a higher revision.
var ErrConflict = errors.New("the id and revision are already used by a different batch")

// Options may be left zero.
type Options struct {
	// Prefix is the workers' COLDROUTE_PREFIX. The default is messages.DefaultPrefix.
	Prefix string
	// Domain is the JetStream domain, where the streams are beyond a leaf node.
	Domain string
}

// Client is safe for concurrent use.
type Client struct {
	broker *broker.Broker
}

// New makes no request. The caller keeps the connection, and closes it.
func New(conn *nats.Conn, opts Options) (*Client, error) {
	b, err := broker.NewInDomain(conn, opts.Prefix, opts.Domain)
	if err != nil {
		return nil, err
	}
	b.PatienceWhenFull = 5 * time.Second
	return &Client{broker: b}, nil
}

// Ticket names one revision of a batch. To await a batch that another program has submitted, fill one in.
type Ticket struct {
	BatchID  string
	Revision int
	// digest lets Await tell the submitted batch from a rival under the same name.
	digest string
}

func (t Ticket) key() broker.BatchKey {
	return broker.BatchKey{BatchID: t.BatchID, Revision: max(t.Revision, 1)}
}

// Submit publishes a batch, given as JSON, and returns once NATS has stored it.
// It is safe to repeat: the same batch is planned once.
//
// A fault of the whole batch is returned as messages.Problems, and nothing is
// published. A fault within a region comes back later, as its rejected plan.
// Nothing is published either while a stream is missing or could lose the work. If NATS has
// no room for the batch, Submit fails within seconds.
func (c *Client) Submit(ctx context.Context, batch []byte) (Ticket, error) {
	record, _ := broker.ReadBatch(batch, time.Now())
	if len(record.Errors) > 0 {
		return Ticket{}, record.Errors
	}
	ticket := Ticket{BatchID: record.BatchID, Revision: record.Revision, digest: record.Digest}
	if err := c.broker.Inspect(ctx); err != nil {
		return Ticket{}, err
	}
	_, conflict := c.isAdmitted(ctx, ticket)
	if conflict != nil && !errors.Is(conflict, ErrConflict) {
		return Ticket{}, conflict
	}
	// A batch in conflict is sent too, so that a worker keeps it with the other refused messages.
	if err := errors.Join(conflict, c.broker.PublishBatch(ctx, batch, record.Digest)); err != nil {
		return Ticket{}, err
	}
	return ticket, nil
}

// isAdmitted tells whether a worker has taken the ticket's batch.
func (c *Client) isAdmitted(ctx context.Context, ticket Ticket) (bool, error) {
	held, err := c.broker.Record(ctx, ticket.key())
	if err != nil || held == nil {
		return false, err
	}
	if ticket.digest != "" && held.Digest != ticket.digest {
		return false, fmt.Errorf("%v: %w", ticket.key(), ErrConflict)
	}
	return true, nil
}

// Cancel gives a cancelled plan to each region of the batch that has no plan yet. Plans
// that are stored stay, and the summary still comes. It may precede the batch itself.
func (c *Client) Cancel(ctx context.Context, ticket Ticket) error {
	if err := c.check(ctx, ticket); err != nil {
		return err
	}
	if _, err := c.isAdmitted(ctx, ticket); err != nil {
		return err
	}
	return c.broker.Cancel(ctx, ticket.key(), broker.Cancellation{})
}

func (c *Client) check(ctx context.Context, ticket Ticket) error {
	if !ticket.key().HasSubject() {
		return errors.New("the ticket's batch id is empty or too long")
	}
	return c.broker.CheckSetUp(ctx)
}

// Consume passes the plans of all batches to handle, one at a time, until ctx ends or
// handle returns an error, and returns that error.
//
// NATS remembers under name (letters, digits, - and _) which plans have been handled, so
// a program that was down gets what it missed. A new name starts at the oldest plan kept,
// and programs that share a name share the plans. Delivery is at least once: a plan comes
// again unless handle returns nil, and after a crash it may come again even so.
func (c *Client) Consume(ctx context.Context, name string, handle func(*messages.Plan) error) error {
	return c.broker.ConsumePlans(ctx, name, handle)
}
