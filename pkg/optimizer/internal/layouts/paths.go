package layouts

import (
	"math"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// paths is the memory of the estimator's shortest-path searches.
type paths struct {
	labels []label
	queue  []int
	short  []float64
}

// label is the cheapest known way to a node: by an arc of the network, or by handing over a piece.
type label struct {
	cost             float64
	from, arc, piece int
	queued           bool
}

// relieve moves up to wanted out of a satellite along the cheapest path to the sink.
func (e *estimator) relieve(network *flow.Network, source int, wanted float64) (amount, unit float64) {
	e.findPaths(network, source)
	labels := e.paths.labels
	if labels[network.Sink].cost == model.Inf {
		return 0, 0
	}
	amount = wanted
	for node, hops := network.Sink, 0; node != source; node, hops = labels[node].from, hops+1 {
		switch l := labels[node]; {
		case hops > len(labels):
			return 0, 0 // Rounding has closed a loop.
		case l.arc != flow.None:
			amount = min(amount, network.Arcs[l.arc].Room)
		default:
			amount = min(amount, e.holds[l.from].pieces[l.piece].amount)
		}
	}
	// Going backwards, each satellite hands its piece on before it is given one, so indices hold.
	for node := network.Sink; node != source; node = labels[node].from {
		l := labels[node]
		if l.arc != flow.None {
			network.Send(l.arc, amount)
			continue
		}
		if node != network.Sink {
			e.give(node, e.holds[l.from].pieces[l.piece].lot, amount)
		}
		e.takeFrom(l.from, l.piece, amount)
	}
	return amount, labels[network.Sink].cost
}

// findPaths is Bellman and Ford's search with a queue, since handing a piece back has a negative cost.
func (e *estimator) findPaths(network *flow.Network, source int) {
	ps := &e.paths
	ps.labels = ps.labels[:0]
	for range network.First {
		ps.labels = append(ps.labels, label{cost: model.Inf})
	}
	ps.labels[source].cost = 0
	ps.queue = append(ps.queue[:0], source)
	for head := 0; head < len(ps.queue) && head < 20*len(ps.labels); head++ {
		node := ps.queue[head]
		ps.labels[node].queued = false
		cost := ps.labels[node].cost
		if node == network.Sink {
			continue
		}
		for a := network.First[node]; a != flow.None; a = network.Arcs[a].Next {
			if arc := &network.Arcs[a]; arc.Room > flow.Dust && cost < ps.labels[arc.To].cost {
				ps.reach(arc.To, label{cost: cost, from: node, arc: a})
			}
		}
		if node < len(e.holds) {
			e.handOver(node, cost, network.Sink)
		}
	}
	e.work += 2*len(ps.labels) + 8*len(ps.queue)
}

func (e *estimator) handOver(from int, cost float64, sink int) {
	for i, way := range e.exitsOf(from) {
		to := sink
		if i < len(e.open) {
			to = e.open[i]
		}
		if cost+way.unit < e.paths.labels[to].cost {
			e.paths.reach(to, label{cost: cost + way.unit, from: from, arc: flow.None, piece: way.piece})
		}
	}
	e.work += len(e.open)
}

func (ps *paths) reach(node int, by label) {
	old := &ps.labels[node]
	if by.cost+1e-9*(1e-3+math.Abs(by.cost)) >= old.cost {
		return
	}
	if !old.queued {
		ps.queue = append(ps.queue, node)
	}
	by.queued = true
	*old = by
}
