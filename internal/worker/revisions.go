package worker

import (
	"context"
	"slices"

	"github.com/coldroute/coldroute/internal/broker"
)

// cancelOutdated cancels what the batch's higher revisions replace, in whatever order they came.
// A revision replaces all lower ones whole or, if it amends, only its own regions in them.
func (w *Worker) cancelOutdated(ctx context.Context, batchID string) error {
	records, err := w.broker.Records(ctx, batchID)
	if err != nil {
		return err
	}
	records = slices.DeleteFunc(records, func(record *broker.BatchRecord) bool { return len(record.Errors) > 0 })
	slices.SortFunc(records, func(a, b *broker.BatchRecord) int { return b.Revision - a.Revision })
	replacedBy, amendedBy := 0, map[string]int{}
	for _, record := range records {
		if replacedBy > 0 {
			err = w.broker.Cancel(ctx, record.BatchKey, broker.Cancellation{SupersededBy: replacedBy})
		} else {
			err = w.cancelAmended(ctx, record, amendedBy)
		}
		if err != nil {
			return err
		}
		if !record.Amends && replacedBy == 0 {
			replacedBy = record.Revision
		}
		for _, id := range record.Regions {
			amendedBy[id] = max(amendedBy[id], record.Revision)
		}
	}
	return nil
}

// cancelAmended stores the cancelled plans itself. A search ends when it finds its region planned, in every release.
func (w *Worker) cancelAmended(ctx context.Context, record *broker.BatchRecord, amendedBy map[string]int) error {
	if len(amendedBy) == 0 {
		return nil
	}
	if closed, err := w.broker.HasSummary(ctx, record.BatchKey); err != nil || closed {
		return err
	}
	if expired, err := w.broker.HasExpired(ctx, record); err != nil || expired {
		return err
	}
	for _, id := range record.Regions {
		if by := amendedBy[id]; by > 0 {
			key := broker.JobKey{BatchKey: record.BatchKey, RegionID: id}
			if err := w.storePlan(ctx, key, cancelledPlan(&broker.Cancellation{SupersededBy: by})); err != nil {
				return err
			}
		}
	}
	return nil
}
