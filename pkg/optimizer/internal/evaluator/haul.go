package evaluator

import (
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// HaulRun is a haul as driven. Cost is Inf if it breaks a rule. What it carries is the caller's to check.
type HaulRun struct {
	Km, Departure, Return   float64
	Transport, Labour, Cost float64
}

// DriveHaul follows a haul that leaves at a minute. Unless arrivals is nil, it gets the arrival at each stop.
func DriveHaul(p *model.Problem, haul *model.Haul, departure float64, arrivals []float64) HaulRun {
	truck, yard := &p.Trucks[haul.Truck], p.Yard(haul.Depot)
	run := HaulRun{Departure: departure, Return: departure, Cost: model.Inf}
	if truck.Direct {
		clear(arrivals)
		if len(haul.Stops) == 1 && p.Satellites[haul.Stops[0]].Depot == haul.Depot {
			run.Cost = 0
		}
		return run
	}
	here, allowed := yard, truck.WorksFrom(haul.Depot)
	for i, stop := range haul.Stops {
		km, time := p.TruckRoads.Leg(here, stop)
		run.Km, run.Return = run.Km+km, rules.Arrive(truck, run.Return, rules.FreeMinutes(truck.Pace, time))
		if arrivals != nil {
			arrivals[i] = run.Return
		}
		here, allowed = stop, allowed && !p.Satellites[stop].IsDock()
		run.Return += p.Satellites[stop].Unload
	}
	km, time := p.TruckRoads.Leg(here, yard)
	run.Km, run.Return = run.Km+km, rules.Arrive(truck, run.Return, rules.FreeMinutes(truck.Pace, time))
	run.Transport, run.Labour = truck.PerKm*run.Km, rules.Wages(truck, run.Return-departure)
	if allowed && run.Km < model.Inf && rules.InRange(truck, run.Km) && rules.WithinDuration(truck, run.Return-departure) {
		run.Cost = truck.Fixed + run.Transport + run.Labour
	}
	return run
}

// ReadyTimes gives the first minute at which each stop's goods can leave in a van, if the truck can leave at earliest.
func ReadyTimes(p *model.Problem, haul *model.Haul, earliest float64, ready []float64) {
	if p.Trucks[haul.Truck].Direct || earliest == -model.Inf {
		clear(ready)
		return
	}
	DriveHaul(p, haul, earliest, ready)
	for i, stop := range haul.Stops {
		ready[i] = max(0, rules.ReadyAt(&p.Satellites[stop], ready[i]))
	}
}

// ScheduleHaul has a truck leave as late as it can, and not before earliest. due holds the minute at which each stop's
// goods must be ready, which is Inf for a stop without any. With nil, they must be ready for the first van that may leave.
func ScheduleHaul(p *model.Problem, haul *model.Haul, earliest float64, due []float64) HaulRun {
	latest := latestDeparture(p, haul, due, model.Inf)
	if latest == model.Inf || p.Trucks[haul.Truck].Direct {
		latest = max(earliest, 0)
	}
	run := DriveHaul(p, haul, max(latest, earliest), nil)
	if earliest > model.Padded(latest) {
		run.Cost = model.Inf
	} else if truck := &p.Trucks[haul.Truck]; run.Cost == model.Inf && truck.Traffic != nil && truck.MaxDuration < model.Inf {
		return aheadOfTraffic(p, haul, earliest, due, run)
	}
	return run
}

// latestDeparture goes backwards from a return at a minute.
func latestDeparture(p *model.Problem, haul *model.Haul, due []float64, back float64) float64 {
	truck, next := &p.Trucks[haul.Truck], p.Yard(haul.Depot)
	setOutBy := func(from, to int, arrival float64) float64 {
		_, time := p.TruckRoads.Leg(from, to)
		return rules.SetOutBy(truck, arrival, rules.FreeMinutes(truck.Pace, time))
	}
	for i := len(haul.Stops) - 1; i >= 0; i-- {
		stop := haul.Stops[i]
		site := &p.Satellites[stop]
		ready := site.FirstDeparture
		if due != nil {
			ready = due[i]
		}
		next, back = stop, min(setOutBy(stop, next, back)-site.Unload, ready-site.Transfer)
	}
	return setOutBy(p.Yard(haul.Depot), next, back)
}

// aheadOfTraffic is for a haul that traffic makes too long when it leaves at the last minute.
// It finds an earlier departure that keeps the rules, and then the latest such one.
func aheadOfTraffic(p *model.Problem, haul *model.Haul, earliest float64, due []float64, late HaulRun) HaulRun {
	best := late
	try := func(departure float64) bool {
		if departure < earliest || departure >= late.Departure || departure == -model.Inf {
			return false
		}
		run := DriveHaul(p, haul, departure, nil)
		if run.Cost < model.Inf {
			best = run
		}
		return run.Cost < model.Inf
	}
	for _, period := range slices.Backward(p.Trucks[haul.Truck].Traffic) {
		if try(period.To) || try(period.From) || try(latestDeparture(p, haul, due, period.From)) {
			break
		}
	}
	if best.Cost == model.Inf && !try(earliest) {
		return late
	}
	for tooLate := late.Departure; tooLate-best.Departure > 1e-6*(1+math.Abs(tooLate)); {
		if middle := (best.Departure + tooLate) / 2; !try(middle) {
			tooLate = middle
		}
	}
	return best
}

// HaulCost is what a haul costs if it comes in time for the first van that may leave.
// Only traffic can make it cost otherwise at another hour.
func HaulCost(p *model.Problem, haul *model.Haul) float64 {
	if rules.CostVariesByHour(&p.Trucks[haul.Truck]) {
		return ScheduleHaul(p, haul, -model.Inf, nil).Cost
	}
	return DriveHaul(p, haul, 0, nil).Cost
}

// TruckCost is the HaulCost of some hauls, and the opening of their depots.
func TruckCost(p *model.Problem, hauls []model.Haul) float64 {
	var cost float64
	var room [4]uint64
	open := model.Set(room[:])
	for i := range hauls {
		cost += HaulCost(p, &hauls[i])
		if depot := hauls[i].Depot; !open.Has(depot) {
			open.Add(depot)
			cost += p.Depots[depot].Opening
		}
	}
	return cost
}
