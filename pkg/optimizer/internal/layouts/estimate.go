package layouts

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// estimator solves the transport problem of a cargo under a network, by successive shortest
// paths: every lot starts at its cheapest open satellite, and what the trucks cannot bring
// there moves on along the cheapest chain of exchanges.
type estimator struct {
	*Cargo
	network flow.Network
	// work counts elementary operations, so that a search can be limited without a clock.
	work int

	// open lists the satellites with trucks. start and startCost are kept while it stays the same.
	open, nextOpen []int
	start          []hold
	startCost      float64

	holds []hold
	paths paths
}

// hold is what one satellite has been given.
type hold struct {
	pieces []piece
	load   float64
	// exits holds the cheapest piece to hand to each open satellite and, last, to leave out. It is empty when stale.
	exits []exit
}

type piece struct {
	lot    int
	amount float64
}

type exit struct {
	piece int
	unit  float64
}

func newEstimator(c *Cargo) *estimator {
	count := len(c.p.Satellites)
	return &estimator{Cargo: c, open: []int{-1}, start: make([]hold, count), holds: make([]hold, count)}
}

// vanCost is the least cost of the cargo under a network. It gives Inf once that passes the bar.
func (e *estimator) vanCost(network *flow.Network, bar float64) float64 {
	e.reopen(network)
	cost := e.startCost
	if cost > bar {
		return model.Inf
	}
	network.Empty()
	short := e.paths.short[:0]
	for _, s := range e.open {
		from, to := &e.start[s], &e.holds[s]
		to.pieces, to.exits, to.load = append(to.pieces[:0], from.pieces...), append(to.exits[:0], from.exits...), from.load
		short = append(short, from.load-network.Draw(s, from.load))
	}
	e.paths.short = short
	e.work += len(e.lots) + 4*len(network.Arcs)
	for i, s := range e.open {
		for short[i] > 1e-7 {
			amount, unit := e.relieve(network, s, short[i])
			// The next paths from here cost no less than this one.
			if amount <= 0 || cost+short[i]*unit > bar {
				return model.Inf
			}
			short[i] -= amount
			cost += amount * unit
		}
	}
	return cost
}

// reopen gives each lot to its cheapest satellite, if other satellites have trucks than last time.
func (e *estimator) reopen(network *flow.Network) {
	e.nextOpen = e.nextOpen[:0]
	for s := range e.p.Satellites {
		if network.Serves(s) {
			e.nextOpen = append(e.nextOpen, s)
		}
	}
	if slices.Equal(e.open, e.nextOpen) {
		return
	}
	e.open, e.nextOpen, e.startCost = e.nextOpen, e.open, 0
	for _, s := range e.open {
		e.start[s] = hold{pieces: e.start[s].pieces[:0], exits: e.start[s].exits[:0]}
	}
	out := len(e.p.Satellites)
	for i, l := range e.lots {
		if l.load == 0 {
			continue
		}
		cheapest := out
		for _, s := range e.open {
			if l.unit[s] < l.unit[cheapest] {
				cheapest = s
			}
		}
		if e.startCost += l.load * l.unit[cheapest]; cheapest != out {
			e.start[cheapest].pieces = append(e.start[cheapest].pieces, piece{i, l.load})
			e.start[cheapest].load += l.load
		}
	}
	e.work += len(e.lots) * len(e.open)
}

// exitsOf gives a satellite's exits, worked out again if they are stale.
func (e *estimator) exitsOf(s int) []exit {
	h := &e.holds[s]
	if len(h.exits) > 0 {
		return h.exits
	}
	for range len(e.open) + 1 {
		h.exits = append(h.exits, exit{unit: model.Inf})
	}
	for i := range h.pieces {
		e.offer(s, i)
	}
	return h.exits
}

// offer lets one piece of a satellite compete for each exit.
func (e *estimator) offer(s, index int) {
	h := &e.holds[s]
	unit := e.lots[h.pieces[index].lot].unit
	for i, to := range e.open {
		if added := unit[to] - unit[s]; added < h.exits[i].unit && to != s {
			h.exits[i] = exit{index, added}
		}
	}
	if added := unit[len(unit)-1] - unit[s]; added < h.exits[len(e.open)].unit {
		h.exits[len(e.open)] = exit{index, added}
	}
	e.work += len(e.open)
}

// give adds to a satellite's piece of a lot.
func (e *estimator) give(s, lot int, amount float64) {
	h := &e.holds[s]
	h.load += amount
	if at := slices.IndexFunc(h.pieces, func(p piece) bool { return p.lot == lot }); at >= 0 {
		h.pieces[at].amount += amount
		return
	}
	if h.pieces = append(h.pieces, piece{lot, amount}); len(h.exits) > 0 {
		e.offer(s, len(h.pieces)-1)
	}
}

// takeFrom takes from one piece of a satellite.
func (e *estimator) takeFrom(s, index int, amount float64) {
	h := &e.holds[s]
	h.load -= amount
	if h.pieces[index].amount -= amount; h.pieces[index].amount <= flow.Dust {
		h.pieces, h.exits = slices.Delete(h.pieces, index, index+1), h.exits[:0]
	}
}
