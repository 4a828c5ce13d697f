// Package effort keeps the limits of one search, and passes its progress to the caller.
package effort

import (
	"context"
	"math"
	"math/rand/v2"
	"sync/atomic"
	"time"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Budget is what a search may spend. Threads may call Over and Spend at once.
type Budget struct {
	// Time counts from Started. Zero is no limit, as it is for Steps.
	Time    time.Duration
	Steps   int64
	Started time.Time
	Seed    int64
	Threads int
	// Observe, if set, is given the best plan so far, one call at a time.
	Observe func(best *model.Solution)

	spent atomic.Int64
}

// Spend counts steps.
func (b *Budget) Spend(steps int) { b.spent.Add(int64(steps)) }

// Spent is the number of steps so far.
func (b *Budget) Spent() int64 { return b.spent.Load() }

// Expired reports whether a share of the time is up or ctx has ended. It ignores steps, so that
// a thread may ask in the middle of its work and a run limited by steps still repeats.
func (b *Budget) Expired(ctx context.Context, share float64) bool {
	return ctx.Err() != nil || (b.Time > 0 && b.TimeLeft(share) <= 0)
}

// TimeLeft is how long it is until a share of the time limit is up.
func (b *Budget) TimeLeft(share float64) time.Duration {
	return time.Duration(share*float64(b.Time)) - time.Since(b.Started)
}

// Over reports whether any limit is reached.
func (b *Budget) Over(ctx context.Context) bool { return b.Expired(ctx, 1) || b.StepsLeft(1) == 0 }

// Used is the share of the nearer limit that is gone, from 0 to 1.
func (b *Budget) Used() float64 {
	var used float64
	if b.Time > 0 {
		used = float64(time.Since(b.Started)) / float64(b.Time)
	}
	if b.Steps > 0 {
		used = max(used, float64(b.Spent())/float64(b.Steps))
	}
	return min(used, 1)
}

// StepsLeft is how many more steps a share of the step limit allows.
func (b *Budget) StepsLeft(share float64) int {
	if b.Steps == 0 {
		return math.MaxInt
	}
	return int(max(0, int64(math.Ceil(min(share*float64(b.Steps), 1<<62)))-b.Spent()))
}

// Report passes on the best plan so far. Call it from one goroutine.
func (b *Budget) Report(best *model.Solution) {
	if b.Observe != nil && best != nil {
		b.Observe(best)
	}
}

// Random gives the seed's numbered stream of random numbers.
func (b *Budget) Random(stream uint64) *rand.Rand {
	return rand.New(rand.NewPCG(uint64(b.Seed), stream))
}
