package layouts

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// Move copies a shift to a satellite, without its feeds. It enters each trip's loop where that is cheapest.
// The van is -1 if none works from there. The cost overlooks overloads, and is Inf if another rule breaks.
func Move(p *model.Problem, eval *evaluator.Evaluator, shift *model.Shift, satellite int) (moved model.Shift, cost float64) {
	moved = shift.Clone()
	for t := range moved.Trips {
		moved.Trips[t].Feed, moved.Trips[t].Ready = 0, 0
	}
	price := func(shift *model.Shift) float64 { return eval.Retime(shift).Price(rules.OfStage(rules.OfLoad)) }
	if shift.Satellite == satellite {
		return moved, price(&moved)
	}
	if moved.Satellite, moved.Van = satellite, vanAt(p, shift.Van, satellite); moved.Van < 0 {
		return moved, model.Inf
	}
	turned := moved.Clone()
	for _, trip := range turned.Trips {
		model.Rotate(trip.Orders, p.BestCut(trip.Orders, satellite))
	}
	turnedCost := price(&turned)
	if !p.Timed() && turnedCost < model.Inf {
		return turned, turnedCost
	}
	if cost = price(&moved); turnedCost < cost {
		return turned, turnedCost
	}
	return moved, cost
}

// vanAt is the given type if it works from a satellite, and else the largest that does.
func vanAt(p *model.Problem, van, satellite int) int {
	if p.Satellites[satellite].MaxVans == 0 {
		return -1
	}
	if p.Vans[van].WorksFrom(satellite) {
		return van
	}
	largest := -1
	for v := range p.Vans {
		if p.Vans[v].WorksFrom(satellite) && (largest < 0 || p.Vans[v].DayCapacity() > p.Vans[largest].DayCapacity()) {
			largest = v
		}
	}
	return largest
}
