package model

import (
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

const earthRadiusKm = 6371.0088

// TableLimit is the most orders for which a problem keeps a table of all its van roads.
// A larger one works each road out when asked, so that memory grows linearly.
const TableLimit = 1200

// Roads gives the kilometres and the time between nodes. The time is in minutes where a
// matrix gives durations, and else in kilometres: a vehicle's Pace makes minutes of either.
type Roads struct {
	size int
	// Geometric roads all exist, are the same both ways, and have no shortcuts.
	Geometric bool
	// A road of GiantKm or more looks like a stand-in for "no road". It is Inf if there is none.
	GiantKm float64

	// A table holds each leg twice, by its start and by its end, so that both read as rows.
	km, time, kmTo, timeTo []float64

	points []point
	globe  bool
	detour float64

	matrix  *messages.Matrix
	entries []int
}

// point lies on the plane, or on the unit sphere.
type point struct{ x, y, z float64 }

// Leg gives the road from a to b. Both values are Inf where there is none.
func (r *Roads) Leg(a, b int) (km, time float64) {
	if r.km == nil {
		return r.workOut(a, b)
	}
	at := a*r.size + b
	return r.km[at], r.time[at]
}

func (r *Roads) workOut(a, b int) (km, time float64) {
	if r.matrix == nil {
		km = r.straight(r.points[a], r.points[b])
		return km, km
	}
	km = r.matrix.DistanceKm[r.entries[a]][r.entries[b]]
	time = km
	if r.HasDurations() {
		time = r.matrix.DurationMinutes[r.entries[a]][r.entries[b]]
	}
	if km == Inf || time == Inf {
		return Inf, Inf
	}
	return km, time
}

// Km is the length of the road from a to b.
func (r *Roads) Km(a, b int) float64 {
	km, _ := r.Leg(a, b)
	return km
}

// Apart is how far two nodes lie from each other, by the shorter of the two ways.
func (r *Roads) Apart(a, b int) float64 {
	if r.Geometric {
		return r.Km(a, b)
	}
	return min(r.Km(a, b), r.Km(b, a))
}

// From gives the roads that leave a node, by their ends. It needs a table.
func (r *Roads) From(node int) (km, time []float64) {
	return r.km[node*r.size:][:r.size], r.time[node*r.size:][:r.size]
}

// To gives the roads that reach a node, by their starts. It needs a table.
func (r *Roads) To(node int) (km, time []float64) {
	return r.kmTo[node*r.size:][:r.size], r.timeTo[node*r.size:][:r.size]
}

// Table gives the kilometres and times of all roads, row after row of size nodes.
func (r *Roads) Table() (km, time []float64, size int) { return r.km, r.time, r.size }

// HasDurations reports whether times are minutes.
func (r *Roads) HasDurations() bool { return r.matrix != nil && len(r.matrix.DurationMinutes) > 0 }

func (r *Roads) straight(a, b point) float64 {
	dx, dy, dz := a.x-b.x, a.y-b.y, a.z-b.z
	squared := dx*dx + dy*dy + dz*dz
	chord := math.Sqrt(squared)
	switch {
	case !r.globe:
		return chord * r.detour
	case chord < 0.02: // Within 127 km, three terms of the arcsine are exact to 1e-11 km.
		return chord * (1 + squared*(1.0/24+squared*(3.0/640))) * earthRadiusKm * r.detour
	default:
		return 2 * math.Asin(min(1, chord/2)) * earthRadiusKm * r.detour
	}
}

// table stores every road between some nodes, numbered by their place in the list.
func (r *Roads) table(nodes []int) *Roads {
	size := len(nodes)
	t := &Roads{size: size, Geometric: r.Geometric, GiantKm: r.GiantKm, matrix: r.matrix, km: make([]float64, size*size)}
	t.time = t.km
	if r.HasDurations() {
		t.time = make([]float64, size*size)
	}
	symmetric := true
	for i, a := range nodes {
		for j, b := range nodes[:i+1] {
			km, time := r.Leg(a, b)
			t.km[i*size+j], t.time[i*size+j] = km, time
			if !r.Geometric {
				backKm, backTime := r.Leg(b, a)
				symmetric = symmetric && backKm == km && backTime == time
				km, time = backKm, backTime
			}
			t.km[j*size+i], t.time[j*size+i] = km, time
		}
	}
	t.kmTo, t.timeTo = t.km, t.time
	if !symmetric {
		t.kmTo = transposed(t.km, size)
		t.timeTo = t.kmTo
		if r.HasDurations() {
			t.timeTo = transposed(t.time, size)
		}
	}
	return t
}

func transposed(table []float64, size int) []float64 {
	flipped := make([]float64, len(table))
	for i := range size {
		for j := range size {
			flipped[j*size+i] = table[i*size+j]
		}
	}
	return flipped
}
