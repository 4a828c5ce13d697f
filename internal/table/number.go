package table

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// marks is a set of decimal marks.
type marks int

const (
	point marks = 1 << iota
	comma
)

var decimalMarks = map[string]marks{"point": point, "comma": comma}

// numberStyle says which decimal mark settles a number such as 1,250, for each field.
// It is 0, or both marks, where nothing does.
type numberStyle struct {
	marks map[field]marks
	// forced is --decimal.
	forced marks
}

var (
	numberParts = regexp.MustCompile(`^([-+]?)([€$£¥]?) ?([-+]?)((?:[\d.,]|[ '’]\d)+)([eE][-+]?\d+)?(-?) ?(\D*|m3)$`)
	// The digits of a number, in each of the two conventions.
	withPoint = regexp.MustCompile(`^(\d*|[1-9]\d{0,2}([, '’]\d{3})+)(\.\d*)?$`)
	withComma = regexp.MustCompile(`^(\d*|[1-9]\d{0,2}([. '’]\d{3})+)(,\d*)?$`)
)

// numeral is a number as typed, cut into its parts.
type numeral struct {
	negative bool
	digits   string
	exponent string
	// unit is what stands beside the number, in lower case.
	unit string
	// fits is the decimal marks under which digits is a number.
	fits marks
}

func readNumeral(text string) numeral {
	// Most cells are as plain as 12 or 12.5, and need no patterns.
	switch whole, decimals, hasPoint := strings.Cut(text, "."); {
	case !hasPoint && isDigits(whole):
		return numeral{digits: text, fits: point | comma}
	case isDigits(whole) && isDigits(decimals) && len(decimals) != len("000"):
		return numeral{digits: text, fits: point}
	}
	text = strings.ToLower(norm.NFKC.String(strings.ReplaceAll(text, "−", "-")))
	// Accountants put a negative number in brackets.
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		text = "-" + text[1:len(text)-1]
	}
	parts := numberParts.FindStringSubmatch(text)
	if parts == nil || len(parts[1]+parts[3]+parts[6]) > 1 {
		return numeral{}
	}
	n := numeral{negative: parts[1]+parts[3]+parts[6] == "-", digits: parts[4], exponent: parts[5], unit: parts[2] + parts[7]}
	if withPoint.MatchString(n.digits) {
		n.fits |= point
	}
	if withComma.MatchString(n.digits) {
		n.fits |= comma
	}
	return n
}

// surveyNumbers learns the decimal mark from the numbers that can be read only one way: from a
// column's own, else from the whole table's.
func (r *reader) surveyNumbers(lines []line, delimiter rune) numberStyle {
	style := numberStyle{marks: map[field]marks{}, forced: decimalMarks[r.opts.Decimal]}
	var numeric []field
	for f := range r.fields {
		if f.isNumeric() || f.isTime() && f.base() != fieldWindow {
			numeric = append(numeric, f)
		}
	}
	hasComma := r.hasComma(lines, numeric)
	var table marks
	for _, f := range numeric {
		for i := range lines {
			if c := lines[i].at(r.fields[f].index); c.kind == textCell && strings.ContainsAny(c.text, ".,．，") {
				if fits := readNumeral(c.text).fits; fits != point|comma {
					style.marks[f] |= fits
				}
			}
		}
		// Coordinates are pasted from maps, points and all, into files that use commas otherwise.
		if pasted := f.isCoordinate() && delimiter == ';' && style.marks[f] == point && hasComma; !pasted {
			table |= style.marks[f]
		}
	}
	if table == 0 && delimiter == ',' && !hasComma {
		table = point
	}
	for _, f := range numeric {
		style.marks[f] = cmp.Or(style.marks[f], table)
	}
	return style
}

func (r *reader) hasComma(lines []line, fields []field) bool {
	for _, f := range fields {
		for i := range lines {
			if strings.Contains(lines[i].at(r.fields[f].index).text, ",") {
				return true
			}
		}
	}
	return false
}

func looksLikeNumber(c cell) bool {
	n := readNumeral(c.text)
	return c.kind == numberCell || c.kind == textCell && n.fits != 0 && (n.unit == "" || isUnit(n.unit))
}

// parse returns a cell's number, and the symbol of any unit typed beside it.
func (s numberStyle) parse(c cell, f field) (value float64, unit string, err error) {
	switch c.kind {
	case numberCell:
		return c.number, "", nil
	case timeCell:
		return 0, "", fmt.Errorf("the cell holds the date or time %s, not a number; a spreadsheet may have converted it, so type it again in a number cell", c.text)
	}
	n := readNumeral(c.text)
	if (f == fieldLat || f == fieldLon) && (n.fits == 0 || n.unit != "") {
		if a, ok := parseAngle(c.text); ok && cmp.Or(a.axis, f) == f {
			return a.degrees, "", nil
		}
	}
	mark, err := s.markOf(n, f)
	if err != nil {
		return 0, "", fmt.Errorf("%q %w", c.text, err)
	}
	decimal := map[marks]rune{point: '.', comma: ','}[mark]
	digits := strings.Map(func(r rune) rune {
		switch {
		case r == decimal:
			return '.'
		case r < '0' || r > '9':
			return -1
		}
		return r
	}, n.digits)
	value, err = strconv.ParseFloat(digits+n.exponent, 64)
	if err != nil || n.unit != "" && !isUnit(n.unit) {
		return 0, "", fmt.Errorf("%q %w", c.text, errNotNumber)
	}
	if n.negative && value != 0 {
		value = -value
	}
	return value, unitSymbols[n.unit], nil
}

var errNotNumber = errors.New("is not a number")

func (s numberStyle) markOf(n numeral, f field) (marks, error) {
	own := point
	if strings.Contains(n.digits, ",") {
		own = comma
	}
	switch {
	case n.fits == 0:
		return 0, errNotNumber
	case n.fits != point|comma:
		return n.fits, nil
	case !strings.ContainsAny(n.digits, ".,"), f == fieldLat, f == fieldLon:
		// Degrees never run to thousands.
		return own, nil
	case s.forced != 0:
		return s.forced, nil
	case s.marks[f] == point || s.marks[f] == comma:
		return s.marks[f], nil
	case f.isCoordinate():
		return own, nil
	}
	return 0, ambiguityError{fmt.Errorf("could be %s or %s; pass --decimal point or --decimal comma",
		strings.ReplaceAll(n.digits, ",", "."), strings.NewReplacer(",", "", ".", "").Replace(n.digits))}
}
