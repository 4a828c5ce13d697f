package worker

import (
	"context"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/pkg/messages"
)

// A batch counts toward the gauge until a day after its last revision came.
const censusSpan = 24 * time.Hour

// census counts the regions without a usable plan. It reads the streams, and not this
// worker's own work, so a new worker knows of what happened before it began.
type census struct {
	broker *broker.Broker
	// read is the sequence of the last record that was read.
	read    uint64
	batches map[string]*countedBatch
}

type countedBatch struct {
	lastReceived time.Time
	revisions    []*countedRevision
}

type countedRevision struct {
	*broker.BatchRecord
	statuses map[string]messages.Status
	// read is the sequence of its last plan that was read.
	read uint64
}

func (w *Worker) keepCensus(ctx context.Context) {
	c := census{broker: w.broker, batches: map[string]*countedBatch{}}
	for ; ctx.Err() == nil; pause(ctx, 5*pollEvery) {
		if err := c.update(ctx); err != nil {
			w.log.Debug().Err(err).Msg("cannot count the regions without a plan")
			continue
		}
		w.monitor.withoutPlan.Set(float64(c.withoutPlan()))
	}
}

func (c *census) update(ctx context.Context) (err error) {
	var records []*broker.BatchRecord
	records, c.read, err = c.broker.RecordsAfter(ctx, c.read)
	for _, record := range records {
		if c.batches[record.BatchID] == nil {
			c.batches[record.BatchID] = new(countedBatch)
		}
		batch := c.batches[record.BatchID]
		batch.lastReceived = record.ReceivedAt
		batch.revisions = append(batch.revisions, &countedRevision{BatchRecord: record, statuses: map[string]messages.Status{}})
	}
	if err != nil {
		return err
	}
	for id, batch := range c.batches {
		if time.Since(batch.lastReceived) > censusSpan {
			delete(c.batches, id)
			continue
		}
		for _, revision := range batch.revisions {
			if err := revision.update(ctx, c.broker); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *countedRevision) update(ctx context.Context, b *broker.Broker) error {
	if len(r.statuses) == len(r.Regions) {
		return nil
	}
	summary, err := b.LoadSummary(ctx, r.BatchKey)
	if err != nil {
		return err
	}
	if summary != nil {
		for _, region := range summary.Regions {
			r.statuses[region.RegionID] = region.Status
		}
		return nil
	}
	r.read, err = b.ScanPlans(ctx, b.Plans(r.BatchID, r.Revision), r.read, func(plan *messages.Plan) error {
		r.statuses[plan.RegionID] = plan.Status
		return nil
	})
	return err
}

// withoutPlan counts the regions that have no usable plan, and no revision that could still give them one.
func (c *census) withoutPlan() (count int) {
	for _, batch := range c.batches {
		covered := map[string]bool{}
		for _, revision := range batch.revisions {
			for _, id := range revision.Regions {
				status, planned := revision.statuses[id]
				covered[id] = covered[id] || !planned || broker.IsUsable(status)
			}
		}
		for _, isCovered := range covered {
			if !isCovered {
				count++
			}
		}
	}
	return count
}
