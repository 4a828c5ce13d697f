package search

import (
	"testing"
	"time"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/tune"
)

// The search and the enumeration check each other: neither may do better than the other.
func TestSearchFindsWhatEnumerationProves(t *testing.T) {
	regions := uint64(tune.F("regions", 100))
	proven, missed := 0, 0
	for seed := range regions {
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
			t.Logf("seed %d: the search found %v, and the best is %v; geometric %t %t split %t", seed, got, want, p.VanRoads.Geometric, p.TruckRoads.Geometric, p.Split)
		}
	}
	if proven < int(regions)*9/10 || missed > proven/20 {
		t.Errorf("of %d regions, %d were proven, and the search missed %d of those", regions, proven, missed)
	}
}
