package optimizer_test

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
)

// A region with more freedom never gets a much worse plan. Each change leaves every plan of the region valid, and no dearer.
func TestMoreFreedomGivesNoWorsePlan(t *testing.T) {
	const regions, steps, tolerance = 18, 4000, 1.03
	changes := map[string]func(*messages.Region, *rand.Rand) (scale float64){
		"another van type":   addVanType,
		"optional orders":    makeOptional,
		"wider windows":      widenWindows,
		"reordered input":    reorder,
		"money in thousands": func(r *messages.Region, _ *rand.Rand) float64 { return scaleMoney(r, 1e-3) },
		"money in cents":     func(r *messages.Region, _ *rand.Rand) float64 { return scaleMoney(r, 100) },
	}
	region := func(seed uint64) *messages.Region { return regiontest.Mixed(seed, 14) }
	worse := map[string]int{}
	for seed := range uint64(regions) {
		before := solve(t, region(seed), steps, 1)
		for name, change := range changes {
			freer := region(seed)
			scale := change(freer, rand.New(rand.NewPCG(seed, 1)))
			after := solve(t, freer, steps, 1)
			order := slices.Compare(shortfall(freer, after), shortfall(region(seed), before))
			if order > 0 || order == 0 && before.Status == messages.StatusSolved && after.Cost.Total > tolerance*scale*before.Cost.Total {
				worse[name]++
				t.Logf("seed %d, %s: %v at %g became %v at %g", seed, name, shortfall(freer, before), before.Cost.Total, shortfall(freer, after), after.Cost.Total/scale)
			}
		}
	}
	for name, count := range worse {
		// So few steps leave room for one unlucky search.
		if count > 1 {
			t.Errorf("%s: %d of %d plans are worse", name, count, regions)
		}
	}
}

func addVanType(region *messages.Region, rng *rand.Rand) float64 {
	small := region.Vans[0]
	small.ID, small.Capacity, small.FixedCost, small.CostPerKm, small.Count = "small", 6+6*rng.Float64(), 1, new(0.1), nil
	region.Vans = slices.Insert(region.Vans, 0, small)
	return 1
}

func makeOptional(region *messages.Region, rng *rand.Rand) float64 {
	for i := range region.Orders {
		if order := &region.Orders[i]; order.SkipCost == nil && rng.IntN(3) > 0 {
			order.SkipCost = new(5 + 40*rng.Float64())
		}
	}
	return 1
}

func widenWindows(region *messages.Region, rng *rand.Rand) float64 {
	for i := range region.Orders {
		if window := region.Orders[i].Window; window != nil {
			window.To.Minutes += 100 * rng.Float64()
		}
	}
	return 1
}

func reorder(region *messages.Region, rng *rand.Rand) float64 {
	rng.Shuffle(len(region.Orders), func(i, j int) { region.Orders[i], region.Orders[j] = region.Orders[j], region.Orders[i] })
	slices.Reverse(region.Vans)
	slices.Reverse(region.Trucks)
	slices.Reverse(region.Satellites)
	slices.Reverse(region.Depots)
	return 1
}

func scaleMoney(region *messages.Region, scale float64) float64 {
	times := func(amounts ...*float64) {
		for _, amount := range amounts {
			if amount != nil {
				*amount *= scale
			}
		}
	}
	for _, fleet := range [][]messages.VehicleType{region.Vans, region.Trucks} {
		for i := range fleet {
			v := &fleet[i]
			v.CostPerKm = cmp.Or(v.CostPerKm, new(1.0))
			if times(v.CostPerKm, &v.FixedCost, &v.CostPerHour); v.Overtime != nil {
				times(&v.Overtime.CostPerHour)
			}
		}
	}
	for i := range region.Depots {
		times(&region.Depots[i].OpeningCost)
	}
	for i := range region.Satellites {
		times(&region.Satellites[i].OpeningCost, &region.Satellites[i].HandlingCost)
	}
	for i := range region.Orders {
		times(region.Orders[i].SkipCost, region.Orders[i].SpoilagePerUnitHour)
	}
	for name, class := range region.Classes {
		times(&class.EarlyCostPerHour, &class.LateCostPerHour)
		region.Classes[name] = class
	}
	times(&region.SpoilagePerUnitHour)
	return scale
}

func TestATypeWithACountOfZeroChangesNothing(t *testing.T) {
	for seed := range uint64(12) {
		region := regiontest.Mixed(seed, 20)
		before := solve(t, region, 1000, 1)
		for _, fleet := range []*[]messages.VehicleType{&region.Trucks, &region.Vans} {
			absent := (*fleet)[0]
			absent.ID, absent.Count, absent.Capacity, absent.CostPerKm = "absent", new(0), 1e6, new(50.0)
			*fleet = slices.Insert(*fleet, 0, absent)
		}
		after := solve(t, region, 1000, 1)
		if before.Solver, after.Solver = (messages.SolverRun{}), (messages.SolverRun{}); before.Cost != after.Cost || !reflect.DeepEqual(before.VanRoutes, after.VanRoutes) {
			t.Errorf("seed %d: %f became %f", seed, before.Cost.Total, after.Cost.Total)
		}
	}
}
