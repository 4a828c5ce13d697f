package layouts

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// change makes one or more random changes to the trial. It reports whether the fleet's rules still hold.
func (pr *proposer) change() bool {
	for more := true; more; more = pr.rng.IntN(3) == 0 {
		pr.unplaced = pr.unplaced[:0]
		pr.changeOnce()
		for _, satellite := range pr.unplaced {
			pr.addHaul(satellite)
		}
		pr.trial = slices.DeleteFunc(pr.trial, func(haul model.Haul) bool { return len(haul.Stops) == 0 })
	}
	return pr.withinFleet()
}

func (pr *proposer) withinFleet() bool {
	pr.count = append(pr.count[:0], make([]int, len(pr.p.Trucks)+len(pr.p.Satellites))...)
	used, calls := pr.count[:len(pr.p.Trucks)], pr.count[len(pr.p.Trucks):]
	for _, haul := range pr.trial {
		if used[haul.Truck]++; used[haul.Truck] > pr.p.Trucks[haul.Truck].Count {
			return false
		}
		for _, s := range haul.Stops {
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
		pr.addHaul(pr.rng.IntN(len(pr.p.Satellites)))
		return
	}
	haul, other := pr.anyHaul(), pr.anyHaul()
	stop := haul.Stops[pr.rng.IntN(len(haul.Stops))]
	near := pr.nearTo(stop)
	if at := slices.IndexFunc(pr.trial, func(t model.Haul) bool { return slices.Contains(t.Stops, near) }); at >= 0 && pr.rng.IntN(2) == 0 {
		other = &pr.trial[at]
	}
	switch draw {
	case 1, 2:
		dropCall(haul, stop)
	case 3:
		pr.addCall(haul, near)
	case 4, 5:
		dropCall(haul, stop)
		pr.addCall(haul, near)
	case 6:
		dropCall(haul, stop)
		pr.addCall(other, stop)
	case 7:
		theirs := other.Stops[pr.rng.IntN(len(other.Stops))]
		dropCall(haul, stop)
		dropCall(other, theirs)
		pr.addCall(haul, theirs)
		pr.addCall(other, stop)
	case 8:
		pr.replaceSatellite(stop, near)
	case 9:
		pr.merge(haul, other)
	case 10:
		dropCall(haul, stop)
		pr.addHaul(stop)
	default:
		pr.changeTruck(haul)
	}
}

func (pr *proposer) anyHaul() *model.Haul { return &pr.trial[pr.rng.IntN(len(pr.trial))] }

// nearTo draws another satellite, more often a near one.
func (pr *proposer) nearTo(satellite int) int {
	near := pr.planner.Neighbours(satellite)
	if len(near) == 1 {
		return satellite
	}
	draw := pr.rng.Float64()
	return near[1+int(draw*draw*float64(len(near)-1))]
}

func dropCall(haul *model.Haul, satellite int) {
	haul.Stops = slices.DeleteFunc(haul.Stops, func(s int) bool { return s == satellite })
}

// addCall adds a stop in its best place, and then moves each stop to its own. A stop that the haul may not make gets another.
func (pr *proposer) addCall(haul *model.Haul, satellite int) {
	if slices.Contains(haul.Stops, satellite) {
		return
	}
	if !pr.p.MayCall(haul, satellite) {
		pr.unplaced = append(pr.unplaced, satellite)
		return
	}
	pr.placeCall(haul, satellite)
	for i := 0; len(haul.Stops) > 2 && i < len(haul.Stops); i++ {
		stop := haul.Stops[i]
		dropCall(haul, stop)
		pr.placeCall(haul, stop)
	}
}

func (pr *proposer) placeCall(haul *model.Haul, satellite int) {
	at, _ := pr.p.BestStop(haul, satellite)
	haul.Stops = slices.Insert(haul.Stops, at, satellite)
	pr.work += 4 * len(haul.Stops)
}

func (pr *proposer) addHaul(satellite int) {
	site := &pr.p.Satellites[satellite]
	if len(site.Approaches) == 0 || site.IsDock() && slices.ContainsFunc(pr.trial, func(h model.Haul) bool { return slices.Contains(h.Stops, satellite) }) {
		return
	}
	draw := pr.rng.Float64()
	haul := site.Approaches[int(draw*draw*float64(len(site.Approaches)))].Clone()
	if len(pr.trial) > 0 && pr.rng.IntN(3) == 0 && pr.p.Trucks[haul.Truck].Base == model.Anywhere && !site.IsDock() {
		haul.Depot = pr.anyHaul().Depot
	}
	pr.trial = append(pr.trial, haul)
}

// replaceSatellite sends all the trucks of one satellite to another.
func (pr *proposer) replaceSatellite(old, next int) {
	for t := range pr.trial {
		if haul := &pr.trial[t]; slices.Contains(haul.Stops, old) {
			dropCall(haul, old)
			pr.addCall(haul, next)
		}
	}
}

// merge hands a haul's calls to another. A haul that is merged with itself is dropped.
func (pr *proposer) merge(haul, into *model.Haul) {
	for _, s := range haul.Stops {
		pr.addCall(into, s)
	}
	haul.Stops = haul.Stops[:0]
}

// changeTruck gives a haul another type or depot, or moves all of its depot's hauls.
func (pr *proposer) changeTruck(haul *model.Haul) {
	old, depot := haul.Depot, pr.rng.IntN(len(pr.p.Depots))
	switch pr.rng.IntN(3) {
	case 0:
		haul.Truck = pr.rng.IntN(len(pr.p.Trucks))
		if base := pr.p.Trucks[haul.Truck].Base; base != model.Anywhere {
			haul.Depot = base
		}
	case 1:
		haul.Depot = depot
	default:
		for t := range pr.trial {
			if pr.trial[t].Depot == old && !pr.p.Trucks[pr.trial[t].Truck].Direct {
				pr.trial[t].Depot = depot
			}
		}
	}
}
