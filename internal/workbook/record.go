package workbook

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
)

// record is a row's cells in the columns that we know.
type record []entry

type entry struct {
	column column
	cell   table.Cell
}

func (r record) cell(path string) (table.Cell, bool) {
	at := slices.IndexFunc(r, func(e entry) bool { return e.column.path == path })
	if at < 0 {
		return table.Cell{}, false
	}
	return r[at].cell, true
}

func (r record) text(path string) string {
	if cell, _ := r.cell(path); !cell.IsEmpty() {
		return cell.Text()
	}
	return ""
}

var (
	capacityHeader = regexp.MustCompile(`(?is)^capacit(?:y|ies)[.:] ?(.+)$`)
	// remarkHeader marks a column that is the planner's own. Any other unknown column may be a typing slip.
	remarkHeader = regexp.MustCompile(`(?i)^(?:notes?|comments?|remarks?|name|address|description)\b`)
)

// records reads a sheet, and gives no rows for one that is absent.
func (r *reader) records(sheet string, columns []column) ([]record, error) {
	if sheet = table.FindSheet(r.book.SheetNames(), sheet); sheet == "" {
		return nil, nil
	}
	read, err := r.book.Records(sheet, r.opts, func(header string) bool {
		_, known := findColumn(columns, header)
		return known
	})
	if err != nil || len(read.Rows) == 0 {
		return nil, err
	}
	r.day.Notes = append(r.day.Notes, read.Notes...)
	var header record
	rows := make([]record, len(read.Rows))
	for i, cell := range read.Header {
		c, known := findColumn(columns, cell.Text())
		if load := capacityHeader.FindStringSubmatch(cell.Text()); load != nil {
			c, known = capacityColumn(load[1]), true
		}
		switch {
		case known && slices.ContainsFunc(header, func(e entry) bool { return e.column.header() == c.header() }):
			return nil, fmt.Errorf("%v: the sheet has this column twice", cell)
		case known:
			header = append(header, entry{c, cell})
			for j := range rows {
				rows[j] = append(rows[j], entry{c, read.Rows[j][i]})
			}
		case !remarkHeader.MatchString(cell.Text()) && slices.ContainsFunc(read.Rows, func(row []table.Cell) bool { return !row[i].IsEmpty() }):
			r.fault(cell, fmt.Errorf(`%w. A column of your own needs a header that begins with "note"`, unknownName("column", cell.Text(), columns)))
		}
	}
	for _, c := range columns {
		if _, found := header.cell(c.path); !found && c.required && c.kind != measure {
			return nil, fmt.Errorf("sheet %q has no column %s", sheet, c.header())
		}
	}
	// A batch is named after its JSON, which the order of the columns must not change.
	place := func(e entry) int {
		return slices.IndexFunc(columns, func(c column) bool { return c.path == e.column.path || c.path == "capacity" && e.column.load != "" })
	}
	for _, row := range rows {
		slices.SortFunc(row, func(a, b entry) int { return cmp.Or(place(a)-place(b), cmp.Compare(a.column.load, b.column.load)) })
	}
	return slices.DeleteFunc(rows, func(row record) bool {
		return !slices.ContainsFunc(row, func(e entry) bool { return !e.cell.IsEmpty() })
	}), nil
}

func unknownName(what, name string, known []column) error {
	distance := func(c column) int {
		return levenshtein.ComputeDistance(table.Fold(name[:min(len(name), 80)]), table.Fold(c.header()))
	}
	nearest := slices.MinFunc(known, func(a, b column) int { return cmp.Compare(distance(a), distance(b)) })
	return fmt.Errorf("there is no %s %q; the nearest is %s", what, name, nearest.header())
}

// object turns a row, but for some columns, into the object at a path of the region.
func (r *reader) object(row record, path string, except ...string) rawjson.Object {
	var object rawjson.Object
	r.day.cells[path] = row[0].cell
	for _, e := range row {
		steps := e.column.steps()
		if _, taken := r.day.cells[path+"."+steps[0]]; !taken {
			r.day.cells[path+"."+steps[0]] = e.cell
		}
		r.day.cells[path+"."+strings.Join(steps, ".")] = e.cell
		if !slices.Contains(except, e.column.path) {
			r.set(&object, e.column, e.cell)
		}
	}
	return object
}

func (r *reader) set(object *rawjson.Object, c column, cell table.Cell) {
	if cell.Text() == "" || c.path != "id" && cell.IsEmpty() || c.kind != text && c.kind != names && table.Fold(cell.Text()) == "unlimited" {
		return
	}
	if value, err := r.value(c, cell); err != nil {
		r.fault(cell, err)
	} else {
		object.SetPath(c.steps(), value)
	}
}

// longInteger has more digits than a float64 keeps, as a seed may.
var longInteger = regexp.MustCompile(`^-?[1-9]\d{15,}$`)

func (r *reader) value(c column, cell table.Cell) ([]byte, error) {
	switch c.kind {
	case text:
		return rawjson.String(table.Match(cell.Text(), c.choices)), nil
	case names:
		return rawjson.Strings(table.SplitNames(cell.Text())), nil
	case yesOrNo:
		answer := map[string]string{"yes": "true", "true": "true", "1": "true", "no": "false", "false": "false", "0": "false"}[table.Fold(cell.Text())]
		if answer == "" {
			return nil, fmt.Errorf("%q is neither yes nor no", cell.Text())
		}
		return []byte(answer), nil
	case moment:
		at, err := cell.Time()
		if err != nil {
			return nil, err
		}
		return rawjson.Marshal(table.TimeIn(&at, r.zone))
	case measure:
		value, err := cell.Measure(c.path)
		return rawjson.Number(value), err
	case number:
	}
	if longInteger.MatchString(cell.Text()) {
		return []byte(cell.Text()), nil
	}
	value, unit, err := cell.Number()
	if err == nil && !r.fitsUnit(c, unit) {
		err = fmt.Errorf("%q: units are not converted, so write every %s as a plain number in one unit", cell.Text(), c.header())
	}
	return rawjson.Number(value), err
}

// fitsUnit holds for the unit that a column's name gives, and for the user's own where the whole column has it.
func (r *reader) fitsUnit(c column, unit string) bool {
	isMoney := strings.Contains(c.path, "cost")
	switch {
	case isMoney && unit == "":
		return true
	case !isMoney && !strings.HasPrefix(c.path, "capacit"):
		return unit == "" || slices.Contains(strings.Split(c.path, "_"), unit)
	}
	if _, seen := r.units[c.header()]; !seen {
		r.units[c.header()] = unit
	}
	return unit == r.units[c.header()]
}
