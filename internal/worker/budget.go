package worker

import (
	"context"
	"fmt"
	"sync"

	"github.com/dustin/go-humanize"
	"golang.org/x/sync/semaphore"

	"github.com/coldroute/coldroute/internal/memory"
	"github.com/coldroute/coldroute/pkg/messages"
)

// budget shares Go's memory limit among the batch and the jobs that a worker holds.
type budget struct {
	limit int64
	mutex sync.Mutex
	used  int64
	// reading is held while a large text is in memory, so that a job's does not come on top of its batch's.
	reading *semaphore.Weighted
}

func newBudget(limit int64) *budget {
	return &budget{limit: limit, used: idleWorkerBytes, reading: semaphore.NewWeighted(1)}
}

// tooLarge is the error for what would not fit even in an idle worker.
type tooLarge struct{ need, limit int64 }

func (e tooLarge) Error() string {
	return fmt.Sprintf("at least %s of memory, and the worker has %s", humanize.IBytes(uint64(e.need)), humanize.IBytes(uint64(e.limit)))
}

func (e tooLarge) problems(format string) messages.Problems {
	return messages.Problems{{Code: "too_large", Message: fmt.Sprintf(format, e.Error())}}
}

// reservation is one batch's or job's part of the budget. It must be ended.
type reservation struct {
	budget    *budget
	bytes     int64
	isReading bool
	// collected is set once the reservation has been large.
	collected func()
}

func (b *budget) reserve() *reservation { return &reservation{budget: b} }

// resize returns tooLarge, or later if other jobs have the memory for now.
func (r *reservation) resize(bytes int64) error {
	b := r.budget
	b.mutex.Lock()
	defer b.mutex.Unlock()
	switch {
	case idleWorkerBytes+bytes > b.limit:
		return tooLarge{need: idleWorkerBytes + bytes, limit: b.limit}
	case b.used-r.bytes+bytes > b.limit:
		return later(5 * pollEvery)
	}
	b.used += bytes - r.bytes
	r.bytes = bytes
	return nil
}

// beginReading makes room for a text.
func (r *reservation) beginReading(ctx context.Context, size int) error {
	if memory.IsLarge(int64(size)) {
		if err := r.budget.reading.Acquire(ctx, 1); err != nil {
			return err
		}
		r.isReading, r.collected = true, memory.CollectOften()
	}
	return r.resize(int64(size))
}

// endReading follows the last use of the text.
func (r *reservation) endReading() {
	if r.isReading {
		memory.Free()
		r.isReading = false
		r.budget.reading.Release(1)
	}
}

func (r *reservation) end() {
	if r.collected != nil {
		r.collected()
		memory.Free()
	}
	_ = r.resize(0) // less always fits
	r.endReading()
}
