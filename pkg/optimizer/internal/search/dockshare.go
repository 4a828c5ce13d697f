package search

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// dockAllowance is a part's share of the first echelon under cross-docking. A haul that
// feeds only this part is its own to change. Of one that feeds others too, it gets some room.
type dockAllowance struct {
	hauls  []model.Haul
	shares []*model.Vehicle
	// outer gives each haul's index among those of the whole region.
	outer  []int
	trucks []int
	stock  []float64
	// Other parts pay for opening openSatellites and openDepots. No truck may be added at noCalls.
	openSatellites, openDepots, noCalls model.Set
}

// usage is what one part's trips take of one haul: the demand, and then the named loads.
type usage struct {
	trips int
	loads []float64
}

// shareHauls deals the hauls, the spare room in them, the spare trucks and the depots' stock by the parts' weights.
func (r *run) shareHauls(parts []part, hauls []model.Haul, weights []float64) []*dockAllowance {
	p, all := r.p, make([]*dockAllowance, len(parts))
	for i := range all {
		all[i] = &dockAllowance{trucks: make([]int, len(p.Trucks)), stock: make([]float64, len(p.Depots))}
	}
	demands, _ := evaluator.DemandsOf(p, shiftsOf(parts), hauls)
	spareTrucks, spareStock := make([]int, len(p.Trucks)), make([]float64, len(p.Depots))
	for t := range spareTrucks {
		spareTrucks[t] = p.Trucks[t].Count
	}
	for d := range spareStock {
		spareStock[d] = p.Depots[d].Capacity
	}
	for h, used := range r.usages(parts, hauls) {
		haul := hauls[h]
		if len(haul.Stops) == 0 {
			continue
		}
		spareTrucks[haul.Truck]--
		owner := ownerOf(haul, used, parts)
		for i, own := range all {
			own.stock[haul.Depot], spareStock[haul.Depot] = own.stock[haul.Depot]+used[i].loads[0], spareStock[haul.Depot]-used[i].loads[0]
			if i == owner {
				own.add(h, haul, nil)
				own.trucks[haul.Truck]++
				continue
			}
			// A part that takes all that is spare may also draw on the hauls of the others.
			if own.leaveAlone(p, haul); owner < 0 && used[i].trips > 0 || slices.Max(weights) == weights[i] && slices.Min(weights) == 0 {
				own.add(h, haul, roomFor(i, p.Trucks[haul.Truck], demands.Earliest[h], used, weights))
			}
		}
	}
	r.shareSites(parts, all, weights, spareTrucks, spareStock)
	return all
}

func (r *run) usages(parts []part, hauls []model.Haul) [][]usage {
	usages := make([][]usage, len(hauls))
	for h := range usages {
		for range parts {
			usages[h] = append(usages[h], usage{loads: make([]float64, 1+len(r.p.LoadNames))})
		}
	}
	for i, pt := range parts {
		for _, shift := range pt.shifts {
			for _, trip := range shift.Trips {
				if h, stop := evaluator.Feeder(hauls, shift.Satellite, &trip); stop >= 0 {
					usages[h][i].add(r.p, trip.Orders)
				}
			}
		}
	}
	return usages
}

func (u *usage) add(p *model.Problem, orders []int) {
	u.trips++
	for _, order := range orders {
		u.loads[0] += p.Orders[order].Demand
		for kind, load := range p.Orders[order].Loads {
			u.loads[1+kind] += load
		}
	}
}

// ownerOf is the one part that a haul feeds, or -1 for several. One that feeds none goes to the first part with a van at its first stop.
func ownerOf(haul model.Haul, used []usage, parts []part) int {
	feeds := func(u usage) bool { return u.trips > 0 }
	first := slices.IndexFunc(used, feeds)
	switch {
	case first < 0:
		return slices.IndexFunc(parts, func(pt part) bool {
			return slices.ContainsFunc(pt.shifts, func(shift model.Shift) bool { return shift.Satellite == haul.Stops[0] })
		})
	case slices.ContainsFunc(used[first+1:], feeds):
		return -1
	}
	return first
}

