package table

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"
)

// unknownColumn is a column that no header names, with a sample of its cells.
type unknownColumn struct {
	*column
	cells []cell
}

// inspection finds by their cells the points, windows and unloading times that no header names.
// It reads what can mean only one thing, and asks about the rest.
type inspection struct {
	*reader
	lines     []line
	unknown   []unknownColumn
	questions []error
}

func (r *reader) inspectUnknownColumns(lines []line) error {
	in := inspection{reader: r, lines: lines}
	for _, c := range r.columns {
		if c.field == "" && !c.isRemark && !mentions(c.header, recordWords) {
			in.unknown = append(in.unknown, unknownColumn{c, sample(lines, c)})
		}
	}
	if !r.has(fieldPoint, fieldLat, fieldLon, fieldX, fieldY) && !r.opts.Day.HasMatrix {
		in.takeOrAsk(fieldPoint, "coordinates", in.holding(looksLikePoint), func(unknownColumn) bool { return true })
	}
	if !r.has(fieldService) {
		in.takeOrAsk(fieldService, "unloading times", in.those(holdsMinutes), func(c unknownColumn) bool { return mentions(c.header, stopWords) || mentions(c.header, unloadingWords) })
	}
	in.findWindows()
	in.findEnds()
	for _, c := range in.holding(looksLikeWindow) {
		r.note("%v holds windows, which the plan ignores; %s reads them as further windows", c.column, c.flag(fieldWindow.ofWindow(2)))
	}
	in.noteOtherDays()
	return errors.Join(in.questions...)
}

// those gives the columns, still without a field, that pass a test.
func (in *inspection) those(test func(unknownColumn) bool) []unknownColumn {
	return slices.DeleteFunc(slices.Clone(in.unknown), func(c unknownColumn) bool { return c.field != "" || c.isRemark || len(c.cells) == 0 || !test(c) })
}

func (in *inspection) holding(test func(cell) bool) []unknownColumn {
	return in.those(func(c unknownColumn) bool { return mostly(c.cells, test) })
}

func (in *inspection) take(c unknownColumn, f field) {
	c.meaning, in.fields[f] = meaning{f, rankValues}, c.column
	in.note("%v is read as %q, for the values that it holds", c.column, f)
}

func (in *inspection) ask(c unknownColumn, what string, choices ...field) {
	var flags []string
	for _, f := range choices {
		flags = append(flags, c.flag(f))
	}
	c.isRemark = true
	in.questions = append(in.questions, fmt.Errorf("%s, %v: cells such as %q could be %s; pass %s, or %s if they are only remarks. Or change the header to %s or meta.%s",
		in.rowName(in.headerRow), c.column, c.cells[0].text, what, strings.Join(flags, " or "), c.flag(fieldMeta), choices[0], c.header))
}

func (in *inspection) takeOrAsk(f field, what string, found []unknownColumn, isSure func(unknownColumn) bool) {
	if len(found) == 1 && isSure(found[0]) {
		in.take(found[0], f)
		return
	}
	for _, c := range found {
		in.ask(c, what, f)
	}
}

// spanOfMinutes is such as "10-15" or "10-15 min". It cannot be planned with, so its cell must be refused and not passed over.
var spanOfMinutes = regexp.MustCompile(`(?i)^\d+ ?[-–] ?\d+ ?(?:min\pL*\.?)?$`)

// holdsMinutes reports whether a column's header or cells give a short length of time.
func holdsMinutes(c unknownColumn) bool {
	words, _ := wordsOf(c.header)
	// "Temp min" and "Min qty" are no lengths of time.
	hasUnit := c.unit == "min" && (bracketedUnit.MatchString(c.header) || mentions(c.header, stopWords) || mentions(c.header, timeWords)) ||
		slices.ContainsFunc(words, func(word string) bool { return unitSymbols[word] == "min" && (word != "min" || len(words) == 1) })
	isNamed := hasUnit || mentions(c.header, unloadingWords) && (len(words) == 1 || c.unit == "s" || c.unit == "h" || mentions(c.header, timeWords)) ||
		mentions(c.header, lengthWords) && (mentions(c.header, stopWords) || mentions(c.header, deliveryWords))
	return !mentions(c.header, travelWords) && mostly(c.cells, func(value cell) bool {
		minutes, isDuration := duration(value)
		return isNamed && (looksLikeNumber(value) || isDuration && minutes < 180) || spanOfMinutes.MatchString(value.text) && mentions(c.header, unloadingWords) ||
			unitSymbols[readNumeral(value.text).unit] == "min" || isDuration && minutes > 0 && minutes < 60
	})
}

// noteOtherDays points out the rows whose column of delivery dates, which is only a remark, has another day than the start.
func (in *inspection) noteOtherDays() {
	start := in.opts.Day.Start
	if start.IsZero() {
		return
	}
	// A day that starts in the evening delivers on the next.
	days := []string{start.Format(time.DateOnly), start.Add(12 * time.Hour).Format(time.DateOnly)}
	for _, c := range in.those(func(c unknownColumn) bool { return slices.Contains(deliveryDateNames, fold(c.header)) }) {
		var rows []int
		for _, l := range in.lines {
			text := l.at(c.index).text
			date, _, err := cutDate(text, cmp.Or(in.opts.Dates, dateOrderOf(text)))
			if err == nil && !slices.Contains(days, date.Format(time.DateOnly)) {
				rows = append(rows, l.number)
			}
		}
		if rows != nil {
			in.note("rows whose %v is not the day of the start, %s, are planned for that day too: %s", c.column, days[0], in.rowsName(rows))
		}
	}
}
