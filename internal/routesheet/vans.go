package routesheet

import (
	"regexp"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// fleet is a region's van types and satellites.
type fleet struct {
	*messages.Region
	types, satellites ids
}

func newFleet(region *messages.Region) fleet {
	return fleet{
		region,
		newIDs(region.Vans, func(van messages.VehicleType) string { return van.ID }),
		newIDs(region.Satellites, func(satellite messages.Satellite) string { return satellite.ID }),
	}
}

var numberInName = regexp.MustCompile(`[-_ ]*\d+$`)

// typeNamedBy finds the type in a van's name, such as bike in bike-3. It is "" if there is none.
func (f fleet) typeNamedBy(van string) string {
	if id, has := f.types.find(numberInName.ReplaceAllString(van, "")); has {
		return id
	}
	id, _ := f.types.find(van)
	return id
}

// typeAndSatellite reads them from a van's rows, or works them out where there is only one choice.
func (r *reader) typeAndSatellite(rows []*row, f fleet) (vehicle, satellite string) {
	van, faults := rows[0].trip.van, len(r.faults)
	// A row that came from another van still has that van's type and satellite.
	own := slices.DeleteFunc(slices.Clone(rows), func(row *row) bool { return row.origin != nil && row.origin.Van != van })
	isNew := len(own) == 0
	if isNew {
		own = rows
	}
	vehicle = r.commonID(own, f.types, "van type", vehicleColumn)
	satellite = r.commonID(own, f.satellites, "satellite", satelliteColumn, baseColumn)
	switch named := f.typeNamedBy(van); {
	case len(r.faults) > faults:
		return "", ""
	case vehicle == "" && len(f.Vans) == 1:
		vehicle = f.Vans[0].ID
	case vehicle == "" && named == "":
		r.fault("row %d: the type of van %q is not known: give it in a column named %s", rows[0].Number, van, vehicleColumn)
		return "", ""
	case vehicle == "":
		vehicle = named
	case isNew && named != "" && named != vehicle:
		r.fault("%s: the new van %q is named like a %q, but its type is still %q: change one of the two", r.at(rows[0].TextRow, vehicleColumn), van, named, vehicle)
	}
	if satellite == "" {
		satellite = f.onlySatelliteOf(vehicle)
	}
	if satellite == "" {
		r.fault("row %d: the satellite of van %q is not known: give it in a column named %s", rows[0].Number, van, satelliteColumn)
	}
	return vehicle, satellite
}

func (f fleet) onlySatelliteOf(vehicle string) string {
	if len(f.Satellites) == 1 {
		return f.Satellites[0].ID
	}
	return f.Vans[slices.IndexFunc(f.Vans, func(van messages.VehicleType) bool { return van.ID == vehicle })].Base
}

// commonID is the one id that a van's rows give in these columns. It is "" where they are all empty.
func (r *reader) commonID(rows []*row, known ids, noun string, columns ...column) string {
	var common, firstCell string
	for _, row := range rows {
		for _, c := range columns {
			text := r.header.cell(row.TextRow, c)
			id, has := known.find(text)
			switch {
			case text == "":
			case !has:
				r.fault("%s: the region has no %s %q", r.at(row.TextRow, c), noun, text)
				return ""
			case common == "":
				common, firstCell = id, r.at(row.TextRow, c)
			case id != common:
				r.fault("%s: van %q has the %s %q here, and %q in %s: a van has one %[3]s all day", r.at(row.TextRow, c), row.trip.van, noun, id, common, firstCell)
				return ""
			}
		}
	}
	return common
}
