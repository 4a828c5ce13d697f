package optimizer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/render"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// brokenLocks names each locked van that cannot keep its trips, whatever the other vans and the trucks do.
func brokenLocks(region *messages.Region, p *model.Problem) (problems messages.Problems) {
	if region.Replan == nil || region.InitialPlan == nil {
		return nil
	}
	shifts, eval := render.Shifts(p, region.InitialPlan.VanRoutes, nil), evaluator.New(p)
	ofType, atSite, loads := make([]int, len(p.Vans)), make([]int, len(p.Satellites)), make([]float64, len(p.Satellites))
	for i, name := range region.Replan.Locked {
		if slices.Index(region.Replan.Locked, name) < i {
			continue
		}
		at := slices.IndexFunc(shifts, func(shift model.Shift) bool { return p.Earlier[shift.Name].Name == name })
		if at < 0 {
			if slices.ContainsFunc(p.Orders, func(o model.Order) bool { return p.Earlier[o.Home].Name == name }) {
				problems = append(problems, brokenLock(i, name, "its type has a count of 0"))
			}
			continue
		}
		shift := &shifts[at]
		van, site := &p.Vans[shift.Van], &p.Satellites[shift.Satellite]
		ofType[shift.Van]++
		atSite[shift.Satellite]++
		loads[shift.Satellite] += p.ShiftLoad(shift)
		switch run := eval.AtEarliest(shift); {
		case run.Broken != 0:
			problems = append(problems, brokenLock(i, name, "its trips break the rule of "+run.Broken.First().Name))
		case ofType[shift.Van] > van.Count:
			problems = append(problems, brokenLock(i, name, fmt.Sprintf("the count of type %s is %d", van.Given.ID, van.Count)))
		case atSite[shift.Satellite] > site.MaxVans:
			problems = append(problems, brokenLock(i, name, fmt.Sprintf("the max_vans of satellite %s is %d", site.Given.ID, site.MaxVans)))
		case loads[shift.Satellite] > model.Padded(site.Capacity):
			problems = append(problems, brokenLock(i, name, fmt.Sprintf("the capacity of satellite %s is %s", site.Given.ID, rules.Figure(site.Capacity))))
		}
	}
	return problems
}

func brokenLock(index int, van, why string) messages.Problem {
	return messages.Problem{Path: fmt.Sprintf("replan.locked[%d]", index), Code: "broken_lock", Message: fmt.Sprintf("van %q is locked, but %s", van, why)}
}

// unsuppliedLocks is for locked vans that keep their own rules, but for which no trucks were found.
func unsuppliedLocks(region *messages.Region) messages.Problems {
	return messages.Problems{{Path: "replan.locked", Code: "broken_lock", Message: fmt.Sprintf(
		"no trucks were found that supply the locked vans in time: %s", strings.Join(region.Replan.Locked, ", "))}}
}
