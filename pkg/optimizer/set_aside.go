package optimizer

import (
	"context"
	"errors"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/setaside"
)

type solver func(context.Context, *messages.Region, Options) (*messages.Plan, error)

// solveGoodOrders solves a region as if its bad orders were absent, and lists them in the plan and in each checkpoint.
func solveGoodOrders(ctx context.Context, region *messages.Region, options Options, solve solver) (*messages.Plan, error) {
	if region.BadOrders != messages.BadOrdersSetAside {
		return solve(ctx, region, options)
	}
	// A bad order's id must be unique too, and solve will not see it.
	if problems := region.Validate(); len(problems) > 0 {
		return nil, problems
	}
	good, aside := setaside.Split(region)
	if checkpoint := options.OnCheckpoint; checkpoint != nil {
		options.OnCheckpoint = func(plan *messages.Plan) { checkpoint(aside.AddTo(plan)) }
	}
	plan, err := solve(ctx, good, options)
	if problems, ok := errors.AsType[messages.Problems](err); ok {
		return nil, aside.Renumber(problems)
	}
	return aside.AddTo(plan), err
}
