package messages

import (
	"math"
	"sync"
	"time"
)

// clockLookBack is how long before the start a clock time may lie.
const clockLookBack = 6 * time.Hour

// Minutes gives a time of a valid region in minutes from its start. A clock time means
// the first such time from six hours before the start on. For the end of
// something, use ClosingMinutes, and for a window, Span.
func (r *Region) Minutes(t Time) float64 {
	if t.Text == "" {
		return t.Minutes
	}
	if r.Start != nil {
		if clock, ok := parseClock(t.Text); ok {
			return r.minutesAt(r.firstClock(clock, r.Start.Add(-clockLookBack)))
		}
		if at, ok := parseTimestamp(t.Text); ok {
			return r.minutesAt(at)
		}
	}
	minutes, _ := parseQuotedMinutes(t.Text)
	return minutes
}

// ClosingMinutes is Minutes for an end, such as a latest return. Such a clock time falls after
// the start's own day has begun: with a start at 04:00, 22:00 is tonight and not last night.
func (r *Region) ClosingMinutes(t Time) float64 {
	if t.Text != "" && r.Start != nil {
		if clock, ok := parseClock(t.Text); ok {
			return r.minutesAt(r.closingClock(clock))
		}
	}
	return r.Minutes(t)
}

// TimeAt gives a minute of the plan as a timestamp in the region's zone, to the nearest
// second. It returns nil where the region has no start, or no calendar has that minute.
func (r *Region) TimeAt(minutes float64) *time.Time {
	const beyondAnyCalendar = 1e10
	if r.Start == nil || math.IsNaN(minutes) || math.Abs(minutes) > beyondAnyCalendar {
		return nil
	}
	seconds := math.Round(minutes*60 + float64(r.Start.Nanosecond())/1e9)
	at := time.Unix(r.Start.Unix()+int64(seconds), 0).In(r.Zone())
	if year := at.Year(); year < 0 || year > 9999 {
		return nil
	}
	return &at
}

// Zone is where the region's clocks are: its Timezone, else the offset of its Start, else nil.
func (r *Region) Zone() *time.Location {
	if zone := loadZone(r.Timezone); zone != nil {
		return zone
	}
	if r.Start == nil {
		return nil
	}
	_, offset := r.Start.Zone()
	return time.FixedZone("", offset)
}

var zoneCache sync.Map

// loadZone returns nil for an unknown name, and for "Local", which differs between workers.
func loadZone(name string) *time.Location {
	if name == "" || name == "Local" {
		return nil
	}
	if cached, ok := zoneCache.Load(name); ok {
		return cached.(*time.Location)
	}
	zone, err := time.LoadLocation(name)
	if err != nil {
		return nil
	}
	zoneCache.Store(name, zone)
	return zone
}

func (r *Region) minutesAt(at time.Time) float64 {
	return (float64(at.Unix()-r.Start.Unix()) + float64(at.Nanosecond()-r.Start.Nanosecond())/1e9) / 60
}

// Span gives a window of a valid region in minutes from its start: -Inf and +Inf where an end
// is absent. Of two clock times, From is the last such time at or before To.
func (r *Region) Span(w Window) (from, to float64) {
	if opens, closes, ok := w.clocks(); ok && r.Start != nil {
		end := r.closingClock(closes)
		latest := end
		if closes == day && opens%day == 0 {
			latest = end.Add(-time.Second)
		}
		return r.minutesAt(r.lastClock(opens, latest)), r.minutesAt(end)
	}
	from, to = math.Inf(-1), math.Inf(1)
	if w.From != nil {
		from = r.Minutes(*w.From)
	}
	if w.To != nil {
		to = r.ClosingMinutes(*w.To)
	}
	return from, to
}

// clocks returns the ends of a window of two clock times.
func (w Window) clocks() (opens, closes time.Duration, ok bool) {
	if w.From == nil || w.To == nil || w.From.Text == "" {
		return 0, 0, false
	}
	opens, fromOK := parseClock(w.From.Text)
	closes, toOK := parseClock(w.To.Text)
	return opens, closes, fromOK && toOK
}

func (r *Region) closingClock(clock time.Duration) time.Time {
	earliest := r.Start.Add(-clockLookBack)
	if midnight := whenClocksShow(r.Start.In(r.Zone()), 0, 0)[0]; !earliest.After(midnight) {
		earliest = midnight.Add(time.Nanosecond)
	}
	return r.firstClock(clock, earliest)
}

func (r *Region) firstClock(clock time.Duration, earliest time.Time) time.Time {
	earliest = earliest.In(r.Zone())
	for days := 0; ; days++ {
		for _, at := range whenClocksShow(earliest, days, clock) {
			if !at.Before(earliest) {
				return at
			}
		}
	}
}

func (r *Region) lastClock(clock time.Duration, latest time.Time) time.Time {
	latest = latest.In(r.Zone())
	for days := 0; ; days-- {
		moments := whenClocksShow(latest, days, clock)
		for _, at := range []time.Time{moments[1], moments[0]} {
			if !at.After(latest) {
				return at
			}
		}
	}
}

// whenClocksShow returns the first and the last moment at which the clocks show a time,
// some days after the date of near. The two differ in the hour that is repeated when the
// clocks go back. A time that the clocks skip is the moment at which they jump.
func whenClocksShow(near time.Time, days int, clock time.Duration) [2]time.Time {
	year, month, date := near.Date()
	wall := time.Date(year, month, date+days, 0, 0, 0, 0, time.UTC).Add(clock % day)
	offsetAt := func(at time.Time) time.Duration {
		_, seconds := at.In(near.Location()).Zone()
		return time.Duration(seconds) * time.Second
	}
	before, after := offsetAt(wall.Add(-day)), offsetAt(wall.Add(day))
	first, last := wall.Add(-before), wall.Add(-after)
	switch firstHolds, lastHolds := offsetAt(first) == before, offsetAt(last) == after; {
	case firstHolds && lastHolds:
		return [2]time.Time{first, last}
	case firstHolds:
		return [2]time.Time{first, first}
	case lastHolds:
		return [2]time.Time{last, last}
	}
	jump, _ := first.In(near.Location()).ZoneBounds()
	return [2]time.Time{jump, jump}
}
