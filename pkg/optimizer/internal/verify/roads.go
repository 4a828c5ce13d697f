package verify

import (
	"cmp"
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

const (
	earthRadiusKm    = 6371.0088
	defaultSpeedKmh  = 30
	defaultCostPerKm = 1
)

type roads struct {
	globe  bool
	detour float64
	matrix *messages.Matrix
	rowOf  map[string]int
}

type waypoint struct {
	id    string
	place *messages.Place
}

func roadsOf(region *messages.Region) (vans, trucks roads) {
	travel := cmp.Or(region.Travel, &messages.Travel{})
	vans = roads{globe: region.Metric() == messages.MetricHaversine, detour: valueOr(travel.DetourFactor, 1)}
	if travel.Matrix != nil {
		vans = matrixRoads(travel.Matrix)
	}
	if travel.TruckMatrix != nil {
		return vans, matrixRoads(travel.TruckMatrix)
	}
	return vans, vans
}

func matrixRoads(matrix *messages.Matrix) roads {
	rowOf := make(map[string]int, len(matrix.IDs))
	for i, id := range matrix.IDs {
		rowOf[id] = i
	}
	return roads{matrix: matrix, rowOf: rowOf}
}

// leg gives +Inf for either figure where there is no road.
func (r roads) leg(from, to waypoint, speedKmh float64) (km, minutes float64) {
	a, b := from.place, to.place
	switch {
	case r.matrix != nil:
		i, j := r.rowOf[cmp.Or(a.Location, from.id)], r.rowOf[cmp.Or(b.Location, to.id)]
		km = r.matrix.DistanceKm[i][j]
		if r.matrix.DurationMinutes != nil {
			return km, r.matrix.DurationMinutes[i][j]
		}
	case r.globe:
		km = r.detour * greatCircleKm(*a.Lat, *a.Lon, *b.Lat, *b.Lon)
	default:
		km = r.detour * math.Hypot(*a.X-*b.X, *a.Y-*b.Y)
	}
	return km, 60 * km / speedKmh
}

func greatCircleKm(lat1, lon1, lat2, lon2 float64) float64 {
	const radian = math.Pi / 180
	north, east := math.Sin((lat2-lat1)*radian/2), math.Sin((lon2-lon1)*radian/2)
	haversine := north*north + math.Cos(lat1*radian)*math.Cos(lat2*radian)*east*east
	return 2 * earthRadiusKm * math.Asin(math.Sqrt(min(1, haversine)))
}

func valueOr[T any](value *T, absent T) T {
	if value == nil {
		return absent
	}
	return *value
}
