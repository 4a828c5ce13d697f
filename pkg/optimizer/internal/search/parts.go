package search

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// A part of partOrders keeps its road table in the processor's cache. One of under
	// fewestPartOrders has too much border to be worth a thread.
	partOrders       = 600
	fewestPartOrders = 100
)

// part is some neighbouring routes and waiting orders, which one thread improves apart from the rest.
type part struct {
	// orders holds the routes' orders in their sequence, and then the waiting ones.
	orders []int
	routes []model.Route
}

// cluster is a route or a waiting order, placed by one of its orders.
type cluster struct {
	route   model.Route
	waiting bool
	anchor  int
	side    float64
}

func (r *run) partCount() int {
	orders, threads := len(r.p.Orders), r.budget.Threads
	count := (orders + partOrders*threads - 1) / (partOrders * threads) * threads
	return max(1, min(count, orders/fewestPartOrders))
}

// divide cuts routes and waiting orders into parts of about equal size, along new borders each time.
func (r *run) divide(routes []model.Route, rng *rand.Rand) []part {
	var clusters []cluster
	for _, route := range routes {
		clusters = append(clusters, cluster{route: route, anchor: route.Orders[rng.IntN(len(route.Orders))]})
	}
	for _, order := range r.p.Waiting(routes) {
		clusters = append(clusters, cluster{route: model.Route{Orders: []int{order}}, waiting: true, anchor: order})
	}
	return r.bisect(clusters, r.partCount(), rng)
}

// bisect sorts clusters by which of two far places they lie nearer to.
func (r *run) bisect(clusters []cluster, count int, rng *rand.Rand) []part {
	if count == 1 || len(clusters) < 2 {
		return []part{newPart(clusters)}
	}
	apart := r.p.VanRoads.Apart
	left := clusters[rng.IntN(len(clusters))].anchor
	right := left
	for range 3 {
		if other := clusters[rng.IntN(len(clusters))].anchor; apart(left, other) >= apart(left, right) {
			right = other
		}
	}
	total := 0
	for i := range clusters {
		c := &clusters[i]
		c.side = side(r.p.VanRoads, left, right, c.anchor)
		total += len(c.route.Orders)
	}
	slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(a.side, b.side) })
	leftCount := 1 + (count-2)/4 + rng.IntN((count-2)/2+1)
	cut, size := 1, len(clusters[0].route.Orders)
	for ; cut < len(clusters)-1 && size*count < total*leftCount; cut++ {
		size += len(clusters[cut].route.Orders)
	}
	return append(r.bisect(clusters[:cut], leftCount, rng), r.bisect(clusters[cut:], count-leftCount, rng)...)
}

func newPart(clusters []cluster) part {
	var pt part
	var waiting []int
	for _, c := range clusters {
		if c.waiting {
			waiting = append(waiting, c.anchor)
		} else {
			pt.routes, pt.orders = append(pt.routes, c.route), append(pt.orders, c.route.Orders...)
		}
	}
	pt.orders = append(pt.orders, waiting...)
	return pt
}
