package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Records is a sheet whose columns the caller knows, such as a workbook's sites.
type Records struct {
	// Header holds the headers, without their units.
	Header []Cell
	Rows   [][]Cell
	// Notes are for the user.
	Notes []string
}

// Cell is a cell of Records, which reads its value as an order's cell does.
type Cell struct {
	value  cell
	row    int
	column *column
	reader *reader
}

// Records reads a sheet. Its header is the first row with the most cells that isHeader accepts.
// Every row has a cell for each column.
func (b *Book) Records(sheet string, opts Options, isHeader func(string) bool) (*Records, error) {
	g, err := b.grid(sheet)
	if err != nil || len(g.lines) == 0 {
		return &Records{}, err
	}
	r := &reader{opts: opts, noted: map[string]bool{}, layout: layout{sheet: sheet}, numbers: numberStyle{forced: decimalMarks[opts.Decimal]}}
	at, most, width := 0, 0, 0
	for i, l := range g.lines {
		known := len(slices.DeleteFunc(slices.Clone(l.cells), func(c cell) bool { return i >= headerSearchRows || !isHeader(withoutUnit(c.text)) }))
		if width = max(width, len(l.cells)); known > most {
			at, most = i, known
		}
	}
	header, records := g.lines[at], &Records{}
	for i := range width {
		_, unit := cutUnit(header.at(i).text)
		r.columns = append(r.columns, &column{index: i, header: header.at(i).text, unit: unit})
		records.Header = append(records.Header, Cell{cell{text: withoutUnit(header.at(i).text)}, header.number, r.columns[i], r})
	}
	for i, l := range g.lines[at+1:] {
		// A record has an id and a kind, and a total has only its label and numbers.
		labels := slices.DeleteFunc(slices.Clone(l.cells), func(c cell) bool { return c.text == "" || looksLikeNumber(c) })
		switch {
		case l.computed && !slices.ContainsFunc(l.cells, func(c cell) bool { return !isVoid(c) }):
			continue
		case i == 0 && len(labels) > 0 && !slices.ContainsFunc(l.cells, func(c cell) bool { return c.text != "" && !placeholders[c.text] && !isUnit(unitIn(c.text)) }):
			r.takeUnits(l)
			continue
		case len(labels) == 1 && slices.Contains(totalWords, fold(labels[0].text)):
			records.Notes = append(records.Notes, r.rowName(l.number)+" is a total, and is not read")
			continue
		}
		row := make([]Cell, width)
		for i, c := range r.columns {
			row[i] = Cell{l.at(i), l.number, c, r}
		}
		if records.Rows = append(records.Rows, row); slices.ContainsFunc(l.cells, func(c cell) bool { return c.struck }) {
			records.Notes = append(records.Notes, r.rowName(l.number)+" is struck through, and is read like any other; delete it to leave it out")
		}
	}
	return records, nil
}

func withoutUnit(header string) string { return bracketedUnit.ReplaceAllString(header, "$1") }

// String names the cell's sheet, row and column.
func (c Cell) String() string { return c.reader.rowName(c.row) + ", " + c.column.String() }

// Text is the cell as the user sees it.
func (c Cell) Text() string { return c.value.text }

// IsEmpty also holds for a dash, "n/a" and the like.
func (c Cell) IsEmpty() bool { return c.value.text == "" || placeholders[c.value.text] }

// Number reads an amount, and gives the symbol of the unit that is typed beside it.
func (c Cell) Number() (value float64, unit string, err error) {
	if percent, isPercent := strings.CutSuffix(c.value.text, "%"); isPercent && c.value.kind == textCell {
		value, _, err = c.reader.numbers.parse(newTextCell(percent), fieldDemand)
		return value / 100, "", err
	}
	return c.reader.numbers.parse(c.value, fieldDemand)
}

// Measure reads a number in the unit of a field: "lat", "lon", "x", "y", or any other name for minutes.
func (c Cell) Measure(name string) (float64, error) {
	f := field(name)
	if !f.isCoordinate() {
		f = fieldService
		if minutes, ok := duration(c.value); ok {
			return minutes, nil
		}
	}
	value, unit, err := c.reader.numbers.parse(c.value, f)
	by, converts := conversions[f][cmp.Or(unit, c.column.unit)]
	switch {
	case err != nil:
		return 0, err
	case converts:
		return value * by.times / by.over, nil
	case unit != "":
		return 0, fmt.Errorf("%q: %s is not a unit of %s", c.value.text, unit, name)
	}
	return value, nil
}

// Time reads a moment. A date and time without a zone is left for TimeIn.
func (c Cell) Time() (messages.Time, error) {
	number, unit, err := c.Number()
	switch {
	case err != nil || looksLikeMoment(c.value.text):
		r := *c.reader
		r.times.dateOrder = cmp.Or(r.opts.Dates, dateOrderOf(c.value.text))
		return r.parseTime(c.value, c.column)
	case cmp.Or(unit, c.column.unit) == "min", unit == "" && (c.reader.opts.Day.NoStart || number == 0):
		return messages.Time{Minutes: number}, nil
	}
	return messages.Time{}, fmt.Errorf("%q could be a time of day or minutes from the start; write it as 9:30 or as 90 min", c.value.text)
}

// KeepsText reports whether a cell that holds the text is read as exactly that text.
func KeepsText(text string) bool { return newTextCell(text).text == text }

// IsFieldName reports whether a column with this header might be read as one of an order's fields.
func IsFieldName(header string) bool {
	m, _ := recognise(header)
	return m.field != "" && m.field != fieldID
}

// DayFraction gives a clock time as the number that a time cell holds.
func DayFraction(clock string) (float64, bool) {
	seconds, ok := parseClock(clock)
	return float64(seconds) / secondsPerDay, ok
}
