package osrm

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// From 26.4 on, OSRM allows a request's headers 48 × max(500, --max-table-size) + 1024 bytes,
// unless its other flags lower that. The 1024 are left for the headers other than the URL.
const (
	maxURLBytes = 48 * 500
	// safeURLBytes is within the lowest limit that OSRM derives, which is 8 KiB.
	safeURLBytes = 7 << 10
)

// longestSide is the most sources, and as many destinations, that always fit in maxURLBytes.
func (c *Client) longestSide() int {
	const longestPoint = len("-179.123456,-89.123456;") + len("999;")
	rest := len(c.pageURL(nil, span{}, span{}))
	return max(1, (maxURLBytes-rest)/(2*longestPoint))
}

func (c *Client) pageURL(points []Point, from, to span) string {
	listed, firstDestination := points[from.first:from.end], 0
	// OSRM refuses a request with a single coordinate, so a lone point is listed twice.
	if from != to || from.size() == 1 {
		listed, firstDestination = slices.Concat(listed, points[to.first:to.end]), from.size()
	}
	coordinates := make([]string, len(listed))
	for i, p := range listed {
		coordinates[i] = fmt.Sprintf("%.6f,%.6f", p.Lon, p.Lat)
	}
	address := c.root.JoinPath("table/v1", c.config.Profile, strings.Join(coordinates, ";"))
	query := "annotations=duration,distance&sources=" + indices(0, from.size()) + "&destinations=" + indices(firstDestination, to.size())
	address.RawQuery = strings.TrimSuffix(query+"&"+address.RawQuery, "&")
	return address.String()
}

func indices(first, count int) string {
	list := make([]string, count)
	for i := range list {
		list[i] = strconv.Itoa(first + i)
	}
	return strings.Join(list, ";")
}
