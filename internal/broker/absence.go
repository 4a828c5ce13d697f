package broker

import (
	"context"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// A node that has lost the lead, and does not know it yet, answers "not found" from an old copy of
// a stream. So an absence counts only in an answer that also shows how far its copy has come.

// mark is a message that is known to have been stored.
type mark struct {
	sequence uint64
	at       time.Time
}

// longestLag ends the doubt, since a stream that has lost its last messages may never reach a mark again.
const longestLag = 10 * time.Minute

// hasAtMost tells whether a copy of the stream that has reached a mark has at most so many subjects that match filter.
func (b *Broker) hasAtMost(ctx context.Context, stream, filter string, subjects int, known mark) (proven bool, err error) {
	err = b.retry(ctx, "count "+filter, func(ctx context.Context) error {
		info, err := b.info(ctx, stream, jetstream.WithSubjectFilter(filter))
		if err == nil {
			// A stream that was created again counts from 1.
			isCurrent := info.State.LastSeq >= known.sequence || info.Created.After(known.at) || time.Since(known.at) > longestLag
			proven = isCurrent && len(info.State.Subjects) <= subjects
		}
		return err
	})
	return proven, err
}

// HasNoJobs proves that no job of an open batch is in the queue. markedAt is when its marker was stored.
func (b *Broker) HasNoJobs(ctx context.Context, open *OpenBatch, markedAt time.Time) (bool, error) {
	return b.hasAtMost(ctx, b.JobsStream, b.subject("jobs", open.tokens(), "*"), 0, mark{open.LastJob, markedAt})
}

// KeepsAtMost proves that a batch has its summary, and that no more than so many of its plans are kept.
func (b *Broker) KeepsAtMost(ctx context.Context, key BatchKey, plans int) (bool, error) {
	summary, err := b.last(ctx, b.PlansStream, b.Summary(key.BatchID, key.Revision))
	if err != nil || summary == nil {
		return false, err
	}
	return b.hasAtMost(ctx, b.PlansStream, b.Plans(key.BatchID, key.Revision), plans, mark{summary.Sequence, summary.Time})
}
