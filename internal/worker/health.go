package worker

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/rs/zerolog"

	"github.com/coldroute/coldroute/internal/broker"
)

// health is what the worker last learnt of its streams.
type health struct {
	// faults is nil until the first inspection.
	faults atomic.Pointer[broker.Faults]
	// complaint and server are what was last logged. One goroutine at a time uses them.
	complaint, server string
}

// isSafe tells whether the streams would keep what is stored in them.
func (h *health) isSafe() bool {
	faults := h.faults.Load()
	return faults != nil && len(*faults) == 0
}

// awaitSafe keeps a result in the worker while a stream could lose it.
func (h *health) awaitSafe(ctx context.Context) error {
	for !h.isSafe() {
		if pause(ctx, pollEvery/20); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// inspect notes the streams' faults. Its error means that it could not look.
func (w *Worker) inspect(ctx context.Context) (broker.Faults, error) {
	ctx, cancel := context.WithTimeout(ctx, 3*pollEvery)
	defer cancel()
	err := w.broker.Inspect(ctx)
	faults, isFaulty := errors.AsType[broker.Faults](err)
	if err != nil && !isFaulty {
		return nil, err
	}
	w.health.faults.Store(&faults)
	return faults, nil
}

// watchQueues keeps readiness and the list of deadlines fresh, and recreates
// streams that have gone. It returns when the worker cannot go on.
func (w *Worker) watchQueues(ctx context.Context) error {
	const inspectEvery = 2 * pollEvery
	defer w.monitor.setUnready(notServing)
	for inspected := (time.Time{}); ctx.Err() == nil; pause(ctx, pollEvery) {
		if w.broker.Conn().IsClosed() {
			return errors.Join(nats.ErrConnectionClosed, w.broker.Conn().LastError())
		}
		jobs, err := w.jobs.Load(ctx)
		if err == nil {
			w.monitor.waiting.Set(float64(jobs.Waiting))
			w.refreshDue(ctx)
		}
		if err == nil && time.Since(inspected) >= inspectEvery {
			if err = w.checkStreams(ctx); err == nil {
				inspected = time.Now()
			}
		}
		if err != nil {
			w.monitor.setUnready(notServing + ": " + err.Error())
		}
		if errors.Is(err, broker.ErrNotSetUp) {
			w.log.Warn().Msg("a stream or consumer is missing, creating it")
			if err := w.ensureStreams(ctx); err != nil {
				return err
			}
		}
	}
	return nil
}

// checkStreams sets readiness, and logs each change of its reason.
func (w *Worker) checkStreams(ctx context.Context) error {
	w.checkServer()
	faults, err := w.inspect(ctx)
	if err != nil {
		return err
	}
	failures, err := w.broker.Unwritable(ctx)
	if err != nil && len(faults) == 0 { // a fault, such as max_msg_size, may be why
		return err
	}
	all := slices.Concat(faults, failures)
	complaint := strings.Join(all, "\n")
	w.monitor.streamFaults.Set(float64(len(all)))
	w.monitor.setUnready(complaint)
	switch complaint {
	case w.health.complaint:
	case "":
		w.log.Info().Msg("the streams are sound again")
	default:
		w.log.Error().Strs("faults", all).Msg("not ready: NATS could lose work, or cannot store it")
	}
	w.health.complaint = complaint
	return nil
}

func (w *Worker) checkServer() {
	if version := w.broker.Conn().ConnectedServerVersion(); version != w.health.server {
		w.health.server = version
		warnOfOldServer(w.log, version)
	}
}

func warnOfOldServer(log zerolog.Logger, version string) {
	if err := broker.CheckVersion(version); err != nil {
		log.Warn().Err(err).Msg("upgrade NATS")
	}
}

func (w *Worker) ensureStreams(ctx context.Context) error {
	differing, err := w.broker.Ensure(ctx, w.config.Storage)
	if len(differing) > 0 {
		w.log.Warn().Strs("streams", differing).Msg("replicas, retention, max bytes or ack wait differ from this worker's settings: `worker setup` applies them")
	}
	return err
}
