package client

import (
	"context"
	"fmt"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Await passes each of a batch's plans to handle, exactly once and as it comes, and then
// returns the summary. It works before, during and after the planning. handle may be
// nil, and an error from it ends the wait.
//
// It returns ErrConflict if a different batch took the id and revision first.
func (c *Client) Await(ctx context.Context, ticket Ticket, handle func(*messages.Plan) error) (*messages.Summary, error) {
	if err := c.check(ctx, ticket); err != nil {
		return nil, err
	}
	if err := poll(ctx, func() (bool, error) { return c.isAdmitted(ctx, ticket) }); err != nil {
		return nil, err
	}
	key := ticket.key()
	var summary *messages.Summary
	var cursor uint64
	handled := 0
	err := poll(ctx, func() (done bool, err error) {
		// The summary is read first: every plan is stored before it, so the scan then finds them all.
		if summary, err = c.broker.LoadSummary(ctx, key); err != nil || handle == nil {
			return summary != nil, err
		}
		cursor, err = c.broker.ScanPlans(ctx, c.broker.Plans(key.BatchID, key.Revision), cursor, func(stored *messages.Plan) error {
			plan, err := c.broker.WholePlan(ctx, stored)
			if err != nil {
				return err
			}
			handled++
			return handle(plan)
		})
		if err != nil || summary == nil {
			return false, err
		}
		return c.hasReadAll(ctx, key, handled, len(summary.Regions))
	})
	if err != nil {
		return nil, err
	}
	if handle != nil && handled < len(summary.Regions) {
		return nil, fmt.Errorf("%v: only %d of its %d plans are still kept", key, handled, len(summary.Regions))
	}
	return summary, nil
}

// hasReadAll tells plans that are gone from those that a lagging node has not shown yet.
func (c *Client) hasReadAll(ctx context.Context, key broker.BatchKey, read, regions int) (bool, error) {
	if read >= regions {
		return true, nil
	}
	return c.broker.KeepsAtMost(ctx, key, read)
}

// poll looks often at first, and then at a steady pace. Polling keeps no state on
// the server, so it needs few rights and survives whatever the server goes through.
func poll(ctx context.Context, look func() (done bool, err error)) error {
	for pause := time.Millisecond; ; pause = min(2*pause, 50*time.Millisecond) {
		if done, err := look(); done || err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pause):
		}
	}
}
