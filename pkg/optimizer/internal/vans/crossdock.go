package vans

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// crossDock holds the hauls of a plan under cross-docking. Each trip draws on one call of one truck.
// A haul's truck, depot and stops are decisions. All else about it follows from the trips that it feeds.
type crossDock struct {
	pl  *plan
	rng *rand.Rand
	// An unused haul has no stops.
	hauls []*haul
	// ofType and sent count the trucks of each type and depot, and visits those at each satellite.
	ofType, sent, visits []int
	shipped              []float64
	// noCalls holds the satellites at which no truck may be added.
	noCalls model.Set
	// stale is true if the trips have changed since the last survey, and retimed if only their times have.
	stale, retimed bool
	// saved holds the hauls as the step found them, if changed is true.
	saved   []model.Haul
	changed bool
	trial   haul
	// bestStops is memory for improve.
	bestStops []int
}

type haul struct {
	model.Haul
	// share is set for a haul that also feeds other parts of the region. It is the room and the departure
	// that this part has. Such a haul does not change, and is paid for elsewhere.
	share *model.Vehicle
	// calls, ready and due run beside Stops.
	calls      []call
	ready, due []float64
	loads      []float64
	load       float64
	trips      int
	// earliest is when the truck can leave, with the releases on it. ready and cost hold for timedAt, which is NaN after a change.
	earliest, timedAt, cost float64
	// edited is true if this step has changed its stops.
	edited bool
	// stale is true if it has to be surveyed again, and delayed if its trips have not been told of new ready times.
	stale, delayed bool
}

type call struct {
	trips int
	// due is the first departure of its trips.
	due float64
	patience
}

func newCrossDock(pl *plan, start *Start, rng *rand.Rand) *crossDock {
	p := pl.p
	d := &crossDock{
		pl: pl, rng: rng, noCalls: start.NoCalls, stale: true, ofType: make([]int, len(p.Trucks)),
		sent: make([]int, len(p.Depots)), shipped: make([]float64, len(p.Depots)), visits: make([]int, len(p.Satellites)),
	}
	for i := range start.Hauls {
		h := &haul{timedAt: math.NaN(), stale: true}
		if h.CopyFrom(&start.Hauls[i]); start.Shares != nil {
			h.share = start.Shares[i]
		}
		if h.Quantities, d.hauls = nil, append(d.hauls, h); h.share == nil && !d.admits(h) {
			h.Stops = h.Stops[:0]
		}
		d.countTruck(h)
	}
	return d
}

// admits reports whether a haul of the start can be driven, beside those before it.
func (d *crossDock) admits(h *haul) bool {
	p := d.pl.p
	return d.ofType[h.Truck] < p.Trucks[h.Truck].Count && evaluator.HaulCost(p, &h.Haul) < model.Inf &&
		(p.Split || !slices.ContainsFunc(h.Stops, d.closed))
}

func (d *crossDock) truck(h *haul) *model.Vehicle {
	if h.share != nil {
		return h.share
	}
	return &d.pl.p.Trucks[h.Truck]
}

// edit saves the hauls before the step first changes one.
func (d *crossDock) edit(h *haul) {
	if !d.changed {
		d.saved, d.changed = d.copyHauls(d.saved), true
	}
	h.timedAt, h.edited, h.stale, d.stale = math.NaN(), true, true, true
}

func (d *crossDock) copyHauls(into []model.Haul) []model.Haul {
	into = model.Resize(into, len(d.hauls))
	for i, h := range d.hauls {
		into[i].CopyFrom(&h.Haul)
	}
	return into
}

func (d *crossDock) undo() {
	for i := 0; i < len(d.hauls) && d.changed; i++ {
		h := d.hauls[i]
		if h.Stops, h.timedAt, h.edited, h.stale = h.Stops[:0], math.NaN(), false, true; i < len(d.saved) {
			h.CopyFrom(&d.saved[i])
		}
	}
	d.stale = true
}

// outdate marks the hauls that feed a route, whose loads or times change.
func (d *crossDock) outdate(r *route) {
	for t := range r.Trips {
		if feed := r.Trips[t].Feed; feed > 0 {
			d.hauls[feed-1].stale = true
		}
	}
	d.retimed = true
}

// survey works out the stale hauls' loads, times and costs from the trips.
func (d *crossDock) survey() {
	clear(d.ofType)
	clear(d.sent)
	clear(d.visits)
	clear(d.shipped)
	for _, h := range d.hauls {
		if h.stale {
			d.reset(h)
		}
	}
	for _, r := range d.pl.routes {
		for t := range r.Trips {
			if feed := r.Trips[t].Feed; feed > 0 && d.hauls[feed-1].stale {
				d.count(r, t)
			}
		}
	}
	for _, h := range d.hauls {
		if h.stale && len(h.Stops) > 0 {
			d.time(h)
		}
		h.stale = false
		d.countTruck(h)
	}
	d.stale, d.retimed = false, false
}

func (d *crossDock) reset(h *haul) {
	h.load, h.trips, h.loads = 0, 0, resize(h.loads, len(d.pl.loadWeights))
	if clear(h.loads); len(h.Stops) == 0 {
		return
	}
	h.earliest, h.calls = d.truck(h).EarliestDeparture, resize(h.calls, len(h.Stops))
	for i := range h.calls {
		h.calls[i] = call{due: model.Inf, patience: endless}
	}
}

