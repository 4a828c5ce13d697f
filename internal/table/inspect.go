package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// sampleSize is how many of a column's cells show what it holds.
const sampleSize = 200

// sample gives a column's first cells that hold a value.
func sample(lines []line, c *column) []cell {
	var cells []cell
	for _, l := range lines {
		value := l.at(c.index)
		if value.text == "" || placeholders[value.text] || value.text == c.header || isAnyTime(value.text) || isUnit(unitIn(value.text)) || l.computed && isVoid(value) {
			continue
		}
		if cells = append(cells, value); len(cells) == sampleSize {
			break
		}
	}
	return cells
}

// mostly allows for a few mistyped cells.
func mostly(cells []cell, holds func(cell) bool) bool {
	count := 0
	for _, c := range cells {
		if holds(c) {
			count++
		}
	}
	return count > 0 && 2*count >= len(cells)
}

// fits reports whether a cell could be a value of the field.
func fits(f field, c cell) bool {
	switch {
	case f == fieldPoint:
		_, _, ok := splitPoint(c.text, true, false)
		return ok || looksLikePoint(c)
	case f == fieldLoads:
		return strings.ContainsAny(c.text, "=:")
	case f.isTime():
		_, isWindow := splitWindows(c.text)
		return isWindow || looksLikeNumber(c) || looksLikeMoment(c.text)
	case f.isNumeric():
		_, isDuration := duration(c)
		_, isAngle := parseAngle(c.text)
		return looksLikeNumber(c) || isDuration && (f == fieldService || f == fieldOnBoard) || isAngle && f.isCoordinate()
	}
	return true
}

// checkHeaderAgainstCells corrects a header that the cells below it contradict, such as "Ship to" above addresses.
func (r *reader) checkHeaderAgainstCells(c *column, lines []line) {
	cells := sample(lines, c)
	// These headers have other meanings in many tables.
	isVague := c.rank >= rankGuess || slices.Contains([]field{fieldPoint, fieldLoads, fieldPickup, fieldRelease, fieldSpoilage}, c.field)
	switch {
	case c.field == "" || c.rank == rankFlag || len(cells) == 0:
	case c.field == fieldLocation && !r.opts.Day.HasMatrix && mostly(cells, looksLikePoint):
		c.meaning = meaning{fieldPoint, rankValues}
	case c.field == fieldService && mostly(cells, looksLikeWindow), c.rank >= rankGuess && c.field.isTime() && mostly(cells, looksLikeRange):
		c.field = fieldWindow.ofWindow(max(1, c.field.windowNumber()))
	case c.field.base() == fieldWindow && r.spansTwoColumns(c, lines):
		n := c.field.windowNumber()
		c.field, r.columns[c.index+1].meaning = fieldFrom.ofWindow(n), meaning{fieldTo.ofWindow(n), rankValues}
	case c.field.isTime() && c.rank%rankQualified == rankShortWord && !mostly(cells, isMoment) && !r.standsBesideOtherEnd(c):
		c.meaning = meaning{}
	case isVague && !slices.ContainsFunc(cells, func(value cell) bool { return fits(c.field, value) }):
		c.meaning = meaning{}
	}
}

func (r *reader) standsBesideOtherEnd(c *column) bool {
	if c.field.base() == fieldFrom {
		return c.index+1 < len(r.columns) && r.columns[c.index+1].field.base() == fieldTo
	}
	return c.index > 0 && r.columns[c.index-1].field.base() == fieldFrom
}

// spansTwoColumns holds for one header, such as "Time window", above a column for each end.
func (r *reader) spansTwoColumns(c *column, lines []line) bool {
	if c.index+1 == len(r.columns) {
		return false
	}
	next := r.columns[c.index+1]
	return next.header == "" && next.field == "" && mostly(sample(lines, c), isMoment) && mostly(sample(lines, next), isMoment)
}

func isMoment(c cell) bool { return looksLikeMoment(c.text) }

