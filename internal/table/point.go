package table

import (
	"math"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// angle is a latitude or a longitude as people write it.
type angle struct {
	degrees float64
	// parts is 1 for degrees alone, 2 with minutes and 3 with seconds.
	parts int
	// axis is set where a hemisphere tells which of the two it is.
	axis field
}

var (
	hemisphereWords = strings.NewReplacer("北纬", "n", "南纬", "s", "东经", "e", "西经", "w", "北緯", "n", "南緯", "s", "東経", "e", "西経", "w",
		"с.ш.", "n", "ю.ш.", "s", "в.д.", "e", "з.д.", "w", "north", "n", "south", "s", "east", "e", "west", "w", "deg", " ", "−", "-")
	angleMarks   = regexp.MustCompile(`[°º˚'′’´"″”:度分秒\s]+`)
	angleLetters = regexp.MustCompile(`^(-?\d+)d ?(\d+)m ?([\d.,]+)s`)
	angleText    = regexp.MustCompile(`^([nsew]?) ?([-+]?)((?:\d{1,3} ){0,2}\d{1,3}(?:[.,]\d+)?) ?([nsew]?)$`)
)

// parseAngle reads 52.51, 52.51° N, 52°30.6'N, N 52 30 36 and 北纬52度30分36秒.
// It takes no O for a hemisphere, which is east in German and west in French.
func parseAngle(text string) (angle, bool) {
	text = hemisphereWords.Replace(strings.ToLower(norm.NFKC.String(angleMarks.ReplaceAllString(text, " "))))
	text = angleLetters.ReplaceAllString(text, "$1 $2 $3")
	match := angleText.FindStringSubmatch(strings.Join(strings.Fields(text), " "))
	if match == nil {
		return angle{}, false
	}
	hemisphere, parts := match[1]+match[4], strings.Fields(match[3])
	a := angle{parts: len(parts), axis: map[string]field{"n": fieldLat, "s": fieldLat, "e": fieldLon, "w": fieldLon}[hemisphere]}
	for i, part := range parts {
		// The pattern lets only numbers through.
		value, _ := strconv.ParseFloat(strings.Replace(part, ",", ".", 1), 64)
		if i > 0 && value >= 60 {
			return angle{}, false
		}
		a.degrees += value / math.Pow(60, float64(i))
	}
	if a.parts > 1 {
		// Nine decimals are a tenth of a millimetre.
		a.degrees = math.Round(a.degrees*1e9) / 1e9
	}
	negative := match[2] == "-"
	if negative || hemisphere == "s" || hemisphere == "w" {
		a.degrees = -a.degrees
	}
	return a, len(hemisphere) < 2 && (!negative || hemisphere != "n" && hemisphere != "e")
}

var (
	mapLink      = regexp.MustCompile(`(?i)^(?:https?://.*?(?:@|[?&](?:q|query|ll|destination)=)|geo:)(-?\d+\.\d+)(?:,|%2C)\+?(-?\d+\.\d+)`)
	wktPoint     = regexp.MustCompile(`(?i)^(?:srid=\d+;)?point ?\((.*)\)$`)
	axisLabels   = regexp.MustCompile(`(?i)"?\b(?:lat|latitude|lon|lng|long|longitude)\b"? ?[:=]?`)
	lonBeforeLat = regexp.MustCompile(`(?i)(?:lon|lng).*lat|经纬|經緯`)
	pointBreak   = regexp.MustCompile(`\s*[;|/，]\s*|\s*,\s*|\s+`)
	fraction     = regexp.MustCompile(`\d[.,]\d|[°º˚度]`)
	planeNumber  = regexp.MustCompile(`^[-+]?\d+(?:[.,]\d+)?$`)
)

// splitPoint reads two coordinates in one cell, and returns x and y, or lat and lon. Latitude
// comes first, unless the cell or lonFirst says otherwise, or the first is too large for one.
func splitPoint(text string, onPlane, lonFirst bool) (first, second float64, ok bool) {
	if link := mapLink.FindStringSubmatch(text); link != nil {
		text, lonFirst = link[1]+","+link[2], false
	} else if wkt := wktPoint.FindStringSubmatch(text); wkt != nil {
		text, lonFirst = wkt[1], true
	} else if axisLabels.MatchString(text) {
		text, lonFirst = axisLabels.ReplaceAllString(text, ""), lonBeforeLat.MatchString(text)
	}
	if text = strings.Trim(text, "()[]{}（） "); len(text) > longestHeader {
		return 0, 0, false
	}
	readings := 0
	for _, at := range pointBreak.FindAllStringIndex(text, -1) {
		left, right := text[:at[0]], text[at[1]:]
		a, b, isPair := pairOf(left, right, onPlane)
		if !isPair {
			continue
		}
		if !onPlane && (a.axis == fieldLon || a.axis == "" && (b.axis == fieldLat || lonFirst && math.Abs(b.degrees) <= 90 || math.Abs(a.degrees) > 90)) {
			a, b = b, a
		}
		first, second, readings = a.degrees, b.degrees, readings+1
	}
	return first, second, readings == 1
}

func pairOf(left, right string, onPlane bool) (a, b angle, ok bool) {
	if onPlane {
		x, xErr := strconv.ParseFloat(strings.Replace(left, ",", ".", 1), 64)
		y, yErr := strconv.ParseFloat(strings.Replace(right, ",", ".", 1), 64)
		return angle{degrees: x}, angle{degrees: y}, xErr == nil && yErr == nil && planeNumber.MatchString(left) && planeNumber.MatchString(right)
	}
	a, aOK := parseAngle(left)
	b, bOK := parseAngle(right)
	// 52,51 is one number, and not a point.
	isPrecise := a.parts > 1 || fraction.MatchString(left) || fraction.MatchString(right)
	return a, b, aOK && bOK && a.parts == b.parts && isPrecise && (a.axis == "" || a.axis != b.axis)
}

var twoFractions = regexp.MustCompile(`(?:\d[.,]\d\d|[°º˚度]).*[^\d.].*(?:\d[.,]\d\d|[°º˚度])`)

// looksLikePoint holds for a cell that can hardly be anything but a point.
func looksLikePoint(c cell) bool {
	lat, lon, ok := splitPoint(c.text, false, false)
	return ok && math.Abs(lat) <= 90 && math.Abs(lon) <= 180 && twoFractions.MatchString(c.text)
}
