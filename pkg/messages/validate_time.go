package messages

import (
	"fmt"
	"regexp"
	"time"
)

// longestOvernightWindow tells a window across midnight from one that was typed backwards.
const longestOvernightWindow = 12 * time.Hour

var clockWithoutColon = regexp.MustCompile(`^([01]\d|2[0-4])[0-5]\d$`)

func (c *regionChecker) zone() {
	switch name := c.region.Timezone; {
	case name == "":
	case loadZone(name) == nil:
		c.fault("timezone", codeUnknownValue, "timezone is "+quote(name)+`, which is no IANA name such as "Europe/Berlin"`)
	case c.region.Start == nil:
		c.fault("timezone", codeNeedsStart, "timezone needs the region's start")
	}
}

// moment reports whether a time is present and can be read.
func (c *regionChecker) moment(field string, t *Time) bool {
	if t == nil {
		return false
	}
	if t.Text == "" {
		return c.finite(field, &t.Minutes)
	}
	_, isClock := parseClock(t.Text)
	if !isClock {
		if minutes, ok := parseQuotedMinutes(t.Text); ok {
			return c.quotedMinutes(field, t.Text, minutes)
		}
		if _, ok := parseTimestamp(t.Text); !ok {
			c.fault(field, codeBadTime, fmt.Sprintf(`%s is %s; write minutes from the start, "10:30" or "2026-12-22T10:30:00+08:00"`, field, quote(t.Text)))
			return false
		}
	}
	if c.region.Start == nil {
		c.fault(field, codeNeedsStart, fmt.Sprintf("%s is %s, which needs the region's start", field, quote(t.Text)))
		return false
	}
	return true
}

func (c *regionChecker) quotedMinutes(field, text string, minutes float64) bool {
	if c.region.Start != nil && clockWithoutColon.MatchString(text) {
		c.fault(field, codeBadTime, fmt.Sprintf("%s is %s; write a clock time with a colon, or minutes without quotes", field, quote(text)))
		return false
	}
	return c.finite(field, &minutes)
}

func (c *regionChecker) window(w Window) {
	fromOK, toOK := c.moment("window.from", w.From), c.moment("window.to", w.To)
	if !fromOK || !toOK {
		return
	}
	if opens, closes, ok := w.clocks(); ok {
		if length := closes + day - opens; opens > closes && length > longestOvernightWindow {
			c.fault("window", codeBackwards, fmt.Sprintf("window from %s to %s would cross midnight and last %.3g hours; is it typed backwards?",
				w.From.Text, w.To.Text, length.Hours()))
		}
		return
	}
	if from, to := c.region.Span(w); from > to {
		c.fault("window", codeBackwards, fmt.Sprintf("window opens at minute %s, after it closes at minute %s", figure(from), figure(to)))
	}
}
