package worker

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/rs/zerolog"

	"github.com/coldroute/coldroute/internal/broker"
)

const (
	workerDied        = "its worker died or fell silent"
	longestRetryDelay = time.Minute
)

// attempt is one try at a message that may be poison. The server's count of deliveries
// will not do, since it includes each hand-back at shutdown.
type attempt struct {
	*Worker
	delivery *broker.Delivery
	log      zerolog.Logger
	before   broker.Attempts
}

func (w *Worker) newAttempt(ctx context.Context, delivery *broker.Delivery, log zerolog.Logger) (*attempt, error) {
	a := &attempt{Worker: w, delivery: delivery, log: log}
	// A first delivery writes nothing, so a repeat without a record follows a death.
	if !delivery.IsRepeat() {
		return a, nil
	}
	a.before = broker.Attempts{Failed: 1, LastError: workerDied}
	recorded, err := delivery.Attempts(ctx)
	if recorded != nil {
		a.before = *recorded
	}
	return a, err
}

// mayKillWorker tells whether the message has been in several workers as they died.
func (a *attempt) mayKillWorker() bool {
	return a.before.LastError == workerDied && a.before.Failed >= min(2, a.config.MaxAttempts-1)
}

// run calls try, or giveUp once the message has failed too often.
func (a *attempt) run(ctx context.Context, try func() error, giveUp func(reason string) error) error {
	if a.before.Failed >= a.config.MaxAttempts {
		return giveUp(describe(a.before))
	}
	after := broker.Attempts{Failed: a.before.Failed + 1, LastError: workerDied}
	if a.delivery.IsRepeat() {
		if err := a.delivery.RecordAttempts(ctx, after); err != nil {
			return err
		}
	}
	err := guard(a.log, try)
	if err == nil {
		return nil
	}
	if a.stopping.Err() != nil || isPostponement(err) {
		return errors.Join(err, a.delivery.RecordAttempts(ctx, a.before))
	}
	a.monitor.failures.Inc()
	a.log.Error().Err(err).Int("attempt", after.Failed).Msg("attempt failed")
	after.LastError = err.Error()
	if errors.Is(err, broker.ErrUnreadable) {
		return giveUp(after.LastError)
	}
	if after.Failed >= a.config.MaxAttempts {
		return giveUp(describe(after))
	}
	if err := a.delivery.RecordAttempts(ctx, after); err != nil {
		return err
	}
	return later(min(a.config.RetryDelay<<min(a.before.Failed, 16), max(longestRetryDelay, a.config.RetryDelay)))
}

// isPostponement tells the errors that are no fault of the message.
func isPostponement(err error) bool {
	_, isLater := errors.AsType[later](err)
	return isLater || errors.Is(err, errPreempted) || errors.Is(err, broker.ErrNewerFormat)
}

func describe(attempts broker.Attempts) string {
	return fmt.Sprintf("gave up after attempt %d: %s", attempts.Failed, attempts.LastError)
}

// guard turns a panic into an error, so that it ends the job and not the process.
func guard(log zerolog.Logger, do func() error) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = fmt.Errorf("panic: %v", value)
			log.Error().Err(err).Bytes("stack", debug.Stack()).Msg("recovered from a panic")
		}
	}()
	return do()
}
