package messages

import (
	"cmp"
	"fmt"
	"math"
)

// locator knows where a region's vehicles can find a place.
type locator struct {
	metric Metric
	// inMatrix and inTruckMatrix are nil where there is no such matrix.
	inMatrix, inTruckMatrix map[string]bool
	hasDock                 map[string]bool
}

func newLocator(r *Region) locator {
	travel := cmp.Or(r.Travel, &Travel{})
	l := locator{metric: r.Metric(), inMatrix: idSet(travel.Matrix), inTruckMatrix: idSet(travel.TruckMatrix), hasDock: map[string]bool{}}
	for i := range r.Satellites {
		if depot := r.Satellites[i].AtDepot; depot != "" {
			l.hasDock[depot] = true
		}
	}
	return l
}

func (c *regionChecker) sitePlaces() {
	l := newLocator(c.region)
	for p := range c.region.allPlaces() {
		if p.at.list != "orders" {
			c.at = p.at
			c.place(&l, p)
		}
	}
}

// place tests that a place can be found by the vehicles that go there.
func (c *regionChecker) place(l *locator, p listedPlace) {
	c.coordinates(p.Place)
	if p.at.list != "orders" && l.inTruckMatrix != nil {
		c.location(p, "travel.truck_matrix", l.inTruckMatrix)
		if p.at.list == "depots" && !l.hasDock[p.id] {
			return
		}
	}
	switch {
	case l.metric == MetricMatrix && l.inMatrix != nil:
		c.location(p, "travel.matrix", l.inMatrix)
	case l.metric == MetricEuclidean:
		c.coordinateKind(p.onPlane(), p.onGlobe(), "x and y", "lat and lon")
	case l.metric == MetricHaversine || l.metric == MetricOSRM:
		c.coordinateKind(p.onGlobe(), p.onPlane(), "lat and lon", "x and y")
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
