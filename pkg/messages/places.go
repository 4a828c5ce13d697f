package messages

import "iter"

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

func (r *Region) allPlaces() iter.Seq[listedPlace] {
	return func(yield func(listedPlace) bool) {
		for i := range r.Depots {
			if !yield(listedPlace{r.Depots[i].Place, item{"depots", i}, r.Depots[i].ID}) {
				return
			}
		}
		for i := range r.Satellites {
			if !yield(listedPlace{r.Satellites[i].Place, item{"satellites", i}, r.Satellites[i].ID}) {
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
