package search

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/layouts"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// crossedOrders is about the most orders that a child takes from its father.
const crossedOrders = 80

// crossover puts some neighbouring shifts of the father into the mother's plan, at times with the trucks that supply them. Her shifts
// give up those orders, and one that loses most of its own is dissolved. changed lists the orders of every shift that changed.
func (r *run) crossover(mother, father *model.Solution) (child vans.Result, changed []int) {
	links := r.linksOf(mother)
	novel := slices.DeleteFunc(slices.Clone(father.Shifts), func(shift model.Shift) bool {
		return links.missingFrom(&shift, r.p.Hub(shift.Satellite)) == 0
	})
	if len(novel) == 0 {
		return child, nil
	}
	child, offset := r.inherit(mother, father, r.nearbyShifts(novel))
	var taken model.Set
	for i := range child.Shifts {
		for order := range child.Shifts[i].Orders() {
			taken.Add(order)
			changed = append(changed, order)
		}
	}
	var remnants []model.Shift
	for i := range mother.Shifts {
		shift := &mother.Shifts[i]
		rest := shift.Without(taken.Has)
		for t := 0; t < len(rest.Trips) && r.p.CrossDock; t++ {
			rest.Trips[t].Feed += offset
		}
		if rest.Size() == shift.Size() {
			child.Shifts = append(child.Shifts, rest)
			continue
		}
		if changed = slices.AppendSeq(changed, rest.Orders()); 2*rest.Size() >= shift.Size() {
			remnants = append(remnants, rest)
		}
	}
	child.Shifts = append(child.Shifts, remnants...)
	return child, changed
}

// inherit gives a child some shifts of its father, and hauls for all. Under cross-docking, the mother's hauls begin at offset.
func (r *run) inherit(mother, father *model.Solution, shifts []model.Shift) (child vans.Result, offset int) {
	switch withTrucks := r.rng.IntN(2) == 0; {
	case withTrucks && r.p.CrossDock:
		return r.inheritFeeds(mother, father, shifts)
	case withTrucks && layouts.Key(mother.Hauls) != layouts.Key(father.Hauls):
		if child, ok := r.inheritSites(mother, father, shifts[0].Satellite); ok {
			return child, 0
		}
	}
	network := r.networkOf(mother.Hauls)
	for i := range shifts {
		if moved := r.underNetwork(&shifts[i], network); moved.Van >= 0 {
			child.Shifts = append(child.Shifts, moved)
		}
	}
	child.Hauls = mother.Hauls
	return child, 0
}

// inheritFeeds takes the hauls that feed some shifts, with all the other shifts that those feed.
func (r *run) inheritFeeds(mother, father *model.Solution, shifts []model.Shift) (child vans.Result, offset int) {
	var feeds []int
	orders := 0
	for _, shift := range shifts {
		for _, trip := range shift.Trips {
			if !slices.Contains(feeds, trip.Feed) && (orders == 0 || r.rng.IntN(2) == 0) {
				feeds, child.Hauls = append(feeds, trip.Feed), append(child.Hauls, father.Hauls[trip.Feed-1])
			}
			orders += len(trip.Orders)
		}
	}
	for i := range father.Shifts {
		shift, fed := father.Shifts[i].Clone(), false
		for t := range shift.Trips {
			trip := &shift.Trips[t]
			trip.Feed = 1 + slices.Index(feeds, trip.Feed)
			fed = fed || trip.Feed > 0
		}
		if fed {
			child.Shifts = append(child.Shifts, shift)
		}
	}
	child.Hauls = append(child.Hauls, mother.Hauls...)
	return child, len(feeds)
}

