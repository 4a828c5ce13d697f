package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"
)

const secondsPerDay = 24 * 60 * 60

var (
	// 9:30, 09:30:00, 9:30 AM, 9am, 9h30, 9.30 Uhr, 上午9:30, 9点30分 and 9点半.
	clockParts = regexp.MustCompile(`^(上午|早上|凌晨|中午|下午|晚上)? ?(\d{1,2})(?:([:h.点时時])(?:(\d\d?|半)分?(?::?(\d\d)(?:[.,]\d+)?秒?)?)?)? ?(am?|pm?|a\. ?m\.?|p\. ?m\.?|uhr|h|上午|下午)?$`)
	// clockSpellings turns other languages' words into those of clockParts.
	clockSpellings = strings.NewReplacer("午前", "上午", "午後", "下午", "오전", "上午", "오후", "下午", "시 ", "時", "시", "時", "분", "分", "点钟", "点",
		"o'clock", "h", "hrs", "h", "uur", "h", "ч.", "h", "ч", "h", " h ", "h", "12 noon", "noon", "midday", "noon")
	// 830am and 0830h.
	runTogether  = regexp.MustCompile(`^(\d\d?)(\d\d) ?([ap]m|uhr|h)$`)
	durationText = regexp.MustCompile(`^(?:(0?0):([0-5]\d)|(\d\d?):([0-5]\d):([0-5]\d))$`)
	// 1h 5m, 1 hr 30 min and 10'.
	hoursAndMinutes = regexp.MustCompile(`(?i)^(?:(\d) ?(?:h|hrs?|hours?|std\.?) ?(\d\d?) ?(?:m|mins?\.?|minutes)|(\d+) ?['′’])$`)
)

// parseClock returns the seconds since midnight of a time of day, up to 24:00.
func parseClock(text string) (int, bool) {
	if at, err := time.Parse("15:04", text); err == nil {
		return at.Hour()*3600 + at.Minute()*60, true
	}
	text = runTogether.ReplaceAllString(clockSpellings.Replace(strings.ToLower(norm.NFKC.String(text))), "$1:$2 $3")
	if named, ok := map[string]int{"noon": secondsPerDay / 2, "midnight": 0}[text]; ok {
		return named, true
	}
	parts := clockParts.FindStringSubmatch(text)
	if parts == nil {
		return 0, false
	}
	half, separator, minutes := parts[1]+parts[6], parts[3], strings.Replace(parts[4], "半", "30", 1)
	isNumber := half == "" && (separator == "" || separator == ".")
	if isNumber || len(minutes) != 2 && (separator == ":" || separator == ".") {
		return 0, false
	}
	hour, minute, second := atoi(parts[2]), atoi(minutes), atoi(parts[5])
	switch {
	case half == "晚上" && hour == 12:
		hour = 24
	case strings.HasPrefix(half, "p"), half == "下午", half == "晚上", half == "中午" && hour < 3:
		if hour < 12 {
			hour += 12
		}
	case strings.HasPrefix(half, "a"), half == "上午", half == "凌晨":
		if hour > 12 {
			return 0, false
		}
		hour %= 12
	}
	seconds := hour*3600 + minute*60 + second
	return seconds, minute < 60 && second < 60 && seconds <= secondsPerDay
}

// atoi reads digits that a pattern has matched. An absent group is 0.
func atoi(digits string) int {
	n, _ := strconv.Atoi(digits)
	return n
}

func clockText(seconds int) string {
	if seconds%60 != 0 {
		return fmt.Sprintf("%02d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
	}
	return fmt.Sprintf("%02d:%02d", seconds/3600, seconds/60%60)
}

// duration reads a time cell, 0:10, 00:10:00 or 1h 5m as minutes. 10:00 could be hours or minutes, and is not read.
func duration(c cell) (float64, bool) {
	if c.kind == timeCell {
		return math.Round(c.number*secondsPerDay) / 60, c.number < 1
	}
	if parts := hoursAndMinutes.FindStringSubmatch(c.text); parts != nil {
		return float64(atoi(parts[1])*60 + atoi(parts[2]+parts[3])), true
	}
	parts := durationText.FindStringSubmatch(c.text)
	if parts == nil {
		return 0, false
	}
	return float64(atoi(parts[3])*3600+atoi(parts[2]+parts[4])*60+atoi(parts[5])) / 60, true
}
