package search

import (
	"slices"
	"testing"
	"time"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
)

// The search and the enumeration check each other: neither may do better than the other, but for a rare miss.
func TestSearchFindsWhatEnumerationProves(t *testing.T) {
	const regions = 100
	proven, missed := 0, 0
	for seed := range uint64(regions) {
		p := model.Build(regiontest.Random(seed, 7))
		start := func() *run {
			r := newRun(t.Context(), p, &effort.Budget{Steps: 10_000, Seed: 1, Threads: 1, Started: time.Now()})
			r.offer(r.firstPlan(nil))
			return r
		}
		exact, searched := start(), start()
		if !exact.solvedExactly() {
			continue
		}
		proven++
		searched.improve()
		searched.perfectTrucks()
		got, want := searched.best.Score, exact.best.Score
		if got.Compare(want) < 0 {
			t.Errorf("seed %d: the search found %v, better than the proven %v", seed, got, want)
		} else if got.Compare(want) > 0 {
			missed++
			t.Logf("seed %d: the search found %v, and the best is %v", seed, got, want)
		}
	}
	if proven < regions*9/10 || missed > proven/20 {
		t.Errorf("of %d regions, %d were proven, and the search missed %d of those", regions, proven, missed)
	}
}

func TestSurplusIsTheLargestOfTheLowestPriority(t *testing.T) {
	p := &model.Problem{
		Vans: []model.Vehicle{{Capacity: 10, Count: 2}}, Trucks: []model.Vehicle{{Capacity: 100, Count: 1}},
		Satellites: []model.Satellite{{Throughput: 100}}, Depots: []model.Depot{{Capacity: 100}},
		Orders: []model.Order{
			{Demand: 8, Rank: 1, Skip: model.Inf}, {Demand: 9, Skip: model.Inf}, {Demand: 4, Rank: 1, Skip: model.Inf},
			{Demand: 5, Rank: 1, Skip: model.Inf}, {Demand: 9, Skip: 3}, {Rank: 2, Skip: model.Inf},
		},
	}
	if got := surplus(p); !slices.Equal(got, []int{0}) {
		t.Errorf("two vans leave out %v, want [0]", got)
	}
	p.Vans[0].Count = 3
	if got := surplus(p); len(got) > 0 {
		t.Errorf("three vans leave out %v", got)
	}
}
