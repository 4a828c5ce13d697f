package rules

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A vehicle costs cost_per_hour for its whole shift or haul, and overtime on top.
func init() {
	register(Rule{Name: "cost_per_hour", Stage: OfShift, Read: readWages, Apply: applyWages})
}

func readWages(_ *messages.Region, p *model.Problem) model.Need {
	for _, vehicle := range p.Vehicles() {
		vehicle.Wage = vehicle.Given.CostPerHour / 60
		if overtime := vehicle.Given.Overtime; overtime != nil {
			vehicle.OvertimeAfter, vehicle.OvertimeWage = overtime.AfterMinutes, overtime.CostPerHour/60
		}
	}
	return needIf(slices.ContainsFunc(p.Vans, func(van model.Vehicle) bool { return van.Wage+van.OvertimeWage > 0 }), model.Clock)
}

// Wages is what a vehicle costs for being out so long.
func Wages(vehicle *model.Vehicle, minutes float64) float64 {
	wages := vehicle.Wage * minutes
	if minutes > vehicle.OvertimeAfter {
		wages += vehicle.OvertimeWage * (minutes - vehicle.OvertimeAfter)
	}
	return wages
}

// DurationMatters reports whether the time that a vehicle is out costs money or is limited.
func DurationMatters(vehicle *model.Vehicle) bool {
	return vehicle.Wage+vehicle.OvertimeWage > 0 || vehicle.MaxDuration < model.Inf
}

func applyWages(run *Run) bool {
	run.charge(&run.Cost.Labour, Wages(run.Van, run.Return-run.Departure))
	return true
}
