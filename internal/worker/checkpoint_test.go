package worker

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func reallyVerifying(w *Worker) { w.verify = verifyCheckpoint }

func TestCheckpointsThatFailVerificationAreLoggedCountedAndNotUsed(t *testing.T) {
	r := newRig(t)
	searches := newCalls()
	maker := r.start(searches.plan)
	r.submit(batch("night", region("a", 3)))
	r.next(searches).options.OnCheckpointError(errors.New("van 2 is over its capacity"))
	maker.awaitMetric(t, `coldroute_bad_checkpoints_total{stage="made"} 1`)
	maker.stop() // its last checkpoint serves none of the orders

	loader := r.start(searches.plan, reallyVerifying)
	if options := r.next(searches).options; options.Resume != nil || options.MaxIterations != 100 {
		t.Errorf("the search has %d steps, and goes on from %+v", options.MaxIterations, options.Resume)
	}
	loader.awaitMetric(t, `coldroute_bad_checkpoints_total{stage="loaded"} 1`)
	if !strings.Contains(maker.logs.String(), "van 2 is over its capacity") || !strings.Contains(loader.logs.String(), "fails verification") {
		t.Error("a log line is missing")
	}
}

// trips describes each trip of a plan by its van and its stops.
func trips(plan *messages.Plan) (described []string) {
	for _, route := range plan.VanRoutes {
		text := fmt.Sprintf("%s, trip %d from %s:", route.Van, route.Trip, route.Satellite)
		for _, stop := range route.Stops {
			text += " " + stop.Order
		}
		described = append(described, text)
	}
	return described
}

func TestSearchGoesOnWithTheShiftsOfItsCheckpoint(t *testing.T) {
	for name, crossDock := range map[string]bool{"trips": false, "cross-dock": true} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, func(c *Config) { c.Threads = 1 })
			city := generate.City(generate.Options{ID: "city", Orders: 150, Satellites: 3, Depots: 1, Seed: 1, Day: true, CrossDock: crossDock})
			city.Solver = &messages.SolverSettings{TimeLimitSeconds: time.Hour.Seconds()}
			ticket := r.submit(batch("night", *city))
			// A count of steps makes the checkpoint the same on a slow machine.
			searched := make(chan *messages.Plan, 1)
			first := r.start(func(ctx context.Context, region *messages.Region, options optimizer.Options) (*messages.Plan, error) {
				options.TimeLimit, options.MaxIterations = 0, 2000
				plan, err := pipeline.Planner{}.Plan(ctx, region, options)
				searched <- plan
				<-ctx.Done()
				return plan, err
			}, reallyVerifying)
			saved := <-searched
			first.stop()
			if saved == nil || !strings.Contains(fmt.Sprint(trips(saved)), "trip 2") {
				t.Fatalf("the checkpoint has no second trip: %+v", saved)
			}

			// One step can change a few trips at most, and could not find the others from nothing.
			second := r.start(func(ctx context.Context, region *messages.Region, options optimizer.Options) (*messages.Plan, error) {
				options.TimeLimit, options.MaxIterations = 0, 1
				return pipeline.Planner{}.Plan(ctx, region, options)
			}, reallyVerifying)
			plans, _ := r.await(ticket)
			plan := plans["city"]
			r.wantStatus(plan, saved.Status, "checkpoint")
			lost := slices.DeleteFunc(trips(saved), func(trip string) bool { return slices.Contains(trips(plan), trip) })
			if faults := optimizer.Verify(city, plan).Faults; len(faults) > 0 || plan.Cost.Total > saved.Cost.Total+1e-4 || 2*len(lost) > len(saved.VanRoutes) {
				t.Errorf("a cost of %.2f became %.2f, with faults %v, and without %d of %d trips: %q", saved.Cost.Total, plan.Cost.Total, faults, len(lost), len(saved.VanRoutes), lost)
			}
			if crossDock && (len(plan.TruckRoutes) == 0 || plan.TruckRoutes[0].Stops[0].Feeds == nil) {
				t.Error("no truck feeds a trip")
			}
			first.awaitMetric(t, `coldroute_bad_checkpoints_total{stage="made"} 0`)
			second.awaitMetric(t, "coldroute_resumed_total 1")
		})
	}
}
