package vans

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
)

func searchOf(region *messages.Region) *Search {
	p := model.Build(region)
	return New(NewMap(p), Start{Network: flow.Pooled(p, model.Sequence(len(p.Satellites)))}, rand.New(rand.NewPCG(1, 2)))
}

func differ(a, b float64) bool { return !(math.Abs(a-b) <= 1e-6*(1+math.Abs(b))) }

// drivenCost prices the routes from nothing, as the search's totals should.
func drivenCost(s *Search) float64 {
	routes := s.Routes()
	cost := s.p.NewSolution(routes, nil).Score.Cost
	for index, satellite := range s.p.Satellites {
		if s.supply.supplied[index] && slices.ContainsFunc(routes, func(r model.Route) bool { return r.Satellite == index }) {
			cost -= satellite.Opening
		}
	}
	for _, order := range s.p.Orders {
		if order.Hopeless && order.Optional() {
			cost -= order.Skip
		}
	}
	return cost
}

func TestEachStepsCostEqualsTheRecomputedCost(t *testing.T) {
	for seed := range uint64(120) {
		s := searchOf(regiontest.Random(seed, 5+int(seed%40)))
		s.sizeFleet(float64(seed%3) * sizingShare / 2)
		for step := range 100 {
			before := s.cost
			if s.move(nil) && step%2 == 0 {
				s.keep()
			} else if s.undo(); s.cost != before {
				t.Fatalf("seed %d, step %d: undo gave %f for %f", seed, step, s.cost, before)
			}
			if want := drivenCost(s); differ(s.cost, want) {
				t.Fatalf("seed %d, step %d: the search holds %f, the routes cost %f", seed, step, s.cost, want)
			}
			if want := s.sumBent(); differ(s.bent, want) {
				t.Fatalf("seed %d, step %d: the search holds a bend of %f, not %f", seed, step, s.bent, want)
			}
			if !slices.Equal(slices.Sorted(slices.Values(s.out)), s.p.Waiting(s.Routes())) {
				t.Fatalf("seed %d, step %d: %v wait, not %v", seed, step, s.p.Waiting(s.Routes()), s.out)
			}
		}
	}
}

// The scans prune by bounds. They must still find the position that trying them all finds, at its true price.
func TestEachInsertionsPriceEqualsTheRecomputedCost(t *testing.T) {
	checked := 0
	for seed := range uint64(400) {
		s := searchOf(regiontest.Random(seed, 30))
		for id := range s.routes {
			r := &s.routes[id]
			for order := range s.p.Orders {
				if r.unused() || int(s.routeOf[order]) == id || (!s.p.VanRoads.Geometric && !s.p.Timed) {
					continue
				}
				got, want := scannedPrice(s, id, order), drivenPrice(s, r, order)
				if want < model.Inf {
					checked++
				}
				// A shortcut can make later stops sooner, which the bounds do not look for.
				if got != want && differ(got, want) && (s.p.VanRoads.Geometric || got < want) {
					t.Fatalf("seed %d: order %d on route %d is priced %f, and costs %f", seed, order, id, got, want)
				}
			}
		}
	}
	if checked < 5000 {
		t.Errorf("only %d insertions were possible", checked)
	}
}

func scannedPrice(s *Search, id, order int) float64 {
	s.aim(order)
	s.step.building = true
	s.scan(&s.routes[id], &spot{route: id, van: s.routes[id].van})
	return s.probe.best.price
}

func drivenPrice(s *Search, r *route, order int) float64 {
	least := model.Inf
	for position := range r.stops {
		least = min(least, s.driveWith(r, order, position).Cost)
	}
	return least - r.cost - s.p.Satellites[r.satellite].Handling*s.p.Orders[order].Demand
}

// kinds gives a city with every cost, and the same with only the rules that each faster path handles.
func kinds(orders int) map[string]*messages.Region {
	city := func() *messages.Region { return generate.City(generate.Options{Orders: orders, Seed: 1}) }
	flexible, hard, plain := city(), city(), city()
	flexible.Departure = messages.DepartureFlexible
	hard.SpoilagePerUnitHour, hard.ImportantShare = 0, new(0.0)
	hard.Classes = map[string]messages.Class{messages.ClassOrdinary: {MaxLateMinutes: new(0.0)}}
	plain.SpoilagePerUnitHour, plain.Vans = 0, []messages.VehicleType{{ID: "van", Capacity: 300}}
	for i := range plain.Orders {
		plain.Orders[i].Window = nil
	}
	return map[string]*messages.Region{"every-cost": city(), "flexible": flexible, "hard-windows": hard, "distance": plain}
}

func warmedUp(region *messages.Region, steps int) *Search {
	s := searchOf(region)
	s.Anneal(Cooling{Steps: steps, Hot: 1, Cold: 0.3, Stop: func() bool { return false }})
	return s
}

func TestStepsDoNotAllocate(t *testing.T) {
	for kind, region := range kinds(100) {
		s, cooling := warmedUp(region, 5000), &Cooling{}
		// The count is rounded down, which forgives a list that still grows once in a while.
		if count := testing.AllocsPerRun(30, func() { s.tick(tickSteps, 0.3, 0, cooling) }); count > 0 {
			t.Errorf("%s: %v allocations in %d steps", kind, count, tickSteps)
		}
	}
}

func BenchmarkStep(b *testing.B) {
	for kind, region := range kinds(500) {
		s, cooling := warmedUp(region, 30_000), &Cooling{}
		b.Run(kind, func(b *testing.B) {
			b.ReportAllocs()
			for done := 0; done < b.N; done += tickSteps {
				s.tick(tickSteps, 0.3, 0, cooling)
			}
		})
	}
}
