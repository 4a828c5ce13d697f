package regiontest

import (
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

type site struct {
	id string
	messages.Place
}

// addRoads keeps straight lines, or gives vans, trucks or both a matrix.
func (d dice) addRoads(region *messages.Region) {
	var sites []site
	for _, depot := range region.Depots {
		sites = append(sites, site{depot.ID, depot.Place})
	}
	for _, satellite := range region.Satellites {
		sites = append(sites, site{satellite.ID, satellite.Place})
	}
	region.Travel = &messages.Travel{}
	if d.oneIn(5) {
		region.Travel.TruckMatrix = d.matrix(sites)
	}
	if !d.oneIn(3) {
		region.Travel.DetourFactor = d.maybe(2, 1, 1.5)
		return
	}
	for _, order := range region.Orders {
		sites = append(sites, site{order.ID, order.Place})
	}
	region.Travel.Metric, region.Travel.Matrix = messages.MetricMatrix, d.matrix(sites)
}

// matrix is asymmetric, has shortcuts, and at times lacks roads.
func (d dice) matrix(sites []site) *messages.Matrix {
	matrix, missing, durations := &messages.Matrix{}, d.often(0.3), d.oneIn(2)
	for i, from := range sites {
		km, minutes := make(messages.MatrixRow, len(sites)), make(messages.MatrixRow, len(sites))
		for j, to := range sites {
			km[j] = math.Hypot(*from.X-*to.X, *from.Y-*to.Y) * d.between(0.5, 2)
			if i != j && d.Float64() < missing {
				km[j] = math.Inf(1)
			}
			minutes[j] = km[j] * d.between(1, 3)
		}
		matrix.IDs, matrix.DistanceKm = append(matrix.IDs, from.id), append(matrix.DistanceKm, km)
		if durations {
			matrix.DurationMinutes = append(matrix.DurationMinutes, minutes)
		}
	}
	return matrix
}