// inheritSites takes the father's trucks and shifts at a satellite, and at all that share a truck or an order
// with it in either parent. ok is false if that is the whole plan, or if the trucks are too few.
func (r *run) inheritSites(mother, father *model.Solution, satellite int) (child vans.Result, ok bool) {
	group := r.linkedSatellites(mother, father, satellite)
	for _, shift := range father.Shifts {
		if group.Has(shift.Satellite) {
			child.Shifts = append(child.Shifts, shift)
		}
	}
	used := make([]int, len(r.p.Trucks))
	for _, parent := range []*model.Solution{father, mother} {
		for _, haul := range parent.Hauls {
			if group.Has(haul.Stops[0]) != (parent == father) {
				continue
			}
			if used[haul.Truck]++; used[haul.Truck] > r.p.Trucks[haul.Truck].Count {
				return child, false
			}
			child.Hauls = append(child.Hauls, haul)
		}
	}
	return child, len(child.Shifts) < len(father.Shifts)
}

func (r *run) linkedSatellites(mother, father *model.Solution, satellite int) (group model.Set) {
	var links [][]int
	from := slices.Repeat([]int{-1}, len(r.p.Orders))
	for _, parent := range []*model.Solution{mother, father} {
		for _, haul := range parent.Hauls {
			links = append(links, haul.Stops)
		}
		for _, shift := range parent.Shifts {
			for order := range shift.Orders() {
				if other := from[order]; other >= 0 && other != shift.Satellite {
					links = append(links, []int{other, shift.Satellite})
				}
				from[order] = shift.Satellite
			}
		}
	}
	group.Add(satellite)
	for before := 0; before != len(links); {
		before, links = len(links), slices.DeleteFunc(links, func(link []int) bool {
			joins := slices.ContainsFunc(link, group.Has)
			for i := 0; joins && i < len(link); i++ {
				group.Add(link[i])
			}
			return joins
		})
	}
	return group
}

// nearbyShifts picks a random number of shifts around a random order, the nearest first.
func (r *run) nearbyShifts(shifts []model.Shift) []model.Shift {
	shifts = r.byDistance(shifts)
	count := 0
	for wanted := 1 + r.rng.IntN(min(crossedOrders, len(ordersOf(shifts))*2/3+1)); wanted > 0 && count < len(shifts); count++ {
		wanted -= shifts[count].Size()
	}
	return shifts[:count]
}

// byDistance copies a list of shifts, sorted by their distance from a random order.
func (r *run) byDistance(shifts []model.Shift) []model.Shift {
	first := slices.Collect(shifts[r.rng.IntN(len(shifts))].Orders())
	centre := first[r.rng.IntN(len(first))]
	type placed struct {
		model.Shift
		km float64
	}
	list := make([]placed, len(shifts))
	for i, shift := range shifts {
		var sum, least = 0.0, model.Inf
		for order := range shift.Orders() {
			km := r.p.VanRoads.Apart(centre, order)
			sum, least = sum+km, min(least, km)
		}
		list[i] = placed{shift, least + sum/float64(shift.Size())}
	}
	slices.SortStableFunc(list, func(a, b placed) int { return cmp.Compare(a.km, b.km) })
	sorted := make([]model.Shift, len(list))
	for i := range list {
		sorted[i] = list[i].Shift
	}
	return sorted
}

// underNetwork copies a shift without its feeds, at the cheapest satellite with trucks if its own has none. Its van is -1 if none will do.
func (r *run) underNetwork(shift *model.Shift, network *flow.Network) model.Shift {
	if network.Serves(shift.Satellite) {
		own, _ := layouts.Move(r.p, r.tools[0].eval, shift, shift.Satellite)
		return own
	}
	best, least := model.Shift{Van: -1}, model.Inf
	for s := range r.p.Satellites {
		if !network.Serves(s) {
			continue
		}
		if moved, cost := layouts.Move(r.p, r.tools[0].eval, shift, s); cost < least {
			best, least = moved, cost
		}
	}
	return best
}

// district lists the orders of some neighbouring shifts, or none if the plan has no shifts.
func (r *run) district(plan *model.Solution) []int {
	if len(plan.Shifts) == 0 {
		return nil
	}
	return ordersOf(r.nearbyShifts(plan.Shifts))
}
