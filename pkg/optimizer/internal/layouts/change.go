package layouts

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/trucks"
)

// change makes one or more random changes to the trial. It reports whether the fleet's rules still hold.
func (pr *proposer) change() bool {
	for more := true; more; more = pr.rng.IntN(3) == 0 {
		pr.changeOnce()
		pr.trial = slices.DeleteFunc(pr.trial, func(trip model.Trip) bool { return len(trip.Stops) == 0 })
	}
	pr.count = append(pr.count[:0], make([]int, len(pr.p.Trucks)+len(pr.p.Satellites))...)
	used, calls := pr.count[:len(pr.p.Trucks)], pr.count[len(pr.p.Trucks):]
	for _, trip := range pr.trial {
		if used[trip.Truck]++; used[trip.Truck] > pr.p.Trucks[trip.Truck].Count {
			return false
		}
		for _, s := range trip.Stops {
			if calls[s]++; calls[s] > 1 && !pr.p.Split {
				return false
			}
		}
	}
	return true
}

func (pr *proposer) changeOnce() {
	draw := pr.rng.IntN(12)
	if len(pr.trial) == 0 || draw == 0 {
		pr.addTrip(pr.rng.IntN(len(pr.p.Satellites)))
		return
	}
	trip, other := pr.anyTrip(), pr.anyTrip()
	stop := trip.Stops[pr.rng.IntN(len(trip.Stops))]
	near := pr.nearTo(stop)
	if at := slices.IndexFunc(pr.trial, func(t model.Trip) bool { return slices.Contains(t.Stops, near) }); at >= 0 && pr.rng.IntN(2) == 0 {
		other = &pr.trial[at]
	}
	switch draw {
	case 1, 2:
		dropCall(trip, stop)
	case 3:
		pr.addCall(trip, near)
	case 4, 5:
		dropCall(trip, stop)
		pr.addCall(trip, near)
	case 6:
		dropCall(trip, stop)
		pr.addCall(other, stop)
	case 7:
		theirs := other.Stops[pr.rng.IntN(len(other.Stops))]
		dropCall(trip, stop)
		dropCall(other, theirs)
		pr.addCall(trip, theirs)
		pr.addCall(other, stop)
	case 8:
		pr.replaceSatellite(stop, near)
	case 9:
		pr.merge(trip, other)
	case 10:
		dropCall(trip, stop)
		pr.addTrip(stop)
	default:
		pr.changeTruck(trip)
	}
}

func (pr *proposer) anyTrip() *model.Trip { return &pr.trial[pr.rng.IntN(len(pr.trial))] }

// nearTo draws another satellite, more often a near one.
func (pr *proposer) nearTo(satellite int) int {
	near := pr.planner.Neighbours(satellite)
	if len(near) == 1 {
		return satellite
	}
	draw := pr.rng.Float64()
	return near[1+int(draw*draw*float64(len(near)-1))]
}

func dropCall(trip *model.Trip, satellite int) {
	trip.Stops = slices.DeleteFunc(trip.Stops, func(s int) bool { return s == satellite })
}

// addCall adds a stop in its best place, and then moves each stop to its own.
func (pr *proposer) addCall(trip *model.Trip, satellite int) {
	if slices.Contains(trip.Stops, satellite) {
		return
	}
	pr.placeCall(trip, satellite)
	for i := 0; len(trip.Stops) > 2 && i < len(trip.Stops); i++ {
		stop := trip.Stops[i]
		dropCall(trip, stop)
		pr.placeCall(trip, stop)
	}
}

func (pr *proposer) placeCall(trip *model.Trip, satellite int) {
	at, _ := trucks.BestStop(pr.p, *trip, satellite)
	trip.Stops = slices.Insert(trip.Stops, at, satellite)
	pr.work += 4 * len(trip.Stops)
}

func (pr *proposer) addTrip(satellite int) {
	trip := model.Trip{Truck: pr.rng.IntN(len(pr.p.Trucks)), Depot: pr.rng.IntN(len(pr.p.Depots)), Stops: []int{satellite}}
	if len(pr.trial) > 0 && pr.rng.IntN(2) == 0 {
		trip.Depot = pr.anyTrip().Depot
	}
	if base := pr.p.Trucks[trip.Truck].Base; base != model.Anywhere {
		trip.Depot = base
	}
	pr.trial = append(pr.trial, trip)
}

// replaceSatellite sends all the trucks of one satellite to another.
func (pr *proposer) replaceSatellite(old, next int) {
	for t := range pr.trial {
		if trip := &pr.trial[t]; slices.Contains(trip.Stops, old) {
			dropCall(trip, old)
			pr.addCall(trip, next)
		}
	}
}

// merge hands a trip's calls to another. A trip that is merged with itself is dropped.
func (pr *proposer) merge(trip, into *model.Trip) {
	for _, s := range trip.Stops {
		pr.addCall(into, s)
	}
	trip.Stops = trip.Stops[:0]
}

// changeTruck gives a trip another type or depot, or moves all of its depot's trips.
func (pr *proposer) changeTruck(trip *model.Trip) {
	old, depot := trip.Depot, pr.rng.IntN(len(pr.p.Depots))
	switch pr.rng.IntN(3) {
	case 0:
		trip.Truck = pr.rng.IntN(len(pr.p.Trucks))
		if base := pr.p.Trucks[trip.Truck].Base; base != model.Anywhere {
			trip.Depot = base
		}
	case 1:
		trip.Depot = depot
	default:
		for t := range pr.trial {
			if pr.trial[t].Depot == old {
				pr.trial[t].Depot = depot
			}
		}
	}
}
