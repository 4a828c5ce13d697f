package table

import (
	"errors"
	"fmt"
	"regexp"

	"github.com/coldroute/coldroute/pkg/messages"
)

// rowReader reads the cells of one row, and gathers their faults.
type rowReader struct {
	*reader
	line   line
	faults []error
}

// roundedID is what a spreadsheet leaves of a long number when it saves a CSV file.
var roundedID = regexp.MustCompile(`^\d[.,]\d+E\+\d\d$`)

func (r *reader) readRow(l line, meta []metaColumn) (Row, []error) {
	for i := len(r.columns); i < len(l.cells); i++ {
		if l.cells[i].text != "" {
			return Row{}, []error{fmt.Errorf("row %d, column %s: %q is past the header's last column; put quotes around any cell that holds the delimiter, or give the column a header",
				l.number, columnLetter(i), l.cells[i].text)}
		}
	}
	if l.filled() == 1 {
		return Row{}, []error{fmt.Errorf("row %d holds only %q; if it is not an order, pass --skip-rows %d", l.number, l.firstText(), l.number)}
	}
	row := &rowReader{reader: r, line: l}
	order := messages.Order{
		ID: row.text(fieldID),
		Place: messages.Place{
			X: row.number(fieldX), Y: row.number(fieldY), Lat: row.number(fieldLat), Lon: row.number(fieldLon),
			Location: row.text(fieldLocation),
		},
		Window:         row.window(),
		ServiceMinutes: row.number(fieldService),
		Class:          row.optional(fieldClass).text,
		Value:          row.number(fieldValue),
		SkipCost:       row.number(fieldSkipCost),
		Meta:           metaOf(l, row.text(fieldMeta), meta),
	}
	if demand := row.number(fieldDemand); demand != nil {
		order.Demand = *demand
	}
	row.require(fieldID)
	row.require(fieldDemand)
	if row.cell(fieldDemand).merged {
		row.fault(fieldDemand, errors.New("the cell is merged with the one above; give each order its own demand"))
	}
	row.requireBoth(fieldX, fieldY)
	row.requireBoth(fieldLat, fieldLon)
	if roundedID.MatchString(order.ID) {
		row.fault(fieldID, fmt.Errorf("%q is a long number that a spreadsheet has rounded; format the column as text and save it again, or use the XLSX file", order.ID))
	}
	return Row{Number: l.number, Region: row.text(fieldRegion), Order: order}, row.faults
}

func (r *rowReader) fault(f field, err error) {
	r.faults = append(r.faults, fmt.Errorf("row %d, %v: %w", r.line.number, r.fields[f], err))
}

func (r *rowReader) cell(f field) cell {
	if c := r.fields[f]; c != nil {
		return r.line.at(c.index)
	}
	return cell{}
}

func (r *rowReader) text(f field) string { return r.cell(f).text }

// placeholders are what people and databases write in a cell that has no value.
var placeholders = map[string]bool{"-": true, "–": true, "—": true, "/": true, "n/a": true, "N/A": true, "NA": true, "null": true, "NULL": true, "无": true}

// optional returns the field's cell, or an empty one for a placeholder.
func (r *rowReader) optional(f field) cell {
	c := r.cell(f)
	if f != fieldDemand && placeholders[c.text] {
		r.note("%v: %q is read as empty", r.fields[f], c.text)
		return cell{}
	}
	return c
}

func (r *rowReader) require(f field) {
	if r.text(f) == "" || f != fieldID && r.optional(f).text == "" {
		r.fault(f, fmt.Errorf("the cell has no value; fill it in, or leave the row out with --skip-rows %d", r.line.number))
	}
}

func (r *rowReader) requireBoth(a, b field) {
	if r.optional(a).text != "" || r.optional(b).text != "" {
		r.require(a)
		r.require(b)
	}
}

// number returns nil for an empty cell, and for one at fault.
func (r *rowReader) number(f field) *float64 {
	c := r.optional(f)
	if c.text == "" {
		return nil
	}
	if minutes, ok := duration(c); ok && f == fieldService {
		return &minutes
	}
	value, unit, err := r.numbers.parse(c, f)
	if err == nil {
		value, err = r.convert(value, unit, r.fields[f])
	}
	if err != nil {
		r.fault(f, err)
		return nil
	}
	return &value
}

// convert brings a value to its field's unit. A field without a unit of its own must keep to one.
func (r *rowReader) convert(value float64, unit string, c *column) (float64, error) {
	ratios, converts := conversions[c.field]
	if !converts {
		if c.unit == "" {
			c.unit = unit
		}
		if unit != "" && unit != c.unit {
			return 0, fmt.Errorf("%q is in %s, and the column is in %s; use one unit", r.text(c.field), unit, c.unit)
		}
		return value, nil
	}
	if unit == "" {
		unit = c.unit
	} else if _, fits := ratios[unit]; !fits {
		return 0, fmt.Errorf("%q: %s is not a unit of %s", r.text(c.field), unit, c.field)
	}
	if by, ok := ratios[unit]; ok && by.times != by.over {
		r.note("%v is converted from %s", c, unit)
		value = value * by.times / by.over
	}
	return value, nil
}

func (r *rowReader) window() *messages.Window {
	fromField, toField := fieldFrom, fieldTo
	from, to := r.optional(fieldFrom), r.optional(fieldTo)
	if both := r.optional(fieldWindow); both.text != "" {
		var ok bool
		if from, to, ok = splitWindow(both.text); !ok {
			r.fault(fieldWindow, errors.New(`"`+both.text+`" is not a window such as 9:00-11:30`))
		}
		fromField, toField = fieldWindow, fieldWindow
	}
	window := messages.Window{From: r.time(from, fromField), To: r.time(to, toField)}
	if window.From == nil && window.To == nil {
		return nil
	}
	return &window
}

func (r *rowReader) time(c cell, f field) *messages.Time {
	if c.text == "" {
		return nil
	}
	t, err := r.parseTime(c, r.fields[f])
	if err != nil {
		r.fault(f, err)
		return nil
	}
	return &t
}
