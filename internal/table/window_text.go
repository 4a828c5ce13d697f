package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// ends is a window's two ends as text. Either may be empty.
type ends struct{ from, to string }

// longestWindows is in bytes. It keeps the search for a window's dash short.
const longestWindows = 1000

var (
	anyTimeWords = foldAll("any, anytime, any time of day, all day, whole day, flexible, open, none, no window, no preference, whenever, 24h, 24/7, jederzeit, ganztags, ganztägig, egal, beliebig, " +
		"toute la journée, indifférent, todo el día, cualquier hora, qualquer hora, o dia todo, tutto il giorno, hele dag, cały dzień, любое, любое время, в любое время, весь день, 全天, 不限, 任意时间, 随时, 終日, 指定なし, 종일")
	beforeWords = regexp.MustCompile(`(?i)^(?:(?:before|by|until|till|til|up to|no later than|not later than|not after|latest|bis spätestens|bis|vor|spätestens|avant|jusqu'à|antes de las|antes das|antes de|hasta las|hasta|até às|até|` +
		`entro le|entro|prima delle|voor|tot|przed|do|до|не позже|не позднее) |<=?|≤|最晚) ?(.+)$|^(.+?) ?(?:之前|以前|前|まで|까지|이전|or earlier|at the latest|latest)$`)
	afterWords = regexp.MustCompile(`(?i)^(?:(?:after|from|not before|no earlier than|earliest|ab|nach|frühestens|après|à partir de|dès|después de las|después de|a partir de las|a partir das|desde las|desde|depois das|após|` +
		`dopo le|dalle|vanaf|na|od|po|после|с|не раньше|не ранее) |>=?|≥|最早) ?(.+)$|^(.+?) ?(?:之后|以后|后|以降|から|이후|부터|onwards?|or later|\+)$`)
	rangeWords = regexp.MustCompile(`(?i)^(?:(?:from|between|von|zwischen|entre las|entre|de las|de|desde|das|dalle|tra le|van|tussen|od|с|от) |从)(.+)$|^(.+?)(?:之间|まで|까지)$`)
	windowDash = regexp.MustCompile(`(?i)\s+(?:to|till|until|and|bis|und|à|et|a las|y las|a|y|hasta|às|alle|e le|e|tot|en|do|до|по)\s+|\s*(?:[-‐‑−–—~〜至到]|から|부터|\.\.+)\s*`)
	// The second pattern also occurs within one window, so it is tried last.
	windowBreaks = []*regexp.Regexp{regexp.MustCompile(`(?i)\s*(?:[;|\n、或]|\s(?:or|oder|ou|или)\s)\s*`), regexp.MustCompile(`(?i)\s*(?:[,/&+和]|\s(?:and|und|et|y|и)\s)\s*`)}
	// namedWindow is such as "Morning (8:00-12:00)".
	namedWindow = regexp.MustCompile(`^[\pL ]+\((.+)\)$`)
	bareHour    = regexp.MustCompile(`^(?:[01]?\d|2[0-4])(?:\.[0-5]\d)?$`)
	halfOfDay   = regexp.MustCompile(`(?i)[ap]\.? ?m\.?$|\d[ap]$|午|早上|晚上|凌晨|오전|오후`)
)

func isAnyTime(text string) bool { return slices.Contains(anyTimeWords, fold(text)) }

// splitWindows reads a cell of one window or several, such as "8-10am", "before 10:00" or "8:00-9:00; 14:00-16:00".
// A cell such as "anytime" has none.
func splitWindows(text string) ([]ends, bool) {
	if isAnyTime(text) {
		return nil, true
	}
	if len(text) > longestWindows {
		return nil, false
	}
	text = norm.NFKC.String(text)
	if parts := namedWindow.FindStringSubmatch(text); parts != nil {
		text = parts[1]
	}
	// ISO 8601 writes an interval with a slash.
	if from, to, _ := strings.Cut(text, "/"); looksLikeMoment(from) && looksLikeMoment(to) {
		return []ends{{strings.TrimSpace(from), strings.TrimSpace(to)}}, true
	}
	return splitAt(text, windowBreaks)
}

func splitAt(text string, breaks []*regexp.Regexp) ([]ends, bool) {
	if window, ok := splitWindow(strings.Trim(text, "()[] ")); ok {
		return []ends{window}, true
	}
	if len(breaks) == 0 {
		return nil, false
	}
	var windows []ends
	for _, part := range breaks[0].Split(strings.TrimRight(text, ";,. "), -1) {
		more, ok := splitAt(part, breaks[1:])
		if !ok {
			return nil, false
		}
		windows = append(windows, more...)
	}
	return windows, true
}

