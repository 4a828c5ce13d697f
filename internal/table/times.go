package table

import (
	"cmp"
	"fmt"
	"math"
	"regexp"

	"github.com/coldroute/coldroute/pkg/messages"
)

// timeStyle is what the windows of the whole table say about each one.
type timeStyle struct {
	dateOrder string
	hasClocks bool
	// largest is the largest bare number.
	largest float64
	// allDotted holds if every bare number is written like 9.30.
	allDotted bool
	// numbers counts the bare numbers above 0, and clockNumbers those that could be times of day.
	numbers, clockNumbers int
}

var (
	dottedClock = regexp.MustCompile(`^([01]?\d|2[0-4])[.,][0-5]\d$`)
	paddedClock = regexp.MustCompile(`^0\d[0-5]\d$`)
)

func (r *reader) surveyTimes(lines []line) timeStyle {
	style := timeStyle{dateOrder: r.opts.Dates, allDotted: true}
	for _, l := range lines {
		for _, c := range r.timeCells(l) {
			if c.text == "" || placeholders[c.text] || isAnyTime(c.text) {
				continue
			}
			if number, unit, err := r.numbers.parse(c, fieldFrom); err != nil || unit == "h" {
				style.hasClocks = true
				style.dateOrder = cmp.Or(style.dateOrder, dateOrderOf(c.text))
			} else if unit == "" {
				style.add(number, c.text)
			}
		}
	}
	return style
}

// timeCells gives a cell for each of a row's times.
func (r *reader) timeCells(l line) []cell {
	var cells []cell
	for _, c := range r.columns {
		if value := l.at(c.index); c.field.base() == fieldWindow {
			windows, _ := splitWindows(value.text)
			for _, w := range windows {
				cells = append(cells, cell{text: w.from}, cell{text: w.to})
			}
		} else if c.field.isTime() {
			cells = append(cells, value)
		}
	}
	return cells
}

func (s *timeStyle) add(number float64, text string) {
	s.largest = max(s.largest, number)
	s.allDotted = s.allDotted && dottedClock.MatchString(text)
	if number > 0 {
		s.numbers++
		if isClockNumber(number) {
			s.clockNumbers++
		}
	}
}

// earliestMorning is 5:00 without its colon. Smaller numbers are more often minutes.
const earliestMorning = 500

// isClockNumber holds for an hour such as 8, and for a time without its colon such as 830.
func isClockNumber(number float64) bool {
	return number <= 24 || number >= 100 && number <= 2400 && number == math.Trunc(number) && math.Mod(number, 100) < 60
}

// suggestsClocks reports whether the table's bare numbers look like times of day. A slip such as 875 does not hide that.
func (s timeStyle) suggestsClocks() bool {
	return s.clockNumbers == s.numbers || 4*s.clockNumbers >= 3*s.numbers && s.largest >= earliestMorning || 10*s.clockNumbers >= 9*s.numbers
}

// parseTime reads one end of a window.
func (r *reader) parseTime(c cell, in *column) (messages.Time, error) {
	if seconds, ok := parseClock(c.text); ok {
		return messages.Time{Text: clockText(seconds)}, nil
	}
	if looksLikeNumber(c) {
		number, unit, err := r.numbers.parse(c, in.field)
		if err != nil {
			return messages.Time{}, err
		}
		if unit != "" && unit != "min" {
			return messages.Time{}, fmt.Errorf("%q %w", c.text, errNotTime)
		}
		if unit == "min" {
			return messages.Time{Minutes: number}, nil
		}
		return r.bareTime(number, c.text, in.unit)
	}
	stamp, err := parseStamp(c.text, r.times.dateOrder)
	return messages.Time{Text: stamp}, err
}

// bareTime reads a number in a window. As in a batch, it is minutes from the start, unless it
// looks like a time of day that has lost its format.
func (r *reader) bareTime(number float64, text, unit string) (messages.Time, error) {
	ask := func(what, flag string) (messages.Time, error) {
		return messages.Time{}, ambiguityError{fmt.Errorf("%q could be minutes from the start or %s; pass --times minutes or --times %s", text, what, flag)}
	}
	inHours := unit == "h"
	unit = cmp.Or(r.opts.Times, map[string]string{"min": "minutes", "hhmm": "hhmm"}[unit])
	// Without a start there are no times of day.
	likeClock := !r.opts.Day.NoStart && isClockNumber(number) && (r.times.hasClocks || r.times.suggestsClocks())
	switch {
	case unit != "":
		return timeInUnit(number, text, unit)
	case number <= 0:
	case r.times.largest <= 1 || number > 40_000 && number < 80_000:
		return ask("a time cell that has lost its format, "+serialText(number), "days")
	case r.times.allDotted || paddedClock.MatchString(text), likeClock && r.times.largest > 24:
		return ask("a time of day", "hhmm")
	case inHours, likeClock, r.times.hasClocks && r.times.largest <= 24:
		return ask("an hour of the day", "hours")
	case !r.opts.Day.NoStart || r.times.hasClocks || r.times.suggestsClocks():
		r.note("bare numbers in windows are read as minutes from the start; --times hours or --times hhmm reads them as times of day")
	}
	return messages.Time{Minutes: number}, nil
}

func timeInUnit(number float64, text, unit string) (messages.Time, error) {
	hours := number
	switch unit {
	case "minutes":
		return messages.Time{Minutes: number}, nil
	case "days":
		if number >= 0 && number < 3e6 {
			return messages.Time{Text: serialText(number)}, nil
		}
	case "hhmm":
		// Both 930 and 9.30 are half past nine, and 9 is nine.
		if number <= 24 && !paddedClock.MatchString(text) {
			number = math.Round(number * 100)
		}
		hours = math.Floor(number/100) + math.Mod(number, 100)/60
		if math.Mod(number, 100) >= 60 {
			hours = -1
		}
	}
	if hours < 0 || hours > 24 {
		return messages.Time{}, fmt.Errorf("%q is not a time of day in %s", text, unit)
	}
	return messages.Time{Text: clockText(int(math.Round(hours * 3600)))}, nil
}
