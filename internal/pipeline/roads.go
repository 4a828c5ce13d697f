package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/coldroute/coldroute/internal/osrm"
	"github.com/coldroute/coldroute/pkg/messages"
)

// fetchedRoads is a copy of a region whose matrix came from OSRM.
type fetchedRoads struct {
	region   *messages.Region
	warnings messages.Problems
	// The locations that the user gave, by id. The copy's own name rows of its matrix.
	siteLocations, orderLocations map[string]string

	points     []osrm.Point
	pointIndex map[osrm.Point]int
	places     []placeOnRoad
}

type placeOnRoad struct {
	path, name string
	point      int
}

func (p Planner) fetchRoads(ctx context.Context, given *messages.Region) (*fetchedRoads, error) {
	if problems := given.Validate(); len(problems) > 0 {
		return nil, problems
	}
	if p.Roads == nil {
		return nil, messages.Problems{{Path: "travel.metric", Code: "no_osrm", Message: `the metric is "osrm", but no OSRM server is set: see COLDROUTE_OSRM_URL`}}
	}
	r := locate(given)
	if len(r.points) > p.Roads.MaxLocations() {
		return nil, messages.Problems{{Path: "orders", Code: "too_large",
			Message: fmt.Sprintf("the region has %d different places, and the limit with OSRM is %d", len(r.points), p.Roads.MaxLocations())}}
	}
	table, err := p.Roads.Table(ctx, r.points)
	if err != nil {
		return nil, err
	}
	matrix := &messages.Matrix{DistanceKm: table.Km, DurationMinutes: table.Minutes}
	for i := range r.points {
		matrix.IDs = append(matrix.IDs, strconv.Itoa(i))
	}
	travel := *given.Travel
	travel.Metric, travel.Matrix = messages.MetricMatrix, matrix
	r.region.Travel = &travel
	if travel.TruckMatrix != nil {
		r.keepTruckMatrix()
	}
	for _, place := range r.places {
		if metres, off := table.OffRoad[place.point]; off {
			r.warnings = append(r.warnings, messages.Problem{Path: place.path, Code: "off_road", Message: fmt.Sprintf(
				"%s: the nearest road is %.0f m away, and the limit is %.0f m, so no vehicle can reach it", place.name, metres, p.Roads.SnapLimitMetres())})
		}
	}
	return r, nil
}

// locate copies a region, and gives each place the row of its point as its location.
func locate(given *messages.Region) *fetchedRoads {
	region := *given
	region.Depots, region.Satellites, region.Orders = slices.Clone(given.Depots), slices.Clone(given.Satellites), slices.Clone(given.Orders)
	r := &fetchedRoads{region: &region, siteLocations: map[string]string{}, orderLocations: map[string]string{}, pointIndex: map[osrm.Point]int{}}
	for i, depot := range given.Depots {
		r.siteLocations[depot.ID], region.Depots[i].Location = depot.Location, ""
		hasDock := slices.ContainsFunc(given.Satellites, func(s messages.Satellite) bool { return s.AtDepot == depot.ID })
		if byOSRM := given.Travel.TruckMatrix == nil; byOSRM || hasDock {
			region.Depots[i].Location = r.add(depot.Place, byOSRM, fmt.Sprintf("depots[%d]", i), "depot "+depot.ID)
		}
	}
	for i, satellite := range given.Satellites {
		r.siteLocations[satellite.ID] = given.SatellitePlace(&satellite).Location
		if satellite.AtDepot == "" {
			// Two sites at one point may have different rows in a truck matrix.
			region.Satellites[i].Location = r.add(satellite.Place, false, fmt.Sprintf("satellites[%d]", i), "satellite "+satellite.ID)
		}
	}
	bad := given.SetAside()
	for i, order := range given.Orders {
		r.orderLocations[order.ID] = order.Location
		if bad[i] != nil {
			// The order keeps its faults, though the copy needs no coordinates. Any row will do, since no van goes there.
			region.Orders[i].Faults, region.Orders[i].Location = bad[i], "0"
			continue
		}
		region.Orders[i].Location = r.add(order.Place, true, fmt.Sprintf("orders[%d]", i), "order "+order.ID)
	}
	return r
}

func (r *fetchedRoads) add(place messages.Place, mayShare bool, path, name string) (location string) {
	point := osrm.Point{Lat: *place.Lat, Lon: *place.Lon}
	index, known := r.pointIndex[point]
	if !known || !mayShare {
		index = len(r.points)
		r.pointIndex[point] = index
		r.points = append(r.points, point)
	}
	r.places = append(r.places, placeOnRoad{path, name, index})
	return strconv.Itoa(index)
}

// keepTruckMatrix rewrites the user's truck matrix for the copy's locations: a place has one location for both matrices.
func (r *fetchedRoads) keepTruckMatrix() {
	given := r.region.Travel.TruckMatrix
	var ids []string
	var rows []int
	add := func(id, location string) {
		ids, rows = append(ids, location), append(rows, slices.Index(given.IDs, cmp.Or(r.siteLocations[id], id)))
	}
	for i := range r.region.Depots {
		depot := &r.region.Depots[i]
		// Only a depot with a dock has a row in the vans' matrix.
		if depot.Location == "" {
			depot.Location = "depot " + depot.ID
		}
		add(depot.ID, depot.Location)
	}
	for _, satellite := range r.region.Satellites {
		if satellite.AtDepot == "" {
			add(satellite.ID, satellite.Location)
		}
	}
	r.region.Travel.TruckMatrix = &messages.Matrix{IDs: ids, DistanceKm: pick(given.DistanceKm, rows), DurationMinutes: pick(given.DurationMinutes, rows)}
}

func pick(table []messages.MatrixRow, indices []int) []messages.MatrixRow {
	if table == nil {
		return nil
	}
	picked := make([]messages.MatrixRow, len(indices))
	for i, from := range indices {
		for _, to := range indices {
			picked[i] = append(picked[i], table[from][to])
		}
	}
	return picked
}
