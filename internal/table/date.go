package table

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"
)

// spreadsheetEpoch is day 0 of a time cell.
var spreadsheetEpoch = time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)

var (
	numericDate = regexp.MustCompile(`^(\d{1,4})([-/.年])(\d\d?)[-/.月](\d{1,4})日?(?:[T, ]+(.+))?$`)
	namedDate   = regexp.MustCompile(`^(\d\d?[ -][A-Za-z]{3,9}[ -]\d{4}|[A-Za-z]{3,9} \d\d?,? \d{4})(?:[, ]+(.+))?$`)
	zoneSuffix  = regexp.MustCompile(`^(.+?) ?(Z|UTC|[-+]\d\d(?::?\d\d)?)$`)
)

// serialText shows a time cell: as a clock time where it has no date, and else in localLayout.
func serialText(days float64) string {
	seconds := int(math.Round(days * secondsPerDay))
	switch {
	case seconds < 0 || days > 3e6:
		return fmt.Sprint(days)
	case seconds <= secondsPerDay:
		return clockText(seconds)
	case seconds < 2*secondsPerDay:
		// 25:30 is half past one, the next night.
		return clockText(seconds - secondsPerDay)
	}
	return spreadsheetEpoch.AddDate(0, 0, seconds/secondsPerDay).Add(time.Duration(seconds%secondsPerDay) * time.Second).Format(localLayout)
}

// dateOrderOf returns "dmy" or "mdy" for a date that can be read only one way, and else "".
func dateOrderOf(text string) string {
	parts := numericDate.FindStringSubmatch(text)
	switch {
	case parts == nil || len(parts[1]) > 2:
		return ""
	case atoi(parts[3]) > 12:
		return "mdy"
	case atoi(parts[1]) > 12 || parts[2] == ".":
		return "dmy"
	}
	return ""
}

// parseStamp reads a date and time, and gives it in RFC 3339 or, without a zone, in localLayout.
func parseStamp(text, dateOrder string) (string, error) {
	date, clock, err := cutDate(norm.NFKC.String(text), dateOrder)
	if err != nil {
		return "", fmt.Errorf("%q %w", text, err)
	}
	clock, zone := cutZone(clock)
	seconds, ok := parseClock(clock)
	if !ok {
		return "", fmt.Errorf("%q has a date but no time of day such as 9:30", text)
	}
	if isDayZero(date) {
		return clockText(seconds), nil
	}
	return date.Add(time.Duration(seconds)*time.Second).Format(localLayout) + zone, nil
}

// isDayZero holds for the date that programs write before a bare time cell.
func isDayZero(date time.Time) bool { return date.Year() <= 1900 }

// cutZone takes a zone from the end of a clock time, and gives it as RFC 3339 does.
func cutZone(text string) (clock, zone string) {
	parts := zoneSuffix.FindStringSubmatch(text)
	if parts == nil {
		return text, ""
	}
	if offset := strings.ReplaceAll(parts[2], ":", "") + "00"; offset[0] == '+' || offset[0] == '-' {
		return parts[1], offset[:3] + ":" + offset[3:5]
	}
	return parts[1], "Z"
}

var errNotTime = errors.New("is not a time such as 9:30, 9:30 AM or 2026-12-22 09:30")

// cutDateText splits a date, with the space after it, from the time that follows.
func cutDateText(text string) (date, clock string, ok bool) {
	text = norm.NFKC.String(text)
	for _, pattern := range []*regexp.Regexp{numericDate, namedDate} {
		if parts := pattern.FindStringSubmatch(text); parts != nil && parts[len(parts)-1] != "" {
			clock = parts[len(parts)-1]
			return strings.TrimSuffix(text, clock), clock, true
		}
	}
	return "", "", false
}

func cutDate(text, order string) (date time.Time, rest string, err error) {
	if parts := namedDate.FindStringSubmatch(text); parts != nil {
		words := strings.NewReplacer("-", " ", ",", "").Replace(parts[1])
		for _, layout := range []string{"2 Jan 2006", "2 January 2006", "Jan 2 2006", "January 2 2006"} {
			if date, err := time.Parse(layout, words); err == nil {
				return date, parts[2], nil
			}
		}
	}
	parts := numericDate.FindStringSubmatch(text)
	if parts == nil {
		return date, "", errNotTime
	}
	first, second, third := atoi(parts[1]), atoi(parts[3]), atoi(parts[4])
	year, month, day := third, second, first
	switch {
	case len(parts[1]) == 4:
		year, day = first, third
	case order == "mdy":
		month, day = first, second
	case order == "" && first != second:
		return date, "", ambiguityError{errors.New("could have its day or its month first; pass --dates dmy or --dates mdy")}
	}
	if year < 100 {
		year += 2000
	}
	date = time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if int(date.Month()) != month {
		return date, "", fmt.Errorf("has no such date as day %d of month %d", day, month)
	}
	return date, parts[5], nil
}
