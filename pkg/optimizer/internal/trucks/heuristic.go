package trucks

import (
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// draft is a truck plan under repair.
type draft struct {
	*Planner
	rng   *rand.Rand
	hauls []model.Haul
	// owed is what each satellite still waits for.
	owed []float64
	// used counts the trucks of each type, and sent those of each depot.
	used, sent []int
	stock      []float64
	// A step may favour one type, shun one depot or waive one's opening cost, to leave a rut.
	favoured, shunned, waived int
	// The first full hauls have no room.
	full    int
	scratch []int
}

// Improve plans trucks by ruin and recreate under annealing. It begins with the start
// hauls, which may be nil, and returns nothing worse.
func (pl *Planner) Improve(loads []float64, start []model.Haul, steps int, rng *rand.Rand) Plan {
	d := &draft{
		Planner: pl, rng: rng, owed: make([]float64, len(loads)), stock: make([]float64, len(pl.p.Depots)),
		used: make([]int, len(pl.p.Trucks)), sent: make([]int, len(pl.p.Depots)),
	}
	d.begin(pl.Fit(loads, start).Hauls, loads)
	current := d.recreate()
	current.Hauls = model.CopyHauls(nil, current.Hauls)
	best := current
	best.Hauls = model.CopyHauls(nil, current.Hauls)
	// A step copies every haul, and a plan of few stops has few alternatives.
	steps = min(steps, 40*len(loads)*len(loads)*len(pl.p.Trucks)*len(pl.p.Depots), 100*steps/(len(current.Hauls)+1))
	for step := range steps {
		d.begin(current.Hauls, loads)
		d.ruin()
		next := d.recreate()
		heat := 0.05 * best.Cost / float64(len(best.Hauls)+1) * float64(steps-step) / float64(steps)
		if next.beats(Plan{Cost: current.Cost + heat*rng.ExpFloat64(), Short: current.Short}) {
			current, d.hauls = next, current.Hauls
			if current.beats(best) {
				best = Plan{Hauls: model.CopyHauls(best.Hauls, current.Hauls), Cost: current.Cost, Short: current.Short}
			}
		}
	}
	return pl.Fit(loads, best.Hauls)
}

func (d *draft) begin(hauls []model.Haul, loads []float64) {
	d.hauls = model.CopyHauls(d.hauls, hauls)
	d.favoured, d.shunned, d.waived = model.Anywhere, model.Anywhere, model.Anywhere
	copy(d.owed, loads)
	clear(d.used)
	clear(d.sent)
	for depot := range d.stock {
		d.stock[depot] = d.p.Depots[depot].Capacity
	}
	for _, haul := range d.hauls {
		d.book(haul, 1)
	}
}

// book counts a haul in (1) or out (-1).
func (d *draft) book(haul model.Haul, sign int) {
	d.used[haul.Truck] += sign
	d.sent[haul.Depot] += sign
	for i, stop := range haul.Stops {
		d.owed[stop] -= float64(sign) * haul.Quantities[i]
		d.stock[haul.Depot] -= float64(sign) * haul.Quantities[i]
	}
}

// ruin takes back the deliveries to a few neighbouring satellites, and at times whole hauls.
func (d *draft) ruin() {
	if len(d.hauls) == 0 {
		return
	}
	if d.rng.IntN(3) == 0 {
		d.favoured = d.rng.IntN(len(d.p.Trucks))
	}
	seed := d.hauls[d.rng.IntN(len(d.hauls))]
	if len(d.p.Depots) > 1 && d.rng.IntN(8) == 0 {
		d.waived = d.rng.IntN(len(d.p.Depots))
		if d.waived != seed.Depot && d.rng.IntN(2) == 0 {
			d.shunned = seed.Depot
		}
	}
	near := d.neighbours[seed.Stops[d.rng.IntN(len(seed.Stops))]]
	near = near[:1+d.rng.IntN(min(len(near), 10))]
	wholeHauls := d.rng.IntN(3) == 0
	for t := len(d.hauls) - 1; t >= 0; t-- {
		d.ruinHaul(t, near, wholeHauls)
	}
}

func (d *draft) ruinHaul(t int, near []int, whole bool) {
	haul := &d.hauls[t]
	ruined := func(stop int) bool { return slices.Contains(near, stop) }
	if haul.Depot != d.shunned && !slices.ContainsFunc(haul.Stops, ruined) {
		return
	}
	d.book(*haul, -1)
	for i := len(haul.Stops) - 1; i >= 0; i-- {
		if ruined(haul.Stops[i]) {
			removeStop(haul, i)
		}
	}
	if !whole && haul.Depot != d.shunned && haul.Load() > 0 && evaluator.HaulCost(d.p, haul) < model.Inf {
		d.book(*haul, 1)
		return
	}
	last := len(d.hauls) - 1
	d.hauls[t], d.hauls[last] = d.hauls[last], d.hauls[t]
	d.hauls = d.hauls[:last]
}
