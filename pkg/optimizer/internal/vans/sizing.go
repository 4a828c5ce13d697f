package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A van's fixed cost is far above any temperature, so an anneal alone keeps the fleet that it starts with.
// While it sizes the fleet, the search sees that cost biased by how full each van is. Plans are still kept by true cost.
const (
	// sizingShare is the share of a cooling that sizes the fleet. Its first openShare only refunds.
	sizingShare, openShare = 0.6, 0.25
	// favouringShare takes the place of sizingShare while a type is favoured, since tight loads only form when it is cold.
	favouringShare = 0.85
	// firstRefund is the share of the fixed cost of empty room that is refunded at first.
	firstRefund = 0.9
	// The search squeezes while the fleet has room for more than spareVans vanloads.
	spareVans = 2
	// squeezing makes a half-empty van dearer by half its fixed cost.
	squeezing = 2
	// firstDiscount is the share of its cost that a favourite type of van is spared at first.
	firstDiscount = 0.2
	// servingFactor inflates skip costs so far that nearly every order is worth serving.
	servingFactor = 20
)

// fleetBias makes the fixed cost of a van of one trip depend on its load.
type fleetBias struct {
	// refund has a van pay only for the room that it uses, so that vans are added and change type freely.
	refund float64
	// squeeze drives loads towards full and empty, until a van can go.
	squeeze float64
	// The favourite type, if any, is cheaper by the share discount, so that a fleet of it can form.
	favourite *model.Vehicle
	discount  float64
	// byKm treats the cost of distance like the fixed cost, where types differ in it.
	byKm bool
	on   bool
}

// of is what the bias adds to the cost of a van with a load.
func (b *fleetBias) of(van *model.Vehicle, load, km float64) float64 {
	if !b.on {
		return 0
	}
	return b.bend(van, load, km)
}

// added is by how much a route's bias changes with more demand.
func (b *fleetBias) added(van *model.Vehicle, r *route, demand float64) float64 {
	return b.of(van, r.load+demand, r.km) - b.of(van, r.load, r.km)
}

func (b *fleetBias) bend(van *model.Vehicle, load, km float64) float64 {
	if van.MaxTrips > 1 {
		return 0
	}
	empty := positive(1 - load/van.Capacity)
	cost, share := van.Fixed, b.refund*empty
	if b.byKm && km < model.Inf {
		cost += van.PerKm * km
	}
	if van == b.favourite {
		share += b.discount * (1 - empty)
	}
	return van.Fixed*b.squeeze*empty*(1-empty) - share*cost
}

// Stretch is a part of a cooling from a hot start, in shares of the whole.
type Stretch struct{ From, To float64 }

// At is the share of the whole that lies a share of the way through the stretch.
func (st Stretch) At(share float64) float64 { return st.From + share*(st.To-st.From) }

// sizeFleet biases the vans' costs as suits a share of the way through a cooling.
func (pl *plan) sizeFleet(cooled float64, favourite int) {
	var room, load, fixed float64
	for _, r := range pl.routes {
		if van := &pl.p.Vans[r.Van]; !r.unused() && van.MaxTrips == 1 {
			room, load, fixed = room+r.capacity, load+r.load, fixed+van.Fixed
		}
	}
	progress := cooled / sizingShare
	if favourite > 0 {
		progress = cooled / favouringShare
	}
	switch {
	case progress >= 1 || room == 0 || fixed == 0 && !pl.manyRates:
		pl.pen.bias = fleetBias{}
	case fixed > 0 && progress > openShare && (room-load)*float64(pl.vans) > spareVans*room:
		pl.pen.bias = fleetBias{squeeze: squeezing, on: true}
	default:
		pl.pen.bias = fleetBias{refund: firstRefund * (1 - progress), byKm: pl.manyRates, on: true}
	}
	if favourite > 0 && pl.pen.bias.on {
		pl.pen.bias.favourite, pl.pen.bias.discount = &pl.p.Vans[favourite-1], firstDiscount*(1-progress)
	}
	pl.bias = pl.sumBias()
}

func (pl *plan) sumBias() (sum float64) {
	for _, r := range pl.routes {
		if !r.unused() {
			sum += pl.pen.bias.of(&pl.p.Vans[r.Van], r.load, r.km)
		}
	}
	return sum
}
