package table

import (
	"cmp"
	"errors"
	"fmt"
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

// nearlyAll is the share of a column's cells from which the others count as slips.
const nearlyAll = 0.75

func (in *inspection) findWindows() {
	if in.has(fieldWindow, fieldFrom, fieldTo) {
		return
	}
	isWindow := func(c cell) bool { return looksLikeWindow(c) || looksLikeHourRange(c) }
	found := in.those(func(c unknownColumn) bool {
		return mostly(c.cells, looksLikeWindow) || mostly(c.cells, isWindow) && !mentions(c.header, rangeOfOtherThings)
	})
	in.takeOrAsk(fieldWindow, "windows", found, func(c unknownColumn) bool {
		return share(c.cells, looksLikeWindow) >= nearlyAll || share(c.cells, isWindow) >= nearlyAll && mentions(c.header, timeWords)
	})
}

// findEnds looks for a column of the windows' starts, and one of their ends.
func (in *inspection) findEnds() {
	if in.has(fieldWindow) || in.questions != nil {
		return
	}
	isTime := func(c cell) bool { return isMoment(c) || !in.opts.Day.NoStart && looksLikeClockNumber(c) }
	for _, f := range []field{fieldFrom, fieldTo} {
		named := slices.DeleteFunc(in.holding(isTime), func(c unknownColumn) bool { return endIn(c.header) != f })
		if len(named) == 1 && !in.has(f) {
			in.take(named[0], f)
		}
	}
	missing := slices.DeleteFunc([]field{fieldFrom, fieldTo}, func(f field) bool { return in.has(f) })
	unclear := in.holding(isMoment)
	if times := in.holding(isTime); len(missing) == 2 && len(times) == 2 && in.arePair(times[0], times[1]) {
		if len(unclear) == 2 {
			in.take(times[0], fieldFrom)
			in.take(times[1], fieldTo)
			return
		}
		unclear = times
	}
	for _, c := range unclear {
		if len(missing) > 0 {
			in.ask(c, "the start or the end of a window", missing...)
		}
	}
}

// endIn gives from or to for a header such as "Arrive after" or "Closes at", and else nothing.
func endIn(header string) field {
	words, _ := wordsOf(header)
	var found field
	for _, word := range words {
		m := meanings[word]
		if word == "by" {
			m.field = fieldTo
		}
		if (m.field == fieldFrom || m.field == fieldTo) && m.rank != rankShortWord {
			if found != "" && found != m.field {
				return ""
			}
			found = m.field
		}
	}
	return found
}

// looksLikeClockNumber holds for 800 and 1315, and not for most postcodes or prices.
func looksLikeClockNumber(c cell) bool {
	number := float64(atoi(c.text))
	return isDigits(c.text) && number >= earliestMorning && isClockNumber(number) && atoi(c.text)%100%15 == 0
}

// arePair holds for neighbours of which the first is mostly the earlier.
func (in *inspection) arePair(first, second unknownColumn) bool {
	var pairs []cell
	for _, l := range in.lines[:min(len(in.lines), sampleSize)] {
		if from, to := l.at(first.index).text, l.at(second.index).text; from != "" && to != "" {
			pairs = append(pairs, cell{number: secondsOf(to) - secondsOf(from)})
		}
	}
	return second.index == first.index+1 && share(pairs, func(length cell) bool { return length.number > 0 }) >= nearlyAll
}

// secondsOf orders the cells of one form: clock times, or numbers such as 830.
func secondsOf(text string) float64 {
	if seconds, isClock := parseClock(text); isClock {
		return float64(seconds)
	}
	return float64(atoi(text))
}

// holdsMinutes reports whether a column's header or cells give a short length of time.
func holdsMinutes(c unknownColumn) bool {
	words, _ := wordsOf(c.header)
	// "Temp min" and "Min qty" are no lengths of time.
	hasUnit := c.unit == "min" && (bracketedUnit.MatchString(c.header) || mentions(c.header, stopWords) || mentions(c.header, timeWords)) ||
		slices.ContainsFunc(words, func(word string) bool { return unitSymbols[word] == "min" && (word != "min" || len(words) == 1) })
	isNamed := hasUnit || mentions(c.header, unloadingWords) && (len(words) == 1 || c.unit == "s" || c.unit == "h" || mentions(c.header, timeWords))
	return !mentions(c.header, travelWords) && mostly(c.cells, func(value cell) bool {
		minutes, isDuration := duration(value)
		return isNamed && (looksLikeNumber(value) || isDuration && minutes < 180) || unitSymbols[readNumeral(value.text).unit] == "min" || isDuration && minutes > 0 && minutes < 60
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
