package vans

import (
	"math"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/render"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/verify"
)

func near(a, b float64) bool { return a == b || math.Abs(a-b) <= 1e-6*(1+math.Abs(a)) }

// best drives a shift as the filters take it: at its best departures where windows are hard, and else as it stands.
func best(eval *evaluator.Evaluator, p *model.Problem, shift model.Shift) float64 {
	if p.Need == model.Clock {
		return eval.Retime(&shift).Price(0)
	}
	return eval.Drive(&shift).Price(0)
}

// The sums that the search keeps, the evaluator and the verifier each price the same plans.
func TestFiltersEvaluatorAndVerifierAgree(t *testing.T) {
	compared := 0
	for seed := range uint64(240) {
		region := regiontest.Mixed(seed, 14)
		p := evaluator.Build(region)
		a, eval := start(p, seed), evaluator.New(p)
		for round := 0; round < 20 && len(p.Vans) > 0; round++ {
			a.tick(10, 5, 0, &Cooling{})
			for _, r := range a.routes {
				if r.unused() {
					continue
				}
				own := a.costOf(r) + p.Vans[r.Van].PerKm*r.giantKm
				if r.broken || r.missingRoads > 0 || r.excess[overload]+r.excess[timeWarp] > 0 {
					own = model.Inf
				}
				if want := best(eval, p, r.Clone()); !near(own, want) {
					t.Fatalf("seed %d: the search prices %+v at %g, and the evaluator at %g", seed, r.Shift, own, want)
				}
			}
		}
		if solution := completed(a, eval); solution != nil {
			compared++
			if cost, faults := verify.Plan(region, render.Plan(region, p, solution, false)); len(faults) > 0 || !near(cost.Total, solution.Score.Cost) {
				t.Errorf("seed %d: the evaluator has %g, and the verifier %g: %v", seed, solution.Score.Cost, cost.Total, faults)
			}
		}
	}
	if compared < 120 {
		t.Errorf("only %d plans were feasible", compared)
	}
}

// completed adds pooled trucks to the present plan. It gives nil if that is not feasible.
func completed(a *Annealer, eval *evaluator.Evaluator) *model.Solution {
	result, ok := a.Result()
	if ok && !a.p.CrossDock {
		supply := trucks.NewPlanner(a.p).Solve(a.p.Loads(result.Shifts), nil, a.rng)
		result.Hauls, ok = supply.Hauls, supply.Short == 0
	}
	if !ok {
		return nil
	}
	return eval.Solution(result.Shifts, result.Hauls)
}

// No scan may misprice the position that it picks. An exact one must also pick the cheapest, and the others nearly always.
func TestScansPickWhatTheEvaluatorWould(t *testing.T) {
	var exact, guessed, missed int
	for seed := range uint64(600) {
		p := evaluator.Build([]func(uint64, int) *messages.Region{regiontest.Random, regiontest.Day}[seed%2](seed, 14))
		a := start(p, seed)
		for order := range p.Orders {
			got, chosen, least, ok := rescan(a, order)
			switch {
			case !ok:
			case got < model.Inf && !near(got, chosen):
				t.Errorf("seed %d: order %d is priced at %g, and costs %g there", seed, order, got, chosen)
			case p.Need < model.Drive || a.linearTime:
				if exact++; !near(got, least) {
					t.Errorf("seed %d: order %d goes in for %g, and could for %g", seed, order, got, least)
				}
			default:
				if guessed++; got > least+1e-6 {
					missed++
				}
			}
		}
	}
	if exact < 1000 || guessed < 1000 || missed > guessed/25 {
		t.Errorf("%d exact scans, and %d guesses, of which %d missed", exact, guessed, missed)
	}
}

// rescan takes an order off its trip and scans that trip for it. It gives the scan's price, and
// the evaluator's for the chosen position and for the best. ok is false if the rest of the route breaks a rule.
func rescan(a *Annealer, order int) (got, chosen, least float64, ok bool) {
	id := a.movable(order)
	if id < 0 {
		return 0, 0, 0, false
	}
	trip, eval, in := a.routes[id].tripOf(order), evaluator.New(a.p), &a.recreator.inserter
	if len(a.routes[id].Trips[trip].Orders) == 1 {
		return 0, 0, 0, false
	}
	a.begin(true)
	a.removeOrder(order)
	defer func() { a.finish(); a.undo() }()
	r := a.routes[id]
	without := best(eval, a.p, r.Clone()) + a.p.Satellites[r.Satellite].Handling*a.demand[order]
	if without == model.Inf {
		return 0, 0, 0, false
	}
	in.careful = true
	in.aim(order, unaffordable)
	in.scan(r, &spot{route: id, trip: trip})
	in.priceLeads()
	added := func(at spot) float64 {
		shift := r.Clone()
		in.applyTo(&shift, r, &at)
		return best(eval, a.p, shift) - without
	}
	got, least = model.Inf, model.Inf
	if in.best.route == id {
		got, chosen = in.best.price, added(in.best)
	}
	for position := range r.states[trip].legs {
		least = min(least, added(spot{trip: trip, position: position}))
	}
	return got, chosen, least, true
}
