package routesheet

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

// row is one order's stop.
type row struct {
	table.TextRow
	// position counts the rows of its region, from 0.
	position int
	order    string
	// stop and tripCell are nil where the cell is empty.
	stop, tripCell *float64
	// origin is nil for a row that the planner wrote.
	origin *Origin
	trip   tripKey
}

// at names a cell.
func (r *reader) at(line table.TextRow, c column) string {
	return fmt.Sprintf("row %d, column %q", line.Number, r.header.cell(r.header.TextRow, c))
}

// regionFinder finds the region of a row.
type regionFinder struct {
	regions []*messages.Region
	names   ids
	orders  map[*messages.Region]ids
	// byName is false where the column of regions names none of ours, and so means something else.
	byName bool
}

func (r *reader) readRows(lines []table.TextRow, regions []*messages.Region) map[*messages.Region][]*row {
	finder := regionFinder{regions: regions, names: newIDs(regions, func(region *messages.Region) string { return region.RegionID }), orders: map[*messages.Region]ids{}}
	for _, region := range regions {
		finder.orders[region] = newIDs(region.Orders, func(order messages.Order) string { return order.ID })
	}
	finder.byName = slices.ContainsFunc(lines, func(line table.TextRow) bool {
		_, known := finder.names.find(r.header.cell(line, regionColumn))
		return known
	})
	rows := map[*messages.Region][]*row{}
	firstRow := map[[2]string]int{}
	for _, line := range lines {
		if strings.EqualFold(r.header.cell(line, echelonColumn), "truck") || slices.Equal(line.Cells, r.header.Cells) {
			continue
		}
		region, order := r.findOrder(line, finder)
		if region == nil {
			continue
		}
		key := [2]string{region.RegionID, order}
		if first, repeated := firstRow[key]; repeated {
			r.fault("%s: order %q is also in row %d: delete one of the two", r.at(line, orderColumn), order, first)
			continue
		}
		firstRow[key] = line.Number
		rows[region] = append(rows[region], r.readRow(line, order, len(rows[region])))
	}
	return rows
}

// findOrder returns no region for a row that holds no order, with a note, or an unknown one, with a fault.
func (r *reader) findOrder(line table.TextRow, finder regionFinder) (*messages.Region, string) {
	text := r.header.cell(line, orderColumn)
	if text == "" {
		r.note("row %d has no order, and is passed over", line.Number)
		return nil, ""
	}
	candidates := finder.regions
	if written := r.header.cell(line, regionColumn); finder.byName && written != "" {
		name, known := finder.names.find(written)
		if !known {
			r.fault("%s: there is no region %q among those to be priced", r.at(line, regionColumn), written)
			return nil, ""
		}
		at := slices.IndexFunc(candidates, func(region *messages.Region) bool { return region.RegionID == name })
		candidates = candidates[at : at+1]
	}
	var found *messages.Region
	var order string
	for _, region := range candidates {
		id, has := finder.orders[region].find(text)
		if has && found != nil {
			r.fault("%s: regions %q and %q both have an order %q: name the region in a column %s", r.at(line, orderColumn), found.RegionID, region.RegionID, text, regionColumn)
			return nil, ""
		}
		if has {
			found, order = region, id
		}
	}
	switch {
	case found != nil:
	case slices.Contains([]string{"total", "subtotal", "grandtotal", "sum", "summe", "合计"}, table.Fold(text)):
		r.note("row %d is a total, and is passed over", line.Number)
	default:
		r.fault("%s: there is no order %q among those to be priced", r.at(line, orderColumn), text)
	}
	return found, order
}

func (r *reader) readRow(line table.TextRow, order string, position int) *row {
	out := &row{TextRow: line, position: position, order: order, stop: r.number(line, stopColumn), tripCell: r.number(line, tripColumn)}
	const mostTrips = 1e6
	if trip := out.tripCell; trip != nil && (*trip < 1 || *trip > mostTrips || *trip != math.Trunc(*trip)) {
		r.fault("%s: a trip's number is 1, 2, 3 and so on, not %v", r.at(line, tripColumn), *trip)
	}
	if text := r.header.cell(line, originColumn); text != "" {
		if out.origin = parseOrigin(text); out.origin == nil {
			r.fault("%s: %q is not what the export wrote: leave this column as it was, or empty the cell", r.at(line, originColumn), text)
		}
	}
	return out
}

// number reads 2.5 and 2,5 alike: no trip has a thousand stops to be numbered with a separator.
func (r *reader) number(line table.TextRow, c column) *float64 {
	text := r.header.cell(line, c)
	if text == "" {
		return nil
	}
	n, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || math.IsNaN(n) || math.IsInf(n, 0) {
		r.fault("%s: %q is not a number", r.at(line, c), text)
		return nil
	}
	return &n
}