func (d *crossDock) countTruck(h *haul) {
	if len(h.Stops) == 0 {
		return
	}
	for _, stop := range h.Stops {
		d.visits[stop]++
	}
	if d.shipped[h.Depot] += h.load; h.share == nil {
		d.ofType[h.Truck]++
		d.sent[h.Depot]++
	}
}

func (d *crossDock) count(r *route, t int) {
	h, st := d.hauls[r.Trips[t].Feed-1], &r.states[t]
	h.load, h.trips, h.earliest = h.load+st.load, h.trips+1, max(h.earliest, st.release)
	addLoads(h.loads, st.loads)
	c := &h.calls[slices.Index(h.Stops, r.Satellite)]
	c.trips, c.due = c.trips+1, min(c.due, st.departure)
	c.join(d.pl.patienceOf(r, t))
}

// time works out when a haul's goods are ready, and what it costs.
func (d *crossDock) time(h *haul) {
	p, varies := d.pl.p, rules.CostVariesByHour(d.truck(h))
	if h.timedAt != h.earliest {
		h.ready, h.timedAt, h.delayed = resize(h.ready, len(h.Stops)), h.earliest, true
		if evaluator.ReadyTimes(p, &h.Haul, h.earliest, h.ready); h.share == nil && !varies {
			h.cost = evaluator.HaulCost(p, &h.Haul)
		}
	}
	switch {
	case h.share != nil && h.earliest > h.share.EarliestDeparture && !h.share.Direct:
		h.cost = model.Inf
	case h.share != nil:
		h.cost = 0
	case varies:
		h.due = resize(h.due, len(h.Stops))
		for i := range h.due {
			h.due[i] = max(h.calls[i].due, h.ready[i])
		}
		h.cost = evaluator.ScheduleHaul(p, &h.Haul, h.earliest, h.due).Cost
	}
}

func (d *crossDock) refresh() {
	if d.stale || d.retimed {
		d.survey()
	}
}

// sync tells each trip when its goods are ready. With prune, it first drops the calls and hauls that feed nothing.
func (d *crossDock) sync(prune bool) {
	if d.stale {
		d.survey()
	}
	if prune && d.prune() {
		d.survey()
	}
	delayed := false
	for _, h := range d.hauls {
		delayed, h.delayed = delayed || h.delayed, false
	}
	for id := 0; delayed && id < len(d.pl.routes); id++ {
		d.tellReady(id)
	}
	for i := 0; !delayed && i < len(d.pl.touched); i++ {
		d.tellReady(d.pl.touched[i])
	}
}

func (d *crossDock) tellReady(id int) {
	r, moved := d.pl.routes[id], false
	for t := range r.Trips {
		trip, ready := &r.Trips[t], 0.0
		if trip.Feed > 0 {
			h := d.hauls[trip.Feed-1]
			ready = h.ready[slices.Index(h.Stops, r.Satellite)]
		}
		if trip.Ready != ready {
			d.pl.touch(id)
			trip.Ready, moved = ready, true
		}
	}
	if moved {
		d.pl.sumUp(r)
		d.pl.measureTime(r)
		d.outdate(r)
	}
}

func (d *crossDock) prune() (pruned bool) {
	for _, h := range d.hauls {
		for i := len(h.Stops) - 1; i >= 0 && h.share == nil; i-- {
			if h.calls[i].trips > 0 {
				continue
			}
			d.trial.CopyFrom(&h.Haul)
			d.trial.Stops = slices.Delete(d.trial.Stops, i, i+1)
			// An idle stop stays only where the way through it is the better road.
			if p := d.pl.p; h.trips == 0 || p.TruckRoads.Geometric || evaluator.HaulCost(p, &d.trial.Haul) <= evaluator.HaulCost(p, &h.Haul) {
				d.edit(h)
				h.Stops, pruned = slices.Delete(h.Stops, i, i+1), true
			}
		}
	}
	return pruned
}

// overloadOf is by how much a haul's loads, and more beside them, overfill a truck.
func (d *crossDock) overloadOf(h *haul, truck *model.Vehicle, more float64, moreLoads []float64) float64 {
	return positive(h.load+more-model.Padded(truck.Capacity)) + d.pl.otherOverload(truck, h.loads, moreLoads)
}

// overdraft is by how much a depot would ship more than its capacity.
func (d *crossDock) overdraft(depot int, more float64) float64 {
	return positive(d.shipped[depot] + more - model.Padded(d.pl.p.Depots[depot].Capacity))
}

// total is the cost of all hauls and depots, and their overload. The cost is Inf if a haul breaks a rule, or a trip has none.
func (d *crossDock) total() (cost, overload float64) {
	d.refresh()
	fed := 0
	for _, h := range d.hauls {
		if len(h.Stops) > 0 {
			cost, overload, fed = cost+h.cost, overload+d.overloadOf(h, d.truck(h), 0, nil), fed+h.trips
		}
	}
	for depot, trucks := range d.sent {
		if overload += d.overdraft(depot, 0); trucks > 0 {
			cost += d.pl.p.Depots[depot].Opening
		}
	}
	if fed < d.pl.trips {
		cost = model.Inf
	}
	return cost, overload
}
