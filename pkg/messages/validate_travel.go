package messages

import (
	"cmp"
	"fmt"
	"math"
)

func (c *regionChecker) travel() {
	t := c.region.Travel
	if t == nil {
		return
	}
	c.at = item{"travel", -1}
	metric := c.region.Metric()
	c.oneOf("metric", string(metric), string(MetricEuclidean), string(MetricHaversine), string(MetricMatrix), string(MetricOSRM))
	c.positive("detour_factor", t.DetourFactor)
	if metric == MetricMatrix && t.Matrix == nil {
		c.fault("matrix", codeMissing, `the metric is "matrix", but matrix is missing`)
	} else if metric != MetricMatrix && t.Matrix != nil {
		c.fault("matrix", codeConflict, "a matrix is given, but the metric is "+quote(string(metric)))
	}
	c.matrix("travel.matrix", t.Matrix)
	c.matrix("travel.truck_matrix", t.TruckMatrix)
}

func (c *regionChecker) matrix(path string, m *Matrix) {
	if m == nil {
		return
	}
	seen := make(map[string]item, len(m.IDs))
	for i, id := range m.IDs {
		c.at = item{path + ".ids", i}
		c.unique("", id, seen)
	}
	c.table(path+".distance_km", m.IDs, m.DistanceKm)
	if m.DurationMinutes != nil {
		c.table(path+".duration_minutes", m.IDs, m.DurationMinutes)
	}
}

func (c *regionChecker) table(path string, ids []string, rows []MatrixRow) {
	if len(rows) != len(ids) {
		c.problems.add(path, codeNotSquare, fmt.Sprintf("there are %d rows for %d ids", len(rows), len(ids)))
	}
	for i, row := range rows[:min(len(rows), len(ids))] {
		if len(row) != len(ids) {
			c.problems.add(item{path, i}.String(), codeNotSquare,
				fmt.Sprintf("row %d (from %s) has %d columns for %d ids", i, shorten(ids[i]), len(row), len(ids)))
			continue
		}
		for j, value := range row {
			if value >= 0 && value <= maxMagnitude || math.IsInf(value, 1) || len(c.problems) > maxProblems {
				continue
			}
			code := codeTooLarge
			if value < 0 {
				code = codeNegative
			}
			c.problems.add(fmt.Sprintf("%s[%d][%d]", path, i, j), code, fmt.Sprintf("row %d, column %d (from %s to %s) is %s; write null where there is no road",
				i, j, shorten(ids[i]), shorten(ids[j]), figure(value)))
		}
	}
}

// places tests that each place can be found by the vehicles that go there.
func (c *regionChecker) places() {
	travel := cmp.Or(c.region.Travel, &Travel{})
	metric := c.region.Metric()
	inMatrix, inTruckMatrix := idSet(travel.Matrix), idSet(travel.TruckMatrix)
	for p := range c.region.allPlaces() {
		c.at = p.at
		c.coordinates(p.Place)
		if p.at.list != "orders" && travel.TruckMatrix != nil {
			c.location(p, "travel.truck_matrix", inTruckMatrix)
			if p.at.list == "depots" {
				continue
			}
		}
		switch {
		case metric == MetricMatrix && travel.Matrix != nil:
			c.location(p, "travel.matrix", inMatrix)
		case metric == MetricEuclidean:
			c.coordinateKind(p.onPlane(), p.onGlobe(), "x and y", "lat and lon")
		case metric == MetricHaversine || metric == MetricOSRM:
			c.coordinateKind(p.onGlobe(), p.onPlane(), "lat and lon", "x and y")
		}
	}
}

func idSet(m *Matrix) map[string]bool {
	if m == nil {
		return nil
	}
	set := make(map[string]bool, len(m.IDs))
	for _, id := range m.IDs {
		set[id] = true
	}
	return set
}

func (c *regionChecker) location(p listedPlace, matrix string, ids map[string]bool) {
	if name := cmp.Or(p.Location, p.id); !ids[name] && name != "" {
		c.fault("location", codeNotInMatrix, fmt.Sprintf("%s is not among %s.ids, so it has no row and column", quote(name), matrix))
	}
}

func (c *regionChecker) coordinateKind(hasWanted, hasOther bool, wanted, other string) {
	metricNamed := c.region.Travel != nil && c.region.Travel.Metric != ""
	switch {
	case !hasWanted && !hasOther:
		c.fault("", codeMissing, "the place is missing: give "+wanted)
	case !hasWanted:
		c.fault("", codeMixedPlaces, "the place has "+other+", but the region uses "+wanted)
	case hasOther && !metricNamed:
		c.fault("", codeMixedPlaces, "the place has both x and y, and lat and lon; say in travel.metric which to use")
	}
}

func (c *regionChecker) coordinates(p Place) {
	c.pair("x", p.X, "y", p.Y)
	c.pair("lat", p.Lat, "lon", p.Lon)
	c.finite("x", p.X)
	c.finite("y", p.Y)
	if p.Lat != nil && p.Lon != nil && math.Abs(*p.Lat) > 90 && math.Abs(*p.Lat) <= 180 && math.Abs(*p.Lon) <= 90 {
		c.fault("lat", codeOutOfRange, "lat is "+figure(*p.Lat)+", but must be from -90 to 90; are lat and lon swapped?")
		return
	}
	c.between("lat", p.Lat, -90, 90)
	c.between("lon", p.Lon, -180, 180)
}

func (c *regionChecker) pair(firstName string, first *float64, secondName string, second *float64) {
	if first == nil && second != nil {
		c.fault(firstName, codeMissing, firstName+" is missing beside "+secondName)
	} else if first != nil && second == nil {
		c.fault(secondName, codeMissing, secondName+" is missing beside "+firstName)
	}
}
