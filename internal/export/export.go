// Package export writes plans for other programs: CSV and XLSX with one row for each
// stop, and GeoJSON.
//
// Routes have the names that the report gives them: T1, T2, ... for a plan's trucks
// and V1, V2, ... for its vans.
package export

import (
	"strconv"
	"time"
)

// Table is rows of typed cells under a header.
type Table struct {
	// Name becomes the name of a sheet.
	Name   string
	header []string
	rows   [][]cell
}

// Len is the number of rows below the header.
func (t Table) Len() int { return len(t.rows) }

// cell holds at most one of text, a number and a moment.
type cell struct {
	text   string
	number *float64
	at     *time.Time
}

func text(s string) cell       { return cell{text: s} }
func number(n float64) cell    { return cell{number: &n} }
func optional(n *float64) cell { return cell{number: n} }
func moment(t *time.Time) cell { return cell{at: t} }

func yesNo(is bool) cell {
	if is {
		return text("yes")
	}
	return text("no")
}

func truckName(index int) string { return "T" + strconv.Itoa(index+1) }
func vanName(index int) string   { return "V" + strconv.Itoa(index+1) }