// roomFor cuts a truck to what one part uses of it, and that part's share of the rest.
func roomFor(part int, truck model.Vehicle, earliest float64, used []usage, weights []float64) *model.Vehicle {
	var total float64
	for i, u := range used {
		if u.trips > 0 || i == part {
			total += weights[i]
		}
	}
	room := slices.Concat([]float64{truck.Capacity}, truck.Capacities)
	for kind := range room {
		for _, u := range used {
			room[kind] -= u.loads[kind]
		}
		if room[kind] < model.Inf {
			room[kind] = used[part].loads[kind] + room[kind]*weights[part]/cmp.Or(total, 1)
		}
	}
	truck.Capacity, truck.Capacities, truck.EarliestDeparture = room[0], room[1:], earliest
	return &truck
}

func (d *dockAllowance) add(outer int, haul model.Haul, share *model.Vehicle) {
	d.hauls, d.shares, d.outer = append(d.hauls, haul), append(d.shares, share), append(d.outer, outer)
}

// leaveAlone notes a haul that is not the part's own.
func (d *dockAllowance) leaveAlone(p *model.Problem, haul model.Haul) {
	d.openDepots.Add(haul.Depot)
	for _, stop := range haul.Stops {
		if !p.Split && !p.Satellites[stop].IsDock() {
			d.noCalls.Add(stop)
		}
	}
}

// shareSites deals what no haul uses. Where deliveries are not split, only one part may send a truck to each satellite.
func (r *run) shareSites(parts []part, all []*dockAllowance, weights []float64, trucks []int, stock []float64) {
	var total float64
	for _, weight := range weights {
		total += weight
	}
	heaviest := slices.Index(weights, slices.Max(weights))
	for i, own := range all {
		for t, count := range trucks {
			share := max(0, count) / len(all)
			if slices.Min(weights) == 0 {
				share = 0
			}
			if i == heaviest {
				own.trucks[t] += max(0, count) - share*(len(all)-1)
			} else {
				own.trucks[t] += share
			}
		}
		for d, left := range stock {
			if left == model.Inf {
				own.stock[d] = left
			} else {
				own.stock[d] += left * weights[i] / total
			}
		}
		for _, shift := range shiftsOf(slices.Delete(slices.Clone(parts), i, i+1)) {
			own.openSatellites.Add(shift.Satellite)
		}
		for s := 0; s < len(r.p.Satellites) && !r.p.Split && i != heaviest; s++ {
			if !r.p.Satellites[s].IsDock() && !all[heaviest].noCalls.Has(s) {
				own.noCalls.Add(s)
			}
		}
	}
}

func (d *dockAllowance) impose(part *model.Problem, start *vans.Start) {
	for t, count := range d.trucks {
		part.Trucks[t].Count = count
	}
	for depot, stock := range d.stock {
		if part.Depots[depot].Capacity = stock; d.openDepots.Has(depot) {
			part.Depots[depot].Opening = 0
		}
	}
	for s := range part.Satellites {
		if d.openSatellites.Has(s) {
			part.Satellites[s].Opening = 0
		}
	}
	start.Hauls, start.Shares, start.NoCalls = d.hauls, d.shares, d.noCalls
	for _, shift := range start.Shifts {
		for t := range shift.Trips {
			shift.Trips[t].Feed = 1 + slices.Index(d.outer, shift.Trips[t].Feed-1)
		}
	}
}

// merge puts a part's own hauls among all, and renumbers the feeds of its shifts.
func (d *dockAllowance) merge(shifts []model.Shift, own, all []model.Haul) []model.Haul {
	outer := slices.Clone(d.outer)
	for h, haul := range own {
		if h >= len(d.outer) {
			outer, all = append(outer, len(all)), append(all, haul)
		} else if d.shares[h] == nil {
			all[outer[h]] = haul
		}
	}
	for _, shift := range shifts {
		for t := range shift.Trips {
			if trip := &shift.Trips[t]; trip.Feed > 0 {
				trip.Feed = 1 + outer[trip.Feed-1]
			}
		}
	}
	return all
}
