package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// roundSteps is the most steps for each order before the parts are drawn again.
const roundSteps = 25

// annealInParts does a task in rounds. In each, the threads share out the parts, and every
// part gets a share of the trucks and vans, so that the parts always fit together again.
func (r *run) annealInParts(t task) *model.Solution {
	rng := stream(t.seed)
	rounds := 1 + (t.steps-1)/(roundSteps*len(r.p.Orders))
	t.routes, t.trips = r.reconcile(r.withinFleet(t.routes), t.trips, rng)
	routes, feasible := t.routes, false
	for round := 0; round < rounds && (round == 0 || !r.stop()); round++ {
		begins, ends := float64(round)/float64(rounds), float64(round+1)/float64(rounds)
		cooling := vans.Cooling{
			Steps: t.steps*(round+1)/rounds - t.steps*round/rounds,
			Hot:   between(t.from, t.to, begins), Cold: between(t.from, t.to, ends),
			Stretch: vans.Stretch{From: t.stretch.At(begins), To: t.stretch.At(ends)},
			Stop:    r.stop, Rationed: r.rationed, Unfinished: t.unfinished || round < rounds-1,
		}
		var all bool
		routes, all = r.annealRound(routes, t, cooling, rng)
		feasible = feasible || all
	}
	if !feasible {
		return nil
	}
	return r.settle(routes, t, r.planners[0])
}

// reconcile makes trips and routes fit each other, by changing whichever costs less. The estimate of a layout
// hangs routes in fractions, and a part cannot mend what rounding leaves on a full truck if the room is in another part.
func (r *run) reconcile(routes []model.Route, trips []model.Trip, rng *rand.Rand) ([]model.Route, []model.Trip) {
	loads, network := r.p.Loads(routes), flow.New(r.p, trips)
	if network.Supply(loads) == 0 {
		return routes, trips
	}
	supply := r.planners[0].Improve(loads, trips, 1000, rng)
	if supply.Short == 0 && supply.Cost <= r.p.TruckCost(trips) {
		return routes, supply.Trips
	}
	moved := r.p.NewSolution(r.placeOnly(r.withinSupply(routes, network), network, nil), trips)
	if supply.Short == 0 && r.p.NewSolution(routes, supply.Trips).Beats(moved) {
		return routes, supply.Trips
	}
	return moved.Routes, trips
}

// withinSupply drops the lightest routes of overloaded satellites until the trucks can supply the rest.
func (r *run) withinSupply(routes []model.Route, network *flow.Network) []model.Route {
	routes = slices.SortedStableFunc(slices.Values(routes), func(a, b model.Route) int {
		return cmp.Compare(r.p.Load(a.Orders), r.p.Load(b.Orders))
	})
	for loads := r.p.Loads(routes); network.Supply(loads) > 0; loads = r.p.Loads(routes) {
		group, _ := network.Bottleneck(loads, nil)
		lightest := slices.IndexFunc(routes, func(route model.Route) bool { return slices.Contains(group, route.Satellite) })
		if lightest < 0 {
			break
		}
		routes = slices.Delete(routes, lightest, lightest+1)
	}
	return routes
}

// annealRound reports whether every part ended feasible. One that did not keeps its old routes.
func (r *run) annealRound(routes []model.Route, t task, cooling vans.Cooling, rng *rand.Rand) (next []model.Route, all bool) {
	parts := r.divide(routes, rng)
	loads, weights, seeds := make([][]float64, len(parts)), make([]float64, len(parts)), make([]uint64, len(parts))
	for i, pt := range parts {
		loads[i], weights[i], seeds[i] = r.p.Loads(pt.routes), rng.ExpFloat64()+0.01, rng.Uint64()
	}
	networks := flow.New(r.p, t.trips).Share(loads, weights)
	fleets := r.shareVans(parts, rng)
	results, feasible := make([][]model.Route, len(parts)), make([]bool, len(parts))
	effort.Each(r.budget.Threads, len(parts), func(_, i int) {
		own, pt := cooling, parts[i]
		own.Steps = cooling.Steps*(i+1)/len(parts) - cooling.Steps*i/len(parts)
		a := newArea(r.p, pt.orders)
		fleets[i].impose(a.problem)
		start := vans.Start{Routes: a.inward(pt.routes), Network: networks[i], Strict: t.strict}
		improved, _, ok := vans.New(a.Map, start, stream(seeds[i])).Anneal(own)
		if results[i], feasible[i] = pt.routes, ok; ok {
			results[i] = a.outward(improved)
		}
	})
	r.budget.Spend(cooling.Steps)
	return slices.Concat(results...), !slices.Contains(feasible, false)
}

// fleet counts vans by type and by satellite.
type fleet struct{ ofType, atSite []int }

func (r *run) fleetOf(routes []model.Route) fleet {
	f := fleet{make([]int, len(r.p.Vans)), make([]int, len(r.p.Satellites))}
	for _, route := range routes {
		f.ofType[route.Van]++
		f.atSite[route.Satellite]++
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

// impose makes the counts a part's limits.
func (f fleet) impose(part *model.Problem) {
	for v, count := range f.ofType {
		part.Vans[v].Count = count
	}
	for s, count := range f.atSite {
		part.Satellites[s].MaxVans = count
	}
}

// withinFleet drops the routes that moving to other satellites has put over a count.
func (r *run) withinFleet(routes []model.Route) []model.Route {
	left := r.fleetOf(nil).spare(r.p)
	return slices.DeleteFunc(slices.Clone(routes), func(route model.Route) bool {
		if left.ofType[route.Van] == 0 || left.atSite[route.Satellite] == 0 {
			return true
		}
		left.ofType[route.Van]--
		left.atSite[route.Satellite]--
		return false
	})
}

// shareVans gives each part the vans that it has, and deals out the spare ones.
func (r *run) shareVans(parts []part, rng *rand.Rand) []fleet {
	fleets := make([]fleet, len(parts))
	var all []model.Route
	for i, pt := range parts {
		fleets[i], all = r.fleetOf(pt.routes), append(all, pt.routes...)
	}
	spare := r.fleetOf(all).spare(r.p)
	for v, count := range spare.ofType {
		for turn, i := range rng.Perm(len(parts)) {
			fleets[i].ofType[v] += (count + turn) / len(parts)
		}
	}
	for s, count := range spare.atSite {
		// A satellite's spare places go to the parts that use it, if any does.
		users := slices.DeleteFunc(rng.Perm(len(parts)), func(i int) bool { return fleets[i].atSite[s] == 0 })
		if len(users) == 0 || count >= 4*len(parts) {
			users = rng.Perm(len(parts))
		}
		for turn, i := range users {
			fleets[i].atSite[s] += (count + turn) / len(users)
		}
	}
	return fleets
}
