package rules

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Within a period of traffic, a minute of free travel takes the period's factor in minutes.
func init() {
	register(Rule{Name: "traffic", Stage: OfShift, Read: readTraffic})
}

func readTraffic(region *messages.Region, p *model.Problem) model.Need {
	for _, vehicle := range p.Vehicles() {
		periods := vehicle.Given.Traffic
		if periods == nil && region.Travel != nil {
			periods = region.Travel.Traffic
		}
		if periods == nil || vehicle.Direct {
			continue
		}
		for _, given := range *periods {
			if from, to := region.Span(given.Window()); given.Factor != 1 && from < to {
				vehicle.Traffic = append(vehicle.Traffic, model.Period{Window: model.Window{From: from, To: to}, Factor: given.Factor})
			}
		}
	}
	slowed := slices.ContainsFunc(p.Vans, func(van model.Vehicle) bool { return van.Traffic != nil })
	// Under cross-docking, the vans' departures then change what a truck costs.
	coupled := p.CrossDock && slices.ContainsFunc(p.Trucks, func(truck model.Vehicle) bool { return CostVariesByHour(&truck) })
	return needIf(slowed || coupled, model.Drive)
}

// CostVariesByHour reports whether a haul's cost, or whether it may be driven, depends on when it leaves.
func CostVariesByHour(truck *model.Vehicle) bool {
	return truck.Traffic != nil && DurationMatters(truck)
}

// Arrive is when a vehicle that sets out at a minute has covered some minutes of free travel.
func Arrive(vehicle *model.Vehicle, setOut, minutes float64) float64 {
	if vehicle.Traffic == nil {
		return setOut + minutes
	}
	return arriveThrough(vehicle.Traffic, setOut, minutes)
}

func arriveThrough(periods []model.Period, now, minutes float64) float64 {
	for i := range periods {
		period := &periods[i]
		if now >= period.To {
			continue
		}
		if now+minutes <= period.From {
			break
		}
		if now < period.From {
			now, minutes = period.From, minutes-(period.From-now)
		}
		if end := now + minutes*period.Factor; end <= period.To {
			return end
		}
		now, minutes = period.To, minutes-(period.To-now)/period.Factor
	}
	return now + minutes
}

// SetOutBy is the inverse of Arrive: the last minute at which a vehicle can set out and arrive in time.
func SetOutBy(vehicle *model.Vehicle, arrival, minutes float64) float64 {
	if vehicle.Traffic == nil {
		return arrival - minutes
	}
	return setOutThrough(vehicle.Traffic, arrival, minutes)
}

func setOutThrough(periods []model.Period, now, minutes float64) float64 {
	for i := len(periods) - 1; i >= 0; i-- {
		period := &periods[i]
		if now <= period.From {
			continue
		}
		if now-minutes >= period.To {
			break
		}
		if now > period.To {
			now, minutes = period.To, minutes-(now-period.To)
		}
		if start := now - minutes*period.Factor; start >= period.From {
			return start
		}
		now, minutes = period.From, minutes-(now-period.From)/period.Factor
	}
	return now - minutes
}
