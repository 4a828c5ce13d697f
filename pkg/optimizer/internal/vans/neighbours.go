package vans

import (
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// What a minute of forced waiting, of forced lateness, and between two windows' middles counts for in a separation.
const waitWeight, lateWeight, middleWeight = 0.2, 1.0, 0.02

// strangerFactor is how much further apart two strangers count.
const strangerFactor = 2

// nearest sorts only the closest orders. A key holds a distance above an index that
// counts on from the order itself, so that orders at one place do not all list the same few.
func (m *Map) nearest(order int, keys []uint64) []int32 {
	from, timeFrom := m.p.VanRoads.From(order)
	to, timeTo := m.p.VanRoads.To(order)
	n, own, timed := len(keys), &m.p.Orders[order], m.p.Timed()
	for i := range keys {
		turn := i - order
		if turn < 0 {
			turn += n
		}
		apart := min(from[i], to[i])
		if timed {
			other := &m.p.Orders[i]
			apart = min(separation(own, other, timeFrom[i]*m.leastPace), separation(other, own, timeTo[i]*m.leastPace))
		}
		if (m.pickups || m.barred) && m.strangers(own, &m.p.Orders[i]) {
			apart *= strangerFactor
		}
		keys[i] = sortable(apart)<<32 | uint64(turn)
		if m.crowded && !m.places.speaksFor(i, order) {
			keys[i] |= 1 << 63
		}
	}
	keys[order] = 0
	count := min(n, ruinReach)
	selectLeast(keys, count)
	slices.Sort(keys[:count])
	near := make([]int32, count)
	for i := range near {
		near[i] = int32((int(uint32(keys[i])) + order) % n)
	}
	return near
}

// separation is how ill one order follows another, in minutes: the drive, and some of the waiting
// or lateness that their windows force.
func separation(first, second *model.Order, drive float64) float64 {
	if drive == model.Inf {
		return drive
	}
	busy := first.Service + drive
	minutes := drive
	if wait := second.From - first.To - busy; wait > 0 {
		minutes += waitWeight * wait
	}
	if late := first.From + busy - second.To; late > 0 {
		minutes += lateWeight * late
	}
	if shift := math.Abs(second.From+second.To-first.From-first.To) / 2; shift < model.Inf {
		minutes += middleWeight * shift
	}
	return minutes
}

// sortable maps a distance to 32 bits that sort as it does.
func sortable(distance float64) uint64 {
	return uint64(math.Float32bits(float32(math.Abs(distance))))
}

// selectLeast moves the count least of some distinct keys to the front, in linear time.
func selectLeast(keys []uint64, count int) {
	for count > 0 && count < len(keys) {
		last := len(keys) - 1
		keys[last/2], keys[last] = keys[last], keys[last/2]
		pivot, below := keys[last], 0
		for i, key := range keys[:last] {
			keys[i], keys[below] = keys[below], key
			if key < pivot {
				below++
			}
		}
		keys[below], keys[last] = pivot, keys[below]
		if count <= below {
			keys = keys[:below]
		} else {
			keys, count = keys[below+1:], count-below-1
		}
	}
}

// strangers reports whether two orders can hardly take each other's place: one is only delivered and the other only collected, or no van serves both.
func (m *Map) strangers(a, b *model.Order) bool {
	if m.pickups && (a.Demand+b.Pickup == 0 && a.Pickup*b.Demand > 0 || b.Demand+a.Pickup == 0 && b.Pickup*a.Demand > 0) {
		return true
	}
	if a.BarredVans == nil || b.BarredVans == nil {
		return false
	}
	for van := range m.p.Vans {
		if !a.BarredVans.Has(van) && !b.BarredVans.Has(van) {
			return false
		}
	}
	return true
}
