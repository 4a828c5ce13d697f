package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// readOrders reads the rows below the header, and reports all their faults at once.
func (r *reader) readOrders(lines []line, header line, delimiter rune) (*Orders, error) {
	lines, err := r.dropSkipped(lines)
	if err != nil {
		return nil, err
	}
	r.numbers = r.surveyNumbers(lines, delimiter)
	lines = r.dropFurniture(lines, header)
	r.noteMarkedRows(lines)
	r.times = r.surveyTimes(lines)
	r.trimFloatIDs(lines)
	for _, l := range lines {
		// In a workbook, no delimiter can have gone astray: a cell past the header is a remark.
		for delimiter == 0 && len(r.columns) < len(l.cells) {
			r.columns = append(r.columns, &column{index: len(r.columns)})
		}
	}
	meta := r.metaColumns(lines)
	orders := &Orders{HasRegion: r.fields[fieldRegion] != nil}
	var faults []error
	for _, l := range lines {
		row, rowFaults := r.readRow(l, meta)
		orders.Rows = append(orders.Rows, row)
		faults = append(faults, rowFaults...)
		r.noteSwallowedRows(l, delimiter)
	}
	if len(faults) > maxListed {
		faults = append(faults[:maxListed], fmt.Errorf("and %d more faults", len(faults)-maxListed))
	}
	if faults != nil {
		return nil, errors.Join(faults...)
	}
	for _, m := range meta {
		orders.Unknown = append(orders.Unknown, m.key)
	}
	if len(meta) > 0 {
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

// dropFurniture leaves out the rows that plainly are not orders, and says so for each.
func (r *reader) dropFurniture(lines []line, header line) []line {
	var kept []line
	var sum, subtotal float64
	for i, l := range lines {
		// A demand that cannot be read is reported with its row, later.
		demand, _, _ := r.numbers.parse(l.at(r.fields[fieldDemand].index), fieldDemand)
		isSum := len(kept) > 1 && demand > 0 && min(math.Abs(demand-sum), math.Abs(demand-subtotal)) < 1e-6*demand
		switch {
		case i == 0 && isUnitsRow(l):
			r.takeUnits(l)
			r.note("row %d holds units, not an order", l.number)
		case r.repeats(l, header):
			r.note("row %d repeats the header, and is not an order", l.number)
		case l.filled() == 1 && (strings.HasPrefix(l.firstText(), "# ") || strings.HasPrefix(l.firstText(), "```")):
			r.note("row %d is a comment, not an order: %q", l.number, l.firstText())
		// Total is also the name of a shop, so the label alone does not decide.
		case totalLabels[fold(l.firstText())] && (isSum || r.lacksCoordinates(l)):
			subtotal = 0
			r.note("row %d is a total, not an order", l.number)
		default:
			kept = append(kept, l)
			sum, subtotal = sum+demand, subtotal+demand
		}
	}
	return kept
}

var totalLabels = map[string]bool{
	"total": true, "totals": true, "subtotal": true, "grandtotal": true, "sum": true, "summe": true, "gesamt": true,
	"合计": true, "总计": true, "小计": true, "汇总": true, "合計": true, "總計": true,
}

func (r *reader) lacksCoordinates(l line) bool {
	hasColumns := false
	for _, f := range []field{fieldX, fieldY, fieldLat, fieldLon, fieldLocation} {
		if c := r.fields[f]; c != nil {
			if l.at(c.index).text != "" {
				return false
			}
			hasColumns = true
		}
	}
	return hasColumns
}

func (r *reader) repeats(l, header line) bool {
	for _, c := range r.fields {
		if !strings.EqualFold(l.at(c.index).text, header.at(c.index).text) {
			return false
		}
	}
	return true
}

// isUnitsRow holds for a row with units, or dashes for none, and without the numbers that any order has.
func isUnitsRow(l line) bool {
	units := 0
	for _, c := range l.cells {
		switch {
		case isUnit(unitIn(c.text)), placeholders[c.text]:
			units++
		case strings.ContainsAny(c.text, "0123456789"):
			return false
		}
	}
	return units > 0
}

func (r *reader) takeUnits(l line) {
	for _, c := range r.columns {
		if unit := unitSymbols[unitIn(l.at(c.index).text)]; unit != "" {
			c.unit = unit
		}
	}
}

// noteMarkedRows points out the rows that a planner may have meant to cancel.
func (r *reader) noteMarkedRows(lines []line) {
	var hidden []int
	for _, l := range lines {
		if l.hidden {
			hidden = append(hidden, l.number)
		}
	}
	if len(hidden) > 0 {
		r.note("rows that the sheet hides are read too: %s; --skip-rows leaves them out", listNumbers(hidden))
	}
}

// noteSwallowedRows points out two stray quotes, such as ditto marks, that made one cell of the rows between them.
func (r *reader) noteSwallowedRows(l line, delimiter rune) {
	for i, c := range l.cells {
		if delimiter != 0 && strings.Count(c.text, string(delimiter)) >= len(r.columns)-1 && strings.ContainsAny(c.text, "0123456789") && !strings.HasPrefix(c.text, "{") {
			r.note("row %d, column %s: quotes make one cell of what looks like further rows; if they are orders, remove the quotes", l.number, columnLetter(i))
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
