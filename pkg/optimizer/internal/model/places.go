package model

import (
	"cmp"
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

// named is a place with the id that stands in for its matrix location.
type named struct {
	id string
	messages.Place
}

func buildRoads(region *messages.Region) (vans, trucks *Roads) {
	var orders, satellites, depots []named
	for _, o := range region.Orders {
		orders = append(orders, named{o.ID, o.Place})
	}
	for i := range region.Satellites {
		s := &region.Satellites[i]
		satellites = append(satellites, named{cmp.Or(s.AtDepot, s.ID), region.SatellitePlace(s)})
	}
	for _, d := range region.Depots {
		depots = append(depots, named{d.ID, d.Place})
	}
	travel := cmp.Or(region.Travel, &messages.Travel{})
	vans = newRoads(region, travel.Matrix, append(orders, satellites...))
	if len(region.Orders) <= TableLimit {
		vans = vans.table(Sequence(vans.size))
	}
	trucks = newRoads(region, cmp.Or(travel.TruckMatrix, travel.Matrix), append(satellites, depots...))
	return vans, trucks.table(Sequence(trucks.size))
}

func newRoads(region *messages.Region, matrix *messages.Matrix, places []named) *Roads {
	r := &Roads{size: len(places), matrix: matrix, Geometric: matrix == nil, detour: 1, GiantKm: Inf}
	if matrix != nil {
		entries := newIDs(len(matrix.IDs), func(i int) string { return matrix.IDs[i] })
		for _, place := range places {
			r.entries = append(r.entries, entries[cmp.Or(place.Location, place.id)])
		}
		r.GiantKm = GiantFrom(matrix.DistanceKm)
		return r
	}
	if region.Travel != nil {
		r.detour = ValueOr(region.Travel.DetourFactor, 1)
	}
	r.globe = region.Metric() == messages.MetricHaversine
	for _, place := range places {
		if r.globe {
			lat, lon := *place.Lat*math.Pi/180, *place.Lon*math.Pi/180
			r.points = append(r.points, point{math.Cos(lat) * math.Cos(lon), math.Cos(lat) * math.Sin(lon), math.Sin(lat)})
		} else {
			r.points = append(r.points, point{x: *place.X, y: *place.Y})
		}
	}
	return r
}
