package optimizer_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"reflect"
	"testing"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

var paperMethods = []string{messages.AlgorithmGASA, messages.AlgorithmGA, messages.AlgorithmSA, messages.AlgorithmPSO, messages.AlgorithmACO}

// solveByPaper relies on Solve to verify the plan.
func solveByPaper(t *testing.T, region *messages.Region, method string, generations int64) *messages.Plan {
	t.Helper()
	plan, err := optimizer.Solve(t.Context(), region, optimizer.Options{Algorithm: method, MaxIterations: generations})
	if err != nil {
		t.Fatalf("%s on %s: %v", method, region.RegionID, err)
	}
	return plan
}

func paperCase(t *testing.T, name string) (region *messages.Region, optimum *messages.Plan) {
	t.Helper()
	regionData, regionErr := os.ReadFile("../../testdata/cases/" + name + ".json")
	planData, planErr := os.ReadFile("../../testdata/cases/optimal/" + name + ".json")
	region, problems := messages.DecodeRegion(regionData)
	optimum, err := messages.DecodePlan(planData)
	if err = errors.Join(regionErr, planErr, err); err != nil || len(problems) > 0 {
		t.Fatal(err, problems)
	}
	return region, optimum
}

func TestPaperMethodsComeNearProvenOptima(t *testing.T) {
	for _, name := range []string{
		"paper-rules", "paper-two-depots", "split-deliveries", "ops-hard-windows", "ops-mixed-fleet", "ops-road-matrix",
		"ops-flexible-departure", "ops-fleet-too-small", "edge-no-orders", "edge-no-road", "edge-order-at-satellite", "edge-fractional-demand",
	} {
		region, optimum := paperCase(t, name)
		for _, method := range paperMethods {
			generations, allowed := int64(12), 1.05
			if method == messages.AlgorithmGA {
				generations = 400
			} else if method == messages.AlgorithmGASA && len(optimum.Unassigned) == 0 {
				allowed = 1
			}
			plan := solveByPaper(t, region, method, generations)
			if len(plan.Unassigned) != len(optimum.Unassigned) || plan.Cost.Total > allowed*optimum.Cost.Total+1e-4 {
				t.Errorf("%s on %s costs %g with %d left out; the optimum is %g with %d", method, name,
					plan.Cost.Total, len(plan.Unassigned), optimum.Cost.Total, len(optimum.Unassigned))
			}
		}
	}
}

func TestPaperMethodsImproveAndRepeat(t *testing.T) {
	for _, literal := range []bool{false, true} {
		region := generate.City(generate.Options{Orders: 40, Seed: 3})
		region.Solver = &messages.SolverSettings{Paper: &messages.PaperSettings{Literal: literal}}
		for _, method := range paperMethods {
			var costs []float64
			options := optimizer.Options{Algorithm: method, MaxIterations: 6, OnProgress: func(p optimizer.Progress) { costs = append(costs, p.Cost) }}
			plan, err := optimizer.Solve(t.Context(), region, options)
			if err != nil || plan.Status != messages.StatusSolved || plan.Solver.Iterations != 6 {
				t.Fatalf("%s, literal %v: %v, %+v", method, literal, err, plan)
			}
			for i := 1; i < len(costs); i++ {
				if costs[i] >= costs[i-1] {
					t.Errorf("%s reported the costs %v", method, costs)
				}
			}
			if math.Abs(costs[len(costs)-1]-plan.Cost.Total) > 1e-4 {
				t.Errorf("%s last reported %v, but its plan costs %g", method, costs, plan.Cost.Total)
			}
			if again := solveByPaper(t, region, method, 6); !reflect.DeepEqual(again.VanRoutes, plan.VanRoutes) {
				t.Errorf("%s gave two plans for one seed", method)
			}
		}
	}
}

func TestPaperMethodsGiveAPlanWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range paperMethods {
		plan, err := optimizer.Solve(ctx, generate.City(generate.Options{Orders: 1300, Seed: 1}), optimizer.Options{Algorithm: method})
		if err != nil || plan.Status != messages.StatusSolved || plan.Solver.Iterations > 1 {
			t.Errorf("%s: %v, or a plan that is partial or took more than a generation", method, err)
		}
	}
}

