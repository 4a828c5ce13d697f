package pipeline

import (
	"context"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// Reprice is optimizer.Reprice, with the roads fetched where the region asks for OSRM's.
func (p Planner) Reprice(ctx context.Context, region *messages.Region, routes []messages.VanRoute) (*messages.Plan, messages.Problems, error) {
	if region.Metric() != messages.MetricOSRM {
		return optimizer.Reprice(ctx, region, routes)
	}
	roads, err := p.fetchRoads(ctx, region)
	if err != nil {
		return nil, nil, err
	}
	plan, broken, err := optimizer.Reprice(ctx, roads.region, routes)
	if err != nil {
		return nil, nil, err
	}
	return roads.restore(plan), broken, nil
}