func splitWindow(text string) (ends, bool) {
	if parts := beforeWords.FindStringSubmatch(text); parts != nil && looksLikeEnd(parts[1]+parts[2]) {
		return ends{to: asClock(parts[1] + parts[2])}, true
	}
	if parts := afterWords.FindStringSubmatch(text); parts != nil && looksLikeEnd(parts[1]+parts[2]) {
		return ends{from: asClock(parts[1] + parts[2])}, true
	}
	parts := rangeWords.FindStringSubmatch(text)
	if parts != nil {
		text = parts[1] + parts[2]
	}
	// A hyphen may also be a minus, or part of a date or a zone.
	for _, at := range windowDash.FindAllStringIndex(text, -1) {
		w := ends{text[:at[0]], text[at[1]:]}
		if w != (ends{}) && (w.from == "" || looksLikeEnd(w.from)) && (w.to == "" || looksLikeEnd(w.to)) {
			return w.completed(parts != nil), true
		}
	}
	return ends{}, false
}

// completed gives each end what the other one states for both: a date, a unit, AM or PM, or that they are clock times.
func (w ends) completed(inWords bool) ends {
	if date, clock, isDated := cutDateText(w.from); isDated {
		clocks := ends{clock, w.to}.completed(true)
		opens, fromOK := parseClock(clocks.from)
		if closes, toOK := parseClock(clocks.to); fromOK && toOK && opens <= closes {
			return ends{date + clocks.from, date + clocks.to}
		}
		return w
	}
	if unitSymbols[readNumeral(w.to).unit] == "min" && w.from != "" && readNumeral(w.from).fits != 0 && readNumeral(w.from).unit == "" {
		w.from += " min"
	}
	if runTogether.MatchString(strings.ToLower(w.to)) && isDigits(w.from) && len(w.from) > len("24") {
		w.from += "h"
	}
	if inWords || dottedClock.MatchString(w.from) && dottedClock.MatchString(w.to) || looksLikeMoment(w.from) || looksLikeMoment(w.to) {
		w = ends{asClock(w.from), asClock(w.to)}
	}
	opens, fromOK := parseClock(w.from)
	closes, toOK := parseClock(w.to)
	const noon = secondsPerDay / 2
	switch fromHalf, toHalf := halfOfDay.MatchString(w.from), halfOfDay.MatchString(w.to); {
	case !fromOK || !toOK || fromHalf == toHalf:
	case toHalf && opens < noon+3600 && closes > 0 && w.from[0] != '0':
		// The window is the shortest that the hour allows: 2-4pm opens at 14:00, and 11-1pm at 11:00.
		length := cmp.Or((closes-opens+secondsPerDay)%noon, noon)
		w.from = clockText((closes - length + secondsPerDay) % secondsPerDay)
	case fromHalf && closes < opens && closes+noon > opens:
		w.to = clockText(closes + noon)
	}
	return w
}

// asClock writes a bare hour, 8 or 8.30, as a clock time.
func asClock(text string) string {
	if !bareHour.MatchString(text) {
		return text
	}
	hour, minutes, _ := strings.Cut(text, ".")
	return hour + ":" + cmp.Or(minutes, "00")
}

func looksLikeEnd(text string) bool {
	return looksLikeMoment(text) || looksLikeNumber(cell{text: text})
}

// looksLikeMoment holds for a clock time, with or without a date.
func looksLikeMoment(text string) bool {
	if _, isClock := parseClock(text); isClock {
		return true
	}
	_, clock, _ := cutDateText(text)
	clock, _ = cutZone(clock)
	_, isClock := parseClock(clock)
	return isClock
}

// zonedStamp is a timestamp west of Greenwich, whose offset could pass for a window's end.
var zonedStamp = regexp.MustCompile(`\d{4}-\d\d-\d\d(?:T|.*:\d\d:\d\d)[^ ]*-\d\d:?\d\d$`)

// looksLikeWindow holds for a cell that can hardly be anything but a window.
func looksLikeWindow(c cell) bool {
	windows, _ := splitWindows(c.text)
	// "From 5" and "up to 12" could be counts.
	return len(windows) > 0 && clockMark.MatchString(c.text) && looksLikeMoment(cmp.Or(windows[0].from, windows[0].to)) && !zonedStamp.MatchString(c.text)
}

var clockMark = regexp.MustCompile(`(?i)\d ?(?:[ap]\.?m|uhr|uur|[:：h点时時시ч])|noon`)

// looksLikeRange holds for a window with both ends.
func looksLikeRange(c cell) bool {
	windows, _ := splitWindows(c.text)
	return looksLikeWindow(c) && windows[0].from != "" && windows[0].to != ""
}

// looksLikeHourRange holds for 8-10 and 800-1000, which could also be house numbers or sizes.
func looksLikeHourRange(c cell) bool {
	windows, _ := splitWindows(c.text)
	isHour := func(end string) bool {
		return looksLikeMoment(asClock(end)) || isDigits(end) && isClockNumber(float64(atoi(end)))
	}
	return len(windows) > 0 && !looksLikeNumber(c) && !looksLikeMoment(c.text) &&
		!slices.ContainsFunc([]string{windows[0].from, windows[0].to}, func(end string) bool { return end != "" && !isHour(end) })
}
