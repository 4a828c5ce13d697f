package client

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/pkg/messages"
)

// ErrUnknownBatch means that NATS holds no revision of a batch.
var ErrUnknownBatch = errors.New("there is no such batch")

// Current is a batch as it stands across all its revisions.
type Current struct {
	BatchID string
	// Regions are those of every revision, in the order in which they first appear.
	Regions []CurrentRegion
}

// CurrentRegion is one region as it stands.
type CurrentRegion struct {
	RegionID string
	// Plan is the solved or partial plan of the highest revision that has one, or nil.
	Plan *messages.Plan
	// NewestRevision is the highest that holds the region. If it is above Plan's, Plan lacks its changes.
	NewestRevision int
	// Newest is the region's plan in NewestRevision, whatever its status. It is nil until there is one.
	Newest *messages.Plan
}

// Plans returns the plans that are to be driven.
func (c *Current) Plans() []*messages.Plan {
	var plans []*messages.Plan
	for _, region := range c.Regions {
		if region.Plan != nil {
			plans = append(plans, region.Plan)
		}
	}
	return plans
}

// Missing returns the ids of the regions that have no plan to drive.
func (c *Current) Missing() []string {
	var ids []string
	for _, region := range c.Regions {
		if region.Plan == nil {
			ids = append(ids, region.RegionID)
		}
	}
	return ids
}

// Current returns each region's plan as of now, whole. It counts revisions that are still queued,
// and leaves out those that were rejected as a whole.
func (c *Client) Current(ctx context.Context, batchID string) (*Current, error) {
	revisions, err := c.revisions(ctx, batchID)
	if err != nil {
		return nil, err
	}
	return c.combine(ctx, revisions, false)
}

// AwaitCurrent is Current, once every revision has its summary. It also awaits those that come meanwhile.
func (c *Client) AwaitCurrent(ctx context.Context, batchID string) (*Current, error) {
	closed := map[int]bool{}
	for {
		revisions, err := c.revisions(ctx, batchID)
		if err != nil {
			return nil, err
		}
		open := slices.IndexFunc(revisions, func(r broker.Revision) bool { return r.Queued || !closed[r.Revision] })
		if open < 0 {
			return c.combine(ctx, revisions, true)
		}
		record := revisions[open].BatchRecord
		err = poll(ctx, func() (bool, error) {
			if expired, err := c.broker.HasExpired(ctx, record); err != nil || expired && !revisions[open].Queued {
				return true, err
			}
			return c.broker.HasSummary(ctx, record.BatchKey)
		})
		if err != nil {
			return nil, err
		}
		closed[record.Revision] = true
	}
}

// revisions lists a batch's valid revisions, the lowest first. There is at least one.
func (c *Client) revisions(ctx context.Context, batchID string) ([]broker.Revision, error) {
	if err := c.check(ctx, Ticket{BatchID: batchID}); err != nil {
		return nil, err
	}
	revisions, err := c.broker.Revisions(ctx, batchID)
	if err != nil {
		return nil, err
	}
	if len(revisions) == 0 {
		return nil, fmt.Errorf("%q: %w", batchID, ErrUnknownBatch)
	}
	last := revisions[len(revisions)-1]
	if revisions = slices.DeleteFunc(revisions, func(r broker.Revision) bool { return len(r.Errors) > 0 }); len(revisions) == 0 {
		return nil, fmt.Errorf("%v is rejected:\n%w", last.BatchKey, last.Errors)
	}
	slices.SortFunc(revisions, func(a, b broker.Revision) int { return a.Revision - b.Revision })
	return revisions, nil
}

// storedPlans reads a revision's plans. Of one that is known to be closed, it misses none that is kept.
func (c *Client) storedPlans(ctx context.Context, record *broker.BatchRecord, isClosed bool) (plans map[string]*messages.Plan, err error) {
	err = poll(ctx, func() (done bool, err error) {
		if plans, err = c.broker.StoredPlans(ctx, record.BatchKey); err != nil || !isClosed {
			return true, err
		}
		if expired, err := c.broker.HasExpired(ctx, record); err != nil || expired {
			return true, err
		}
		return c.hasReadAll(ctx, record.BatchKey, len(plans), len(record.Regions))
	})
	return plans, err
}

func (c *Client) combine(ctx context.Context, revisions []broker.Revision, areClosed bool) (*Current, error) {
	current := &Current{BatchID: revisions[0].BatchID}
	positions := map[string]int{}
	for _, revision := range revisions {
		stored, err := c.storedPlans(ctx, revision.BatchRecord, areClosed)
		if err != nil {
			return nil, err
		}
		for _, id := range revision.Regions {
			if _, known := positions[id]; !known {
				positions[id] = len(current.Regions)
				current.Regions = append(current.Regions, CurrentRegion{RegionID: id})
			}
			current.Regions[positions[id]].advance(revision.Revision, stored[id])
		}
	}
	for i := range current.Regions {
		if err := c.fetchWhole(ctx, &current.Regions[i]); err != nil {
			return nil, err
		}
	}
	return current, nil
}

// advance takes in a higher revision, and the region's plan in it, if any.
func (r *CurrentRegion) advance(revision int, plan *messages.Plan) {
	r.NewestRevision, r.Newest = revision, plan
	if plan != nil && broker.IsUsable(plan.Status) {
		r.Plan = plan
	}
}

func (c *Client) fetchWhole(ctx context.Context, region *CurrentRegion) (err error) {
	isUpToDate := region.Plan == region.Newest
	if region.Newest != nil {
		if region.Newest, err = c.broker.WholePlan(ctx, region.Newest); err != nil {
			return err
		}
	}
	if isUpToDate {
		region.Plan = region.Newest
	} else if region.Plan != nil {
		region.Plan, err = c.broker.WholePlan(ctx, region.Plan)
	}
	return err
}
