package chaos

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/internal/natstest"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// night is a batch, and the changes that follow it as its plans come.
type night struct {
	t      *testing.T
	client *client.Client
	first  messages.Batch
	// amendments are revisions 2 and up. Each holds one region, with one more order.
	amendments, urgent []messages.Batch

	// firstPlans holds the first revision's plans, by region.
	firstPlans                              sync.Map
	verified, resumed, replanned, cancelled atomic.Int32
}

// The kinds of city in a night. The first release knows only the plain one.
var (
	plainCities = []generate.Options{{}}
	allCities   = []generate.Options{{}, {Day: true}, {Day: true, CrossDock: true}}
)

const largeCityOrders = 300

func city(kind generate.Options, id string, orders int, seed int, seconds float64) messages.Region {
	kind.ID, kind.Orders, kind.Satellites, kind.Depots, kind.Seed = id, orders, 3, 1, int64(seed)
	region := generate.City(kind)
	region.Solver = &messages.SolverSettings{TimeLimitSeconds: seconds}
	return *region
}

// newNight has a few regions that are long enough for checkpoints and too large for one message. Their
// amendments are urgent, and replan. The smallest regions are planned last, so theirs cancel a job.
func newNight(t *testing.T, plans *client.Client, regions int, kinds []generate.Options) *night {
	n := &night{t: t, client: plans, first: natstest.Batch("chaos")}
	soon := time.Now().Add(time.Hour)
	for i := range regions {
		kind, orders, seconds := kinds[i%len(kinds)], 10+i%30, 0.4
		if i%20 == 0 {
			orders, seconds = largeCityOrders, 2
		}
		region := city(kind, fmt.Sprintf("区 %d.*", i), orders, i+1, seconds)
		if i%20 <= 1 {
			amendment := natstest.Batch("chaos", region)
			amendment.Revision, amendment.Amends, amendment.Regions[0].Replan = 2+len(n.amendments), true, &messages.Replan{MoveCost: 5}
			if orders == largeCityOrders {
				amendment.Deadline = &soon
			}
			n.amendments = append(n.amendments, amendment)
			region.Orders = region.Orders[:orders-1]
		}
		if i%20 == 0 {
			urgent := natstest.Batch(fmt.Sprint("urgent-", i), city(kind, "a", 20, i, 0.4), city(kind, "b", 30, i, 0.4))
			urgent.Deadline = &soon
			n.urgent = append(n.urgent, urgent)
		}
		n.first.Regions = append(n.first.Regions, region)
	}
	n.first.Deadline = new(time.Now().Add(6 * time.Hour))
	return n
}

func (n *night) batches() []messages.Batch {
	return slices.Concat([]messages.Batch{n.first}, n.amendments, n.urgent)
}

// run spreads the changes over the first half of the batch's plans.
func (n *night) run(ctx context.Context) {
	var changes sync.WaitGroup
	later, planned := n.batches()[1:], 0
	unsent := later
	n.submitAndVerify(ctx, n.first, func() {
		for planned++; len(unsent) > 0 && (len(later)-len(unsent)+1)*len(n.first.Regions) <= 2*planned*len(later); unsent = unsent[1:] {
			change := unsent[0]
			changes.Go(func() {
				n.lockAVan(ctx, change.Regions[0])
				n.submitAndVerify(ctx, change, func() {})
			})
		}
	})
	changes.Wait()
	if large := (len(n.amendments) + 1) / 2; int(n.replanned.Load()) < large {
		n.t.Errorf("%d regions were replanned, want at least the %d large ones", n.replanned.Load(), large)
	}
	n.t.Logf("%d plans verified: %d went on from a checkpoint, and %d replanned a lower revision; %d more were cancelled by an amendment",
		n.verified.Load(), n.resumed.Load(), n.replanned.Load(), n.cancelled.Load())
}

// lockAVan awaits the first plan of a large region that is to be amended, and locks one of its vans.
func (n *night) lockAVan(ctx context.Context, region messages.Region) {
	if region.Replan == nil || len(region.Orders) < largeCityOrders {
		return
	}
	if plan := n.firstPlan(ctx, region.RegionID); plan != nil {
		region.Replan.Locked = []string{plan.VanRoutes[0].Van}
	}
}

