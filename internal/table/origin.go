package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// layout is where a table keeps each field.
type layout struct {
	// sheet is empty for a text file.
	sheet  string
	fields map[field]*column
}

func (l *layout) rowName(number int) string { return rowName(l.sheet, number) }

func rowName(sheet string, number int) string {
	if sheet == "" {
		return fmt.Sprintf("row %d", number)
	}
	return fmt.Sprintf("sheet %q, row %d", sheet, number)
}

func (l *layout) rowsName(numbers []int) string {
	if l.sheet == "" {
		return listNumbers(numbers)
	}
	return fmt.Sprintf("%s of sheet %q", listNumbers(numbers), l.sheet)
}

var windowPath = regexp.MustCompile(`^windows?(?:\[(\d+)\])?(?:\.(from|to))?$`)

// Name is the row's sheet and number.
func (r Row) Name() string { return r.layout.rowName(r.Number) }

// Cell names the sheet, row and column that hold a field of the order. The path leads from the order
// on, such as "window.to". The empty path stands for the order's place.
func (r Row) Cell(path string) string {
	var fields []field
	if parts := windowPath.FindStringSubmatch(path); parts != nil {
		n := 1
		if i := atoi(parts[1]); i < len(r.windowNumbers) {
			n = r.windowNumbers[i]
		}
		fields = []field{fieldWindow.ofWindow(n), field(cmp.Or(parts[2], "from")).ofWindow(n), field(cmp.Or(parts[2], "to")).ofWindow(n)}
	} else if f := field(strings.Split(path, "[")[0]); r.layout.fields[f] != nil {
		fields = []field{f}
	} else if path == "" || slices.Contains(placeFields, f) {
		fields = placeFields
	} else if f.loadName() != "" {
		fields = []field{fieldLoads}
	}
	var columns []string
	for _, f := range slices.Compact(fields) {
		if c := r.layout.fields[f]; c != nil {
			columns = append(columns, c.String())
		}
	}
	return r.Name() + ", " + cmp.Or(strings.Join(columns, " and "), r.layout.fields[fieldID].String())
}

// path is the field's path in an order.
func (f field) path() string {
	switch {
	case f.windowNumber() > 0:
		return string(fieldWindow)
	case f == fieldPoint || f == fieldRegion:
		return ""
	}
	return string(f)
}
