// Package table reads orders from CSV, TSV, XLSX and ODS files as people save them.
//
// A file becomes a grid of cells (text.go, workbook.go), its header and
// its cells give each column a field (header.go, recognise.go, inspect.go), and each row below becomes an order
// (row.go). What the file leaves ambiguous is an error that names the cell and the
// flag that settles it.
package table

import (
	"slices"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Orders is what a table holds.
type Orders struct {
	Rows []Row
	// HasRegion tells whether the table has a region column.
	HasRegion bool
	// Unknown lists the headers of the columns that went into meta.
	Unknown []string
	// Notes are for the user: the unknown columns, rows left out, a guessed encoding.
	Notes []string
}

// Row is one order. Whether it is valid is for its region to say.
type Row struct {
	// Number is the row's number as a spreadsheet shows it.
	Number int
	Region string
	// Order's times may hold a date and time without a zone, which OrderIn resolves.
	Order messages.Order
	// Struck is set where the order's id or demand is struck through.
	Struck bool

	layout *layout
	// windowNumbers gives, for each of the order's windows, the number of its columns.
	windowNumbers []int
	isAmbiguous   bool
}

// localLayout is a date and time without a zone, which is all that a spreadsheet's cell has.
const localLayout = "2006-01-02T15:04:05"

// OrderIn returns the order for a region in the given zone, which is nil if the region has no start.
func (r Row) OrderIn(zone *time.Location) messages.Order {
	order := r.Order
	if w := order.Window; w != nil {
		order.Window = &messages.Window{From: TimeIn(w.From, zone), To: TimeIn(w.To, zone)}
	}
	order.Windows = slices.Clone(order.Windows)
	for i, w := range order.Windows {
		order.Windows[i] = messages.Window{From: TimeIn(w.From, zone), To: TimeIn(w.To, zone)}
	}
	order.Release = TimeIn(order.Release, zone)
	return order
}

// TimeIn gives a date and time without a zone the region's zone, which may be nil.
func TimeIn(t *messages.Time, zone *time.Location) *messages.Time {
	if t == nil || zone == nil {
		return t
	}
	local, err := time.ParseInLocation(localLayout, t.Text, zone)
	if err != nil {
		return t
	}
	return &messages.Time{Text: local.Format(time.RFC3339)}
}
