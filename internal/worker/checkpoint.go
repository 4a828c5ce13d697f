package worker

import (
	"context"
	"errors"
	"time"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// Where a checkpoint was found to fail verification.
const (
	stageMade   = "made"
	stageLoaded = "loaded"
)

// canResume is false for the paper's methods, which cannot start from a plan.
func (s *search) canResume() bool { return s.settings().Algorithm == messages.AlgorithmAuto }

// resume loads the job's checkpoint, if it has one that holds.
func (s *search) resume(ctx context.Context) error {
	if !s.delivery.IsRepeat() || !s.canResume() {
		return nil
	}
	checkpoint, err := s.broker.Checkpoint(ctx, s.key)
	if errors.Is(err, broker.ErrUnreadable) || errors.Is(err, broker.ErrNewerFormat) {
		s.log.Warn().Err(err).Msg("starting afresh: cannot read the checkpoint")
		return nil
	}
	if checkpoint == nil {
		return err
	}
	s.checkpointed = true
	if faults := s.verify(s.region, checkpoint.Plan); len(faults) > 0 {
		s.noteBadCheckpoint(stageLoaded, faults[:min(3, len(faults))])
		return nil
	}
	s.earlier = *checkpoint
	s.monitor.resumed.Inc()
	return nil
}

// verifyCheckpoint passes a region with OSRM's roads, which are not fetched yet. Its search verifies all that it keeps.
func verifyCheckpoint(region *messages.Region, plan *messages.Plan) messages.Problems {
	if region.Metric() == messages.MetricOSRM {
		return nil
	}
	return optimizer.Verify(region, plan).Faults
}

func (s *search) noteBadCheckpoint(stage string, err error) {
	s.monitor.badCheckpoints.WithLabelValues(stage).Inc()
	s.log.Error().Err(err).Str("stage", stage).Msg("a checkpoint fails verification, and is not used")
}

func (s *search) checkpoint(ctx context.Context, plan *messages.Plan) {
	if !s.canResume() {
		return
	}
	s.checkpointed = true
	err := s.broker.StoreCheckpoint(ctx, s.key, broker.Checkpoint{
		Plan:       plan,
		Seconds:    s.earlier.Seconds + time.Since(s.began).Seconds(),
		Iterations: s.earlier.Iterations + plan.Solver.Iterations,
	})
	if err == nil {
		s.monitor.checkpoints.Inc()
		s.log.Debug().Float64("cost", plan.Cost.Total).Msg("checkpoint stored")
	} else if ctx.Err() == nil {
		s.log.Warn().Err(err).Msg("cannot store a checkpoint")
	}
}
