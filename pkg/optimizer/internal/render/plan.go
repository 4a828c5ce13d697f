// Package render turns a solution into the plan that users read, and an earlier plan into a solution.
package render

import (
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// writer fills one plan.
type writer struct {
	region *messages.Region
	p      *model.Problem
	eval   *evaluator.Evaluator
	plan   *messages.Plan
}

// Plan writes out a solution with its times, costs and reasons. The solution may break rules.
// hurried says that the search was stopped before it could make room for the orders that are left out.
func Plan(region *messages.Region, p *model.Problem, solution *model.Solution, hurried bool) *messages.Plan {
	w := &writer{region: region, p: p, eval: evaluator.New(p), plan: messages.NewPlan(region.RegionID, messages.StatusSolved)}
	w.plan.Start, w.plan.Service = region.TimeAt(0), map[string]messages.ClassService{}
	for _, d := range region.Depots {
		w.plan.Depots = append(w.plan.Depots, messages.Site{ID: d.ID, Place: d.Place, Capacity: d.Capacity})
	}
	for i, s := range region.Satellites {
		place := region.SatellitePlace(&region.Satellites[i])
		w.plan.Satellites = append(w.plan.Satellites, messages.Site{ID: s.ID, Place: place, Capacity: s.Capacity, AtDepot: s.AtDepot})
	}
	shifts := w.addVans(solution.Shifts)
	w.addTrucks(shifts, solution.Hauls)
	w.addUnassigned(newExplainer(region, p, solution, hurried))
	w.addChanges()
	w.plan.Warnings = append(giantRoads(p, solution), smallTrucks(p, solution)...)
	c := &w.plan.Cost
	c.Total = c.Opening + c.Vehicles + c.Transport + c.Handling + c.Spoilage + c.Windows + c.Skipped + c.Labour + c.Changes
	return w.plan
}

func (w *writer) open(site *messages.Site, cost, load float64) {
	if !site.Open {
		w.plan.Cost.Opening += cost
	}
	site.Open, site.Load = true, site.Load+load
}

func (w *writer) addUnassigned(explainer *explainer) {
	for _, index := range w.p.LeftOut(explainer.solution.Shifts) {
		order := &w.p.Orders[index]
		left := messages.Unassigned{
			Order: order.Given.ID, Class: order.Class, Place: order.Given.Place, Demand: order.Demand,
			Optional: order.Optional(), Meta: order.Given.Meta,
		}
		left.Reason, left.Detail = explainer.explain(index)
		w.plan.Unassigned = append(w.plan.Unassigned, left)
		if left.Optional {
			w.plan.Cost.Skipped += order.Skip
		} else {
			w.plan.Status = messages.StatusPartial
		}
		service := w.plan.Service[left.Class]
		service.Orders++
		w.plan.Service[left.Class] = service
	}
}

// sumLoads adds named loads to a sum, which it makes if there is none.
func sumLoads(sum, more messages.Loads) messages.Loads {
	for name, amount := range more {
		if sum == nil {
			sum = messages.Loads{}
		}
		sum[name] += amount
	}
	return sum
}
