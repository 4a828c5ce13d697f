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
}

var (
	dottedClock = regexp.MustCompile(`^([01]?\d|2[0-4])[.,][0-5]\d$`)
	paddedClock = regexp.MustCompile(`^0\d[0-5]\d$`)
)

func (r *reader) surveyTimes(lines []line) timeStyle {
	style := timeStyle{dateOrder: r.opts.Dates, allDotted: true}
	for _, l := range lines {
		row := rowReader{reader: r, line: l}
		from, to, _ := splitWindow(row.text(fieldWindow))
		for _, c := range []cell{row.cell(fieldFrom), row.cell(fieldTo), from, to} {
			if c.text == "" || placeholders[c.text] {
				continue
			}
			if number, _, err := r.numbers.parse(c, fieldFrom); err == nil {
				style.largest = max(style.largest, number)
				style.allDotted = style.allDotted && dottedClock.MatchString(c.text)
			} else {
				style.hasClocks = true
				style.dateOrder = cmp.Or(style.dateOrder, dateOrderOf(c.text))
			}
		}
	}
	return style
}

// parseTime reads one end of a window.
func (r *reader) parseTime(c cell, in *column) (messages.Time, error) {
	if seconds, ok := parseClock(c.text); ok {
		return messages.Time{Text: clockText(seconds)}, nil
	}
	if c.kind == numberCell || c.kind == textCell && readNumeral(c.text).fits != 0 {
		number, unit, err := r.numbers.parse(c, in.field)
		if err != nil {
			return messages.Time{}, err
		}
		if unit != "" && unit != "min" {
			return messages.Time{}, fmt.Errorf("%q %w", c.text, errNotTime)
		}
		return r.bareTime(number, c.text, cmp.Or(unit, in.unit))
	}
	stamp, err := parseStamp(c.text, r.times.dateOrder)
	return messages.Time{Text: stamp}, err
}

// bareTime reads a number in a window. As in a batch, it is minutes from the start, unless it
// looks like a time of day that has lost its format.
func (r *reader) bareTime(number float64, text, unit string) (messages.Time, error) {
	const hint = "%q could be minutes from the start or %s; pass --times minutes or --times %s"
	inHours := unit == "h"
	unit = cmp.Or(r.opts.Times, map[string]string{"min": "minutes", "hhmm": "hhmm"}[unit])
	switch {
	case unit != "":
		return timeInUnit(number, text, unit)
	case number <= 0:
	case r.times.largest <= 1 || number > 40_000 && number < 80_000:
		return messages.Time{}, fmt.Errorf(hint, text, "a time cell that has lost its format, "+serialText(number), "days")
	case r.times.allDotted || paddedClock.MatchString(text):
		return messages.Time{}, fmt.Errorf(hint, text, "a time of day", "hhmm")
	case inHours, r.times.hasClocks && r.times.largest <= 24:
		return messages.Time{}, fmt.Errorf(hint, text, "an hour of the day", "hours")
	case r.times.hasClocks || r.times.largest <= 24:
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
