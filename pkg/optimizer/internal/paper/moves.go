package paper

import (
	"math/rand/v2"
	"slices"
)

// propose puts a random small change to an order's place in hand. It may be empty.
// These moves replace the paper's swaps, except in literal runs.
func (f *fleet) propose(order int, rng *rand.Rand) {
	f.begin()
	from := &f.tours[f.vanOf[order]]
	i, near, kind := slices.Index(from.orders, order), f.near(order), rng.IntN(100)
	switch {
	case kind < 1:
		f.moveSatellite(from.satellite, rng.IntN(len(f.sites)))
	case kind < 6:
		f.moveVan(from, rng.IntN(len(f.sites)))
	case kind < 10 || len(near) == 0:
		f.useVan(from, i, rng)
	default:
		other := near[rng.IntN(1+rng.IntN(len(near)))]
		to := &f.tours[f.vanOf[other]]
		if j := slices.Index(to.orders, other); from == to {
			f.reorder(from, i, j, rng)
		} else {
			f.trade(from, i, to, j, rng)
		}
	}
}

// moveVan sends a van out from another satellite, and begins its loop at the best stop.
func (f *fleet) moveVan(t *tour, satellite int) {
	satellite = f.home(t.van, satellite)
	cut := 0
	if !f.p.Timed() {
		cut = f.p.BestCut(t.orders, satellite)
	}
	f.edit(t.van, t.orders[cut:], t.orders[:cut]).satellite = satellite
}

// moveSatellite moves all of a satellite's vans at once, since only the last to leave saves its opening cost.
func (f *fleet) moveSatellite(from, to int) {
	for van := range f.tours {
		if t := &f.tours[van]; t.satellite == from && len(t.orders) > 0 {
			f.moveVan(t, to)
		}
	}
}

// useVan gives an idle van the order at i, the orders from there on, or the whole route.
func (f *fleet) useVan(from *tour, i int, rng *rand.Rand) {
	van := rng.IntN(len(f.tours))
	for tried := 0; len(f.tours[van].orders) > 0; tried++ {
		if van = (van + 1) % len(f.tours); tried == len(f.tours) {
			return
		}
	}
	end, satellite := len(from.orders), from.satellite
	switch rng.IntN(3) {
	case 0:
		end = i + 1
	case 1:
		i = 0
	}
	if rng.IntN(2) == 0 {
		satellite = rng.IntN(len(f.sites))
	}
	f.edit(from.van, from.orders[:i], from.orders[end:])
	f.edit(van, from.orders[i:end]).satellite = f.home(van, satellite)
}

// reorder brings the stops i and j of one route together, or swaps them.
func (f *fleet) reorder(t *tour, i, j int, rng *rand.Rand) {
	r, low, high := t.orders, min(i, j), max(i, j)
	switch side := rng.IntN(2); rng.IntN(5) {
	case 0:
		swapped := f.edit(t.van, r).orders
		swapped[i], swapped[j] = swapped[j], swapped[i]
	case 1, 2:
		slices.Reverse(f.edit(t.van, r).orders[low+side : high+side])
	default:
		if at := j + side; at <= i {
			f.edit(t.van, r[:at], r[i:i+1], r[at:i], r[i+1:])
		} else {
			f.edit(t.van, r[:i], r[i+1:at], r[i:i+1], r[at:])
		}
	}
}

// trade brings stop i of one route beside stop j of another, by an exchange of runs or of ends.
func (f *fleet) trade(from *tour, i int, to *tour, j int, rng *rand.Rand) {
	a, b := from.orders, to.orders
	switch rng.IntN(8) {
	case 0:
		f.edit(from.van, a[:i], b[j+1:])
		f.edit(to.van, b[:j+1], a[i:])
	case 1:
		side := rng.IntN(2)
		i, j = i+side, j+side
		slices.Reverse(f.edit(from.van, a[:i], b[:j]).orders[i:])
		slices.Reverse(f.edit(to.van, a[i:], b[j:]).orders[:len(a)-i])
	default:
		// Up to three stops from i on go after j, or reversed before it, in return for up to two.
		end, back := min(len(a), i+1+rng.IntN(1+rng.IntN(3))), rng.IntN(2+rng.IntN(2))
		if rng.IntN(2) == 0 {
			stop := min(len(b), j+1+back)
			f.edit(from.van, a[:i], b[j+1:stop], a[end:])
			f.edit(to.van, b[:j+1], a[i:end], b[stop:])
		} else {
			start := max(0, j-back)
			f.edit(from.van, a[:i], b[start:j], a[end:])
			slices.Reverse(f.edit(to.van, b[:start], a[i:end], b[j:]).orders[start : start+end-i])
		}
	}
}
