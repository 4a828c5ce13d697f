package planview

import (
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/coldroute/coldroute/pkg/messages"
)

func TestARouteWithoutANameIsAVanOfItsOwn(t *testing.T) {
	plan := &messages.Plan{
		VanRoutes:   []messages.VanRoute{{Van: "bike-1"}, {}, {}, {Van: "bike-1"}},
		TruckRoutes: []messages.TruckRoute{{}, {Stops: []messages.TruckStop{{Feeds: &[]int{3, 99, -1}}}}},
	}
	if diff := cmp.Diff([]Shift{{"bike-1", []int{0, 3}}, {"V2", []int{1}}, {"V3", []int{2}}}, Shifts(plan)); diff != "" {
		t.Error(diff)
	}
	if trips := Trips(plan); trips[3].Title() != "bike-1 trip 2" || trips[3].Truck != "T2" || trips[1].Title() != "V2" || trips[0].Truck != "" {
		t.Errorf("got %+v", trips)
	}
}

func TestClock(t *testing.T) {
	start := time.Date(2027, 3, 28, 1, 45, 0, 0, time.FixedZone("", 3600))
	afterChange := start.Add(30 * time.Minute).In(time.FixedZone("", 7200))
	clock := ClockOf(&messages.Plan{Start: &start, VanRoutes: []messages.VanRoute{{ReturnMinutes: 30, ReturnAt: &afterChange}}})
	for minutes, want := range map[float64]string{-120: "23:45 −1d", 4.5: "01:50", 30: "03:15", 1440: "02:45 +1d"} {
		if got := clock.Text(minutes); got != want {
			t.Errorf("minute %v: got %s, want %s", minutes, got, want)
		}
	}
	for minutes, want := range map[float64]string{-20: "−0:20", -0.2: "0:00", 605: "10:05"} {
		if got := ClockOf(&messages.Plan{}).Text(minutes); got != want {
			t.Errorf("minute %v without a start: got %s, want %s", minutes, got, want)
		}
	}
}
