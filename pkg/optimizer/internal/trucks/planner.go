// Package trucks plans the first echelon for given satellite loads.
package trucks

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Plan is a set of trips for some loads.
type Plan struct {
	Trips []model.Trip
	// Cost includes the opening of depots.
	Cost float64
	// Short is how much of the loads the trips fail to bring.
	Short float64
}

func (a Plan) beats(b Plan) bool {
	if a.Short > model.Padded(b.Short) || b.Short > model.Padded(a.Short) {
		return a.Short < b.Short
	}
	return a.Cost < b.Cost-1e-9
}

// Planner keeps what repeated calls share. It serves one goroutine.
type Planner struct {
	p       *model.Problem
	network flow.Network
	// approaches holds, for each satellite, the trips that a new truck could make to it.
	approaches [][]approach
	// neighbours lists the satellites by their distance from each.
	neighbours [][]int
	// shortcuts is true when a truck may gain by calling at a satellite that needs nothing.
	shortcuts  bool
	catalogues map[string]*catalogue
}

type approach struct {
	model.Trip
	cost float64
}

// NewPlanner prepares to plan a problem's trucks.
func NewPlanner(p *model.Problem) *Planner {
	pl := &Planner{p: p, shortcuts: hasShortcuts(p), catalogues: map[string]*catalogue{}}
	for s := range p.Satellites {
		pl.approaches = append(pl.approaches, pl.approachesTo(s))
		near := model.Sequence(len(p.Satellites))
		slices.SortStableFunc(near, func(a, b int) int {
			return cmp.Compare(p.TruckRoads.Apart(s, a), p.TruckRoads.Apart(s, b))
		})
		pl.neighbours = append(pl.neighbours, near)
	}
	return pl
}

func hasShortcuts(p *model.Problem) bool {
	if p.TruckRoads.Geometric {
		return false
	}
	km, time, size := p.TruckRoads.Table()
	for via := range p.Satellites {
		for leg := range km {
			in, out := leg/size*size+via, via*size+leg%size
			if model.Padded(km[in]+km[out]) < km[leg] || model.Padded(time[in]+time[out]) < time[leg] {
				return true
			}
		}
	}
	return false
}

func (pl *Planner) approachesTo(satellite int) []approach {
	var list []approach
	for t := range pl.p.Trucks {
		for d := range pl.p.Depots {
			if stops, ok := pl.p.Approach(t, d, satellite); ok {
				trip := model.Trip{Truck: t, Depot: d, Stops: stops}
				list = append(list, approach{trip, pl.p.Haul(trip).Cost})
			}
		}
	}
	return list
}

// Neighbours lists all satellites, the nearest to this one first.
func (pl *Planner) Neighbours(satellite int) []int { return pl.neighbours[satellite] }

// UnitCost is the least that a full truck pays to bring one unit to a satellite, or 0 if none can.
func (pl *Planner) UnitCost(satellite int) float64 {
	least := model.Inf
	for _, a := range pl.approaches[satellite] {
		least = min(least, a.cost/pl.p.Trucks[a.Truck].Capacity)
	}
	if least < model.Inf {
		return least
	}
	return 0
}

// Solve gives the best plan that it can find, and none worse than the start trips, which may be nil.
// It is exact within the limits of Exact.
func (pl *Planner) Solve(loads []float64, start []model.Trip, rng *rand.Rand) Plan {
	best := pl.Improve(loads, start, 2000, rng)
	cutoff := model.Inf
	if best.Short == 0 {
		cutoff = best.Cost
	}
	if exact, found, _ := pl.Exact(loads, cutoff); found {
		return exact
	}
	return best
}

// Fit loads given trips, and drops the stops and trucks that are left with nothing.
func (pl *Planner) Fit(loads []float64, trips []model.Trip) Plan {
	pl.network.Rebuild(pl.p, trips)
	plan := Plan{Short: pl.network.Supply(loads)}
	for _, trip := range pl.network.Quantities(trips) {
		if trip.Load() > 0 {
			plan.Trips = append(plan.Trips, pl.withoutIdleStops(trip))
		}
	}
	plan.Cost = pl.p.TruckCost(plan.Trips)
	return plan
}

// withoutIdleStops keeps an idle stop only where the way through it is the better road.
func (pl *Planner) withoutIdleStops(trip model.Trip) model.Trip {
	for i := len(trip.Stops) - 1; i >= 0; i-- {
		if trip.Quantities[i] > flow.Dust {
			continue
		}
		shorter := trip.Clone()
		removeStop(&shorter, i)
		if pl.p.Haul(shorter).Cost <= model.Padded(pl.p.Haul(trip).Cost) {
			trip = shorter
		}
	}
	return trip
}

func removeStop(trip *model.Trip, at int) {
	trip.Stops, trip.Quantities = slices.Delete(trip.Stops, at, at+1), slices.Delete(trip.Quantities, at, at+1)
}

// BestStop finds where a satellite lengthens a trip least, and by how many kilometres.
func BestStop(p *model.Problem, trip model.Trip, satellite int) (at int, addedKm float64) {
	from, _ := p.TruckRoads.From(satellite)
	to, _ := p.TruckRoads.To(satellite)
	yard := p.Yard(trip.Depot)
	previous, addedKm := yard, model.Inf
	for i := range len(trip.Stops) + 1 {
		next := yard
		if i < len(trip.Stops) {
			next = trip.Stops[i]
		}
		if added := to[previous] + from[next] - p.TruckRoads.Km(previous, next); added < addedKm {
			at, addedKm = i, added
		}
		previous = next
	}
	return at, addedKm
}

// Fork gives a planner of the same problem for another goroutine.
func (pl *Planner) Fork() *Planner {
	return &Planner{p: pl.p, approaches: pl.approaches, neighbours: pl.neighbours, shortcuts: pl.shortcuts, catalogues: map[string]*catalogue{}}
}
