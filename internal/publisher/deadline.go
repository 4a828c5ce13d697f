package publisher

import (
	"context"
	"fmt"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/intake"
)

// keepEarlierDeadline makes a repeat of `submit --deadline 2h` the very batch that was sent first. If NATS
// holds this batch with the deadline that the flag meant when it arrived, the batch gets that deadline.
func (s *session) keepEarlierDeadline(ctx context.Context, input *intake.Input, flag string, isNamed bool) (kept bool, err error) {
	// The first submit read the clock before its batch arrived, and on another machine than the server.
	const longestUpload, clockSkew = 10 * time.Minute, time.Minute
	// Later than this, a name that is used again stands for a file that nobody has renewed, and stays a conflict.
	const sameNight = 12 * time.Hour
	if flag == "" {
		return false, nil
	}
	revisions, err := s.broker.Revisions(ctx, input.Batch.BatchID)
	if err != nil {
		return false, err
	}
	for _, held := range revisions {
		if held.Revision != max(1, input.Batch.Revision) || held.Deadline == nil || held.Deadline.Equal(*input.Batch.Deadline) ||
			isNamed && time.Since(held.ReceivedAt) > sameNight {
			continue
		}
		earliest, _ := parseDeadline(flag, held.ReceivedAt.Local().Add(-longestUpload)) // the flag has been checked
		latest, _ := parseDeadline(flag, held.ReceivedAt.Local().Add(clockSkew))
		repeat := input.Batch
		repeat.Deadline = held.Deadline
		if !held.Deadline.Before(*earliest) && !held.Deadline.After(*latest) && broker.Digest(&repeat, input.Regions) == held.Digest {
			input.Batch = repeat
			return true, nil
		}
	}
	return false, nil
}

// parseDeadline returns nil for the empty text.
func parseDeadline(text string, now time.Time) (*time.Time, error) {
	if text == "" {
		return nil, nil
	}
	if at, err := time.Parse(time.RFC3339, text); err == nil {
		return &at, nil
	}
	if wait, err := time.ParseDuration(text); err == nil && wait > 0 {
		return new(now.Add(wait).Truncate(time.Millisecond)), nil
	}
	clock, err := time.Parse("15:04", text)
	if err != nil {
		return nil, fmt.Errorf("--deadline %q: want a time such as 2026-12-22T04:30:00+08:00, 04:30 or 2h", text)
	}
	for day := now.Day(); ; day++ {
		if at := time.Date(now.Year(), now.Month(), day, clock.Hour(), clock.Minute(), 0, 0, now.Location()); at.After(now) {
			return &at, nil
		}
	}
}
