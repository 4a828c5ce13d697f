package workbook

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
)

// Day is what a workbook holds beside its orders.
type Day struct {
	// Region has no start and no orders. Whether it is valid is for DecodeRegion to say.
	Region rawjson.Object
	// Batch is empty where the workbook names no batch.
	Batch rawjson.Object
	// Start is nil where the day has none.
	Start *table.Start
	// Notes are for the user.
	Notes []string
	// cells holds the cell of each path in the region, such as "vans[1].capacity".
	cells map[string]table.Cell
}

// Cell names the sheet, row and column of a path in the region, or of the nearest field above it.
func (d *Day) Cell(path string) (string, bool) {
	for ; path != ""; path = path[:max(0, strings.LastIndexAny(path, ".["))] {
		if cell, found := d.cells[path]; found {
			return cell.String(), true
		}
	}
	return "", false
}

type reader struct {
	book   *table.Book
	opts   table.Options
	day    Day
	zone   *time.Location
	faults []error
	// units holds the unit of each column's first number.
	units map[string]string
}

// Read reads every sheet but that of the orders. Every error is a fault of the file.
func Read(book *table.Book, opts table.Options) (*Day, error) {
	sheets := book.SheetNames()
	for _, needed := range []string{sitesSheet, vehiclesSheet} {
		if table.FindSheet(sheets, needed) == "" {
			return nil, fmt.Errorf("the workbook has no sheet %q, so it is no whole day. Start from routectl template day.xlsx, and give a table of orders alone with --orders", needed)
		}
	}
	r := &reader{book: book, opts: opts, day: Day{cells: map[string]table.Cell{}}, units: map[string]string{}}
	if err := r.readSettings(); err != nil {
		return nil, err
	}
	if r.opts.Day.NoStart = r.day.Start == nil && !opts.Day.GivenStart; r.zone == nil && r.day.Start != nil {
		r.zone = r.day.Start.At(time.Now(), nil).Location()
	}
	if err := errors.Join(r.readSites(), r.readVehicles(), r.readClasses(), r.readAttachments()); err != nil {
		return nil, err
	}
	for _, sheet := range sheets {
		known := []string{OrdersSheet, sitesSheet, vehiclesSheet, classesSheet, trafficSheet, settingsSheet, guideSheet, attachmentsSheet, opts.Sheet}
		if table.FindSheet(known, sheet) == "" && table.FindSheet(sheets, OrdersSheet) != "" {
			r.day.Notes = append(r.day.Notes, fmt.Sprintf("sheet %q is not read", sheet))
		}
	}
	return &r.day, table.JoinSome(r.faults)
}

func (r *reader) fault(cell table.Cell, err error) {
	r.faults = append(r.faults, fmt.Errorf("%v: %w", cell, err))
}

// readKinds reads a sheet whose column kind sorts its rows into two of the region's lists.
func (r *reader) readKinds(rows []record, kinds []string, finish func(row record, path string, item *rawjson.Object)) {
	lists := map[string][][]byte{}
	for _, row := range rows {
		cell, _ := row.cell("kind")
		kind := table.Match(strings.TrimSuffix(cell.Text(), "s"), kinds)
		if !slices.Contains(kinds, kind) {
			r.fault(cell, fmt.Errorf("%q is neither %s nor %s", cell.Text(), kinds[0], kinds[1]))
			continue
		}
		path := fmt.Sprintf("%ss[%d]", kind, len(lists[kind]))
		item := r.object(row, path, "kind", "traffic")
		finish(row, path, &item)
		lists[kind] = append(lists[kind], item.Bytes())
	}
	for _, kind := range kinds {
		r.day.Region.Set(kind+"s", rawjson.Join(lists[kind]))
		if len(rows) > 0 {
			r.day.cells[kind+"s"], _ = rows[0].cell("kind")
		}
	}
}

func (r *reader) readSites() error {
	rows, err := r.records(sitesSheet, siteColumns)
	r.readKinds(rows, siteColumns[1].choices, func(record, string, *rawjson.Object) {})
	return err
}

func (r *reader) readVehicles() error {
	rows, err := r.records(vehiclesSheet, vehicleColumns)
	if err != nil {
		return err
	}
	periods, err := r.records(trafficSheet, trafficColumns)
	if err != nil {
		return err
	}
	profiles := map[string][]record{}
	for _, period := range periods {
		profiles[period.text("profile")] = append(profiles[period.text("profile")], period)
	}
	if general := profiles[""]; general != nil {
		r.day.Region.SetPath([]string{"travel", "traffic"}, r.list(general, "travel.traffic"))
	}
	used := map[string]bool{"": true}
	r.readKinds(rows, vehicleColumns[1].choices, func(row record, path string, vehicle *rawjson.Object) {
		switch name := row.text("traffic"); {
		case name == "":
		case profiles[name] != nil || strings.EqualFold(name, noTraffic):
			vehicle.Set("traffic", r.list(profiles[name], path+".traffic"))
			used[name] = true
		default:
			cell, _ := row.cell("traffic")
			r.fault(cell, fmt.Errorf("%q is neither %s nor a profile on the sheet %s", name, noTraffic, trafficSheet))
		}
	})
	for _, period := range periods {
		if cell, _ := period.cell("profile"); !used[period.text("profile")] {
			r.fault(cell, fmt.Errorf("no vehicle has %q in its column traffic", cell.Text()))
		}
	}
	return nil
}

func (r *reader) list(periods []record, path string) []byte {
	entries := make([][]byte, len(periods))
	for i, period := range periods {
		entries[i] = r.object(period, fmt.Sprintf("%s[%d]", path, i), "profile").Bytes()
	}
	return rawjson.Join(entries)
}

func (r *reader) readClasses() error {
	rows, err := r.records(classesSheet, classColumns)
	var classes rawjson.Object
	for _, row := range rows {
		cell, _ := row.cell("name")
		name := cell.Text()
		if classes.Get(name) != nil {
			r.fault(cell, errors.New("this class is also in a row above"))
		}
		classes.Set(name, r.object(row, "classes."+name, "name").Bytes())
	}
	if classes != nil {
		r.day.Region.Set("classes", classes.Bytes())
	}
	return err
}
