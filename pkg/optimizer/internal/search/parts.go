package search

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// A part of partOrders keeps its road table in the processor's cache. One of under
	// fewestPartOrders or fewestPartShifts has too much border to be worth a thread.
	partOrders       = 600
	fewestPartOrders = 200
	fewestPartShifts = 15
)

// part is some neighbouring shifts and unassigned orders, which one thread improves apart from the rest.
type part struct {
	// orders holds the shifts' orders in their sequence, and then the unassigned ones, of which missing are mandatory.
	orders  []int
	shifts  []model.Shift
	missing int
}

func shiftsOf(parts []part) (shifts []model.Shift) {
	for _, pt := range parts {
		shifts = append(shifts, pt.shifts...)
	}
	return shifts
}

// cluster is a shift or an unassigned order, placed by one of its orders.
type cluster struct {
	shift  *model.Shift
	orders []int
	anchor int
	side   float64
}

func (r *run) partCount() int {
	orders, threads := len(r.p.Orders), min(r.budget.Threads, len(r.p.Orders)/fewestPartOrders)
	if r.lead != nil {
		threads = min(threads, len(r.lead.Shifts)/fewestPartShifts)
	}
	if threads = max(threads, 1); r.whole != nil {
		return threads
	}
	return (orders + partOrders*threads - 1) / (partOrders * threads) * threads
}

// copies is how many threads can run one task side by side. Under a limit on steps they would only take each other's.
func (r *run) copies() int {
	if r.budget.Steps > 0 || r.partCount() > 1 {
		return 1
	}
	return r.budget.Threads
}

// width is how many threads should each get a share of some work. Under a limit on steps, more than a few would only thin the shares.
func (r *run) width(few int) int {
	if r.budget.Steps > 0 {
		return min(r.budget.Threads, few)
	}
	return r.budget.Threads
}

// divide cuts shifts and unassigned orders into parts of about equal size, along new borders each time.
func (r *run) divide(shifts []model.Shift, rng *rand.Rand) []part {
	var clusters []cluster
	for i := range shifts {
		orders := slices.Collect(shifts[i].Orders())
		clusters = append(clusters, cluster{shift: &shifts[i], orders: orders, anchor: orders[rng.IntN(len(orders))]})
	}
	for _, order := range slices.DeleteFunc(r.p.Unassigned(shifts), r.ignored.Has) {
		c := cluster{orders: []int{order}, anchor: order}
		if len(shifts) > 0 && r.began != (time.Time{}) && !r.p.Orders[order].Optional() && rng.IntN(3) == 0 {
			c.anchor = clusters[rng.IntN(len(shifts))].anchor // The room for it may be anywhere.
		}
		clusters = append(clusters, c)
	}
	return r.bisect(clusters, r.partCount(), rng)
}

// bisect sorts clusters by which of two far places they lie nearer to.
func (r *run) bisect(clusters []cluster, count int, rng *rand.Rand) []part {
	if count == 1 || len(clusters) < 2 {
		return []part{r.newPart(clusters)}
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
		total += len(c.orders)
	}
	slices.SortStableFunc(clusters, func(a, b cluster) int { return cmp.Compare(a.side, b.side) })
	leftCount := 1 + (count-2)/4 + rng.IntN((count-2)/2+1)
	cut, size := 1, len(clusters[0].orders)
	for ; cut < len(clusters)-1 && size*count < total*leftCount; cut++ {
		size += len(clusters[cut].orders)
	}
	return append(r.bisect(clusters[:cut], leftCount, rng), r.bisect(clusters[cut:], count-leftCount, rng)...)
}

func (r *run) newPart(clusters []cluster) part {
	var pt part
	var unassigned []int
	for _, c := range clusters {
		if c.shift != nil {
			pt.shifts, pt.orders = append(pt.shifts, *c.shift), append(pt.orders, c.orders...)
		} else if unassigned = append(unassigned, c.orders...); !r.p.Orders[c.orders[0]].Optional() {
			pt.missing++
		}
	}
	pt.orders = append(pt.orders, unassigned...)
	return pt
}

func ordersOf(shifts []model.Shift) (orders []int) {
	for i := range shifts {
		orders = slices.AppendSeq(orders, shifts[i].Orders())
	}
	return orders
}
