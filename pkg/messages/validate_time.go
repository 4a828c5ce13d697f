package messages

import (
	"fmt"
	"math"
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

// window reports whether a window, a break or a period can be read, and runs forwards.
func (c *regionChecker) window(field string, w Window) bool {
	faults := len(c.problems)
	fromOK, toOK := c.moment(field+".from", w.From), c.moment(field+".to", w.To)
	if !fromOK || !toOK {
		return len(c.problems) == faults
	}
	if opens, closes, ok := w.clocks(); ok {
		if length := closes + day - opens; opens > closes && length > longestOvernightWindow {
			c.fault(field, codeBackwards, fmt.Sprintf("%s from %s to %s would cross midnight and last %.3g hours; is it typed backwards?",
				field, w.From.Text, w.To.Text, length.Hours()))
		}
	} else if from, to := c.region.Span(w); from > to {
		c.fault(field, codeBackwards, fmt.Sprintf("%s opens at minute %s, after it closes at minute %s", field, figure(from), figure(to)))
	}
	return len(c.problems) == faults
}

// inOrder tests each window of a list, and that it opens no sooner than the one before it closes.
func (c *regionChecker) inOrder(list string, windows []Window) {
	closed := math.Inf(-1)
	for i, w := range windows {
		field := item{list, i}.String()
		if !c.window(field, w) {
			closed = math.Inf(-1)
			continue
		}
		from, to := c.region.Span(w)
		if from < closed {
			c.fault(field, codeOutOfOrder, fmt.Sprintf("%s %s, but %s %s; they must be in order and not overlap",
				field, c.describeEnd("opens", from), item{list, i - 1}, c.describeEnd("closes", closed)))
		}
		closed = to
	}
}

// describeEnd gives the date too, since a clock time may have fallen on another day than the user meant.
func (c *regionChecker) describeEnd(verb string, minutes float64) string {
	switch at := c.region.TimeAt(minutes); {
	case math.IsInf(minutes, -1):
		return `has no "from"`
	case math.IsInf(minutes, 1):
		return `has no "to"`
	case at != nil:
		return verb + " at " + at.Format("15:04 on 2 January")
	}
	return verb + " at minute " + figure(minutes)
}

func (c *regionChecker) traffic(periods *[]Period) {
	if periods == nil || !c.length("traffic", len(*periods), 0, maxPeriods) {
		return
	}
	windows := make([]Window, len(*periods))
	for i, period := range *periods {
		c.between(item{"traffic", i}.String()+".factor", &period.Factor, minTimeFactor, maxTimeFactor)
		windows[i] = period.Window()
	}
	c.inOrder("traffic", windows)
}
