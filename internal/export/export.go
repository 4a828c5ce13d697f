// Package export writes plans for other programs: CSV and XLSX with one row for each
// stop or route, and GeoJSON. Routes and vans have the names that planview gives them.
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
func whole(n int) cell         { return number(float64(n)) }
func optional(n *float64) cell { return cell{number: n} }
func moment(t *time.Time) cell { return cell{at: t} }

// number drops the noise of a sum of binary fractions, so that 364.29999999999995 is 364.3.
func number(n float64) cell {
	const digits = 13
	// What FormatFloat writes always parses.
	n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', digits, 64), 64)
	return cell{number: &n}
}

func yesNo(is bool) cell {
	if is {
		return text("yes")
	}
	return text("no")
}

// unlessZero leaves a cell empty where a plan leaves out the field, so that a workbook hides a column that a region does not use.
func unlessZero(n float64) cell {
	if n == 0 {
		return cell{}
	}
	return number(n)
}
