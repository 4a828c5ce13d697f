package verify

import "fmt"

// restAfter runs at the end of each leg, and takes the break if the plan puts it after so many stops.
func (t *trip) restAfter(stops int) {
	given, rule := t.given.Break, t.vehicle.Break
	if given == nil {
		return
	}
	if rule == nil || given.AfterStops < 0 || given.AfterStops > len(t.given.Stops) {
		if stops == len(t.given.Stops) {
			t.refuseBreak()
		}
		return
	}
	if given.AfterStops != stops {
		return
	}
	from, to := t.region.Span(rule.Window())
	start := max(t.now, from)
	t.now = start + rule.Minutes
	if t.shift.breaks++; t.shift.breaks > 1 {
		t.fault(t.route.path("break"), "wrong_break", t.name+" takes a second break")
	}
	if after(start, to) {
		t.fault(t.route.path("break"), "wrong_break", fmt.Sprintf("%s starts its break at minute %s, and must start it by minute %s", t.name, figure(start), figure(to)))
	}
	if !t.lost {
		stated := t.claims()
		stated.figure("break.start_minutes", given.StartMinutes, start)
		stated.timestamp("break.start_at", given.StartAt, start)
		stated.figure("break.minutes", given.Minutes, rule.Minutes)
	}
}

func (t *trip) refuseBreak() {
	if t.vehicle.Break == nil {
		t.fault(t.route.path("break"), "wrong_break", t.name+" takes a break, but its type has none")
		return
	}
	t.fault(t.route.path("break.after_stops"), "wrong_break", fmt.Sprintf("%s takes its break after %d stops, on a trip of %d",
		t.name, t.given.Break.AfterStops, len(t.given.Stops)))
}

// checkBreakTaken runs on a shift's last trip.
func (t *trip) checkBreakTaken() {
	if t.vehicle.Break == nil || t.shift.breaks > 0 {
		return
	}
	if from, to := t.region.Span(t.vehicle.Break.Window()); after(from, t.shift.firstDeparture) && after(t.now, to) {
		t.fault(t.route.path(""), "missing_break", fmt.Sprintf("%s is out from minute %s to %s, and takes no break between minutes %s and %s",
			t.name, figure(t.shift.firstDeparture), figure(t.now), figure(from), figure(to)))
	}
}
