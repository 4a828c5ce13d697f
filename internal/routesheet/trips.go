package routesheet

import (
	"cmp"
	"fmt"
	"slices"
)

type tripKey struct {
	van    string
	number int
}

func (t tripKey) String() string { return fmt.Sprintf("%s trip %d", t.van, t.number) }

func (o Origin) tripKey() tripKey { return tripKey{o.Van, o.Trip} }

// stays reports whether an exported row is still on its trip.
func (row *row) stays() bool { return row.origin != nil && row.origin.tripKey() == row.trip }

// tripFinder knows the vans and routes that the sheet has named.
type tripFinder struct {
	vans, routes ids
	// exported has the trip of each route of the export.
	exported map[string]tripKey
	// routesOf lists the routes of each van that has no trip numbers, as they appear.
	routesOf map[string][]string
}

// assignTrips puts each row on its van and trip.
func (r *reader) assignTrips(rows []*row) {
	exported := slices.DeleteFunc(slices.Clone(rows), func(row *row) bool { return row.origin == nil })
	f := tripFinder{
		vans: newIDs(exported, func(row *row) string { return row.origin.Van }), routes: newIDs(exported, func(row *row) string { return row.origin.Route }),
		exported: map[string]tripKey{}, routesOf: map[string][]string{},
	}
	for _, row := range exported {
		f.exported[row.origin.Route] = row.origin.tripKey()
	}
	for _, row := range rows {
		row.trip = r.tripOf(row, f)
	}
}

// spelled gives a name the spelling under which it was first seen.
func spelled(known ids, name string) string {
	if first, has := known.find(name); has || name == "" {
		return first
	}
	known.add(name)
	return name
}

// tripOf goes by the cells that the planner wrote or changed. Those still as exported only fill the gaps.
func (r *reader) tripOf(row *row, f tripFinder) tripKey {
	written := tripKey{van: spelled(f.vans, r.header.cell(row.TextRow, vanColumn))}
	if row.tripCell != nil {
		written.number = int(*row.tripCell)
	}
	route := spelled(f.routes, r.header.cell(row.TextRow, routeColumn))
	if written.van == "" && route == "" {
		r.fault("row %d: order %q has no van: name one, or delete the row to leave the order out", row.Number, row.order)
		return tripKey{}
	}
	if o := row.origin; o != nil {
		if route == "" || route == o.Route {
			return tripKey{cmp.Or(written.van, o.Van), cmp.Or(written.number, o.Trip)}
		}
		if written.van == o.Van {
			written.van = ""
		}
		if written.number == o.Trip {
			written.number = 0
		}
	}
	if trip, known := f.exported[route]; known {
		if (tripKey{cmp.Or(written.van, trip.van), cmp.Or(written.number, trip.number)}) != trip {
			r.fault("%s: route %s is %s, but the row's van or trip says otherwise: make them agree", r.at(row.TextRow, routeColumn), route, trip)
		}
		return trip
	}
	if written.van == "" || route == "" || written.number > 0 {
		return tripKey{cmp.Or(written.van, spelled(f.vans, route)), max(written.number, 1)}
	}
	// A van with several routes drives them in the order in which they appear.
	if !slices.Contains(f.routesOf[written.van], route) {
		f.routesOf[written.van] = append(f.routesOf[written.van], route)
	}
	return tripKey{written.van, slices.Index(f.routesOf[written.van], route) + 1}
}

// followPastedRows moves an order whose unchanged row was put between two rows of another trip.
// If the trips' rows are mixed in any other way, the sheet may only have been sorted, and it asks.
func (r *reader) followPastedRows(rows []*row) {
	if r.sequence == ByStopNumbers {
		return
	}
	unchanged := slices.DeleteFunc(slices.Clone(rows), func(row *row) bool { return !row.stays() })
	isEnclosed := func(i int) bool {
		return i > 0 && i < len(unchanged)-1 && unchanged[i-1].trip == unchanged[i+1].trip && unchanged[i].trip != unchanged[i-1].trip
	}
	pasted := map[*row]tripKey{}
	for i, row := range unchanged {
		if isEnclosed(i) && !isEnclosed(i-1) && !isEnclosed(i+1) {
			pasted[row] = unchanged[i-1].trip
		}
	}
	for row, trip := range pasted {
		row.trip = trip
	}
	seen := map[tripKey]bool{}
	for i, row := range unchanged {
		if seen[row.trip] && unchanged[i-1].trip != row.trip {
			r.fault("row %d: the rows of %s do not stand together. To move an order, change its van or route. If the sheet is only sorted in another way, pass --sequence %s",
				row.Number, row.trip, ByStopNumbers)
			return
		}
		seen[row.trip] = true
	}
}

// noteMoves says how each change of van or trip was understood.
func (r *reader) noteMoves(rows []*row) {
	exported := map[tripKey]bool{}
	for _, row := range rows {
		if row.origin != nil {
			exported[row.origin.tripKey()] = true
		}
	}
	for _, row := range rows {
		if row.stays() || len(exported) == 0 {
			continue
		}
		target := row.trip.String()
		if !exported[row.trip] {
			target += ", which is new"
		}
		if row.origin == nil {
			r.note("row %d: order %s joins %s", row.Number, row.order, target)
		} else {
			r.note("row %d: order %s moves from %s to %s", row.Number, row.order, row.origin.tripKey(), target)
		}
	}
}
