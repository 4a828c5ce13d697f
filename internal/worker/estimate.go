package worker

import (
	"bytes"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Estimates of memory, in bytes. The tests of memory in internal/chaos hold real workers to them.
const (
	idleWorkerBytes = 32 << 20
	numberBytes     = 8
	objectBytes     = 400
	// A search keeps this much for each order, and again for each thread.
	searchBytesPerOrder = 2 << 10
	// Each member of a population of the paper's methods keeps this much for each order.
	memberBytesPerOrder = 48
)

// decodedBytes estimates from a region's text what decoding it will take.
func decodedBytes(text []byte) int64 {
	return int64(bytes.Count(text, []byte(",")))*numberBytes + int64(bytes.Count(text, []byte("{")))*objectBytes
}

// searchBytes estimates what a search takes beside its region.
func searchBytes(region *messages.Region, config *Config) int64 {
	orders, threads := int64(len(region.Orders)), int64(config.threads())
	total := orders*searchBytesPerOrder*(1+threads) + tablePairs(region, threads)*tableBytesPerPair(region)
	if region.Metric() == messages.MetricOSRM {
		places := int64(min(distinctPlaces(region), config.OsrmMaxLocations)) // more are refused
		total += places * places * 2 * numberBytes
	}
	if solver := region.Solver; solver != nil && solver.Paper != nil && solver.Paper.Population != nil {
		total += int64(*solver.Paper.Population) * orders * memberBytesPerOrder
	}
	return total
}

// tablePairs counts the entries of the engine's own tables of roads. It keeps two of all the vans' roads in a small
// region, and in a large one, one of a part for each thread. A further one may be garbage that is not yet collected.
// It keeps one of the trucks' roads, and each thread weighs the sites in pairs, with as much again allowed for garbage.
func tablePairs(region *messages.Region, threads int64) int64 {
	const mostOrdersOfSmallRegion, ordersOfPart = 1200, 600
	orders, tables := int64(len(region.Orders)), int64(2)
	if orders > mostOrdersOfSmallRegion {
		orders, tables = ordersOfPart, threads
	}
	forVans, forTrucks := orders+int64(len(region.Satellites)), int64(len(region.Satellites)+len(region.Depots))
	return (tables+1)*forVans*forVans + (2*threads+1)*forTrucks*forTrucks
}

// tableBytesPerPair allows for both directions of a road, where they can differ.
func tableBytesPerPair(region *messages.Region) int64 {
	switch metric := region.Metric(); {
	case metric == messages.MetricOSRM, metric == messages.MetricMatrix && len(region.Travel.Matrix.DurationMinutes) > 0:
		return 4 * numberBytes
	case metric == messages.MetricMatrix:
		return 2 * numberBytes
	default:
		return numberBytes
	}
}

func distinctPlaces(region *messages.Region) int {
	points := map[[2]float64]bool{}
	for _, order := range region.Orders {
		if order.Lat != nil && order.Lon != nil {
			points[[2]float64{*order.Lat, *order.Lon}] = true
		}
	}
	return len(points) + len(region.Depots) + len(region.Satellites)
}