// The vans would use all three satellites, but two trucks cannot bring three loads of 60 unsplit.
func TestPaperMethodsAvoidLoadsThatTrucksCannotBring(t *testing.T) {
	at := func(x, y float64) messages.Place { return messages.Place{X: &x, Y: &y} }
	region := &messages.Region{
		RegionID: "three-towns", SplitDeliveries: new(false), Depots: []messages.Depot{{ID: "D", Place: at(50, 0)}},
		Trucks: []messages.VehicleType{{ID: "truck", Capacity: 100, Count: new(2), CostPerKm: new(0.01)}},
		Vans:   []messages.VehicleType{{ID: "van", Capacity: 30}},
	}
	for town := range 3 {
		region.Satellites = append(region.Satellites, messages.Satellite{ID: fmt.Sprint("S", town), Place: at(50*float64(town), 10)})
		for i := range 6 {
			region.Orders = append(region.Orders, messages.Order{ID: fmt.Sprint(town, "-", i), Place: at(50*float64(town)+float64(i), 12), Demand: 10})
		}
	}
	for _, method := range paperMethods {
		if plan := solveByPaper(t, region, method, 12); plan.Status != messages.StatusSolved {
			t.Errorf("%s left out %d orders", method, len(plan.Unassigned))
		}
	}
}

func TestPaperMethodsRefuseRulesByName(t *testing.T) {
	optional, _ := paperCase(t, "ops-optional-orders")
	replanned, earlier := paperCase(t, "paper-rules")
	replanned.InitialPlan = earlier
	for path, region := range map[string]*messages.Region{"orders[0].skip_cost": optional, "initial_plan": replanned} {
		for _, method := range paperMethods {
			_, err := optimizer.Solve(t.Context(), region, optimizer.Options{Algorithm: method, MaxIterations: 1})
			if problems, ok := errors.AsType[messages.Problems](err); !ok || len(problems) != 1 || problems[0].Path != path {
				t.Errorf("%s: got %v, want a refusal of %s", method, err, path)
			}
		}
	}
}

func TestPaperMethodsRefuseSettingsByName(t *testing.T) {
	for _, c := range []struct {
		method   string
		settings messages.PaperSettings
		path     string
	}{
		{messages.AlgorithmGA, messages.PaperSettings{Cooling: new(0.9)}, "solver.paper.cooling"},
		{messages.AlgorithmSA, messages.PaperSettings{Population: new(10)}, "solver.paper.population"},
		{messages.AlgorithmPSO, messages.PaperSettings{Mutation: new(0.2)}, "solver.paper.mutation"},
		{messages.AlgorithmACO, messages.PaperSettings{EliteShare: new(0.2)}, "solver.paper.elite_share"},
		{messages.AlgorithmGASA, messages.PaperSettings{StartTemperature: new(10.0)}, "solver.paper.end_temperature"},
		{messages.AlgorithmGASA, messages.PaperSettings{CrossoverMin: new(0.9)}, "solver.paper.crossover_min"},
	} {
		region, _ := paperCase(t, "paper-rules")
		region.Solver = &messages.SolverSettings{Algorithm: c.method, MaxIterations: 1, Paper: &c.settings}
		_, err := optimizer.Solve(t.Context(), region, optimizer.Options{})
		if problems, ok := errors.AsType[messages.Problems](err); !ok || len(problems) != 1 || problems[0].Path != c.path {
			t.Errorf("%s: got %v, want a refusal of %s", c.method, err, c.path)
		}
	}
}

func TestEveryPaperSettingChangesTheSearch(t *testing.T) {
	costWith := func(settings messages.PaperSettings) float64 {
		region := generate.PaperCase(generate.SmallCase, 1)
		region.Solver = &messages.SolverSettings{Paper: &settings}
		return solveByPaper(t, region, messages.AlgorithmGASA, 5).Cost.Total
	}
	usual := costWith(messages.PaperSettings{})
	for i, settings := range []messages.PaperSettings{
		{Population: new(7)}, {EliteShare: new(0.5)}, {CrossoverMin: new(0.0)}, {CrossoverMax: new(0.5)}, {Mutation: new(0.9)},
		{StartTemperature: new(500.0)}, {EndTemperature: new(200.0)}, {Cooling: new(0.8)}, {MovesPerTemperature: new(30)}, {Literal: true},
	} {
		if costWith(settings) == usual {
			t.Errorf("setting %d is ignored", i)
		}
	}
}
