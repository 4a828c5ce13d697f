package planview

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Clock turns a plan's minutes into the region's wall clock. It is empty for a plan without
// a start, and has two settings on a night when the clocks change.
type Clock []ClockSetting

// ClockSetting says that, from one minute of the plan on, the wall clock is Ahead minutes
// past the midnight before the start, plus the plan's minute.
type ClockSetting struct {
	From  float64 `json:"from"`
	Ahead float64 `json:"ahead"`
}

// stamp is the zone's offset, in seconds, at one minute of the plan.
type stamp struct {
	minutes float64
	offset  int
}

// ClockOf learns the zone's offsets from the plan's timestamps, since a plan does not name its zone.
func ClockOf(plan *messages.Plan) Clock {
	clock := Clock{}
	if plan.Start == nil {
		return clock
	}
	_, startOffset := plan.Start.Zone()
	hour, minute, second := plan.Start.Clock()
	stamps := append(stampsOf(plan), stamp{0, startOffset})
	slices.SortFunc(stamps, func(a, b stamp) int { return cmp.Compare(a.minutes, b.minutes) })
	for i, s := range stamps {
		if i == 0 || s.offset != stamps[i-1].offset {
			clock = append(clock, ClockSetting{s.minutes, float64(hour*3600+minute*60+second+s.offset-startOffset) / 60})
		}
	}
	return clock
}

func stampsOf(plan *messages.Plan) []stamp {
	var stamps []stamp
	take := func(minutes *float64, at *time.Time) {
		if minutes != nil && at != nil {
			_, offset := at.Zone()
			stamps = append(stamps, stamp{*minutes, offset})
		}
	}
	for _, route := range plan.TruckRoutes {
		take(&route.DepartureMinutes, route.DepartureAt)
		take(&route.ReturnMinutes, route.ReturnAt)
		for _, stop := range route.Stops {
			take(&stop.ArrivalMinutes, stop.ArrivalAt)
		}
	}
	for _, route := range plan.VanRoutes {
		take(&route.DepartureMinutes, route.DepartureAt)
		take(&route.ReturnMinutes, route.ReturnAt)
		if route.Break != nil {
			take(&route.Break.StartMinutes, route.Break.StartAt)
		}
		for _, stop := range route.Stops {
			take(&stop.ArrivalMinutes, stop.ArrivalAt)
			take(stop.WindowFromMinutes, stop.WindowFromAt)
			take(stop.WindowToMinutes, stop.WindowToAt)
		}
	}
	return stamps
}

// Text is a time such as "09:30" or "01:15 +1d" or, without a start, hours and minutes from minute 0.
// The report's clockOf, in format.js, writes the same.
func (c Clock) Text(minutes float64) string {
	const minutesPerDay = 24 * 60
	if len(c) == 0 {
		whole, sign := int(math.Floor(minutes+0.5)), ""
		if whole < 0 {
			whole, sign = -whole, "−"
		}
		return fmt.Sprintf("%s%d:%02d", sign, whole/60, whole%60)
	}
	setting := c[0]
	for _, later := range c {
		if later.From <= minutes {
			setting = later
		}
	}
	wall := math.Floor(minutes + setting.Ahead + 0.5)
	days := int(math.Floor(wall / minutesPerDay))
	ofDay := int(wall) - days*minutesPerDay
	text := fmt.Sprintf("%02d:%02d", ofDay/60, ofDay%60)
	switch {
	case days > 0:
		return fmt.Sprintf("%s +%dd", text, days)
	case days < 0:
		return fmt.Sprintf("%s −%dd", text, -days)
	}
	return text
}
