package table

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// headerSearchRows is how many rows that are not empty may hold the header.
const headerSearchRows = 50

// column is one of the table's columns. Without a field, it goes into meta.
type column struct {
	index  int
	header string
	meaning
	// unit is the symbol of the unit that the header, or else the first cell with a unit, names.
	unit string
}

func (c *column) String() string {
	if c.header == "" {
		return "column " + columnLetter(c.index)
	}
	return fmt.Sprintf("column %s (%s)", columnLetter(c.index), strings.Join(strings.Fields(c.header), " "))
}

// parseColumnFlags reads --column into r.named.
func (r *reader) parseColumnFlags() error {
	r.named = map[string]field{}
	for _, entry := range r.opts.Columns {
		at := strings.LastIndex(entry, "=")
		f := field(strings.ToLower(strings.TrimSpace(entry[at+1:])))
		if _, known := otherNames[f]; at < 1 || !known {
			return fmt.Errorf("--column %q: want HEADER=FIELD, where FIELD is one of %v", entry, slices.Sorted(maps.Keys(otherNames)))
		}
		r.named[headerKey(entry[:at])] = f
	}
	return nil
}

// headerKey is how --column finds a header. A header such as "#" has no letters to fold.
func headerKey(header string) string { return cmp.Or(fold(header), header) }

// newColumn reads a header, by --column or else by its name.
func (r *reader) newColumn(index int, header string) *column {
	c := &column{index: index, header: header}
	m, unit, known := recognise(header)
	c.unit = unitSymbols[unit]
	if named := cmp.Or(r.named[headerKey(header)], r.named[headerKey("column "+columnLetter(index))]); named != "" {
		m, known = meaning{named, -1}, named != fieldMeta
	}
	if known {
		c.meaning = m
	}
	return c
}

func (r *reader) fieldsIn(l line) map[field]bool {
	found := map[field]bool{}
	for i, c := range l.cells {
		if f := r.newColumn(i, c.text).field; f != "" {
			found[f] = true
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
// the header, and the index of its last line.
func (r *reader) joinHeaderRows(lines []line, at int) (line, int) {
	isHeader := func(i int) bool {
		return i >= 0 && i < len(lines) && len(r.fieldsIn(lines[i])) >= 2 &&
			!slices.ContainsFunc(lines[i].cells, func(c cell) bool { return strings.ContainsAny(c.text, "0123456789") })
	}
	switch {
	case isHeader(at+1) && !isUnitsRow(lines[at+1]):
		at++
	case !isHeader(at - 1):
		return lines[at], at
	}
	upper, lower := lines[at-1], lines[at]
	joined := line{number: lower.number}
	for i := range max(len(upper.cells), len(lower.cells)) {
		joined.cells = append(joined.cells, cell{text: cmp.Or(lower.at(i).text, upper.at(i).text)})
	}
	return joined, at
}

// assignFields gives each field the column that names it best.
func (r *reader) assignFields(header line) error {
	for i, c := range header.cells {
		r.columns = append(r.columns, r.newColumn(i, c.text))
	}
	if err := r.checkNamedColumns(header.number); err != nil {
		return err
	}
	byRank := slices.Clone(r.columns)
	slices.SortStableFunc(byRank, func(a, b *column) int { return a.rank - b.rank })
	r.fields = map[field]*column{}
	for _, c := range byRank {
		switch best := r.fields[c.field]; {
		case c.field == "":
		case best == nil:
			r.fields[c.field] = c
			if c.rank > 1 {
				r.note("%v is read as %q", c, c.field)
			}
		case best.rank == c.rank:
			return fmt.Errorf("row %d: %v and %v could both be the %s; pick one with --column %q",
				header.number, best, c, c.field, "column "+columnLetter(best.index)+"="+string(c.field))
		default:
			c.field = ""
		}
	}
	if c := r.fields[fieldWindow]; c != nil && (r.fields[fieldFrom] != nil || r.fields[fieldTo] != nil) {
		c.field = ""
		delete(r.fields, fieldWindow)
	}
	return r.checkRequiredFields(header)
}

func (r *reader) checkNamedColumns(row int) error {
	for _, entry := range r.opts.Columns {
		key := headerKey(entry[:strings.LastIndex(entry, "=")])
		if !slices.ContainsFunc(r.columns, func(c *column) bool {
			return key == headerKey(c.header) || key == headerKey("column "+columnLetter(c.index))
		}) {
			return fmt.Errorf("--column %q: the header, row %d, has no such column", entry, row)
		}
	}
	return nil
}

func (r *reader) checkRequiredFields(header line) error {
	needed := []field{fieldID, fieldDemand}
	for _, pair := range [][]field{{fieldX, fieldY}, {fieldLat, fieldLon}} {
		if r.fields[pair[0]] != nil || r.fields[pair[1]] != nil {
			needed = append(needed, pair...)
		}
	}
	var headers []string
	for _, c := range r.columns {
		headers = append(headers, c.header)
	}
	var faults []error
	for _, f := range needed {
		if r.fields[f] == nil {
			faults = append(faults, fmt.Errorf("row %d: no column is the %s; name it with --column %q", header.number, f, r.likelyHeader(f)+"="+string(f)))
		}
	}
	if faults != nil {
		faults = append(faults, fmt.Errorf("row %d has %s; if that is not the header, pass --header-row or --delimiter", header.number, listQuoted(headers)))
	}
	return errors.Join(faults...)
}

// likelyHeader is an unknown header that is a typing slip away from the field, or else a placeholder.
func (r *reader) likelyHeader(f field) string {
	for _, c := range r.columns {
		for name, m := range meanings {
			if c.field == "" && m.field == f && len(name) > 4 && isASCIILetter(name[0]) && levenshtein.ComputeDistance(fold(c.header), name) <= 2 {
				return c.header
			}
		}
	}
	return "HEADER"
}
