package evaluator

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// mostApproaches is how many depots each type of truck considers for a new haul to one satellite.
const mostApproaches = 16

// findApproaches fills a satellite's Approaches and TruckRoom.
func findApproaches(p *model.Problem, satellite int) {
	site := &p.Satellites[satellite]
	fromDepot := make([]float64, len(p.Depots))
	var single float64
	direct := []int{satellite}
	for t := range p.Trucks {
		truck, first := &p.Trucks[t], len(site.Approaches)
		for d, depot := range p.Depots {
			if way := approach(p, model.Haul{Truck: t, Depot: d, Stops: direct}); way.Cost < model.Inf {
				site.Approaches = append(site.Approaches, way)
				fromDepot[d] += truck.Capacity * float64(truck.Count)
				single = max(single, min(truck.Capacity, depot.Capacity))
			}
		}
		sortByCost(site.Approaches[first:])
		site.Approaches = site.Approaches[:min(len(site.Approaches), first+mostApproaches)]
	}
	site.Approaches = slices.Clone(site.Approaches)
	sortByCost(site.Approaches)
	var all float64
	for d, depot := range p.Depots {
		all += min(fromDepot[d], depot.Capacity)
	}
	if site.TruckRoom = single; p.Split {
		site.TruckRoom = min(all, p.TruckCapacity())
	}
}

func sortByCost(approaches []model.Approach) {
	slices.SortStableFunc(approaches, func(a, b model.Approach) int { return cmp.Compare(a.Cost, b.Cost) })
}

// approach prices a haul to one satellite, through others if the roads allow no other way.
func approach(p *model.Problem, haul model.Haul) model.Approach {
	cost, satellite, truck := HaulCost(p, &haul), haul.Stops[0], &p.Trucks[haul.Truck]
	if cost == model.Inf && !p.TruckRoads.Geometric && truck.WorksFrom(haul.Depot) && p.MayCall(&haul, satellite) {
		out := quickestWay(p, p.Yard(haul.Depot), satellite, truck.Pace, nil)
		haul.Stops = slices.Concat(out, haul.Stops, quickestWay(p, satellite, p.Yard(haul.Depot), truck.Pace, out))
		cost = HaulCost(p, &haul)
	}
	return model.Approach{Haul: haul, Cost: cost}
}

// quickestWay lists the satellites passed between two nodes of TruckRoads, none of them in avoid.
func quickestWay(p *model.Problem, from, to int, pace float64, avoid []int) []int {
	nodes := len(p.Satellites) + len(p.Depots)
	minutes, previous := make([]float64, nodes), make([]int, nodes)
	open := []int{to}
	for s := range p.Satellites {
		if s != from && s != to && !slices.Contains(avoid, s) && !p.Satellites[s].IsDock() {
			open = append(open, s)
		}
	}
	for _, node := range open {
		minutes[node], previous[node] = model.Inf, from
	}
	for here := from; here != to; {
		nearest := 0
		for i, node := range open {
			_, time := p.TruckRoads.Leg(here, node)
			if arrival := minutes[here] + time*pace; arrival < minutes[node] {
				minutes[node], previous[node] = arrival, here
			}
			if minutes[node] < minutes[open[nearest]] {
				nearest = i
			}
		}
		here = open[nearest]
		open = slices.Delete(open, nearest, nearest+1)
		if here != to {
			minutes[here] += p.Satellites[here].Unload
		}
	}
	var way []int
	for node := previous[to]; node != from; node = previous[node] {
		way = append(way, node)
	}
	slices.Reverse(way)
	return way
}
