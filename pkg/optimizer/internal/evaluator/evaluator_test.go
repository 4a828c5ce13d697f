package evaluator_test

import (
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

func build(t *testing.T, changes string) (*model.Problem, *evaluator.Evaluator) {
	t.Helper()
	p := evaluator.Build(regiontest.Small(t, changes))
	return p, evaluator.New(p)
}

func twoTrips() *model.Shift {
	return &model.Shift{Trips: []model.Trip{{Orders: []int{0}}, {Orders: []int{1}}}}
}

func TestASecondTripLeavesAfterTheReload(t *testing.T) {
	_, eval := build(t, `{"satellites": [{"reload_minutes": 15}], "vans": [{"max_trips": 2, "fixed_cost": 100, "earliest_departure": 5}]}`)
	if run := eval.Drive(twoTrips()); run.Trips[1].Departure != 40 || run.Return != 100 || run.Price(0) != 180 {
		t.Errorf("the trips are %+v, at %g", run.Trips, run.Price(0))
	}
}

func TestABreakGoesIntoAWait(t *testing.T) {
	_, eval := build(t, `{"vans": [{"cost_per_hour": 60, "break": {"minutes": 30, "from": 5, "to": 80}}], "orders": [{"window": {"from": 45}}]}`)
	shift := model.OneTrip(0, 0, []int{0, 1})
	if late := eval.Drive(&shift); late.BreakLeg != 1 || late.Return != 125 {
		t.Errorf("the latest break is after leg %d, with a return at %g", late.BreakLeg, late.Return)
	}
	if run := eval.Retime(&shift); run.BreakLeg != 0 || run.BreakStart != 10 || run.Return != 95 {
		t.Errorf("the best break is after leg %d at %g, with a return at %g", run.BreakLeg, run.BreakStart, run.Return)
	}
}

func TestAShortShiftTakesNoBreak(t *testing.T) {
	_, eval := build(t, `{"vans": [{"break": {"minutes": 30, "from": 5, "to": 200}}]}`)
	shift := model.Shift{Trips: []model.Trip{{Orders: []int{0, 1}, BreakLeg: 1}}}
	if run := eval.Drive(&shift); run.BreakLeg != rules.NoBreak || run.Return != 60 {
		t.Errorf("a break after leg %d, and a return at %g", run.BreakLeg, run.Return)
	}
}

func TestALaterDepartureMissesTheRushHour(t *testing.T) {
	_, eval := build(t, `{"departure": "flexible", "travel": {"traffic": [{"from": 0, "to": 90, "factor": 2}]}, "vans": [{"cost_per_hour": 60}]}`)
	if run := eval.Schedule(new(model.OneTrip(0, 0, []int{0, 1}))); run.Departure != 90 || run.Cost.Labour != 60 {
		t.Errorf("the van leaves at %g, for %g in wages", run.Departure, run.Cost.Labour)
	}
}

func TestNoDepartureOnAGridBeatsAPolishedOne(t *testing.T) {
	compared, beaten := 0, 0
	for seed := range uint64(400) {
		region := regiontest.Day(seed, 3)
		region.Departure = messages.DepartureFlexible
		p := evaluator.Build(region)
		if len(p.Vans) == 0 {
			continue
		}
		eval, least := evaluator.New(p), model.Inf
		ofTime := ^(rules.OfStage(rules.OfWindow) | rules.OfStage(rules.OfShift))
		for minute := range 300 {
			for leg := range 5 {
				shift := model.Shift{Trips: []model.Trip{{Orders: []int{0, 1, 2}, Departure: float64(minute), BreakLeg: leg}}}
				least = min(least, eval.Drive(&shift).Price(ofTime))
			}
		}
		if least < model.Inf {
			compared++
		}
		if got := eval.Polish(new(model.OneTrip(0, 0, []int{0, 1, 2}))).Price(ofTime); got > least+1e-6 {
			beaten++
			t.Logf("seed %d: polished to %g, and the grid has %g", seed, got, least)
		}
	}
	if compared < 150 || beaten > compared/100 {
		t.Errorf("the grid is better in %d of %d regions", beaten, compared)
	}
}

func TestATruckLeavesAsLateAsItsTripsAllow(t *testing.T) {
	p, _ := build(t, `{"supply": "cross_dock", "satellites": [{"transfer_minutes": 5, "unload_minutes": 10}, {"id": "T", "x": 0, "y": 10}]}`)
	haul := &model.Haul{Stops: []int{0, 1}}
	if run := evaluator.ScheduleHaul(p, haul, 0, []float64{100, 70}); run.Departure != 30 {
		t.Errorf("it leaves at %g, want 30", run.Departure)
	}
	if run := evaluator.ScheduleHaul(p, haul, 31, []float64{100, 70}); run.Cost != model.Inf {
		t.Errorf("goods that are released too late cost %g", run.Cost)
	}
}

func TestOnlyAnOrderWithoutAnyWayIsHopeless(t *testing.T) {
	p, _ := build(t, `{"orders": [{}, {}, {"id": "c", "demand": 1}], "travel": {"metric": "matrix", "matrix": {"ids": ["D", "S", "a", "b", "c"],
		"distance_km": [[0, 1, 1, 1, 1], [1, 0, 1, null, null], [1, 1, 0, 1, null], [1, 1, 1, 0, null], [1, 1, 1, 1, 0]]}}}`)
	if p.Orders[0].Hopeless || p.Orders[1].Hopeless || !p.Orders[2].Hopeless {
		t.Errorf("a %v, b (reached only from a) %v, c %v", p.Orders[0].Hopeless, p.Orders[1].Hopeless, p.Orders[2].Hopeless)
	}
}

func TestASolutionNeedsAFeedForEachTrip(t *testing.T) {
	_, eval := build(t, `{"supply": "cross_dock", "vans": [{"max_trips": 2}], "orders": [{}, {"release": 40}]}`)
	shift, hauls := twoTrips(), []model.Haul{{Stops: []int{0}}, {Stops: []int{0}}}
	if shift.Trips[0].Feed = 1; eval.Solution([]model.Shift{*shift}, hauls) != nil {
		t.Error("a trip without a truck passed")
	}
	shift.Trips[1].Feed, shift.Trips[1].Ready = 2, 60
	if got := eval.Solution([]model.Shift{*shift}, hauls); got == nil || got.Score.Cost != 160 || got.Hauls[1].Quantities[0] != 5 {
		t.Errorf("got %+v, want a cost of 160", got)
	}
}
