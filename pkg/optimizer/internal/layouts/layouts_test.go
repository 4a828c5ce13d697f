package layouts_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/layouts"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
)

// misplaced serves both orders from S, although T lies among them.
func misplaced(t *testing.T, opening float64) layouts.Request {
	p := evaluator.Build(regiontest.Small(t, fmt.Sprintf(`{"trucks": [{"cost_per_km": 0.1}], "satellites": [{}, {"id": "T", "x": 10, "y": 0, "opening_cost": %g}]}`, opening)))
	cargo := layouts.NewCargo(p, []model.Shift{model.OneTrip(0, 0, []int{0, 1})}, nil, rand.New(rand.NewPCG(1, 1)))
	return layouts.Request{Cargo: cargo, Hauls: []model.Haul{{Stops: []int{0}}}, Planner: trucks.NewPlanner(p), Work: 100_000, Stop: func() bool { return false }}
}

func TestTheBestLayoutOpensASatelliteOnlyIfThatPays(t *testing.T) {
	for _, c := range []struct {
		opening, estimate float64
		satellite         int
	}{{10, 56, 1}, {19, 64, 0}} {
		request := misplaced(t, c.opening)
		best := layouts.Shortlist(layouts.Propose(request, rand.New(rand.NewPCG(1, 1))), nil, 1)[0]
		shifts := best.Cargo.ShiftsUnder(best.Hauls, true)
		if math.Abs(best.Estimate-c.estimate) > 1e-6 || len(shifts) != 1 || shifts[0].Satellite != c.satellite {
			t.Errorf("opening %g: %v at %g, with shifts %v", c.opening, best.Hauls, best.Estimate, shifts)
		}
	}
}

func TestALayoutThatHasRacedMakesWayForAnother(t *testing.T) {
	request := misplaced(t, 17.9)
	found := layouts.Propose(request, rand.New(rand.NewPCG(1, 1)))
	first := layouts.Key(layouts.Shortlist(found, nil, 1)[0].Hauls)
	if next := layouts.Shortlist(found, map[uint64]int{first: 1}, 1)[0]; layouts.Key(next.Hauls) == first {
		t.Errorf("%v comes first again", next.Hauls)
	}
}

func TestAKeyOverlooksSequencesButNotTrucks(t *testing.T) {
	key := layouts.Key([]model.Haul{{Stops: []int{0, 1}}, {Stops: []int{2}}})
	if key != layouts.Key([]model.Haul{{Stops: []int{2}}, {Stops: []int{1, 0}}}) ||
		key == layouts.Key([]model.Haul{{Stops: []int{0}}, {Stops: []int{1, 2}}}) ||
		key == layouts.Key([]model.Haul{{Truck: 1, Stops: []int{0, 1}}, {Stops: []int{2}}}) {
		t.Error("the keys are wrong")
	}
}

func TestMoveEntersTheLoopAtItsBestStop(t *testing.T) {
	p := evaluator.Build(regiontest.Small(t, `{"satellites": [{}, {"id": "T", "x": 30, "y": 10}],
		"orders": [{}, {}, {"id": "c", "x": 30, "y": 20, "demand": 1}]}`))
	moved, cost := layouts.Move(p, evaluator.New(p), new(model.OneTrip(0, 0, []int{0, 1, 2})), 1)
	if want := 40 + math.Hypot(20, 20); !slices.Equal(moved.Trips[0].Orders, []int{2, 0, 1}) || math.Abs(cost-want) > 1e-9 {
		t.Errorf("got %v at %g, want %g", moved, cost, want)
	}
}
