package vans

import (
	"math"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// The rules that the search may break for a while, at a price.
const (
	// overload is of vans, in units of demand.
	overload = iota
	timeWarp
	// gaps counts the legs on missing or giant roads.
	gaps
	// shortage is what trucks, satellites and depots cannot supply.
	shortage
	kinds
)

// excess holds by how much each of those rules is broken.
type excess [kinds]float64

const (
	// feasibleShare is the share of steps that each price aims to keep free of its excess.
	feasibleShare = 0.5
	// priceStep is the most that a price changes in one tick, as a share of it.
	priceStep = 0.15
	// An insertion that costs unaffordable or more is none. A strict step prices every excess at prohibitive.
	unaffordable, prohibitive = 1e100, 1e200
)

// penalties is how the search's objective differs from the true cost.
type penalties struct {
	// price is paid for each unit of excess in this step. It is adapted, unless the step is strict.
	price, adapted, lowest, highest excess
	strict                          bool
	// gapKm is the length from which a leg costs the price of a gap. A strict step pays for a giant road what it costs.
	gapKm, giantKm float64
	// skipFactor inflates skip costs, so that routes of optional orders form before they have to pay.
	skipFactor float64
	bias       fleetBias
	// orderCost is about what an order costs in a fair plan.
	orderCost float64
}

// init sets the prices from what an order costs, and takes in time and room.
func (pen *penalties) init(m *Map, cost, minutes float64) {
	perUnit, perMinute := 3*cost/m.meanSize, cost/minutes
	pen.adapted = excess{overload: perUnit, timeWarp: 10 * perMinute, gaps: 20 * cost, shortage: perUnit}
	pen.lowest = excess{overload: perUnit, timeWarp: 0.3 * perMinute, gaps: 20 * cost, shortage: perUnit / 1e3}
	for kind, price := range pen.adapted {
		pen.highest[kind] = 1e6 * price
	}
	if m.p.CrossDock {
		// At a lower price the search would drop whole trucks, which it cannot cheaply win back.
		pen.lowest[shortage] = perUnit
	}
	if m.links != nil {
		// Where roads are sparse, a cheap gap undoes what is hard to find again, and a very dear one stops all change.
		pen.adapted[gaps], pen.lowest[gaps], pen.highest[gaps] = 40*cost, 40*cost, 40*cost
	}
	pen.giantKm, pen.skipFactor, pen.orderCost = m.p.VanRoads.GiantKm, 1, cost
}

func (pen *penalties) setStrict(strict bool) {
	pen.strict, pen.price, pen.gapKm = strict, pen.adapted, pen.giantKm
	if strict {
		pen.price, pen.gapKm = excess{prohibitive, prohibitive, prohibitive, prohibitive}, model.Inf
	}
}

// of is the penalty for some excess, at the adapted prices.
func (pen *penalties) of(e *excess) float64 {
	return pen.adapted[overload]*e[overload] + pen.adapted[timeWarp]*e[timeWarp] + pen.adapted[gaps]*e[gaps] + pen.adapted[shortage]*e[shortage]
}

// legPrice is what a leg costs in this step.
func (pen *penalties) legPrice(perKm, km float64) float64 {
	if km >= pen.gapKm {
		return pen.price[gaps]
	}
	return perKm * km
}

// fitness counts the steps of a tick, those that ended free of each excess, and those free of all.
type fitness struct {
	steps, all int
	kind       [kinds]int
}

// adapt raises the price of an excess that is too common, and lowers it otherwise.
// A price falls only while the other kinds leave room for feasible states too.
func (pen *penalties) adapt(f *fitness) {
	for kind, fit := range f.kind {
		if f.steps == 0 {
			return
		}
		share := float64(fit+f.all) / float64(2*f.steps)
		price := pen.adapted[kind] * math.Exp(2*priceStep*(feasibleShare-share))
		pen.adapted[kind] = min(max(price, pen.lowest[kind]), pen.highest[kind])
	}
}
