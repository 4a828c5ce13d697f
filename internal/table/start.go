package table

import (
	"cmp"
	"fmt"
	"strings"
	"time"
)

// Start is a region's start as a person writes it: "06:00", "today 06:00", "tomorrow 06:00"
// or "2026-12-22 06:00", each with or without an offset such as +01:00.
type Start struct {
	// date is zero where the text names none.
	date time.Time
	// word is "today", "tomorrow" or empty.
	word    string
	seconds int
	offset  *time.Location
}

// ParseStart reads a start. dateOrder is --dates.
func ParseStart(text, dateOrder string) (Start, error) {
	if at, err := time.Parse(time.RFC3339, text); err == nil {
		year, month, day := at.Date()
		_, offset := at.Zone()
		hour, minute, second := at.Clock()
		return Start{date: time.Date(year, month, day, 0, 0, 0, at.Nanosecond(), time.UTC), seconds: hour*3600 + minute*60 + second, offset: time.FixedZone("", offset)}, nil
	}
	var start Start
	clock := strings.TrimSpace(text)
	if word, rest, _ := strings.Cut(clock, " "); strings.EqualFold(word, "today") || strings.EqualFold(word, "tomorrow") {
		start.word, clock = strings.ToLower(word), strings.TrimSpace(rest)
	} else if date, rest, err := cutDate(clock, cmp.Or(dateOrder, dateOrderOf(clock))); err == nil {
		if clock = rest; !isDayZero(date) {
			start.date = date
		}
	} else if numericDate.MatchString(clock) {
		return start, fmt.Errorf("%q %w", text, err)
	}
	clock, zone := cutZone(clock)
	if at, err := time.Parse("Z07:00", zone); err == nil {
		_, offset := at.Zone()
		start.offset = time.FixedZone("", offset)
	}
	var isClock bool
	if start.seconds, isClock = parseClock(clock); !isClock || zone != "" && start.offset == nil {
		return start, fmt.Errorf("%q is not a start such as 06:00, tomorrow 06:00 or 2026-12-22 06:00", text)
	}
	return start, nil
}

// IsClock reports whether the start names no day.
func (s Start) IsClock() bool { return s.date.IsZero() && s.word == "" }

// IsDated reports whether the start means the same moment on whatever day it is read.
func (s Start) IsDated() bool { return !s.date.IsZero() }

// At gives the moment. A bare clock time is the next one from now on. The start's own offset
// outranks zone, and where there is neither, the zone is now's.
func (s Start) At(now time.Time, zone *time.Location) time.Time {
	zone = cmp.Or(s.offset, zone, now.Location())
	on := func(date time.Time, days int) time.Time {
		return time.Date(date.Year(), date.Month(), date.Day()+days, 0, 0, s.seconds, s.date.Nanosecond(), zone)
	}
	today := now.In(zone)
	switch {
	case s.IsDated():
		return on(s.date, 0)
	case s.word == "tomorrow", s.word == "" && on(today, 0).Before(now):
		return on(today, 1)
	}
	return on(today, 0)
}
