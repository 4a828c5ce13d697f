package report

import (
	"cmp"
	"slices"
	"time"

	"github.com/coldroute/coldroute/internal/metatext"
	"github.com/coldroute/coldroute/pkg/messages"
)

// pageData is what the page's scripts read.
type pageData struct {
	Tiles       string   `json:"tiles"`
	TilesCredit string   `json:"tilesCredit"`
	Regions     []region `json:"regions"`
}

type region struct {
	// Plan is without the timestamps and meta of its stops, for which Clock and Notes stand.
	Plan *messages.Plan `json:"plan"`
	// Clock is empty for a plan without a start.
	Clock []clockSetting `json:"clock"`
	// Notes is each order's meta as text, since a script would round long numbers.
	Notes map[string][]metatext.Field `json:"notes"`
}

// clockSetting says that, from one minute of the plan on, the wall clock is Ahead minutes
// past the midnight before the start, plus the plan's minute. There are two on a night when the clocks change.
type clockSetting struct {
	From  float64 `json:"from"`
	Ahead float64 `json:"ahead"`
}

// stamp is the zone's offset, in seconds, at one minute of the plan.
type stamp struct {
	minutes float64
	offset  int
}

func newRegion(original *messages.Plan) region {
	plan := *original
	r := region{Plan: &plan, Notes: map[string][]metatext.Field{}}
	stamps := []stamp{}
	take := func(minutes *float64, at **time.Time) {
		if minutes != nil && *at != nil {
			_, offset := (*at).Zone()
			stamps = append(stamps, stamp{*minutes, offset})
		}
		*at = nil
	}
	plan.TruckRoutes = slices.Clone(plan.TruckRoutes)
	for i := range plan.TruckRoutes {
		route := &plan.TruckRoutes[i]
		take(&route.DepartureMinutes, &route.DepartureAt)
		take(&route.ReturnMinutes, &route.ReturnAt)
		route.Stops = slices.Clone(route.Stops)
		for j := range route.Stops {
			take(&route.Stops[j].ArrivalMinutes, &route.Stops[j].ArrivalAt)
		}
	}
	plan.VanRoutes = slices.Clone(plan.VanRoutes)
	for i := range plan.VanRoutes {
		route := &plan.VanRoutes[i]
		take(&route.DepartureMinutes, &route.DepartureAt)
		take(&route.ReturnMinutes, &route.ReturnAt)
		route.Stops = slices.Clone(route.Stops)
		for j := range route.Stops {
			stop := &route.Stops[j]
			take(&stop.ArrivalMinutes, &stop.ArrivalAt)
			take(stop.WindowFromMinutes, &stop.WindowFromAt)
			take(stop.WindowToMinutes, &stop.WindowToAt)
			r.addNotes(stop.Order, metatext.Fields(stop.Meta))
			stop.Meta = nil
		}
	}
	plan.Unassigned = slices.Clone(plan.Unassigned)
	for i := range plan.Unassigned {
		r.addNotes(plan.Unassigned[i].Order, metatext.Fields(plan.Unassigned[i].Meta))
		plan.Unassigned[i].Meta = nil
	}
	r.Clock = clockSettings(plan.Start, stamps)
	return r
}

func (r region) addNotes(order string, fields []metatext.Field) {
	if len(fields) > 0 {
		r.Notes[order] = fields
	}
}

func clockSettings(start *time.Time, stamps []stamp) []clockSetting {
	settings := []clockSetting{}
	if start == nil {
		return settings
	}
	_, startOffset := start.Zone()
	hour, minute, second := start.Clock()
	stamps = append(stamps, stamp{0, startOffset})
	slices.SortFunc(stamps, func(a, b stamp) int { return cmp.Compare(a.minutes, b.minutes) })
	for i, s := range stamps {
		if i == 0 || s.offset != stamps[i-1].offset {
			settings = append(settings, clockSetting{s.minutes, float64(hour*3600+minute*60+second+s.offset-startOffset) / 60})
		}
	}
	return settings
}
