// Package flow answers whether some trucks can supply given satellite loads, as a maximum flow.
package flow

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Dust is a quantity so small that only rounding can have made it.
const Dust = 1e-10

// Network runs against the goods, from what the vans need back to the depots:
//
//	inlet → satellite → truck → depot → sink
//
// Satellite s has inlet s. The arcs carry the limits of satellites, trucks and depots.
type Network struct {
	// Arcs come in pairs: arc^1 undoes arc.
	Arcs []Arc
	// First holds each node's first arc, or None.
	First []int
	Sink  int

	satellites int
	stopArcs   []int
	visited    []bool
}

// None ends a list of arcs.
const None = -1

// Arc is one link, with the Room that is left of its capacity.
type Arc struct {
	To, Next       int
	Room, capacity float64
}

// New makes the network of some hauls.
func New(p *model.Problem, hauls []model.Haul) *Network {
	n := &Network{}
	n.Rebuild(p, hauls)
	return n
}

// Pooled makes a network in which some satellites draw on one truck as large as the whole fleet, and the docks among them on their depots.
func Pooled(p *model.Problem, satellites []int) *Network {
	n := &Network{}
	n.clear(p, 2)
	depots, trucks := 2*n.satellites, 2*n.satellites+1
	var fleet float64
	for _, truck := range p.Trucks {
		if !truck.Direct {
			fleet += truck.Capacity * float64(truck.Count)
		}
	}
	n.link(depots, n.Sink, p.TruckCapacity())
	n.link(trucks, depots, fleet)
	for _, s := range satellites {
		if p.Satellites[s].IsDock() {
			n.link(n.satellites+s, depots, model.Inf)
		} else {
			n.link(n.satellites+s, trucks, model.Inf)
		}
	}
	return n
}

// Rebuild turns n into the network of other hauls, in the same memory.
func (n *Network) Rebuild(p *model.Problem, hauls []model.Haul) {
	n.clear(p, len(p.Depots)+len(hauls))
	yards := 2 * n.satellites
	for t, haul := range hauls {
		truck := yards + len(p.Depots) + t
		for _, s := range haul.Stops {
			n.stopArcs = append(n.stopArcs, len(n.Arcs))
			n.link(n.satellites+s, truck, model.Inf)
		}
		n.link(truck, yards+haul.Depot, p.Trucks[haul.Truck].Capacity)
	}
	for d, depot := range p.Depots {
		n.link(yards+d, n.Sink, depot.Capacity)
	}
}

func (n *Network) clear(p *model.Problem, carriers int) {
	n.satellites = len(p.Satellites)
	n.Sink = 2*n.satellites + carriers
	n.Arcs, n.First, n.stopArcs, n.visited = n.Arcs[:0], n.First[:0], n.stopArcs[:0], n.visited[:0]
	for range n.Sink + 1 {
		n.First, n.visited = append(n.First, None), append(n.visited, false)
	}
	for s := range p.Satellites {
		n.link(s, n.satellites+s, p.Satellites[s].Throughput)
	}
}

// link puts the new arc first in its list, so that a search tries the way to the sink first.
func (n *Network) link(from, to int, capacity float64) {
	n.Arcs = append(n.Arcs, Arc{To: to, Next: n.First[from], Room: capacity, capacity: capacity}, Arc{To: from, Next: n.First[to]})
	n.First[from], n.First[to] = len(n.Arcs)-2, len(n.Arcs)-1
}

// Serves reports whether any truck calls at a satellite.
func (n *Network) Serves(satellite int) bool {
	return n.Arcs[n.First[n.satellites+satellite]].To != satellite
}

// Quantities copies the hauls that made the network, with the quantities of the present flow.
func (n *Network) Quantities(hauls []model.Haul) []model.Haul {
	loaded, arcs := make([]model.Haul, len(hauls)), n.stopArcs
	for t, haul := range hauls {
		haul.Quantities = make([]float64, len(haul.Stops))
		for i := range haul.Stops {
			haul.Quantities[i], arcs = n.Arcs[arcs[0]^1].Room, arcs[1:]
		}
		loaded[t] = haul.Clone()
	}
	return loaded
}
