package driverpage

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/coldroute/coldroute/internal/metatext"
	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

const endOfShift = "End of shift"

func (d day) vanPage(shift planview.Shift) page {
	first, last := d.trips[shift.Trips[0]], d.trips[shift.Trips[len(shift.Trips)-1]]
	p := d.newPage(shift.Name, first.Vehicle)
	if d.plan.Changes != nil && slices.Contains(d.plan.Changes.Reprint, shift.Name) {
		p.Cautions = append(p.Cautions, "This page has changed. It replaces any earlier one.")
	}
	stops, km, rest := 0, 0.0, ""
	for _, i := range shift.Trips {
		t := d.trips[i]
		p.Trips = append(p.Trips, d.vanTrip(t))
		stops, km = stops+len(t.Stops), km+t.DistanceKm
		if t.Break != nil {
			rest = "break at " + d.clock.Text(t.Break.StartMinutes)
		}
	}
	p.Summary = dotted(d.span(first.DepartureMinutes, last.ReturnMinutes), planview.Count(stops, "stop"), kilometres(km), rest)
	return p
}

func (d day) vanTrip(t planview.Trip) trip {
	out := trip{Start: d.leaving(t.Satellite, t.DepartureMinutes, "Load "+dotted(share(t.Load, t.Capacity), loadsText(t.Loads, t.Capacities)))}
	if t.Of > 1 {
		out.Heading = fmt.Sprintf("Trip %d of %d", t.Number, t.Of)
	}
	if t.Number > 1 {
		// The van is there already.
		out.Start.Links = nil
	}
	if t.Handover != nil {
		out.Start.Lines = append(out.Start.Lines, fmt.Sprintf("It comes on truck %s at %s", t.Truck, d.clock.Text(t.Handover.ArrivalMinutes)))
	}
	for i := range t.Stops {
		out.Stops = append(out.Stops, d.vanStop(t, i))
	}
	out.End = d.returning(t.Satellite, t.ReturnMinutes)
	if t.Pickup > 0 {
		out.End.Lines = append(out.End.Lines, "Unload the "+amount(t.Pickup)+" collected")
	}
	if t.Number < t.Of {
		out.End.Lines = append(out.End.Lines, fmt.Sprintf("Reload for trip %d", t.Number+1))
	} else {
		out.End.Lines = append(out.End.Lines, endOfShift)
	}
	if t.Break != nil {
		d.placeBreak(&out, t)
	}
	return out
}

// placeBreak puts a break at the end of its leg: the driver goes to the next place first.
func (d day) placeBreak(out *trip, t planview.Trip) {
	rest := &card{Title: fmt.Sprintf("Break %s (%s)", d.span(t.Break.StartMinutes, t.Break.StartMinutes+t.Break.Minutes), duration(t.Break.Minutes))}
	if at := t.Break.AfterStops; at >= 0 && at < len(out.Stops) {
		rest.Lines = []string{"Drive to stop " + out.Stops[at].Label + " first, and serve it after the break."}
		out.Stops[at].Break = rest
		return
	}
	rest.Lines, rest.Links = []string{"Drive back to " + t.Satellite + " first."}, out.End.Links
	out.FinalBreak, out.End.Title, out.End.Links = rest, "Break ends at "+d.clock.Text(t.ReturnMinutes), nil
}

func (d day) vanStop(t planview.Trip, index int) stop {
	s := t.Stops[index]
	notes := metatext.Fields(s.Meta)
	out := stop{
		Label: strconv.Itoa(index + 1), Arrival: d.clock.Text(s.ArrivalMinutes), Name: s.Order, Place: placeText(s.Place), Window: d.window(s),
		Leaves: d.clock.Text(s.ArrivalMinutes + s.WaitMinutes + s.ServiceMinutes), IsLate: planview.IsLate(s),
		Notes: notes, Links: slices.Concat(navigation(s.Place, metatext.Address(notes)), calls(notes)),
	}
	if t.Of > 1 {
		out.Label = fmt.Sprintf("%d.%d", t.Number, index+1)
	}
	if s.Class == messages.ClassImportant {
		out.Tags = append(out.Tags, "★ important")
	}
	if change := d.changes[s.Order]; change != "" {
		out.Tags = append(out.Tags, change)
	}
	if out.IsLate {
		out.Timing = duration(s.LateMinutes) + " late"
	} else if s.WaitMinutes >= 0.5 {
		out.Timing = "Wait " + duration(s.WaitMinutes)
	}
	if loads := loadsText(s.Loads, nil); s.Demand > 0 || s.Pickup == 0 || loads != "" {
		out.Tasks = append(out.Tasks, "Deliver "+dotted(amount(s.Demand), loads))
	}
	if s.Pickup > 0 {
		out.Tasks = append(out.Tasks, "Collect "+amount(s.Pickup))
	}
	return out
}

func (d day) window(s messages.VanStop) string {
	switch from, to := s.WindowFromMinutes, s.WindowToMinutes; {
	case from != nil && to != nil:
		return d.span(*from, *to)
	case from != nil:
		return "from " + d.clock.Text(*from)
	case to != nil:
		return "until " + d.clock.Text(*to)
	}
	return ""
}

func (d day) truckPage(index int) page {
	route := d.plan.TruckRoutes[index]
	haul := trip{
		Start: d.leaving(route.Depot, route.DepartureMinutes, "Load "+dotted(share(route.Load, route.Capacity), loadsText(route.Loads, nil))),
		End:   d.returning(route.Depot, route.ReturnMinutes, endOfShift),
	}
	for i, s := range route.Stops {
		var loads messages.Loads
		if s.Loads != nil {
			loads = *s.Loads
		}
		out := stop{
			Label: strconv.Itoa(i + 1), Arrival: d.clock.Text(s.ArrivalMinutes), Name: s.Satellite, Place: placeText(s.Place),
			Leaves: d.clock.Text(s.ArrivalMinutes + s.UnloadMinutes), Tasks: []string{"Deliver " + dotted(amount(s.Quantity), loadsText(loads, nil))},
			Links: navigation(s.Place, ""),
		}
		fed := planview.Fed(d.plan, s)
		slices.SortStableFunc(fed, func(a, b int) int { return cmp.Compare(d.trips[a].DepartureMinutes, d.trips[b].DepartureMinutes) })
		for _, at := range fed {
			t := d.trips[at]
			out.Notes = append(out.Notes, metatext.Field{Key: "leaves " + d.clock.Text(t.DepartureMinutes), Text: amount(t.Load) + " for " + t.Title()})
		}
		haul.Stops = append(haul.Stops, out)
	}
	p := d.newPage(planview.TruckName(index), route.Vehicle)
	p.Summary = dotted(d.span(route.DepartureMinutes, route.ReturnMinutes), planview.Count(len(route.Stops), "stop"), kilometres(route.DistanceKm))
	p.Trips = []trip{haul}
	return p
}
