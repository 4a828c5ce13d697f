package search

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

// area is some orders as a problem of their own, ready for the van search. It numbers
// neighbours close together, so that the roads between them share lines of the processor's cache.
type area struct {
	problem *model.Problem
	*vans.Map
	// outer gives an order's number in the whole problem, and inner its number here.
	outer, inner []int
}

func newArea(p *model.Problem, orders []int) *area {
	a := &area{problem: p.Part(orders), outer: orders, inner: make([]int, len(p.Orders))}
	a.Map = vans.NewMap(a.problem)
	for inner, outer := range orders {
		a.inner[outer] = inner
	}
	return a
}

// inward copies shifts of the whole problem into the area's numbers.
func (a *area) inward(shifts []model.Shift) []model.Shift { return renumberShifts(shifts, a.inner) }

// outward copies the area's shifts into the whole problem's numbers.
func (a *area) outward(shifts []model.Shift) []model.Shift { return renumberShifts(shifts, a.outer) }

func renumberShifts(shifts []model.Shift, numbers []int) []model.Shift {
	shifts = slices.Clone(shifts)
	for i := range shifts {
		trips := slices.Clone(shifts[i].Trips)
		for t := range trips {
			trips[t].Orders = renumber(trips[t].Orders, numbers)
		}
		shifts[i].Trips = trips
	}
	return shifts
}

func renumber(orders, numbers []int) []int {
	renumbered := make([]int, len(orders))
	for i, order := range orders {
		renumbered[i] = numbers[order]
	}
	return renumbered
}

// sortByPlace sorts orders so that those near each other come together, by halving them again and again.
func sortByPlace(roads *model.Roads, orders []int) []int {
	if len(orders) > 8 {
		farthest := func(from int) int {
			return slices.MaxFunc(orders, func(a, b int) int { return cmp.Compare(roads.Apart(from, a), roads.Apart(from, b)) })
		}
		left := farthest(orders[0])
		right := farthest(left)
		slices.SortStableFunc(orders, func(a, b int) int {
			return cmp.Compare(side(roads, left, right, a), side(roads, left, right, b))
		})
		sortByPlace(roads, orders[:len(orders)/2])
		sortByPlace(roads, orders[len(orders)/2:])
	}
	return orders
}

// side grows along the line from one order to another. It needs no coordinates.
func side(roads *model.Roads, left, right, order int) float64 {
	noRoad := min(roads.GiantKm, 1e12)
	toLeft, toRight := min(roads.Apart(left, order), noRoad), min(roads.Apart(right, order), noRoad)
	return toLeft*toLeft - toRight*toRight
}
