package messages

import (
	"cmp"
	"iter"
)

// Metric is the region's metric or, where it names none, the one that its places imply.
func (r *Region) Metric() Metric {
	if r.Travel != nil && r.Travel.Metric != "" {
		return r.Travel.Metric
	}
	if r.Travel != nil && r.Travel.Matrix != nil {
		return MetricMatrix
	}
	if r.mostlyOnGlobe() {
		return MetricHaversine
	}
	return MetricEuclidean
}

// SatellitePlace is the satellite's own place or, for one that is AtDepot, its depot's.
// Where vans drive by a matrix, the Location of such a satellite is the depot's entry.
func (r *Region) SatellitePlace(s *Satellite) Place {
	if s.AtDepot == "" {
		return s.Place
	}
	for i := range r.Depots {
		if depot := &r.Depots[i]; depot.ID == s.AtDepot {
			place := depot.Place
			if r.Travel != nil && r.Travel.Matrix != nil {
				place.Location = cmp.Or(place.Location, depot.ID)
			}
			return place
		}
	}
	return s.Place
}

// docks counts the satellites that are at a depot.
func (r *Region) docks() int {
	n := 0
	for i := range r.Satellites {
		if r.Satellites[i].AtDepot != "" {
			n++
		}
	}
	return n
}

func (r *Region) depotIDs() []string {
	ids := make([]string, len(r.Depots))
	for i := range ids {
		ids[i] = r.Depots[i].ID
	}
	return ids
}

func (r *Region) satelliteIDs() []string {
	ids := make([]string, len(r.Satellites))
	for i := range ids {
		ids[i] = r.Satellites[i].ID
	}
	return ids
}

// mostlyOnGlobe goes by the majority, so that the odd place out is the one that gets the blame.
func (r *Region) mostlyOnGlobe() bool {
	lead := 0
	for p := range r.allPlaces() {
		if p.onGlobe() {
			lead++
		}
		if p.onPlane() {
			lead--
		}
	}
	return lead > 0
}

func (p Place) onGlobe() bool { return p.Lat != nil || p.Lon != nil }
func (p Place) onPlane() bool { return p.X != nil || p.Y != nil }

// listedPlace is the place of a depot, satellite or order.
type listedPlace struct {
	Place
	at item
	id string
}

// allPlaces leaves out the satellites that are at a depot.
func (r *Region) allPlaces() iter.Seq[listedPlace] {
	return func(yield func(listedPlace) bool) {
		for i := range r.Depots {
			if !yield(listedPlace{r.Depots[i].Place, item{"depots", i}, r.Depots[i].ID}) {
				return
			}
		}
		for i := range r.Satellites {
			if r.Satellites[i].AtDepot == "" && !yield(listedPlace{r.Satellites[i].Place, item{"satellites", i}, r.Satellites[i].ID}) {
				return
			}
		}
		for i := range r.Orders {
			if !yield(listedPlace{r.Orders[i].Place, item{"orders", i}, r.Orders[i].ID}) {
				return
			}
		}
	}
}
