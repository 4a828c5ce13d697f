package evaluator

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// Solution scores shifts and the hauls that supply them. It gives nil if a shift or a
// haul breaks a rule, or a locked order is left out. The limits that tie several of them together are the caller's to keep.
func (e *Evaluator) Solution(shifts []model.Shift, hauls []model.Haul) *model.Solution {
	p := e.p
	score, ok := LeftOutScore(p, shifts)
	shifts = named(p, shifts)
	var satellites, depots model.Set
	open := func(sites *model.Set, site int, cost float64) {
		if !sites.Has(site) {
			sites.Add(site)
			score.Cost += cost
		}
	}
	for i := range shifts {
		score.Cost += e.Fix(&shifts[i]).Price(0)
		site := &p.Satellites[shifts[i].Satellite]
		if open(&satellites, shifts[i].Satellite, site.Opening); site.IsDock() {
			open(&depots, site.Depot, p.Depots[site.Depot].Opening)
		}
	}
	if p.CrossDock {
		hauls = LoadHauls(p, shifts, hauls)
	}
	demands, fed := DemandsOf(p, shifts, hauls)
	for h, haul := range hauls {
		score.Cost += demands.Schedule(p, hauls, h).Cost
		open(&depots, haul.Depot, p.Depots[haul.Depot].Opening)
	}
	if !ok || !fed || score.Cost == model.Inf {
		return nil
	}
	return &model.Solution{Shifts: shifts, Hauls: hauls, Score: score}
}

// Fix drives a shift, and writes its true departures into it.
func (e *Evaluator) Fix(shift *model.Shift) *rules.Run {
	run := e.Drive(shift)
	for t := range shift.Trips {
		shift.Trips[t].Departure = run.Trips[t].Departure
	}
	return run
}

// LeftOutScore is the part of a score that comes of the orders that no shift serves. ok is false if one is locked.
func LeftOutScore(p *model.Problem, shifts []model.Shift) (score model.Score, ok bool) {
	score.Missing, ok = make([]int, p.Ranks), true
	for _, index := range p.LeftOut(shifts) {
		order := &p.Orders[index]
		score.Cost += rules.MoveCost(p, order, 0)
		if ok = ok && !p.Locked(index); order.Optional() {
			score.Cost += order.Skip
		} else {
			score.Missing[order.Rank]++
		}
	}
	return score, ok
}

// named copies shifts, and gives the names of the initial plan to those that keep the most of their orders.
func named(p *model.Problem, given []model.Shift) []model.Shift {
	type claim struct{ shift, name, orders int }
	var claims []claim
	shifts := make([]model.Shift, len(given))
	for i := range given {
		shifts[i] = given[i].Clone()
		first := len(claims)
		for order := range shifts[i].Orders() {
			if name := p.Orders[order].Home; rules.MayBear(p, &shifts[i], name) {
				if at := slices.IndexFunc(claims[first:], func(c claim) bool { return c.name == name }); at >= 0 {
					claims[first+at].orders++
				} else {
					claims = append(claims, claim{i, name, 1})
				}
			}
		}
		shifts[i].Name = 0
	}
	// Where moves cost money, the search has already chosen among the names.
	chosen := func(c claim) int {
		if p.MoveCost > 0 && given[c.shift].Name == c.name {
			return 1
		}
		return 0
	}
	slices.SortStableFunc(claims, func(a, b claim) int { return cmp.Or(chosen(b)-chosen(a), b.orders-a.orders) })
	var taken model.Set
	for _, c := range claims {
		if shifts[c.shift].Name == 0 && !taken.Has(c.name) {
			shifts[c.shift].Name = c.name
			taken.Add(c.name)
		}
	}
	return shifts
}
