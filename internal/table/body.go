package table

import (
	"fmt"
	"slices"
	"strings"
)

// readOrders reads the rows below the header, and reports all their faults at once.
func (r *reader) readOrders(lines, headers []line, delimiter rune) (*Orders, error) {
	r.numbers = r.surveyNumbers(lines, delimiter)
	lines = r.dropFurniture(lines, headers)
	r.times = r.surveyTimes(lines)
	r.trimFloatIDs(lines)
	meta := r.metaColumns(lines)
	orders := &Orders{HasRegion: r.has(fieldRegion)}
	var hidden, struck []int
	for _, l := range lines {
		row := r.readRow(l, meta)
		orders.Rows = append(orders.Rows, row)
		r.noteSwallowedRows(l, delimiter)
		if l.hidden {
			hidden = append(hidden, l.number)
		}
		if row.Struck {
			struck = append(struck, l.number)
		}
	}
	if err := r.refusal(orders.Rows); err != nil {
		return nil, err
	}
	if hidden != nil {
		r.note("rows that the sheet hides are read too: %s; --skip-rows leaves them out", r.rowsName(hidden))
	}
	if struck != nil {
		r.note("rows that are struck through are read too: %s; delete them, or pass --skip-rows", r.rowsName(struck))
	}
	for _, m := range meta {
		if m.key != "" {
			orders.Unknown = append(orders.Unknown, m.key)
		}
	}
	if orders.Unknown != nil {
		r.note("columns kept in each order's meta: %s (--column HEADER=FIELD reads one as a field)", listQuoted(orders.Unknown))
	}
	if len(lines) == 0 {
		r.note("the table has a header and no orders")
	}
	orders.Notes = r.notes
	return orders, nil
}

func (r *reader) dropSkipped(lines []line) ([]line, error) {
	for _, number := range r.opts.SkipRows {
		at := slices.IndexFunc(lines, func(l line) bool { return l.number == number })
		if at < 0 {
			return nil, fmt.Errorf("--skip-rows %d: no such row below the header holds anything", number)
		}
		lines = slices.Delete(lines, at, at+1)
	}
	return lines, nil
}

// noteSwallowedRows points out two stray quotes, such as ditto marks, that made one cell of the rows between them.
func (r *reader) noteSwallowedRows(l line, delimiter rune) {
	for i, c := range l.cells {
		if delimiter != 0 && strings.Count(c.text, string(delimiter)) >= len(r.columns)-1 && strings.ContainsAny(c.text, decimalDigits) && !strings.HasPrefix(c.text, "{") {
			r.note("%s, column %s: quotes make one cell of what looks like further rows; if they are orders, remove the quotes", r.rowName(l.number), columnLetter(i))
		}
	}
}

// trimFloatIDs undoes a program that wrote the ids 17 and 18 as 17.0 and 18.0.
func (r *reader) trimFloatIDs(lines []line) {
	id := r.fields[fieldID]
	for _, l := range lines {
		if whole, isFloat := strings.CutSuffix(l.at(id.index).text, ".0"); !isFloat || !isDigits(whole) {
			return
		}
	}
	for _, l := range lines {
		l.cells[id.index].text = strings.TrimSuffix(l.cells[id.index].text, ".0")
		r.note(`%v: every id ends in ".0", which is left off`, id)
	}
}
