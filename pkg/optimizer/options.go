package optimizer

import (
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
)

// DefaultTimeLimit applies when neither the options nor the region set any limit.
const DefaultTimeLimit = 10 * time.Second

// Options steers one call of Solve. A field that is set overrides the region's own
// solver settings, and the zero value is ready to use.
type Options struct {
	// Algorithm is one of the messages.Algorithm constants. The default is auto.
	Algorithm string
	// TimeLimit counts from the call of Solve.
	TimeLimit time.Duration
	// MaxIterations limits the search steps of all threads together. With no time
	// limit beside it, the same seed and thread count give the same plan.
	MaxIterations int64
	// Seed is 1 when neither the options nor the region give one.
	Seed *int64
	// Threads defaults to GOMAXPROCS.
	Threads int
	// Resume is a checkpoint of this same region, from which the search goes on.
	// The region's InitialPlan stays what its Replan compares with.
	Resume *messages.Plan
	// OnProgress is called as the search goes, one call at a time. The search waits for it.
	OnProgress func(Progress)
	// OnCheckpoint receives the best plan so far, verified, when it has improved and
	// CheckpointEvery has passed since the last call. The search waits for it.
	OnCheckpoint    func(*messages.Plan)
	CheckpointEvery time.Duration
	// OnCheckpointError is called in place of OnCheckpoint when the plan fails verification.
	// That is a fault of the optimizer. The search goes on.
	OnCheckpointError func(error)
}

// Progress describes the best plan of a running search.
type Progress struct {
	Elapsed    time.Duration
	Iterations int64
	Cost       float64
	// Unserved counts the mandatory orders that the plan leaves out.
	Unserved int
}
