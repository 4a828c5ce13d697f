// Package optimizer plans two-echelon deliveries, and verifies plans. It does no I/O and no logging.
package optimizer

import (
	"context"
	"errors"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Solve plans a region, and returns the best plan found when a limit is reached or
// ctx ends. The plan is verified, and its status is solved or partial. The caller
// fills in its batch id and revision.
//
// An error of type messages.Problems means that the region is at fault. Any other
// error is a fault of the optimizer.
func Solve(_ context.Context, _ *messages.Region, _ Options) (*messages.Plan, error) {
	return nil, errors.ErrUnsupported
}
