package trucks

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
)

// everyHaul lists each drivable sequence of satellites for a truck type, from each depot.
func everyHaul(p *model.Problem, truck int) []model.Haul {
	var hauls []model.Haul
	var extend func(haul model.Haul)
	extend = func(haul model.Haul) {
		if len(haul.Stops) > 0 && evaluator.HaulCost(p, &haul) < model.Inf {
			hauls = append(hauls, haul)
		}
		for s := range p.Satellites {
			if !slices.Contains(haul.Stops, s) {
				extend(model.Haul{Truck: truck, Depot: haul.Depot, Stops: append(slices.Clone(haul.Stops), s)})
			}
		}
	}
	for depot := range p.Depots {
		extend(model.Haul{Truck: truck, Depot: depot})
	}
	return hauls
}

// suffice is Hall's condition: no set of satellites asks for more than the trucks that call there can bring.
func suffice(p *model.Problem, hauls []model.Haul, loads []float64) bool {
	for set := 1; set < 1<<len(loads); set++ {
		var asked, brought float64
		calls, fromDepot := 0, make([]float64, len(p.Depots))
		for s, load := range loads {
			asked += load * float64(set>>s&1)
		}
		for _, haul := range hauls {
			if slices.ContainsFunc(haul.Stops, func(s int) bool { return set>>s&1 == 1 }) {
				fromDepot[haul.Depot] += p.Trucks[haul.Truck].Capacity
				calls++
			}
		}
		for d, depot := range p.Depots {
			brought += min(fromDepot[d], depot.Capacity)
		}
		if asked > model.Padded(brought) || (!p.Split && set&(set-1) == 0 && calls > 1) {
			return false
		}
	}
	return true
}

// enumerate sends each truck of a fleet on each of its hauls, or on none.
func enumerate(p *model.Problem, fleet [][]model.Haul, chosen []model.Haul, loads []float64) float64 {
	if len(fleet) == 0 {
		if suffice(p, chosen, loads) {
			return evaluator.TruckCost(p, chosen)
		}
		return model.Inf
	}
	least := enumerate(p, fleet[1:], chosen, loads)
	for _, haul := range fleet[0] {
		least = min(least, enumerate(p, fleet[1:], append(chosen, haul), loads))
	}
	return least
}

func TestExactAgreesWithEnumeration(t *testing.T) {
	feasible := 0
	for seed := range uint64(250) {
		region, rng := regiontest.Random(seed, 10), rand.New(rand.NewPCG(seed, 0))
		for i := range region.Trucks {
			region.Trucks[i].Count = new((3 + i) / len(region.Trucks))
		}
		p := evaluator.Build(region)
		var fleet [][]model.Haul
		for truck := range p.Trucks {
			fleet = append(fleet, slices.Repeat([][]model.Haul{everyHaul(p, truck)}, p.Trucks[truck].Count)...)
		}
		loads := make([]float64, len(p.Satellites))
		for s := range loads {
			loads[s] = min(p.Satellites[s].Throughput, float64(max(0, rng.IntN(50)-5)))
		}
		want := enumerate(p, fleet, nil, loads)
		plan, found, proven := NewPlanner(p).Exact(loads, model.Inf)
		if !proven || found != (want < model.Inf) || (found && math.Abs(plan.Cost-want) > 1e-6) {
			t.Errorf("seed %d: cost %f (found %t, proven %t), want %f", seed, plan.Cost, found, proven, want)
		}
		if found {
			feasible++
		}
	}
	if feasible < 100 {
		t.Errorf("only %d problems had a plan", feasible)
	}
}

func benchmarkLoads(satellites int, each float64) (*model.Problem, []float64) {
	p := evaluator.Build(generate.City(generate.Options{Orders: 200 * satellites, Satellites: satellites, Seed: 1}))
	return p, slices.Repeat([]float64{each}, satellites)
}

func BenchmarkExact(b *testing.B) {
	p, loads := benchmarkLoads(6, 2200)
	for b.Loop() {
		NewPlanner(p).Exact(loads, model.Inf)
	}
}

func BenchmarkImprove(b *testing.B) {
	p, loads := benchmarkLoads(40, 2200)
	planner, rng := NewPlanner(p), rand.New(rand.NewPCG(1, 1))
	for b.Loop() {
		planner.Improve(loads, nil, 500, rng)
	}
}
