package messages

import (
	"fmt"
	"math"
	"slices"
)

const (
	// outlierGapKm is the empty belt that sets a place apart from the rest.
	outlierGapKm = 100
	// depotGapKm is wider, since a depot may well lie out of town.
	depotGapKm = 400
)

// Warnings lists what is allowed in a valid region, but is likely to be a mistake.
func (r *Region) Warnings() Problems {
	c := regionChecker{region: r}
	r.warnOfPlaces(&c.problems)
	c.warnOfVans()
	c.warnOfSupply()
	c.warnOfReplan()
	c.warnOfOrders()
	if metric := r.Metric(); metric == MetricMatrix || metric == MetricOSRM {
		if factor := r.Travel.DetourFactor; factor != nil && *factor != 1 {
			c.problems.add("travel.detour_factor", codeNoEffect, "detour_factor stretches straight lines only, and this region has roads")
		}
	}
	return r.nameSubjects(c.problems)
}

// point is a place's x and y, or its lon and lat.
type point struct {
	at   item
	x, y float64
}

func (r *Region) warnOfPlaces(warnings *Problems) {
	metric := r.Metric()
	globe := metric == MetricHaversine || metric == MetricOSRM || metric == MetricMatrix && r.mostlyOnGlobe()
	var points []point
	for p := range r.allPlaces() {
		switch {
		case globe && p.Lat != nil && p.Lon != nil && *p.Lat == 0 && *p.Lon == 0:
			warnings.add(p.at.String(), "zero_coordinates", "lat and lon are both 0, which is at sea; was the address not found?")
		case globe && p.Lat != nil && p.Lon != nil:
			points = append(points, point{p.at, *p.Lon, *p.Lat})
		case !globe && p.X != nil && p.Y != nil:
			points = append(points, point{p.at, *p.X, *p.Y})
		}
	}
	if len(points) == 0 {
		return
	}
	away := distanceFromMiddle(points, globe)
	radius := radiusOfTheRest(points, away)
	for _, p := range points {
		km := away(p.x, p.y)
		switch {
		case !apart(km, radius, outlierGapKm):
		case globe && math.Abs(p.x) <= 90 && !apart(away(p.y, p.x), radius, outlierGapKm):
			warnings.add(p.at.String(), "swapped_coordinates", fmt.Sprintf("it lies %.0f km from the other places, but among them with lat and lon swapped", km))
		case p.at.list != "depots" || apart(km, radius, depotGapKm):
			warnings.add(p.at.String(), "far_from_the_rest", fmt.Sprintf("it lies %.0f km from the middle of the other places", km))
		}
	}
}

func apart(km, radius, gap float64) bool { return km > 2*radius && km > radius+gap }

// distanceFromMiddle measures from the median of each coordinate, which outliers do not move.
func distanceFromMiddle(points []point, globe bool) func(x, y float64) float64 {
	xs, ys := make([]float64, len(points)), make([]float64, len(points))
	for i, p := range points {
		xs[i], ys[i] = p.x, p.y
	}
	slices.Sort(xs)
	slices.Sort(ys)
	midX, midY := xs[len(xs)/2], ys[len(ys)/2]
	if !globe {
		return func(x, y float64) float64 { return math.Hypot(x-midX, y-midY) }
	}
	return func(lon, lat float64) float64 {
		const radian, earthKm = math.Pi / 180, 6371.0088
		cosine := math.Sin(lat*radian)*math.Sin(midY*radian) + math.Cos(lat*radian)*math.Cos(midY*radian)*math.Cos((lon-midX)*radian)
		return earthKm * math.Acos(max(-1, min(1, cosine)))
	}
}

// radiusOfTheRest goes outwards from the nearer half of the satellites and orders to the first wide gap.
func radiusOfTheRest(points []point, away func(x, y float64) float64) float64 {
	distances := []float64{0}
	for _, p := range points {
		if p.at.list != "depots" {
			distances = append(distances, away(p.x, p.y))
		}
	}
	slices.Sort(distances)
	last := len(distances) / 2
	for last+1 < len(distances) && !apart(distances[last+1], distances[last], outlierGapKm) {
		last++
	}
	return distances[last]
}
