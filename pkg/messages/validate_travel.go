package messages

import (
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
	c.traffic(t.Traffic)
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
