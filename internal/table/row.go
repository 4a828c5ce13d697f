package table

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// rowReader reads the cells of one row, and gathers their faults.
type rowReader struct {
	*reader
	line        line
	faults      messages.Problems
	isAmbiguous bool
}

// roundedID is what a spreadsheet leaves of a long number when it saves a CSV file.
var roundedID = regexp.MustCompile(`^\d[.,]\d+E\+\d\d$`)

func (r *reader) readRow(l line, meta []metaColumn) Row {
	row := &rowReader{reader: r, line: l}
	result := Row{
		Number: l.number, Region: row.text(fieldRegion), layout: &r.layout,
		Order:  messages.Order{ID: row.text(fieldID), Meta: metaOf(l, meta)},
		Struck: row.cell(fieldID).struck || row.cell(fieldDemand).struck,
	}
	if row.hasShape() {
		result.windowNumbers = row.fill(&result.Order)
	}
	result.Order.Faults, result.isAmbiguous = row.faults, row.isAmbiguous
	return result
}

// hasShape reports whether the row's cells line up with the header.
func (r *rowReader) hasShape() bool {
	l, name := r.line, r.rowName(r.line.number)
	for i := len(r.columns); i < len(l.cells); i++ {
		if l.cells[i].text != "" {
			r.addFault("", fmt.Sprintf("%s, column %s: %q is past the header's last column; put quotes around any cell that holds the delimiter, or give the column a header",
				name, columnLetter(i), l.cells[i].text))
			return false
		}
	}
	if l.filled() == 1 {
		at := slices.IndexFunc(l.cells, func(c cell) bool { return c.text != "" })
		r.addFault("", fmt.Sprintf("%s holds only %q, in %v; if it is not an order, pass --skip-rows %d", name, l.firstText(), r.columns[at], l.number))
	}
	return r.faults == nil
}

// fill reads the order's fields, and returns the numbers of its windows' columns.
func (r *rowReader) fill(order *messages.Order) []int {
	r.require(fieldID)
	if roundedID.MatchString(order.ID) {
		r.fault(fieldID, fmt.Errorf("%q is a long number that a spreadsheet has rounded; format the column as text and save it again, or use the XLSX file", order.ID))
	}
	order.Place = r.place()
	order.Demand, order.Pickup = r.amount(fieldDemand), r.amount(fieldPickup)
	if order.Pickup == 0 {
		r.require(fieldDemand)
	}
	windows, numbers := r.windows()
	if len(windows) == 1 {
		order.Window = &windows[0]
	} else {
		order.Windows = windows
	}
	order.ServiceMinutes, order.MaxMinutesOnBoard = r.number(fieldService), r.number(fieldOnBoard)
	order.Class, order.Value, order.SkipCost = r.optional(fieldClass).text, r.number(fieldValue), r.number(fieldSkipCost)
	order.Loads, order.Skills, order.Satellites = r.loads(), r.names(fieldSkills), r.names(fieldSatellites)
	order.SpoilagePerUnitHour, order.Release = r.number(fieldSpoilage), r.moment(fieldRelease)
	return numbers
}

func (r *rowReader) place() messages.Place {
	place := messages.Place{X: r.number(fieldX), Y: r.number(fieldY), Lat: r.number(fieldLat), Lon: r.number(fieldLon), Location: r.text(fieldLocation)}
	r.requireBoth(fieldX, fieldY)
	r.requireBoth(fieldLat, fieldLon)
	text := r.optional(fieldPoint).text
	if text == "" {
		return place
	}
	header := r.fields[fieldPoint].header
	onPlane := r.opts.Day.OnPlane || fold(header) == "xy"
	switch first, second, ok := splitPoint(text, onPlane, lonBeforeLat.MatchString(header)); {
	case !ok:
		r.fault(fieldPoint, fmt.Errorf("%q is not a point such as 52.51, 13.41", text))
	case onPlane:
		place.X, place.Y = &first, &second
	default:
		place.Lat, place.Lon = &first, &second
	}
	return place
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