// submitAndVerify sends a batch twice.
func (n *night) submitAndVerify(ctx context.Context, batch messages.Batch, onPlan func()) {
	var ticket client.Ticket
	for range 2 {
		var err error
		if ticket, err = n.client.Submit(ctx, natstest.JSON(n.t, batch)); err != nil {
			n.t.Error(err)
			return
		}
	}
	unplanned := map[string]messages.Region{}
	for _, region := range batch.Regions {
		unplanned[region.RegionID] = region
	}
	summary, err := n.client.Await(ctx, ticket, func(plan *messages.Plan) error {
		region, isFirst := unplanned[plan.RegionID]
		if !isFirst {
			return fmt.Errorf("%s has two plans", plan.RegionID)
		}
		delete(unplanned, plan.RegionID)
		onPlan()
		return n.verify(ctx, region, plan)
	})
	if err != nil || len(unplanned) > 0 || summary.Counts.Solved+summary.Counts.Cancelled != len(batch.Regions) {
		n.t.Errorf("%s revision %d: %d regions have no plan, or the summary is wrong: %v", batch.BatchID, batch.Revision, len(unplanned), err)
	}
}

func (n *night) newestRevision(regionID string) int {
	for _, amendment := range n.amendments {
		if amendment.Regions[0].RegionID == regionID {
			return amendment.Revision
		}
	}
	return 1
}

func (n *night) verify(ctx context.Context, region messages.Region, plan *messages.Plan) error {
	isFirst := plan.BatchID == n.first.BatchID && plan.Revision == 1
	if isFirst {
		n.firstPlans.Store(plan.RegionID, plan)
	}
	if isFirst && plan.Status == messages.StatusCancelled && n.newestRevision(plan.RegionID) > 1 {
		n.cancelled.Add(1)
		return nil
	}
	if region.Replan != nil {
		if region.InitialPlan = n.firstPlan(ctx, plan.RegionID); region.InitialPlan != nil {
			n.replanned.Add(1)
		}
	}
	if faults := optimizer.Verify(&region, plan).Faults; len(faults) > 0 || plan.Status != messages.StatusSolved {
		n.t.Errorf("%s revision %d is %s: %v %.500v", plan.RegionID, plan.Revision, plan.Status, plan.Errors, faults)
	}
	n.verified.Add(1)
	if hasWarning(plan, "resumed") {
		n.resumed.Add(1)
	}
	if hasWarning(plan, "shortened") {
		n.t.Errorf("%s revision %d was cut short, hours before its deadline", plan.RegionID, plan.Revision)
	}
	return ctx.Err()
}

func hasWarning(plan *messages.Plan, code string) bool {
	return slices.ContainsFunc(plan.Warnings, func(warning messages.Problem) bool { return warning.Code == code })
}

// firstPlan is nil where the first revision's was cancelled. It is stored before any amendment's.
func (n *night) firstPlan(ctx context.Context, regionID string) *messages.Plan {
	for ; ctx.Err() == nil; time.Sleep(10 * time.Millisecond) {
		if plan, arrived := n.firstPlans.Load(regionID); arrived {
			if plan := plan.(*messages.Plan); plan.Status == messages.StatusSolved {
				return plan
			}
			break
		}
	}
	return nil
}

func (n *night) consumeAll(ctx context.Context) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	want, seen := 0, map[string]bool{}
	for _, batch := range n.batches() {
		want += len(batch.Regions)
	}
	err := n.client.Consume(ctx, "dispatch", func(plan *messages.Plan) error {
		if seen[fmt.Sprintln(plan.BatchID, plan.Revision, plan.RegionID)] = true; len(seen) == want {
			cancel()
		}
		return nil
	})
	if len(seen) < want {
		n.t.Errorf("the durable consumer got %d plans: %v", len(seen), err)
	}
}

func (n *night) checkCurrent(ctx context.Context) {
	current, err := n.client.Current(ctx, n.first.BatchID)
	must(n.t, err)
	for _, plan := range current.Plans() {
		if plan.Revision != n.newestRevision(plan.RegionID) {
			n.t.Errorf("the current plan of %s is of revision %d", plan.RegionID, plan.Revision)
		}
	}
	if len(current.Plans()) != len(n.first.Regions) {
		n.t.Errorf("these regions have no current plan: %v", current.Missing())
	}
}
