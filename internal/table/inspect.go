package table

import (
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
func mostly(cells []cell, holds func(cell) bool) bool { return share(cells, holds) >= 0.5 }

func share(cells []cell, holds func(cell) bool) float64 {
	count := 0
	for _, c := range cells {
		if holds(c) {
			count++
		}
	}
	return float64(count) / float64(max(1, len(cells)))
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
		return isWindow || looksLikeNumber(c) && f.base() != fieldWindow || looksLikeMoment(c.text)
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
	case c.field.base() == fieldWindow && r.spansTwoColumns(c, lines, isMoment):
		n := c.field.windowNumber()
		c.field, r.columns[c.index+1].meaning = fieldFrom.ofWindow(n), meaning{fieldTo.ofWindow(n), rankValues}
	case c.field == fieldPoint && r.spansTwoColumns(c, lines, looksLikeNumber):
		first, second := fieldLat, fieldLon
		if r.opts.Day.OnPlane {
			first, second = fieldX, fieldY
		} else if lonBeforeLat.MatchString(c.header) {
			first, second = second, first
		}
		c.meaning, r.columns[c.index+1].meaning = meaning{first, rankValues}, meaning{second, rankValues}
	case c.field == fieldID && c.rank >= rankQualified && (mostly(cells, isMoment) || mostlyRepeats(cells)):
		c.meaning = meaning{}
	case c.field.isTime() && c.rank%rankQualified == rankShortWord && !mostly(cells, isMoment) && !r.standsBesideOtherEnd(c):
		c.meaning = meaning{}
	case isVague && !slices.ContainsFunc(cells, func(value cell) bool { return fits(c.field, value) }):
		c.meaning = meaning{}
	}
}

// mostlyRepeats holds for a column such as driver_id, which cannot be the orders' ids.
func mostlyRepeats(cells []cell) bool {
	distinct := map[string]bool{}
	for _, c := range cells {
		distinct[c.text] = true
	}
	return 2*len(distinct) <= len(cells)
}

func (r *reader) standsBesideOtherEnd(c *column) bool {
	if c.field.base() == fieldFrom {
		return c.index+1 < len(r.columns) && r.columns[c.index+1].field.base() == fieldTo
	}
	return c.index > 0 && r.columns[c.index-1].field.base() == fieldFrom
}

// spansTwoColumns holds for one header, such as "Time window", above a column for each half.
func (r *reader) spansTwoColumns(c *column, lines []line, holds func(cell) bool) bool {
	if c.index+1 == len(r.columns) {
		return false
	}
	next := r.columns[c.index+1]
	return next.header == "" && next.field == "" && mostly(sample(lines, c), holds) && mostly(sample(lines, next), holds)
}

func isMoment(c cell) bool { return looksLikeMoment(c.text) }

func (r *reader) has(fields ...field) bool {
	return slices.ContainsFunc(fields, func(f field) bool { return r.fields[f] != nil })
}
