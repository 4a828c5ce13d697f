package paper

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

func runOn(t testing.TB, region *messages.Region, settings messages.PaperSettings) *run {
	t.Helper()
	params, problems := resolve(messages.AlgorithmGASA, settings)
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return newRun(newInstance(evaluator.Build(region), params.literal), params, &effort.Budget{Seed: 1})
}

func city(orders int) *messages.Region {
	return generate.City(generate.Options{Orders: orders, Seed: 1})
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-6*(1+math.Abs(a)) }

// This is the paper's own example.
func TestAVanVisitsItsOrdersByRisingRank(t *testing.T) {
	r := runOn(t, city(14), messages.PaperSettings{})
	g := r.newGenome()
	g.van[3], g.van[4], g.van[8] = 1, 1, 1
	g.rank = []int{0, 1, 4, 2, 13, 5, 6, 7, 3, 8, 9, 10, 11, 12}
	g.satellite[1] = 1
	r.fleet.decode(g)
	if got := r.fleet.tours[1]; !slices.Equal(got.orders, []int{3, 8, 4}) || got.satellite != 1 {
		t.Errorf("van 1 visits %v from satellite %d, want [3 8 4] from 1", got.orders, got.satellite)
	}
}

func TestPartiallyMatchedCrossover(t *testing.T) {
	a, b := []int{0, 1, 2, 3, 4, 5, 6, 7}, []int{2, 6, 4, 0, 5, 7, 1, 3}
	partiallyMatch(a, b, 3, 6, make([]int, 8))
	if !slices.Equal(a, []int{3, 1, 2, 0, 5, 7, 6, 4}) || !slices.Equal(b, []int{2, 6, 7, 3, 4, 5, 1, 0}) {
		t.Errorf("the children are %v and %v", a, b)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		n := 1 + rng.IntN(12)
		a, b, from := rng.Perm(n), rng.Perm(n), rng.IntN(n)
		partiallyMatch(a, b, from, from+1+rng.IntN(n-from), make([]int, n))
		for _, child := range [][]int{a, b} {
			if !slices.Equal(slices.Sorted(slices.Values(child)), model.Sequence(n)) {
				t.Fatalf("%v is no permutation", child)
			}
		}
	}
}

func TestDefaultsAreThePapers(t *testing.T) {
	p, _ := resolve(messages.AlgorithmGASA, messages.PaperSettings{})
	if p.population != 80 || p.mutation != 0.1 || p.moves != 100 {
		t.Errorf("the defaults are %+v", p)
	}
	for fitness, want := range map[float64]float64{1: 0.85, 2: 0.85, 3: 0.675, 4: 0.5} {
		if got := p.crossoverChance(fitness, 4, 2); !near(got, want) {
			t.Errorf("at fitness %g, with mean 2 and best 4, the crossover chance is %g, want %g", fitness, got, want)
		}
	}
	if last := p.temperature(p.levels() - 1); p.temperature(0) != 2000 || last < 20 || last*0.95 >= 20 {
		t.Errorf("%d temperatures run from %g to %g", p.levels(), p.temperature(0), last)
	}
}

func TestTheEliteSurvives(t *testing.T) {
	g := newGenetic(runOn(t, city(20), messages.PaperSettings{Literal: true, Mutation: new(1.0), Population: new(11)}), nil)
	best := math.Inf(1)
	for generation := range 50 {
		g.generation(t.Context())
		if g.value(g.parents[0]) > best || len(g.parents) != 11 {
			t.Fatalf("generation %d has %d individuals, and its best rose from %g to %g", generation, len(g.parents), best, g.value(g.parents[0]))
		}
		best = g.value(g.parents[0])
	}
}

func TestMovesArePricedAsAFreshDecodingIs(t *testing.T) {
	untimed, flexible := city(25), city(25)
	untimed.SpoilagePerUnitHour, untimed.Vans = 0, []messages.VehicleType{{ID: "van", Capacity: 60}}
	for i := range untimed.Orders {
		untimed.Orders[i].Window = nil
	}
	flexible.Departure = messages.DepartureFlexible
	for _, region := range []*messages.Region{city(25), untimed, flexible, generate.PaperCase(generate.SmallCase, 1)} {
		r := runOn(t, region, messages.PaperSettings{})
		g, fresh := r.randomGenome(), newFleet(r.instance)
		for move := range 3000 {
			r.fleet.propose(r.rng.IntN(len(r.orders)), r.rng)
			if routes, sites := r.fleet.price(); move%2 == 0 {
				r.fleet.apply(routes, sites)
			}
			r.fleet.encode(g)
			if fresh.decode(g); !near(g.cost, r.fleet.total().cost) || !near(g.excess, r.fleet.total().excess) {
				t.Fatalf("move %d: the running tally is %v, and the fresh one %v", move, r.fleet.total(), g.tally)
			}
		}
		for _, tour := range r.fleet.tours {
			if len(tour.orders) == 0 || !tour.feasible() {
				continue
			}
			if want := evaluator.New(r.p).Schedule(new(model.OneTrip(tour.satellite, r.vans[tour.van], tour.orders))).Price(0); !near(tour.cost, want) {
				t.Errorf("van %d costs %g here, and %g in the model", tour.van, tour.cost, want)
			}
		}
	}
}

func BenchmarkGeneration(b *testing.B) {
	for _, name := range messages.Algorithms()[1:] {
		b.Run(name, func(b *testing.B) {
			search := runOn(b, generate.PaperCase(generate.SmallCase, 1), messages.PaperSettings{}).method(name)
			b.ReportAllocs()
			for b.Loop() {
				search.generation(b.Context())
			}
		})
	}
}
