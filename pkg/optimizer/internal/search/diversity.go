package search

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// links holds the two nodes beside each order in a plan, and -1 for an unassigned order.
type links [][2]int

func (r *run) linksOf(plan *model.Solution) links {
	l := slices.Repeat(links{{-1, -1}}, len(r.p.Orders))
	for _, shift := range plan.Shifts {
		hub := r.p.Hub(shift.Satellite)
		for _, trip := range shift.Trips {
			for i, order := range trip.Orders {
				l[order] = [2]int{hub, hub}
				if i > 0 {
					l[order][0], l[trip.Orders[i-1]][1] = trip.Orders[i-1], order
				}
			}
		}
	}
	return l
}

// missingFrom counts the legs of a shift that the plan does not drive, either way.
func (l links) missingFrom(shift *model.Shift, hub int) (count int) {
	for _, trip := range shift.Trips {
		previous := hub
		for _, order := range trip.Orders {
			if l[order][0] != previous && l[order][1] != previous {
				count++
			}
			previous = order
		}
		if l[previous][0] != hub && l[previous][1] != hub {
			count++
		}
	}
	return count
}

// distance counts the legs of a plan that another does not drive.
func (r *run) distance(plan *model.Solution, other links) float64 {
	count := 0
	for i := range plan.Shifts {
		count += other.missingFrom(&plan.Shifts[i], r.p.Hub(plan.Shifts[i].Satellite))
	}
	return float64(count)
}

func (r *run) meanDistance(population []*model.Solution) float64 {
	var sum float64
	for i, plan := range population {
		sum += r.distance(plan, r.linksOf(population[(i+1)%len(population)]))
	}
	return sum / float64(len(population))
}

// survivors keeps the best plans that are at least a spread apart. When too few are, it takes
// the most distant. The spread shrinks over a run, so the population converges only at its end.
func (r *run) survivors(plans []*model.Solution, size int, spread float64) []*model.Solution {
	plans = ranked(plans)
	nearest := slices.Repeat([]float64{model.Inf}, len(plans))
	var kept []*model.Solution
	for len(kept) < size && len(plans) > 0 {
		pick := slices.IndexFunc(nearest, func(d float64) bool { return d >= max(spread, 1) })
		if pick < 0 {
			pick = slices.Index(nearest, slices.Max(nearest))
		}
		kept = append(kept, plans[pick])
		chosen := r.linksOf(plans[pick])
		plans, nearest = slices.Delete(plans, pick, pick+1), slices.Delete(nearest, pick, pick+1)
		for i, plan := range plans {
			nearest[i] = min(nearest[i], r.distance(plan, chosen))
		}
	}
	return ranked(kept)
}
