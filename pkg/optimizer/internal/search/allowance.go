package search

import (
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// allowance is what one part of a region may use. Whatever the parts do within theirs, they fit together again.
type allowance struct {
	fleet
	network  *flow.Network
	reserved []float64
	// dock is nil under pooled supply.
	dock *dockAllowance
}

// fleet counts vans by type and by satellite.
type fleet struct{ ofType, atSite []int }

func (r *run) fleetOf(shifts []model.Shift) fleet {
	f := fleet{make([]int, len(r.p.Vans)), make([]int, len(r.p.Satellites))}
	for _, shift := range shifts {
		f.ofType[shift.Van]++
		f.atSite[shift.Satellite]++
	}
	return f
}

// spare is what is left when these vans are taken.
func (f fleet) spare(p *model.Problem) fleet {
	left := fleet{make([]int, len(f.ofType)), make([]int, len(f.atSite))}
	for v, used := range f.ofType {
		left.ofType[v] = p.Vans[v].Count - used
	}
	for s, used := range f.atSite {
		left.atSite[s] = p.Satellites[s].MaxVans - used
	}
	return left
}

// withinFleet drops the shifts that moving to other satellites has put over a count. Locked ones stay.
func (r *run) withinFleet(shifts []model.Shift) []model.Shift {
	locked := func(shift model.Shift) bool { return r.p.Locked(shift.Trips[0].Orders[0]) }
	left := r.fleetOf(slices.DeleteFunc(slices.Clone(shifts), func(shift model.Shift) bool { return !locked(shift) })).spare(r.p)
	return slices.DeleteFunc(slices.Clone(shifts), func(shift model.Shift) bool {
		if locked(shift) {
			return false
		}
		if left.ofType[shift.Van] <= 0 || left.atSite[shift.Satellite] <= 0 {
			return true
		}
		left.ofType[shift.Van]--
		left.atSite[shift.Satellite]--
		return false
	})
}

// allotAll gives one part all that the others do not use.
func (r *run) allotAll(parts []part, own int, hauls []model.Haul, network *flow.Network) allowance {
	others := shiftsOf(slices.Delete(slices.Clone(parts), own, own+1))
	a := allowance{fleet: r.fleetOf(others).spare(r.p), network: network, reserved: r.p.Loads(others)}
	if network.Supply(a.reserved) > 0 {
		// The others overload the trucks by themselves, so this part sheds only its share.
		a.network, a.reserved = network.Share([][]float64{r.p.Loads(parts[own].shifts), a.reserved}, []float64{1, 0})[0], nil
	}
	if r.p.CrossDock {
		a.dock = r.shareHauls([]part{parts[own], {shifts: others}}, hauls, []float64{1, 0})[0]
	}
	return a
}

// allot gives each part what it uses, and deals out the rest.
func (r *run) allot(parts []part, hauls []model.Haul, rng *rand.Rand) []allowance {
	loads, weights := make([][]float64, len(parts)), make([]float64, len(parts))
	for i, pt := range parts {
		if loads[i], weights[i] = r.p.Loads(pt.shifts), rng.ExpFloat64()+0.01; pt.missing > 0 {
			weights[i] *= 10
		}
	}
	all, fleets := make([]allowance, len(parts)), r.shareVans(parts, rng)
	for i, network := range r.networkOf(hauls).Share(loads, weights) {
		all[i] = allowance{fleet: fleets[i], network: network}
	}
	if r.p.CrossDock {
		for i, dock := range r.shareHauls(parts, hauls, weights) {
			all[i].dock = dock
		}
	}
	return all
}

// shareVans gives each part the vans that it has. Few spare ones go to the parts that leave orders out, and a satellite's to those that use it.
func (r *run) shareVans(parts []part, rng *rand.Rand) []fleet {
	fleets := make([]fleet, len(parts))
	for i, pt := range parts {
		fleets[i] = r.fleetOf(pt.shifts)
	}
	needy := func(i int) bool { return parts[i].missing > 0 }
	deal := func(count int, give func(part, share int), preferences ...func(int) bool) {
		takers := rng.Perm(len(parts))
		for _, prefers := range preferences {
			if count < 4*len(parts) && slices.ContainsFunc(takers, prefers) {
				takers = slices.DeleteFunc(takers, func(i int) bool { return !prefers(i) })
			}
		}
		for turn, i := range takers {
			give(i, (count+turn)/len(takers))
		}
	}
	spare := r.fleetOf(shiftsOf(parts)).spare(r.p)
	for v, count := range spare.ofType {
		deal(count, func(i, share int) { fleets[i].ofType[v] += share }, needy)
	}
	for s, count := range spare.atSite {
		deal(count, func(i, share int) { fleets[i].atSite[s] += share }, needy, func(i int) bool { return fleets[i].atSite[s] > 0 })
	}
	return fleets
}

// impose makes the allowance the limits of a part's own problem, and completes the start of its search.
func (a allowance) impose(part *area, shifts []model.Shift, start vans.Start) vans.Start {
	for v, count := range a.ofType {
		part.problem.Vans[v].Count = count
	}
	for s, count := range a.atSite {
		part.problem.Satellites[s].MaxVans = count
	}
	start.Shifts, start.Network, start.Reserved = part.inward(shifts), a.network, a.reserved
	if a.dock != nil {
		a.dock.impose(part.problem, &start)
	}
	return start
}

// merge gives a part's result in the whole problem's numbers, and changes the hauls to suit.
func (a allowance) merge(part *area, result vans.Result, hauls []model.Haul) ([]model.Shift, []model.Haul) {
	shifts := part.outward(result.Shifts)
	if a.dock != nil {
		hauls = a.dock.merge(shifts, result.Hauls, hauls)
	}
	return shifts, hauls
}
