package flow

import "github.com/coldroute/coldroute/pkg/optimizer/internal/model"

// Empty takes all flow out of the network.
func (n *Network) Empty() {
	for a := range n.Arcs {
		n.Arcs[a].Room = n.Arcs[a].capacity
	}
}

// Supply starts afresh, brings as much of the loads as it can, and returns what is short.
// A shortage within rounding counts as none.
func (n *Network) Supply(loads []float64) (short float64) {
	n.Empty()
	for s, load := range loads {
		if brought := n.Draw(s, load); load > model.Padded(brought) {
			short += load - brought
		}
	}
	return short
}

// Draw brings up to wanted more to a satellite, and returns how much it brought.
func (n *Network) Draw(satellite int, wanted float64) (brought float64) {
	for wanted-brought > Dust {
		clear(n.visited)
		more := n.augment(satellite, wanted-brought)
		if more == 0 {
			break
		}
		brought += more
		if more == model.Inf {
			break
		}
	}
	return brought
}

// augment moves up to wanted from a node to the sink, along as many paths as it finds. A node that falls short stays marked.
func (n *Network) augment(node int, wanted float64) (moved float64) {
	if node == n.Sink {
		return wanted
	}
	n.visited[node] = true
	for a := n.First[node]; a != None; a = n.Arcs[a].Next {
		arc := &n.Arcs[a]
		if arc.Room <= Dust || n.visited[arc.To] {
			continue
		}
		more := n.augment(arc.To, min(wanted-moved, arc.Room))
		n.Send(a, more)
		if moved += more; more > 0 && moved >= wanted-Dust {
			n.visited[node] = false
			break
		}
	}
	return moved
}

// Send moves a quantity along an arc.
func (n *Network) Send(arc int, quantity float64) {
	n.Arcs[arc].Room -= quantity
	n.Arcs[arc^1].Room += quantity
}

// Bottleneck explains a shortage that Supply found. It appends to group some satellites
// that together ask for more than their trucks can bring, and returns that limit.
func (n *Network) Bottleneck(loads []float64, group []int) (satellites []int, limit float64) {
	clear(n.visited)
	for s, load := range loads {
		if load > model.Padded(n.brought(s)) {
			n.augment(s, load) // It finds no path, and marks all that compete with s.
			break
		}
	}
	for s := range loads {
		if n.visited[s] || n.visited[n.satellites+s] {
			group = append(group, s)
			limit += n.brought(s)
		}
	}
	return group, limit
}

func (n *Network) brought(satellite int) float64 { return n.Arcs[2*satellite+1].Room }

// Exhausted reports whether a depot lies within the last Bottleneck, so that no further truck from it could help.
func (n *Network) Exhausted(depot int) bool { return n.visited[2*n.satellites+depot] }
