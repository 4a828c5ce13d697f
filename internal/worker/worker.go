// Package worker turns batches into plans. Any number of workers share the queues of package broker.
//
// A batch fans out into one job for each region (intake.go), and cancels what it replaces (revisions.go).
// A slot takes the job with the earliest deadline (slot.go). It is solved (job.go, search.go) within its share
// of the time (deadline.go) and of the memory (budget.go), with checkpoints (checkpoint.go), and leaves the queue
// only after its plan is stored. The summary follows the last plan (closing.go). Every step may run twice,
// on two workers at once, and the store keeps the first result.
package worker

import (
	"context"
	"errors"
	"math"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/rs/zerolog"
	"golang.org/x/sync/semaphore"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/memory"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// pollEvery is how often a worker looks for news that no queue brings: cancellations, deadlines and lost streams.
const pollEvery = time.Second

// PlanFunc plans a valid region. An error may be retried.
type PlanFunc func(context.Context, *messages.Region, optimizer.Options) (*messages.Plan, error)

// Worker serves the queues.
type Worker struct {
	config  *Config
	plan    PlanFunc
	log     zerolog.Logger
	monitor *Monitor
	broker  *broker.Broker
	jobs    *broker.Queue
	// slots is held once by each running job, and whole by a job that must run alone.
	slots  *semaphore.Weighted
	due    dueBatches
	health health
	memory *budget
	verify func(*messages.Region, *messages.Plan) messages.Problems
	// stopping ends at SIGTERM. The contexts that methods are passed outlast it by the grace period.
	stopping context.Context
	// stuckAfter is how long a search may ignore the end of its context.
	stuckAfter time.Duration
}

// New makes no request. config must be valid.
func New(conn *nats.Conn, config *Config, plan PlanFunc, monitor *Monitor, log zerolog.Logger) (*Worker, error) {
	b, err := config.Broker(conn)
	if err != nil {
		return nil, err
	}
	warn := warnOfRetries(log)
	b.OnRetry = func(err error) {
		monitor.retries.Inc()
		warn(err)
	}
	return &Worker{
		config: config, plan: plan, log: log, monitor: monitor, broker: b, jobs: b.Jobs(),
		slots: semaphore.NewWeighted(int64(config.Slots)), memory: newBudget(memory.Limit()), verify: verifyCheckpoint, stuckAfter: time.Minute,
	}, nil
}

// Run creates the streams that are missing, and works until ctx ends. It then checkpoints
// and hands back what it holds, and returns within the grace period.
func (w *Worker) Run(ctx context.Context) error {
	stopping, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	w.stopping = stopping
	defer w.broker.Roam()()
	w.checkServer() // on one that is too old, set-up never ends
	if err := w.ensureStreams(stopping); err != nil {
		return unlessEnded(ctx, err)
	}
	working, abandon := context.WithCancel(context.WithoutCancel(ctx))
	defer abandon()

	var loops sync.WaitGroup
	loops.Go(func() { stop(w.watchQueues(stopping)) })
	loops.Go(func() { w.keepCensus(stopping) })
	intake := w.broker.Intake()
	loops.Go(func() {
		for stopping.Err() == nil {
			if delivery := w.take(intake); delivery != nil {
				w.serve(working, delivery, w.takeIn)
			}
		}
	})
	for range w.config.Slots {
		loops.Go(func() {
			for s := (slot{Worker: w}); w.slots.Acquire(stopping, 1) == nil; {
				s.serveTurn(working)
				w.slots.Release(1)
			}
		})
	}
	w.monitor.slots.Set(float64(w.config.Slots))
	if w.health.awaitSafe(stopping) == nil {
		event := w.log.Info().Int("slots", w.config.Slots).Int("threads", w.config.threads()).Str("subject", w.broker.Batches())
		if w.memory.limit < math.MaxInt64 {
			event = event.Int64("memory_limit", w.memory.limit)
		}
		event.Msg("worker ready")
	}

	<-stopping.Done()
	w.log.Info().Msg("worker stopping")
	defer time.AfterFunc(w.config.ShutdownGrace, abandon).Stop()
	loops.Wait()
	return unlessEnded(ctx, context.Cause(stopping))
}

// unlessEnded drops an error that comes of being asked to stop.
func unlessEnded(ctx context.Context, err error) error {
	select {
	case <-ctx.Done():
		return nil
	default:
		return err
	}
}

// later asks for a message to come again after a delay.
type later time.Duration

func (later) Error() string { return "to be tried again" }

// take returns a message if one comes. It takes none while the streams could lose its results.
func (w *Worker) take(queue *broker.Queue) *broker.Delivery {
	if w.health.awaitSafe(w.stopping) != nil {
		return nil
	}
	delivery, err := queue.Take(w.stopping)
	if err != nil {
		w.log.Debug().Err(err).Msg("cannot pull")
		pause(w.stopping, pollEvery/4)
	}
	return delivery
}

// serve removes a message from its queue only if handle returns nil.
func (w *Worker) serve(ctx context.Context, delivery *broker.Delivery, handle func(context.Context, *broker.Delivery) error) {
	release := delivery.Hold()
	err := guard(w.log, func() error { return handle(ctx, delivery) })
	release()
	delay, isLater := errors.AsType[later](err)
	switch {
	case err == nil:
		if err := delivery.Done(ctx); err != nil {
			w.log.Warn().Err(err).Msg("a finished message will come again")
		}
	case isLater:
		delivery.HandBack(time.Duration(delay))
	case w.stopping.Err() != nil, errors.Is(err, errPreempted):
		delivery.HandBack(0)
	default:
		w.log.Error().Err(err).Uint64("sequence", delivery.Sequence()).Msg("message handed back")
		delivery.HandBack(5 * w.config.RetryDelay)
	}
}

// untilStopping is for work that another worker can simply do again.
func (w *Worker) untilStopping(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(ctx)
	detach := context.AfterFunc(w.stopping, cancel)
	return ctx, func() {
		detach()
		cancel()
	}
}

func pause(ctx context.Context, d time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
}

func withBatch(log zerolog.Logger, key broker.BatchKey) zerolog.Logger {
	return log.With().Str("batch", key.BatchID).Int("revision", key.Revision).Logger()
}
