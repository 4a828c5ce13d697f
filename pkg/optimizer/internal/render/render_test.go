package render_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/regiontest"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/render"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/verify"
)

func plan(t *testing.T, changes string, hurried bool, shifts []model.Shift, hauls ...model.Haul) *messages.Plan {
	t.Helper()
	region := regiontest.Small(t, changes)
	p := evaluator.Build(region)
	written := render.Plan(region, p, evaluator.New(p).Solution(shifts, hauls), hurried)
	if _, faults := verify.Plan(region, written); len(faults) > 0 {
		t.Fatalf("%s: %v", changes, faults)
	}
	return written
}

func TestEachReasonTellsWhatToChange(t *testing.T) {
	const hard = `"classes": {"important": {"max_late_minutes": 0}}`
	const dock = `"satellites": [{"at_depot": "D", "x": null, "y": null}]`
	for _, c := range []struct {
		changes string
		reason  messages.Reason
		detail  string
	}{
		{`{"orders": [{}, {"demand": 11}]}`, messages.ReasonExceedsVanCapacity, "demand 11, largest van 10"},
		{`{"orders": [{}, {"pickup": 12}]}`, messages.ReasonExceedsVanCapacity, "pickup 12"},
		{`{"vans": [{"capacities": {"frozen": 1}}], "orders": [{}, {"loads": {"frozen": 2}}]}`, messages.ReasonExceedsCompartment, "2 of frozen"},
		{`{"orders": [{}, {"skills": ["lift"]}]}`, messages.ReasonMissingSkill, "needs lift"},
		{`{"satellites": [{}, {"id": "T", "x": 0, "y": 1}], "vans": [{"base": "S"}], "orders": [{}, {"satellites": ["T"]}]}`, messages.ReasonNoSatellite, "only from T"},
		{`{"vans": [{"max_km": 59}]}`, messages.ReasonOutOfRange, "60 km"},
		{`{"orders": [{}, {"max_minutes_on_board": 20}]}`, messages.ReasonTooLongOnBoard, "30 minutes"},
		{`{` + hard + `, "orders": [{}, {"window": {"to": 20}}]}`, messages.ReasonWindowCannotBeMet, "minute 30"},
		{`{` + dock + `, "orders": [{}, {"release": 5}]}`, messages.ReasonReleasedTooLate, `"flexible"`},
		{`{"vans": [{"earliest_departure": 50, "latest_return": 100}]}`, messages.ReasonShiftTooShort, "minute 110"},
		{`{"vans": [{"break": {"minutes": 5, "from": 1, "to": 15}}]}`, messages.ReasonShiftTooShort, "break"},
		{`{"satellites": [{"capacity": 4}]}`, messages.ReasonSatelliteCapacity, "4 left of 4"},
		{`{"depots": [{"capacity": 4}]}`, messages.ReasonTruckCapacity, "at most 4 more"},
		{`{"vans": [{"count": 0}]}`, messages.ReasonFleetExhausted, "count of 0"},
		{`{"orders": [{}, {"skip_cost": 3}]}`, messages.ReasonCheaperToSkip, "skipping costs 3"},
	} {
		if got := plan(t, c.changes, false, nil).Unassigned[1]; got.Reason != c.reason || !strings.Contains(got.Detail, c.detail) {
			t.Errorf("%s: %s: %s", c.changes, got.Reason, got.Detail)
		}
	}
}

func TestOnlyAnOrderThatMightFitIsOutOfTime(t *testing.T) {
	left := plan(t, `{"orders": [{}, {"demand": 11}]}`, true, nil).Unassigned
	if left[0].Reason != messages.ReasonOutOfTime || left[1].Reason != messages.ReasonExceedsVanCapacity {
		t.Errorf("got %+v", left)
	}
}

func TestFeedsAndTimesSurviveTheWayBack(t *testing.T) {
	const changes = `{"supply": "cross_dock", "vans": [{"max_trips": 2, "break": {"minutes": 10, "from": 70, "to": 100}}], "orders": [{}, {"release": 40}]}`
	shift := model.Shift{Trips: []model.Trip{{Orders: []int{0}, Feed: 2, Departure: 7}, {Orders: []int{1}, Feed: 1, Ready: 60, BreakLeg: 1}}}
	written := plan(t, changes, false, []model.Shift{shift}, model.Haul{Stops: []int{0}}, model.Haul{Stops: []int{0}})
	if first, second := written.TruckRoutes[0], written.VanRoutes[1]; first.DepartureMinutes != -13 || !slices.Equal(*first.Stops[0].Feeds, []int{0}) ||
		second.Van != "van-1" || second.Trip != 2 || second.Break.StartMinutes != 90 {
		t.Errorf("the first truck is %+v, and the second trip %+v", first, second)
	}
	trips := render.Earlier(evaluator.Build(regiontest.Small(t, changes)), written).Shifts[0].Trips
	if want := []model.Trip{{Orders: []int{0}, Feed: 1, Departure: 7}, {Orders: []int{1}, Feed: 2, Departure: 60, BreakLeg: 1}}; !reflect.DeepEqual(trips, want) {
		t.Errorf("read back %+v", trips)
	}
}

func TestChangesNameOrdersAndVans(t *testing.T) {
	written := plan(t, `{"replan": {"move_cost": 5},
		"orders": [{}, {}, {"id": "c", "x": 5, "y": 0, "demand": 1}, {"id": "d", "x": 6, "y": 0, "demand": 1}],
		"initial_plan": {"van_routes": [
			{"van": "van-1", "vehicle": "van", "satellite": "S", "stops": [{"order": "a"}, {"order": "d"}, {"order": "b"}]},
			{"van": "van-2", "vehicle": "van", "satellite": "S", "stops": [{"order": "gone"}]}]}}`, false,
		[]model.Shift{model.OneTrip(0, 0, []int{3, 0}), model.OneTrip(0, 0, []int{2, 1})}, model.Haul{Stops: []int{0}, Quantities: []float64{11}})
	want := &messages.Changes{
		Added: []string{"c"}, Dropped: []string{"gone"}, Moved: []messages.Move{{Order: "b", From: "van-1", To: "van-3"}}, Reprint: []string{"van-1", "van-3", "van-2"},
	}
	if !reflect.DeepEqual(written.Changes, want) || written.Cost.Changes != 5 {
		t.Errorf("got %+v at %g", written.Changes, written.Cost.Changes)
	}
}

func TestWarningsNameGiantLegsAndSmallTrucks(t *testing.T) {
	hauls := slices.Repeat([]model.Haul{{Stops: []int{0}, Quantities: []float64{1}}}, 9)
	written := plan(t, `{"trucks": [{"capacity": 1}], "travel": {"metric": "matrix", "matrix": {"ids": ["D", "S", "a", "b"],
		"distance_km": [[0, 1, 1, 1], [1, 0, 1, 1], [1, 1, 0, 1], [999999, 999999, 999999, 0]]}}}`, false, []model.Shift{model.OneTrip(0, 0, []int{0, 1})}, hauls...)
	if w := written.Warnings; len(w) != 2 || !strings.Contains(w[0].Message, "b to S (999999 km)") || !strings.Contains(w[0].Message, "null") || w[1].Code != "small_trucks" {
		t.Errorf("got %v", w)
	}
}
