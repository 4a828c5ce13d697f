package vans

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
)

func start(p *model.Problem, seed uint64) *Annealer {
	return New(NewMap(p), Start{Network: flow.Pooled(p, model.Sequence(len(p.Satellites))), Strict: true}, rand.New(rand.NewPCG(seed, 0)))
}

func (a *Annealer) shifts() (shifts []model.Shift) {
	for _, r := range a.routes {
		if !r.unused() {
			shifts = append(shifts, r.Clone())
		}
	}
	return shifts
}

// cities gives problems that each take another scan.
func cities(orders int) map[string]*model.Problem {
	city := func(options generate.Options, change func(*messages.Region)) *model.Problem {
		options.Orders, options.Seed = orders, 1
		region := generate.City(options)
		change(region)
		return evaluator.Build(region)
	}
	unchanged := func(*messages.Region) {}
	windows := func(class messages.Class) func(*messages.Region) {
		return func(region *messages.Region) {
			region.SpoilagePerUnitHour = 0
			for name := range region.Classes {
				region.Classes[name] = class
			}
			for i := range region.Vans {
				region.Vans[i].MaxDurationMinutes, region.Vans[i].LatestReturn = nil, nil
			}
		}
	}
	return map[string]*model.Problem{
		"distance":     city(generate.Options{}, windows(messages.Class{})),
		"hard windows": city(generate.Options{}, windows(messages.Class{MaxLateMinutes: new(0.0)})),
		"priced":       city(generate.Options{}, unchanged),
		"flexible":     city(generate.Options{}, func(region *messages.Region) { region.Departure = messages.DepartureFlexible }),
		"day":          city(generate.Options{Day: true}, unchanged),
		"cross-dock":   city(generate.Options{Day: true, CrossDock: true}, unchanged),
	}
}

func TestStepsAllocateNothingOnceTheirListsHaveGrown(t *testing.T) {
	for kind, p := range cities(60) {
		a, cooling := start(p, 1), &Cooling{}
		a.tick(6000, 0.5, 0, cooling)
		// A list still grows now and then, which rounds down to nothing for a few steps.
		if allocations := testing.AllocsPerRun(200, func() { a.tick(4, 0.5, 0, cooling) }); allocations > 0 {
			t.Errorf("%s: four steps allocate %g times", kind, allocations)
		}
	}
}

func TestUndoRestoresThePlan(t *testing.T) {
	for seed := range uint64(45) {
		a := start(evaluator.Build(regiontest.Mixed(seed, 20)), seed)
		for step := 0; step < 100 && len(a.p.Vans) > 0; step++ {
			a.tick(2, 3, 0, &Cooling{})
			shifts, objective, routeOf := fmt.Sprint(a.shifts()), a.objective(0), slices.Clone(a.routeOf)
			a.step(nil, objective+[]float64{0, model.Inf}[step%2])
			if a.undo(); fmt.Sprint(a.shifts()) != shifts || a.objective(0) != objective || !slices.Equal(a.routeOf, routeOf) {
				t.Fatalf("seed %d, step %d: %s became %v", seed, step, shifts, a.shifts())
			}
		}
	}
}

// Two searches make the same steps, and only one may give up. Where distance alone counts, it must be right to.
func TestAStepGivesUpOnlyWhereItWouldEndTooDear(t *testing.T) {
	p, gaveUp := cities(60)["distance"], 0
	for seed := range uint64(300) {
		quick, full := start(p, seed), start(p, seed)
		ceiling := quick.objective(0)
		if full.step(nil, model.Inf); quick.step(nil, ceiling) {
			continue
		}
		if gaveUp++; full.objective(0) < ceiling-1e-6 {
			t.Errorf("seed %d: gave up a step from %g to %g", seed, ceiling, full.objective(0))
		}
	}
	if gaveUp < 30 {
		t.Errorf("only %d steps gave up", gaveUp)
	}
}

func TestFreezingIsWhereFewStepsGoUphill(t *testing.T) {
	var seen, all Mobility
	if seen.record(1000, 10, 1); seen.FreezesAt() != 0 {
		t.Errorf("ten steps uphill give %g", seen.FreezesAt())
	}
	seen = Mobility{}
	seen.record(10_000, 120, 5)
	if all.Add(seen); !near(all.FreezesAt(), 5) {
		t.Errorf("1.2%% uphill at 5 freezes at %g", all.FreezesAt())
	}
}

func BenchmarkStep(b *testing.B) {
	for kind, p := range cities(500) {
		a, cooling := start(p, 1), &Cooling{}
		b.Run(kind, func(b *testing.B) {
			a.tick(10_000, 0.3, 0, cooling)
			b.ReportAllocs()
			b.ResetTimer()
			for done := 0; done < b.N; done += tickSteps {
				a.tick(tickSteps, 0.3, 0, cooling)
			}
		})
	}
}
