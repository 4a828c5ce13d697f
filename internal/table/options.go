package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"
)

// Options names a table, and settles what the file itself leaves open.
type Options struct {
	Path string
	// Sheet picks one of a workbook's sheets.
	Sheet string
	// Encoding is that of a text file without a byte-order mark.
	Encoding  string
	Delimiter string
	// Decimal is "point" or "comma".
	Decimal string
	// Dates is "dmy" or "mdy".
	Dates string
	// Times says what a bare number in a window is: "minutes", "hours", "hhmm" or "days".
	Times string
	// HeaderRow counts from 1. At 0, the header is searched for.
	HeaderRow int
	// Columns holds entries of the form HEADER=FIELD.
	Columns []string
	// SkipRows are rows that hold no order.
	SkipRows []int
	Day      Day
}

// Day is what the regions that take the orders say about their table.
type Day struct {
	// NoStart is set where no region has a start, so that a time can only be minutes.
	NoStart bool
	// Start is the first region's, in its own zone, or the zero time.
	Start time.Time
	// GivenStart is set where --start gives a workbook a start.
	GivenStart bool
	// OnPlane is set where the sites have x and y.
	OnPlane bool
	// NeedsPlace is set where orders must have coordinates, and HasMatrix where they may have a location.
	NeedsPlace, HasMatrix bool
	// Loads names the loads for which the vehicles have capacities.
	Loads []string
	// KeepBadRows gives a row at fault as an order with Faults, in place of an error.
	KeepBadRows bool
}

// Register adds --orders and the flags that go with it.
func (o *Options) Register(flags *pflag.FlagSet) {
	flags.StringVar(&o.Path, "orders", "", "CSV, TSV, XLSX or ODS `table` whose rows replace the orders")
	flags.StringVar(&o.Sheet, "sheet", "", "`name` of the workbook's sheet that holds the orders")
	flags.StringVar(&o.Encoding, "encoding", "", "the table's `encoding`, such as gbk or windows-1252 (default: detected)")
	flags.StringVar(&o.Delimiter, "delimiter", "", "the table's delimiter: comma, semicolon, tab or a `character` (default: detected)")
	flags.StringVar(&o.Decimal, "decimal", "", "the table's decimal `mark`: point or comma (default: detected)")
	flags.StringVar(&o.Dates, "dates", "", "`order` of dates such as 01/02/2026 in the table: dmy or mdy")
	flags.StringVar(&o.Times, "times", "", "`unit` of bare numbers in the table's windows: minutes (from the start), hours, hhmm or days")
	flags.IntVar(&o.HeaderRow, "header-row", 0, "`number` of the table's header row (default: detected)")
	flags.StringArrayVar(&o.Columns, "column", nil, "read a column as a field, or as meta: `HEADER=FIELD`; may be repeated")
	flags.IntSliceVar(&o.SkipRows, "skip-rows", nil, "`numbers` of the table's rows that hold no order")
}

// CheckUnused refuses the flags that describe a table, for a command that reads none.
func (o Options) CheckUnused() error {
	if o.Sheet+o.Encoding+o.Delimiter+o.Decimal+o.Dates+o.Times != "" || o.HeaderRow != 0 || len(o.Columns)+len(o.SkipRows) > 0 {
		return errors.New("--sheet, --encoding, --delimiter, --decimal, --dates, --times, --header-row, --column and --skip-rows describe a table: name it with --orders")
	}
	return nil
}

// Check refuses a value that a flag does not take.
func (o Options) Check() error {
	return errors.Join(
		oneOf("--decimal", o.Decimal, "point", "comma"),
		oneOf("--dates", o.Dates, "dmy", "mdy"),
		oneOf("--times", o.Times, "minutes", "hours", "hhmm", "days"),
	)
}

func oneOf(flag, value string, choices ...string) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return fmt.Errorf("%s %q: want one of %s", flag, value, strings.Join(choices, ", "))
}
