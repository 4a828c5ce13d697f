package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// journal is what it takes to undo one step.
type journal struct {
	// touched lists the routes that have changed, and saved holds each as it was.
	touched []int
	saved   []*route
	before  totals
	// pool lists the orders that the step has taken from their routes or from the unassigned.
	// The first placed of them have been inserted or left out.
	pool   []removal
	placed int
	// leftChanged is true if an order began or ceased to be unassigned.
	leftChanged bool
}

type removal struct {
	order int
	key   float64
}

func (pl *plan) begin(strict bool) {
	pl.before.copyFrom(&pl.totals)
	pl.touched, pl.pool, pl.placed, pl.leftChanged = pl.touched[:0], pl.pool[:0], 0, false
	pl.pen.setStrict(strict)
	if pl.dock != nil {
		pl.dock.changed = false
	}
}

// touch saves a route before its first change, and takes it out of the totals until finish.
func (pl *plan) touch(id int) *route {
	r := pl.routes[id]
	if r.touched {
		return r
	}
	if len(pl.saved) == len(pl.touched) {
		pl.saved = append(pl.saved, &route{})
	}
	r.saveTo(pl.saved[len(pl.touched)])
	pl.touched = append(pl.touched, id)
	pl.tally(r, -1)
	r.touched = true
	return r
}

// finish adds the touched routes to the totals.
func (pl *plan) finish() {
	for _, id := range pl.touched {
		r := pl.routes[id]
		r.touched = false
		pl.tally(r, 1)
	}
	pl.sumSupply()
}

func (pl *plan) sumSupply() {
	pl.excess[shortage] = pl.supply.overload()
	if pl.dock != nil {
		cost, overload := pl.dock.total()
		pl.truckCost, pl.excess[shortage] = cost, pl.excess[shortage]+overload
	}
}

// sound reports whether a finished step breaks only rules that have a penalty.
func (pl *plan) sound() bool { return pl.broken == 0 && pl.truckCost < model.Inf }

// keep accepts a finished step.
func (pl *plan) keep() {
	for i := 0; i < len(pl.pool) && pl.leftChanged; i++ {
		order := pl.pool[i].order
		pl.left.set(order, pl.routeOf[order] == unassigned)
	}
}

// undo rejects a step, finished or not.
func (pl *plan) undo() {
	for _, entry := range pl.pool {
		pl.routeOf[entry.order] = unassigned
	}
	for i, id := range pl.touched {
		r := pl.saved[i]
		pl.routes[id].touched = false
		pl.book(pl.routes[id], -1)
		pl.routes[id], pl.saved[i] = r, pl.routes[id]
		pl.book(r, 1)
		for t := range r.Trips {
			for _, order := range r.Trips[t].Orders {
				pl.routeOf[order] = int32(id)
			}
		}
	}
	pl.copyFrom(&pl.before)
	if pl.dock != nil {
		pl.dock.undo()
	}
}

func (pl *plan) toPool(order int) {
	pl.routeOf[order] = removed
	pl.pool = append(pl.pool, removal{order: order})
}

// retry moves an unassigned order into the pool.
func (pl *plan) retry(order int) {
	pl.tallyUnassigned(order, -1)
	pl.toPool(order)
	pl.leftChanged = true
}

// leaveOut makes an order of the pool unassigned.
func (pl *plan) leaveOut(order int) {
	pl.tallyUnassigned(order, 1)
	pl.routeOf[order], pl.leftChanged = unassigned, true
}

// leaveOutRest does so with all that are not yet placed.
func (pl *plan) leaveOutRest() {
	for ; pl.placed < len(pl.pool); pl.placed++ {
		pl.leaveOut(pl.pool[pl.placed].order)
	}
}
