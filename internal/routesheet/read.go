// Package routesheet reads vans' routes from a spreadsheet: an exported one that a planner
// has changed, or the planner's own, with a van and an order on each row.
package routesheet

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Sequence says what gives the sequence of a trip's stops. Where it is empty, the reader goes by what the planner changed.
type Sequence string

// The values of --sequence.
const (
	ByStopNumbers Sequence = "stop"
	ByRows        Sequence = "rows"
)

// mostListed bounds the faults, or the notes, of one sheet.
const mostListed = 20

// Routes are the trips that a sheet gives for one region.
type Routes struct {
	Region *messages.Region
	// Trips have their van, number, type, satellite and orders set.
	Trips []messages.VanRoute
	// rows has the row number of each stop of each trip.
	rows [][]int
}

// reader holds what is learnt about one sheet as it is read.
type reader struct {
	sequence Sequence
	header   header
	faults   []string
	notes    []string
}

// Read returns the routes of each region that has a row in the sheet, and notes on how it was read.
// Every error is a fault of the file or of the sequence.
func Read(path string, regions []*messages.Region, sequence Sequence) ([]Routes, []string, error) {
	if !slices.Contains([]Sequence{"", ByStopNumbers, ByRows}, sequence) {
		return nil, nil, fmt.Errorf("--sequence %q: want %s or %s", sequence, ByStopNumbers, ByRows)
	}
	sheets, err := table.ReadCells(path)
	if err != nil {
		return nil, nil, err
	}
	sheet, header, err := chooseSheet(sheets)
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	if sheet.Name != "" {
		path = fmt.Sprintf("%s, sheet %q", path, sheet.Name)
	}
	r := &reader{sequence: sequence, header: header}
	all := r.read(sheet.Rows, regions)
	if len(r.faults) > 0 {
		return nil, nil, errors.New(strings.Join(listed(path, r.faults), "\n"))
	}
	return all, listed(path, r.notes), nil
}

func (r *reader) read(lines []table.TextRow, regions []*messages.Region) []Routes {
	if r.sequence == ByStopNumbers && !r.header.has(stopColumn) {
		r.fault("--sequence %s needs a column named stop", ByStopNumbers)
	}
	rows := r.readRows(lines, regions)
	if len(r.faults) > 0 {
		return nil
	}
	var all []Routes
	for _, region := range regions {
		if len(rows[region]) == 0 {
			r.note("region %q has no row, and is not priced", region.RegionID)
			continue
		}
		all = append(all, r.routesOf(region, rows[region]))
	}
	if len(all) == 0 {
		r.fault("no row holds an order")
	}
	return all
}

func (r *reader) routesOf(region *messages.Region, rows []*row) Routes {
	routes := Routes{Region: region}
	faults := len(r.faults)
	if r.assignTrips(rows); len(r.faults) > faults {
		return routes
	}
	r.followPastedRows(rows)
	r.noteMoves(rows)
	fleet := newFleet(region)
	for _, van := range groupBy(rows, func(row *row) string { return row.trip.van }) {
		vehicle, satellite := r.typeAndSatellite(van, fleet)
		trips := groupBy(van, func(row *row) int { return row.trip.number })
		slices.SortFunc(trips, func(a, b []*row) int { return a[0].trip.number - b[0].trip.number })
		for i, trip := range trips {
			route := messages.VanRoute{Van: trip[0].trip.van, Trip: i + 1, Vehicle: vehicle, Satellite: satellite}
			var numbers []int
			for _, row := range r.inSequence(trip) {
				route.Stops, numbers = append(route.Stops, messages.VanStop{Order: row.order}), append(numbers, row.Number)
			}
			routes.Trips, routes.rows = append(routes.Trips, route), append(routes.rows, numbers)
		}
	}
	if missing := len(region.Orders) - len(rows); missing > 0 {
		r.note("region %q: the sheet has no row for %s, which the plan leaves out", region.RegionID, planview.Count(missing, "order"))
	}
	return routes
}

// groupBy keeps the order of the rows, within the groups and among them.
func groupBy[K comparable](rows []*row, key func(*row) K) [][]*row {
	var groups [][]*row
	index := map[K]int{}
	for _, row := range rows {
		at, known := index[key(row)]
		if !known {
			at, index[key(row)], groups = len(groups), len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], row)
	}
	return groups
}

func (r *reader) fault(format string, args ...any) {
	r.faults = append(r.faults, fmt.Sprintf(format, args...))
}

func (r *reader) note(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

func listed(path string, texts []string) []string {
	var lines []string
	for _, text := range texts[:min(len(texts), mostListed)] {
		lines = append(lines, path+": "+text)
	}
	if len(texts) > mostListed {
		lines = append(lines, fmt.Sprintf("%s: and %d more", path, len(texts)-mostListed))
	}
	return lines
}

var routePath = regexp.MustCompile(`^van_routes\[(\d+)\](?:\.stops\[(\d+)\])?`)

// Locate gives each fault of a van's route, in a plan of these trips, the sheet's row or the van's name as its path.
func (r Routes) Locate(plan *messages.Plan, faults messages.Problems) messages.Problems {
	rowOf := map[string]int{}
	for t, trip := range r.Trips {
		for s, stop := range trip.Stops {
			rowOf[stop.Order] = r.rows[t][s]
		}
	}
	trips := planview.Trips(plan)
	located := slices.Clone(faults)
	for i, fault := range faults {
		parts := routePath.FindStringSubmatch(fault.Path)
		if parts == nil {
			continue
		}
		if t, err := strconv.Atoi(parts[1]); err == nil && t < len(trips) {
			located[i].Path = trips[t].Title()
			if s, err := strconv.Atoi(parts[2]); err == nil && s < len(trips[t].Stops) {
				located[i].Path += fmt.Sprintf(", row %d", rowOf[trips[t].Stops[s].Order])
			}
		}
	}
	return located
}
