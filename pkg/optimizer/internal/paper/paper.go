// Package paper holds the method of Ma, Li, Yang and Feng, GA-SA, and its four baselines.
// Each plans the vans first. The trucks are then planned for the loads that the vans need.
package paper

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// vetoPeriod is the share of the budget between two checks that trucks can supply the best vans.
const vetoPeriod = 0.25

// method is a search of the first stage. It offers what it finds to the run's truck stage.
type method interface {
	generation(ctx context.Context)
}

// run is what the parts of one search share.
type run struct {
	*instance
	parameters
	budget *effort.Budget
	rng    *rand.Rand
	// fleet is the one decoded solution, in which every part works in turn.
	fleet  *fleet
	trucks *truckStage
}

// Solve plans a problem on one thread with the named method. One step of the budget is one
// generation. The solution is feasible, and leaves orders out if nothing else was found.
// An error is of type messages.Problems.
func Solve(ctx context.Context, p *model.Problem, name string, settings messages.PaperSettings, budget *effort.Budget) (*model.Solution, error) {
	params, problems := resolve(name, settings)
	if problems = append(problems, refusals(p, name)...); len(problems) > 0 {
		return nil, problems
	}
	in := newInstance(p, params.literal)
	if len(in.orders) == 0 || len(in.vans) == 0 {
		return in.solution(nil, nil), nil
	}
	return newRun(in, params, budget).solve(ctx, name), nil
}

func (r *run) solve(ctx context.Context, name string) *model.Solution {
	search, nextVeto := r.method(name), vetoPeriod
	for {
		search.generation(ctx)
		r.budget.Spend(1)
		r.trucks.report()
		if r.budget.Over(ctx) {
			return r.trucks.finish()
		}
		if r.budget.Used() >= nextVeto {
			if nextVeto += vetoPeriod; r.trucks.veto() {
				search = r.method(name)
			}
		}
	}
}

func newRun(in *instance, params parameters, budget *effort.Budget) *run {
	r := &run{instance: in, parameters: params, budget: budget, rng: budget.Random(0), fleet: newFleet(in)}
	r.trucks = newTruckStage(in, budget)
	return r
}

func (r *run) method(name string) method {
	switch name {
	case messages.AlgorithmGA:
		return newGenetic(r, nil)
	case messages.AlgorithmSA:
		return newChain(r)
	case messages.AlgorithmPSO:
		return newSwarm(r)
	case messages.AlgorithmACO:
		return newColony(r)
	default:
		return newGenetic(r, newAnnealer(r))
	}
}

// refusals names the rules that the three vectors cannot express: they give every order a van.
func refusals(p *model.Problem, name string) messages.Problems {
	first := slices.IndexFunc(p.Orders, func(o model.Order) bool { return o.Optional() })
	if first < 0 {
		return nil
	}
	return messages.Problems{{
		Path: fmt.Sprintf("orders[%d].skip_cost", first), Code: codeUnsupported,
		Message: fmt.Sprintf("the %s algorithm cannot plan optional orders; remove every skip_cost, or use auto", name),
	}}
}
