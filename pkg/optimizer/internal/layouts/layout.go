package layouts

import (
	"cmp"
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Layout is a set of hauls, with the estimated cost of the best plan that uses them.
type Layout struct {
	Hauls    []model.Haul
	Estimate float64
	// Cargo is the van work that the estimate was made with.
	Cargo *Cargo

	key, sites uint64
	vanCost    float64
}

// Key is the same for two sets of hauls that send the same trucks to the same satellites.
func Key(hauls []model.Haul) uint64 {
	var key uint64
	for _, haul := range hauls {
		key += scramble(setKey(haul.Stops) + uint64(haul.Truck)<<32 + uint64(haul.Depot))
	}
	return key
}

func setKey(satellites []int) uint64 {
	var key uint64
	for _, s := range satellites {
		key += scramble(uint64(s))
	}
	return key
}

func scramble(x uint64) uint64 {
	const odd = 0x9e3779b97f4a7c15
	x = (x + 1) * odd
	x = (x ^ x>>31) * odd
	return x ^ x>>29
}

// Shortlist picks up to count layouts by their estimates. So that the list is varied, a layout
// moves down for each one before it with the same sites, and for each race that it has run.
func Shortlist(found []Layout, raced map[uint64]int, count int) []Layout {
	const perTwin, perRace, noGain = 0.0005, 0.004, 0.005
	slices.SortFunc(found, func(a, b Layout) int { return cmp.Or(cmp.Compare(a.Estimate, b.Estimate), cmp.Compare(a.key, b.key)) })
	type ranked struct {
		Layout
		rank float64
	}
	var list []ranked
	listed, vanCosts := map[uint64]bool{}, map[uint64][]float64{}
	for _, layout := range found {
		twins := vanCosts[layout.sites]
		if listed[layout.key] || len(twins) > 8*count {
			continue
		}
		listed[layout.key], vanCosts[layout.sites] = true, append(twins, layout.vanCost)
		handicap := perTwin*float64(len(twins)) + perRace*float64(raced[layout.key])
		// Dearer trucks that let these routes do no better can win only by other routes.
		if slices.ContainsFunc(twins, func(cost float64) bool { return math.Abs(cost-layout.vanCost) <= 1e-9*cost }) {
			handicap += noGain
		}
		list = append(list, ranked{layout, layout.Estimate * (1 + handicap)})
	}
	slices.SortStableFunc(list, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
	short := make([]Layout, min(count, len(list)))
	for i := range short {
		short[i] = list[i].Layout
	}
	return short
}
