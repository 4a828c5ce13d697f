package flow

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Share divides a network among parts of a plan, given each part's loads. Whatever the
// parts then do within their own networks, the whole network can supply them together.
// Each part keeps what it uses, and spare room goes mostly to those that use the arc.
func (n *Network) Share(loads [][]float64, weights []float64) []*Network {
	total := make([]float64, n.satellites)
	for _, part := range loads {
		for s, load := range part {
			total[s] += load
		}
	}
	n.Supply(total)
	shares, used := make([]*Network, len(loads)), make([][]float64, len(loads))
	for i := range loads {
		share := *n
		share.Arcs, share.visited = slices.Clone(n.Arcs), slices.Clone(n.visited)
		shares[i], used[i] = &share, n.usedBy(loads[i], total)
	}
	claims := make([]float64, len(loads))
	for a := 0; a < len(n.Arcs); a += 2 {
		if n.Arcs[a].capacity == model.Inf {
			continue
		}
		var claimed float64
		for i := range shares {
			claims[i] = weights[i] * (used[i][a] + 0.05*n.Arcs[a^1].Room/float64(len(shares)) + Dust)
			claimed += claims[i]
		}
		for i, share := range shares {
			share.Arcs[a].capacity = used[i][a] + n.Arcs[a].Room*claims[i]/claimed
		}
	}
	return shares
}

// usedBy traces a part's fraction of each satellite's flow to the sink. Nodes are numbered
// so that trucks come after depots, and so the depots are passed last.
func (n *Network) usedBy(loads, total []float64) []float64 {
	used, inflow := make([]float64, len(n.Arcs)), make([]float64, len(n.First))
	for s, load := range loads {
		if load > 0 {
			inflow[s] = n.brought(s) * load / total[s]
		}
	}
	for node := range 2 * n.satellites {
		n.passOn(node, inflow, used)
	}
	for node := n.Sink - 1; node >= 2*n.satellites; node-- {
		n.passOn(node, inflow, used)
	}
	return used
}

func (n *Network) passOn(node int, inflow, used []float64) {
	var outflow float64
	for a := n.First[node]; a != None; a = n.Arcs[a].Next {
		if a%2 == 0 {
			outflow += n.Arcs[a^1].Room
		}
	}
	for a := n.First[node]; a != None && outflow > 0; a = n.Arcs[a].Next {
		if a%2 == 0 {
			used[a] = inflow[node] * n.Arcs[a^1].Room / outflow
			inflow[n.Arcs[a].To] += used[a]
		}
	}
}
