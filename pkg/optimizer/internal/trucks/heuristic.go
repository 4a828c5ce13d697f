package trucks

import (
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// draft is a truck plan under repair.
type draft struct {
	*Planner
	rng   *rand.Rand
	trips []model.Trip
	// owed is what each satellite still waits for.
	owed []float64
	// used counts the trucks of each type, and sent those of each depot.
	used, sent []int
	stock      []float64
	// A step may favour one type, shun one depot or waive one's opening cost, to leave a rut.
	favoured, shunned, waived int
	scratch                   []int
}

// Improve plans trucks by ruin and recreate under annealing. It begins with the start
// trips, which may be nil, and returns nothing worse.
func (pl *Planner) Improve(loads []float64, start []model.Trip, steps int, rng *rand.Rand) Plan {
	d := &draft{
		Planner: pl, rng: rng, owed: make([]float64, len(loads)), stock: make([]float64, len(pl.p.Depots)),
		used: make([]int, len(pl.p.Trucks)), sent: make([]int, len(pl.p.Depots)),
	}
	d.begin(pl.Fit(loads, start).Trips, loads)
	current := d.recreate()
	current.Trips = model.CopyTrips(nil, current.Trips)
	best := current
	best.Trips = model.CopyTrips(nil, current.Trips)
	// A step copies every trip, and a plan of few stops has few alternatives.
	steps = min(steps, 40*len(loads)*len(loads)*len(pl.p.Trucks)*len(pl.p.Depots), 100*steps/(len(current.Trips)+1))
	for step := range steps {
		d.begin(current.Trips, loads)
		d.ruin()
		next := d.recreate()
		heat := 0.05 * best.Cost / float64(len(best.Trips)+1) * float64(steps-step) / float64(steps)
		if next.beats(Plan{Cost: current.Cost + heat*rng.ExpFloat64(), Short: current.Short}) {
			current, d.trips = next, current.Trips
			if current.beats(best) {
				best = Plan{Trips: model.CopyTrips(best.Trips, current.Trips), Cost: current.Cost, Short: current.Short}
			}
		}
	}
	return pl.Fit(loads, best.Trips)
}

func (d *draft) begin(trips []model.Trip, loads []float64) {
	d.trips = model.CopyTrips(d.trips, trips)
	d.favoured, d.shunned, d.waived = model.Anywhere, model.Anywhere, model.Anywhere
	copy(d.owed, loads)
	clear(d.used)
	clear(d.sent)
	for depot := range d.stock {
		d.stock[depot] = d.p.Depots[depot].Capacity
	}
	for _, trip := range d.trips {
		d.book(trip, 1)
	}
}

// book counts a trip in (1) or out (-1).
func (d *draft) book(trip model.Trip, sign int) {
	d.used[trip.Truck] += sign
	d.sent[trip.Depot] += sign
	for i, stop := range trip.Stops {
		d.owed[stop] -= float64(sign) * trip.Quantities[i]
		d.stock[trip.Depot] -= float64(sign) * trip.Quantities[i]
	}
}

// ruin takes back the deliveries to a few neighbouring satellites, and at times whole trips.
func (d *draft) ruin() {
	if len(d.trips) == 0 {
		return
	}
	if d.rng.IntN(3) == 0 {
		d.favoured = d.rng.IntN(len(d.p.Trucks))
	}
	seed := d.trips[d.rng.IntN(len(d.trips))]
	if len(d.p.Depots) > 1 && d.rng.IntN(8) == 0 {
		d.waived = d.rng.IntN(len(d.p.Depots))
		if d.waived != seed.Depot && d.rng.IntN(2) == 0 {
			d.shunned = seed.Depot
		}
	}
	near := d.neighbours[seed.Stops[d.rng.IntN(len(seed.Stops))]]
	near = near[:1+d.rng.IntN(min(len(near), 10))]
	wholeTrips := d.rng.IntN(3) == 0
	for t := len(d.trips) - 1; t >= 0; t-- {
		d.ruinTrip(t, near, wholeTrips)
	}
}

func (d *draft) ruinTrip(t int, near []int, whole bool) {
	trip := &d.trips[t]
	ruined := func(stop int) bool { return slices.Contains(near, stop) }
	if trip.Depot != d.shunned && !slices.ContainsFunc(trip.Stops, ruined) {
		return
	}
	d.book(*trip, -1)
	for i := len(trip.Stops) - 1; i >= 0; i-- {
		if ruined(trip.Stops[i]) {
			removeStop(trip, i)
		}
	}
	if !whole && trip.Depot != d.shunned && trip.Load() > 0 && d.p.Haul(*trip).Cost < model.Inf {
		d.book(*trip, 1)
		return
	}
	last := len(d.trips) - 1
	d.trips[t], d.trips[last] = d.trips[last], d.trips[t]
	d.trips = d.trips[:last]
}