// inspectUnknownColumns finds by their cells the points, windows and unloading times that no header names.
// It reads what can mean only one thing, and asks about the rest.
func (r *reader) inspectUnknownColumns(lines []line) error {
	var questions []error
	ask := func(c *column, first cell, what string, choices ...field) {
		var flags []string
		for _, f := range choices {
			flags = append(flags, c.flag(f))
		}
		questions = append(questions, fmt.Errorf("%s, %v: cells such as %q could be %s; pass %s, or %s if they are only remarks, or put that name in the header",
			r.rowName(r.headerRow), c, first.text, what, strings.Join(flags, " or "), c.flag(fieldMeta)))
	}
	unknown := slices.DeleteFunc(slices.Clone(r.columns), func(c *column) bool { return c.field != "" || c.isRemark || mentions(c.header, recordWords) })
	holding := func(test func(cell) bool) []*column {
		return slices.DeleteFunc(slices.Clone(unknown), func(c *column) bool { return c.field != "" || !mostly(sample(lines, c), test) })
	}
	take := func(f field, what string, found []*column) {
		if len(found) == 1 {
			found[0].meaning, r.fields[f] = meaning{f, rankValues}, found[0]
			r.note("%v is read as %q, since it holds %s", found[0], f, what)
			return
		}
		for _, c := range found {
			ask(c, sample(lines, c)[0], "the orders' "+what, f)
		}
	}
	if !r.has(fieldPoint, fieldLat, fieldLon, fieldX, fieldY) && !r.opts.Day.HasMatrix {
		take(fieldPoint, "coordinates", holding(looksLikePoint))
	}
	if !r.has(fieldWindow, fieldFrom, fieldTo) {
		take(fieldWindow, "windows", holding(looksLikeWindow))
	}
	for _, c := range unknown {
		cells := sample(lines, c)
		hasWindow := r.has(fieldWindow) || r.has(fieldFrom) && r.has(fieldTo)
		switch {
		case c.field != "" || len(cells) == 0:
		case !r.has(fieldService) && !mentions(c.header, travelWords) && holdsMinutes(c, cells):
			ask(c, cells[0], "unloading times", fieldService)
		case mostly(cells, looksLikeWindow):
			r.note("%v holds windows, which the plan ignores; %s reads them as further windows", c, c.flag(fieldWindow.ofWindow(2)))
		case hasWindow:
		case !r.has(fieldFrom, fieldTo) && mostly(cells, looksLikeHourRange):
			ask(c, cells[0], "windows", fieldWindow)
		case mostly(cells, isMoment):
			ask(c, cells[0], "the start or the end of a window", slices.DeleteFunc([]field{fieldFrom, fieldTo}, func(f field) bool { return r.has(f) })...)
		}
	}
	return errors.Join(questions...)
}

// holdsMinutes reports whether a column's header or cells give a short length of time.
func holdsMinutes(c *column, cells []cell) bool {
	// "Temp min" and "Min qty" are no lengths of time, and "Temp (min)" is unclear.
	words, _ := wordsOf(c.header)
	named := c.unit == "min" && bracketedUnit.MatchString(c.header) || c.unit == "min" && mentions(c.header, []string{"time", "stop", "zeit"}) ||
		slices.ContainsFunc(words, func(word string) bool { return unitSymbols[word] == "min" && word != "min" }) || fold(c.header) == "min" ||
		slices.ContainsFunc(words, func(word string) bool { return meanings[word].field == fieldService && word != "service" })
	return mostly(cells, func(value cell) bool {
		minutes, isDuration := duration(value)
		return named && (looksLikeNumber(value) || isDuration) || unitSymbols[readNumeral(value.text).unit] == "min" || isDuration && minutes > 0 && minutes < 60
	})
}

func (r *reader) has(fields ...field) bool {
	return slices.ContainsFunc(fields, func(f field) bool { return r.fields[f] != nil })
}
