package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
)

// readHeader gives each column its field, by its header and by the cells below it.
func (r *reader) readHeader(header line, below []line) error {
	r.headerRow = header.number
	for i, c := range header.cells {
		r.columns = append(r.columns, r.newColumn(i, c.text))
	}
	for _, l := range below {
		// In a workbook, no delimiter can have gone astray: a cell past the header is a column without one.
		for r.sheet != "" && len(r.columns) < len(l.cells) {
			r.columns = append(r.columns, r.newColumn(len(r.columns), ""))
		}
	}
	if err := r.checkNamedColumns(); err != nil {
		return err
	}
	readSharedPrefix(r.columns)
	for _, c := range r.columns {
		r.checkHeaderAgainstCells(c, below)
	}
	if err := r.assignFields(); err != nil {
		return err
	}
	questions := r.inspectUnknownColumns(below)
	for f := range r.fields {
		if n := f.windowNumber(); n > 0 && !slices.Contains(r.windowNumbers, n) {
			r.windowNumbers = append(r.windowNumbers, n)
		}
	}
	slices.Sort(r.windowNumbers)
	return cmp.Or(r.checkRequiredFields(len(below) > 0), questions)
}

// assignFields gives each field the column that names it best.
func (r *reader) assignFields() error {
	byRank := slices.Clone(r.columns)
	slices.SortStableFunc(byRank, func(a, b *column) int { return a.rank - b.rank })
	r.fields = map[field]*column{}
	for _, c := range byRank {
		switch best := r.fields[c.field]; {
		case c.field == "":
		case best == nil:
			r.fields[c.field] = c
		case best.rank == c.rank && c.rank >= rankWord && !r.needs(c.field):
			c.field = ""
		case best.rank == c.rank:
			return fmt.Errorf("%s: %v and %v could both be the %s; pick one with %s", r.rowName(r.headerRow), best, c, c.field, best.flag(c.field))
		default:
			c.field = ""
		}
	}
	for _, c := range r.columns {
		if r.isRedundant(c) {
			delete(r.fields, c.field)
			c.field = ""
		}
	}
	for _, c := range r.columns {
		if c.field != "" && c.rank >= rankGuess {
			r.note("%v is read as %q", c, c.field)
		}
	}
	return nil
}

// isRedundant holds for a column whose values the table also has in another and surer form.
func (r *reader) isRedundant(c *column) bool {
	surer := func(fields ...field) bool {
		return slices.ContainsFunc(fields, func(f field) bool { return r.has(f) && r.fields[f].rank < rankGuess })
	}
	n := c.field.windowNumber()
	switch c.field.base() {
	case fieldWindow:
		return surer(fieldFrom.ofWindow(n), fieldTo.ofWindow(n)) || r.has(fieldFrom.ofWindow(n)) && r.has(fieldTo.ofWindow(n))
	case fieldFrom, fieldTo:
		return r.has(fieldWindow.ofWindow(n)) && !r.isRedundant(r.fields[fieldWindow.ofWindow(n)])
	case fieldPoint:
		return r.has(fieldLat) && r.has(fieldLon) || r.has(fieldX) && r.has(fieldY)
	case fieldLat, fieldLon:
		return c.rank >= rankGuess && (surer(fieldX, fieldY) || r.lacksPartner(c.field) && r.has(fieldPoint, fieldLocation, fieldX))
	case fieldX, fieldY:
		return c.rank >= rankGuess && (r.has(fieldLat, fieldLon) || r.lacksPartner(c.field))
	default:
		return false
	}
}

var partners = map[field]field{fieldX: fieldY, fieldY: fieldX, fieldLat: fieldLon, fieldLon: fieldLat}

func (r *reader) lacksPartner(f field) bool { return !r.has(partners[f]) }

// needs reports whether the table cannot do without a field.
func (r *reader) needs(f field) bool {
	return f == fieldID || f == fieldDemand || f.isCoordinate() && !slices.ContainsFunc(r.columns, func(c *column) bool {
		return c.rank < rankWord && slices.Contains(placeFields, c.field) && c.field != partners[f]
	})
}

func (r *reader) checkNamedColumns() error {
	for _, entry := range r.opts.Columns {
		key := headerKey(entry[:strings.LastIndex(entry, "=")])
		if !slices.ContainsFunc(r.columns, func(c *column) bool {
			return key == headerKey(c.header) || key == headerKey("column "+columnLetter(c.index))
		}) {
			return fmt.Errorf("--column %q: the header, %s, has no such column", entry, r.rowName(r.headerRow))
		}
	}
	return nil
}

func (r *reader) checkRequiredFields(hasRows bool) error {
	needed := []field{fieldID, fieldDemand}
	for _, pair := range [][]field{{fieldX, fieldY}, {fieldLat, fieldLon}} {
		if r.fields[pair[0]] != nil || r.fields[pair[1]] != nil {
			needed = append(needed, pair...)
		}
	}
	switch day := r.opts.Day; {
	case !day.NeedsPlace || !hasRows || r.has(placeFields...):
	case day.OnPlane:
		needed = append(needed, fieldX, fieldY)
	default:
		needed = append(needed, fieldLat, fieldLon)
	}
	var headers []string
	for _, c := range r.columns {
		headers = append(headers, c.header)
	}
	var faults []error
	for _, f := range needed {
		if r.fields[f] == nil {
			faults = append(faults, fmt.Errorf("%s: no column is the %s; name it with --column %q", r.rowName(r.headerRow), f, r.likelyHeader(f)+"="+string(f)))
		}
	}
	if faults != nil {
		faults = append(faults, fmt.Errorf("%s has %s; if that is not the header, pass --header-row or --delimiter", r.rowName(r.headerRow), listQuoted(headers)))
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
