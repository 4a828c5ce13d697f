package table

import (
	"cmp"
	"slices"
	"strings"
)

// headerSearchRows is how many rows that are not empty may hold the header.
const headerSearchRows = 50

func (r *reader) fieldsIn(l line) map[field]bool {
	found := map[field]bool{}
	for i, c := range l.cells {
		if column := r.newColumn(i, c.text); column.field != "" && (len(c.text) > 1 || column.rank < rankGuess) {
			found[column.field] = true
		}
	}
	return found
}

// findHeader returns the index of the first line that names the most fields, and their number.
// The index is -1 if there is no such line.
func (r *reader) findHeader(g *grid) (at, known int) {
	at = -1
	for i, l := range g.lines {
		if r.opts.HeaderRow == l.number {
			return i, len(r.fieldsIn(l))
		}
		if r.opts.HeaderRow != 0 || i >= headerSearchRows {
			continue
		}
		count := len(r.fieldsIn(l))
		if at < 0 || count > known || known == 0 && l.filled() > g.lines[at].filled() {
			at, known = i, count
		}
	}
	return at, known
}

// joinHeaderRows joins a header of two rows, such as "Window" above "From" and "To". It returns
// the header, and the indexes of its first and last line.
func (r *reader) joinHeaderRows(lines []line, at int) (header line, first, last int) {
	known := len(r.fieldsIn(lines[at]))
	if below := at + 1; below < len(lines) && !holdsValues(lines[below]) {
		joined := joinRows(lines[at], lines[below])
		if len(r.fieldsIn(joined)) > known || len(r.fieldsIn(lines[below])) >= 2 && !isUnitsRow(lines[below]) {
			return joined, at, below
		}
	}
	if above := at - 1; above >= 0 && !holdsValues(lines[above]) && (lines[above].filled() > 1 || lines[above].at(0).text == "") {
		if joined := joinRows(lines[above], lines[at]); len(r.fieldsIn(joined)) > known || len(r.fieldsIn(lines[above])) >= 2 {
			return joined, above, at
		}
	}
	return lines[at], at, at
}

// holdsValues reports whether a row has a number or a time, as every order has and no header.
func holdsValues(l line) bool {
	return slices.ContainsFunc(l.cells, func(c cell) bool { return looksLikeNumber(c) || looksLikeMoment(c.text) })
}

func joinRows(upper, lower line) line {
	joined := line{number: lower.number}
	group := ""
	for i := range max(len(upper.cells), len(lower.cells)) {
		above, below := upper.at(i).text, lower.at(i).text
		// A group's name stands over its first column only.
		group = cmp.Or(above, group)
		isGroup := above == "" || upper.at(i+1).text == above || upper.at(i+1).text == "" && lower.at(i+1).text != ""
		joined.cells = append(joined.cells, cell{text: joinNames(above, below, group, isGroup)})
		if below == "" {
			group = ""
		}
	}
	return joined
}

func joinNames(above, below, group string, isGroup bool) string {
	both := strings.TrimSpace(group + " " + below)
	together, _ := recognise(both)
	upper, _ := recognise(above)
	lower, _ := recognise(below)
	switch {
	case below == "" || below == above:
		return above
	case isUnit(unitIn(below)) && lower.field != "" && !upper.field.isNumeric():
		return below
	case above != "" && isUnit(unitIn(below)) && (upper.field != "" || lower.field == ""):
		return above + " (" + strings.Trim(below, "()[]（） ") + ")"
	case together.field != "" && (together.rank < rankWord || lower.field == "" && upper.field == ""):
		return both
	case lower.field == "" && upper.field != "" && !isGroup:
		return above
	}
	return below
}
