// Package pipeline takes a decoded region to its plan, the same way in the worker and in routectl.
package pipeline

import (
	"context"
	"errors"
	"slices"

	"github.com/coldroute/coldroute/internal/osrm"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// Planner plans regions. The zero value has no OSRM server.
type Planner struct {
	Roads *osrm.Client
}

// Plan fetches the roads where the region asks for OSRM's, and solves it. A region that
// is at fault gets a rejected plan. An error is ours or OSRM's, and may be retried.
func (p Planner) Plan(ctx context.Context, region *messages.Region, opts optimizer.Options) (*messages.Plan, error) {
	plan, err := p.solve(ctx, region, opts)
	if problems := (messages.Problems{}); errors.As(err, &problems) {
		return Rejected(region.RegionID, problems), nil
	}
	return plan, err
}

// Rejected is the plan of a region with faults.
func Rejected(regionID string, problems messages.Problems) *messages.Plan {
	plan := messages.NewPlan(regionID, messages.StatusRejected)
	plan.Errors = problems
	return plan
}

func (p Planner) solve(ctx context.Context, region *messages.Region, opts optimizer.Options) (*messages.Plan, error) {
	if region.Metric() != messages.MetricOSRM {
		return optimizer.Solve(ctx, region, opts)
	}
	roads, err := p.fetchRoads(ctx, region)
	if err != nil {
		return nil, err
	}
	if checkpoint := opts.OnCheckpoint; checkpoint != nil {
		opts.OnCheckpoint = func(plan *messages.Plan) { checkpoint(roads.restore(plan)) }
	}
	plan, err := optimizer.Solve(ctx, roads.region, opts)
	if err != nil {
		return nil, err
	}
	return roads.restore(plan), nil
}

// Verify is optimizer.Verify, with the roads fetched where the region asks for OSRM's.
// An error of type messages.Problems means that the region is at fault.
func (p Planner) Verify(ctx context.Context, region *messages.Region, plan *messages.Plan) (optimizer.Verification, error) {
	if region.Metric() == messages.MetricOSRM {
		roads, err := p.fetchRoads(ctx, region)
		if err != nil {
			return optimizer.Verification{}, err
		}
		region = roads.region
	}
	return optimizer.Verify(region, plan), nil
}

// restore returns a copy of a plan in which the places have the user's own locations again.
func (r *fetchedRoads) restore(solved *messages.Plan) *messages.Plan {
	plan := *solved
	plan.Warnings = slices.Concat(r.warnings, plan.Warnings)
	plan.Depots = edited(plan.Depots, func(s *messages.Site) { s.Location = r.siteLocations[s.ID] })
	plan.Satellites = edited(plan.Satellites, func(s *messages.Site) { s.Location = r.siteLocations[s.ID] })
	plan.Unassigned = edited(plan.Unassigned, func(u *messages.Unassigned) { u.Location = r.orderLocations[u.Order] })
	plan.TruckRoutes = edited(plan.TruckRoutes, func(route *messages.TruckRoute) {
		route.Stops = edited(route.Stops, func(s *messages.TruckStop) { s.Location = r.siteLocations[s.Satellite] })
	})
	plan.VanRoutes = edited(plan.VanRoutes, func(route *messages.VanRoute) {
		route.Stops = edited(route.Stops, func(s *messages.VanStop) { s.Location = r.orderLocations[s.Order] })
	})
	return &plan
}

// edited returns a copy of a list, with each entry edited.
func edited[E any](list []E, edit func(*E)) []E {
	list = slices.Clone(list)
	for i := range list {
		edit(&list[i])
	}
	return list
}
