package render

import (
	"cmp"
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// mostExplained is how many satellites, the nearest first, are asked why they cannot serve an order.
const mostExplained = 25

// explainer says why a solution leaves an order out.
type explainer struct {
	p        *model.Problem
	eval     *evaluator.Evaluator
	say      rules.Wording
	solution *model.Solution
	hurried  bool
	usage
}

func newExplainer(region *messages.Region, p *model.Problem, solution *model.Solution, hurried bool) *explainer {
	return &explainer{p: p, eval: evaluator.New(p), say: rules.Wording{Region: region}, solution: solution, hurried: hurried, usage: usageOf(p, solution)}
}

// host is a type of van at a satellite.
type host struct{ satellite, van int }

// explain looks first for a rule that keeps even a van of its own from the order, and then for what has run out.
func (e *explainer) explain(index int) (messages.Reason, string) {
	if len(e.p.Vans) == 0 {
		return messages.ReasonFleetExhausted, "every van type has a count of 0"
	}
	able, nearest := e.hosts(index)
	if len(able) > 0 {
		return e.explainShortage(&e.p.Orders[index], able)
	}
	run := e.alone(nearest, index)
	reason, detail := run.Broken.First().Explain(run, e.say)
	if order := &e.p.Orders[index]; !order.Hopeless && !e.p.VanRoads.Geometric && run.Broken.First().Stage >= rules.OfRoad {
		if e.hurried {
			return messages.ReasonOutOfTime, outOfTime
		}
		detail += "; no way by other orders' addresses was found either"
	}
	return reason, detail
}

// hosts lists those that could serve an order alone. nearest is the one that keeps the most basic rules, and then comes first.
func (e *explainer) hosts(index int) (able []host, nearest host) {
	rank, arrival := -1, model.Inf
	for _, s := range e.satellitesFor(index) {
		for v := range e.p.Vans {
			if !e.p.Vans[v].WorksFrom(s) {
				continue
			}
			run := e.alone(host{s, v}, index)
			if run.Broken == 0 {
				able = append(able, host{s, v})
			} else if own := run.Broken.Rank(); own > rank || own == rank && run.Legs[0].Arrival < arrival {
				nearest, rank, arrival = host{s, v}, own, run.Legs[0].Arrival
			}
		}
	}
	return able, nearest
}

// satellitesFor lists the satellites at which vans work: those that the order allows first, and of those the nearest.
func (e *explainer) satellitesFor(index int) []int {
	satellites := slices.DeleteFunc(model.Sequence(len(e.p.Satellites)), func(s int) bool { return e.p.Satellites[s].FirstDeparture == model.Inf })
	if len(satellites) <= mostExplained {
		return satellites
	}
	km := make([]float64, len(e.p.Satellites))
	for _, s := range satellites {
		if km[s] = min(e.p.VanRoads.Apart(e.p.Hub(s), index), math.MaxFloat64); e.p.Orders[index].BarredSatellites.Has(s) {
			km[s] = model.Inf
		}
	}
	slices.SortStableFunc(satellites, func(a, b int) int { return cmp.Compare(km[a], km[b]) })
	return satellites[:mostExplained]
}

// alone drives a van that serves just one order. If no truck can bring that order, its goods count as ready.
func (e *explainer) alone(h host, index int) *rules.Run {
	if run := e.eval.Alone(h.satellite, h.van, index); run != nil {
		return run
	}
	shift := model.OneTrip(h.satellite, h.van, []int{index})
	return e.eval.Schedule(&shift)
}
