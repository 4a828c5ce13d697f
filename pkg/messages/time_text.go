package messages

import (
	"regexp"
	"strconv"
	"strings"
	"time"
)

const day = 24 * time.Hour

var clockPattern = regexp.MustCompile(`^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?(?: ?([AP])M)?$`)

// parseClock reads a time of day, from 00:00 to 24:00.
func parseClock(text string) (sinceMidnight time.Duration, ok bool) {
	parts := clockPattern.FindStringSubmatch(strings.ToUpper(strings.TrimSpace(text)))
	if parts == nil {
		return 0, false
	}
	var hms [3]int
	for i := range hms {
		// Absent seconds are 0, and the pattern lets nothing else fail.
		hms[i], _ = strconv.Atoi(parts[i+1])
	}
	if half := parts[4]; half != "" {
		if hms[0] < 1 || hms[0] > 12 {
			return 0, false
		}
		hms[0] %= 12
		if half == "P" {
			hms[0] += 12
		}
	}
	sinceMidnight = time.Duration(hms[0]*3600+hms[1]*60+hms[2]) * time.Second
	return sinceMidnight, sinceMidnight <= day
}

// timestampLayouts are RFC 3339 and the near misses that databases write. Each has an offset.
var timestampLayouts = []string{time.RFC3339, "2006-01-02T15:04Z07:00", "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05Z07"}

func parseTimestamp(text string) (time.Time, bool) {
	text = strings.Replace(strings.ToUpper(strings.TrimSpace(text)), " ", "T", 1)
	for _, layout := range timestampLayouts {
		if at, err := time.ParseInLocation(layout, text, time.UTC); err == nil {
			_, offset := at.Zone()
			return at, (time.Duration(offset) * time.Second).Abs() < day
		}
	}
	return time.Time{}, false
}

// parseQuotedMinutes reads a number in quotes.
func parseQuotedMinutes(text string) (float64, bool) {
	return parseNumber([]byte(`"` + text + `"`))
}
