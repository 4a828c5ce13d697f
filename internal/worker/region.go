package worker

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/pkg/messages"
)

// read fills in the job and its region. An error of type messages.Problems rejects the region.
func (s *search) read(ctx context.Context, room *reservation) error {
	err := s.readWithin(ctx, room)
	if over, ok := errors.AsType[tooLarge](err); ok {
		return over.problems("the region needs %s: give the workers more memory, or split the region")
	}
	return err
}

func (s *search) readWithin(ctx context.Context, room *reservation) error {
	size, _, err := s.delivery.Size(ctx)
	if err != nil {
		return err
	}
	if err := room.beginReading(ctx, size); err != nil {
		return err
	}
	if s.job, err = s.delivery.Job(ctx); err != nil {
		return err
	}
	if len(s.job.Rejected) > 0 {
		return s.job.Rejected
	}
	if s.leaseEarlierJob(ctx, s.job.Deadline) {
		return errPreempted
	}
	decoded := decodedBytes(s.job.Region)
	if err := room.resize(int64(size) + decoded); err != nil {
		return err
	}
	if problems := s.decode(); len(problems) > 0 {
		return problems
	}
	s.job.Region = nil
	room.endReading()
	return room.resize(decoded + searchBytes(s.region, s.config))
}

func (s *search) decode() (problems messages.Problems) {
	if s.region, problems = messages.DecodeRegion(s.job.Region); len(problems) > 0 {
		return problems
	}
	if asked := s.settings().TimeLimitSeconds; asked > s.config.MaxTimeLimit.Seconds() {
		return messages.Problems{{Path: "solver.time_limit_seconds", Code: "too_large",
			Message: fmt.Sprintf("time_limit_seconds is %g, and the workers allow %g", asked, s.config.MaxTimeLimit.Seconds())}}
	}
	return nil
}

// startFromLowerRevision gives a region with replan and no initial_plan its highest usable plan so far.
func (s *search) startFromLowerRevision(ctx context.Context) error {
	if s.region.Replan == nil || s.region.InitialPlan != nil {
		return nil
	}
	records, err := s.broker.Records(ctx, s.key.BatchID)
	if err != nil {
		return err
	}
	// Only a node that lags lacks the job's own record, until that expires.
	isOwn := func(record *broker.BatchRecord) bool { return record.BatchKey == s.key.BatchKey }
	if !slices.ContainsFunc(records, isOwn) && time.Since(s.delivery.QueuedAt()) < s.config.Retention {
		return later(pollEvery)
	}
	slices.SortFunc(records, func(a, b *broker.BatchRecord) int { return cmp.Compare(b.Revision, a.Revision) })
	for _, record := range records {
		if record.Revision >= s.key.Revision || !slices.Contains(record.Regions, s.key.RegionID) {
			continue
		}
		stored, err := s.settledPlan(ctx, record)
		if err != nil {
			return err
		}
		if stored != nil && broker.IsUsable(stored.Status) {
			s.log.Info().Int("from_revision", record.Revision).Msg("replanning")
			s.region.InitialPlan, err = s.broker.WholePlan(ctx, stored)
			return err
		}
	}
	return nil
}

// settledPlan is the region's plan in a lower revision, or nil if that has expired. It cancels a search
// that is still running there, so that every attempt starts from the same plan.
func (s *search) settledPlan(ctx context.Context, lower *broker.BatchRecord) (*messages.Plan, error) {
	key := broker.JobKey{BatchKey: lower.BatchKey, RegionID: s.key.RegionID}
	if stored, err := s.broker.LoadPlan(ctx, key); err != nil || stored != nil {
		return stored, err
	}
	if expired, err := s.broker.HasExpired(ctx, lower); err != nil || expired {
		return nil, err
	}
	if err := s.storePlan(ctx, key, cancelledPlan(&broker.Cancellation{SupersededBy: s.key.Revision})); err != nil {
		return nil, err
	}
	stored, err := s.broker.LoadPlan(ctx, key)
	if err == nil && stored == nil {
		err = later(pollEvery) // a node that lags has answered
	}
	return stored, err
}
