package evaluator

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// Demands is what the vans of a plan ask of each haul.
type Demands struct {
	// Earliest is when each haul may leave. Due holds, for each of its stops, when the goods must be ready.
	Earliest []float64
	Due      [][]float64
}

// DemandsOf finds what some shifts ask of the hauls. Their trips must state their true departures.
// Under cross-docking, ok is false if a trip has no haul that calls at its satellite.
func DemandsOf(p *model.Problem, shifts []model.Shift, hauls []model.Haul) (d Demands, ok bool) {
	first := slices.Repeat([]float64{model.Inf}, len(p.Satellites))
	for i := 0; i < len(shifts) && !p.CrossDock; i++ {
		first[shifts[i].Satellite] = min(first[shifts[i].Satellite], shifts[i].Trips[0].Departure)
	}
	for _, haul := range hauls {
		due := make([]float64, len(haul.Stops))
		for i, stop := range haul.Stops {
			due[i] = first[stop]
		}
		d.Earliest, d.Due = append(d.Earliest, p.Trucks[haul.Truck].EarliestDeparture), append(d.Due, due)
	}
	ok = true
	for i := 0; i < len(shifts) && p.CrossDock; i++ {
		for _, trip := range shifts[i].Trips {
			h, stop := Feeder(hauls, shifts[i].Satellite, &trip)
			if ok = ok && stop >= 0; stop >= 0 {
				d.Earliest[h], d.Due[h][stop] = max(d.Earliest[h], rules.LastRelease(p, trip.Orders)), min(d.Due[h][stop], trip.Departure)
			}
		}
	}
	return d, ok
}

// Feeder finds the haul that brings a trip's load, and its stop. The stop is -1 if there is none.
func Feeder(hauls []model.Haul, satellite int, trip *model.Trip) (haul, stop int) {
	if trip.Feed == 0 {
		return 0, -1
	}
	return trip.Feed - 1, slices.Index(hauls[trip.Feed-1].Stops, satellite)
}

// Schedule drives one of the hauls as late as it can.
func (d Demands) Schedule(p *model.Problem, hauls []model.Haul, h int) HaulRun {
	return ScheduleHaul(p, &hauls[h], d.Earliest[h], d.Due[h])
}

// LoadHauls copies cross-dock hauls with the quantities that their trips need, and without the stops and
// the trucks that then bring nothing. It renumbers the trips' feeds, and tells them when they are ready.
func LoadHauls(p *model.Problem, shifts []model.Shift, hauls []model.Haul) []model.Haul {
	demands, _ := DemandsOf(p, shifts, hauls)
	var loaded []model.Haul
	var ready [][]float64
	number := make([]int, len(hauls)+1)
	for h, haul := range hauls {
		if len(haul.Stops) == 0 || slices.Min(demands.Due[h]) == model.Inf {
			continue
		}
		haul = withoutIdleStops(p, haul.Clone(), demands.Earliest[h], demands.Due[h])
		haul.Quantities = make([]float64, len(haul.Stops))
		loaded, ready = append(loaded, haul), append(ready, make([]float64, len(haul.Stops)))
		number[h+1] = len(loaded)
		ReadyTimes(p, &haul, demands.Earliest[h], ready[len(ready)-1])
	}
	for i := range shifts {
		for t := range shifts[i].Trips {
			trip := &shifts[i].Trips[t]
			trip.Feed = number[trip.Feed]
			if h, stop := Feeder(loaded, shifts[i].Satellite, trip); stop >= 0 {
				loaded[h].Quantities[stop] += p.Load(trip.Orders)
				trip.Ready = ready[h][stop]
			}
		}
	}
	return loaded
}

// withoutIdleStops keeps an idle stop only where the way through it is the better road.
func withoutIdleStops(p *model.Problem, haul model.Haul, earliest float64, due []float64) model.Haul {
	for i := len(due) - 1; i >= 0; i-- {
		if due[i] < model.Inf {
			continue
		}
		shorter, rest := haul, slices.Delete(slices.Clone(due), i, i+1)
		shorter.Stops = slices.Delete(slices.Clone(haul.Stops), i, i+1)
		if ScheduleHaul(p, &shorter, earliest, rest).Cost <= model.Padded(ScheduleHaul(p, &haul, earliest, due).Cost) {
			haul, due = shorter, rest
		}
	}
	return haul
}
