package compare

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Move is an order, and where it is in each plan.
type Move struct{ Order, InA, InB string }

// visit is where a plan serves an order. Its van is a position among the plan's shifts.
type visit struct {
	order     string
	van, stop int
	// turn counts the stops of all vans, shift by shift.
	turn int
	trip planview.Trip
}

type visits struct {
	all     []*visit
	byOrder map[string]*visit
	leftOut map[string]bool
	shifts  []planview.Shift
	clock   planview.Clock
}

func visitsOf(plan *messages.Plan) visits {
	v := visits{byOrder: map[string]*visit{}, leftOut: map[string]bool{}, shifts: planview.Shifts(plan), clock: planview.ClockOf(plan)}
	trips := planview.Trips(plan)
	for van, shift := range v.shifts {
		for _, t := range shift.Trips {
			for i, stop := range trips[t].Stops {
				v.byOrder[stop.Order] = &visit{order: stop.Order, van: van, stop: i, turn: len(v.all), trip: trips[t]}
				v.all = append(v.all, v.byOrder[stop.Order])
			}
		}
	}
	for _, order := range plan.Unassigned {
		v.leftOut[order.Order] = true
	}
	return v
}

func (v visits) where(order string) string {
	if at := v.byOrder[order]; at != nil {
		return fmt.Sprintf("%s, stop %d, from %s, at %s", at.trip.Title(), at.stop+1, at.trip.Satellite, v.clock.Text(at.trip.Stops[at.stop].ArrivalMinutes))
	}
	if v.leftOut[order] {
		return "left out"
	}
	return "not among the orders"
}

func moves(planA, planB *messages.Plan) (moved, reordered []Move) {
	a, b := visitsOf(planA), visitsOf(planB)
	twins := matchVans(a, b)
	// One name may stand for different vans in the two plans, so each van of B says which of A's it is.
	remarks := slices.Repeat([]string{" (no match in A)"}, len(b.shifts))
	for van, twin := range twins {
		remarks[twin] = ""
		if name := a.shifts[van].Name; name != b.shifts[twin].Name {
			remarks[twin] = " (" + name + " in A)"
		}
	}
	move := func(order string) Move {
		m := Move{order, a.where(order), b.where(order)}
		if now := b.byOrder[order]; now != nil {
			m.InB += remarks[now.van]
		}
		return m
	}
	for _, v := range b.all {
		if a.byOrder[v.order] == nil {
			moved = append(moved, move(v.order))
		}
	}
	stayed := map[int][]*visit{}
	for _, v := range a.all {
		now := b.byOrder[v.order]
		if twin, has := twins[v.van]; now != nil && has && twin == now.van {
			stayed[v.van] = append(stayed[v.van], now)
		} else {
			moved = append(moved, move(v.order))
		}
	}
	for _, van := range slices.Sorted(maps.Keys(stayed)) {
		inSequence := longestInSequence(stayed[van])
		for _, now := range stayed[van] {
			if !inSequence[now] || now.trip.Number != a.byOrder[now.order].trip.Number {
				reordered = append(reordered, move(now.order))
			}
		}
	}
	return moved, reordered
}

// matchVans pairs vans of one type and satellite, those with the most orders in common first.
// Names only settle ties, since two searches number the same route differently.
func matchVans(a, b visits) map[int]int {
	type pair struct{ a, b int }
	likeness := map[pair]float64{}
	for _, was := range a.all {
		now := b.byOrder[was.order]
		if now == nil || now.trip.Vehicle != was.trip.Vehicle || now.trip.Satellite != was.trip.Satellite {
			continue
		}
		p := pair{was.van, now.van}
		if likeness[p] == 0 && was.trip.VanName == now.trip.VanName {
			likeness[p] = 0.5
		}
		likeness[p]++
	}
	twins, taken := map[int]int{}, map[int]bool{}
	for _, p := range slices.SortedFunc(maps.Keys(likeness), func(p, q pair) int { return cmp.Or(cmp.Compare(likeness[q], likeness[p]), p.a-q.a, p.b-q.b) }) {
		if _, has := twins[p.a]; !has && !taken[p.b] {
			twins[p.a], taken[p.b] = p.b, true
		}
	}
	return twins
}

// longestInSequence finds the longest increasing subsequence of the visits' turns.
// The others are the fewest stops that must have been moved to give the new sequence.
func longestInSequence(visits []*visit) map[*visit]bool {
	var ends []*visit
	before := map[*visit]*visit{}
	for _, v := range visits {
		at, _ := slices.BinarySearchFunc(ends, v, func(end, v *visit) int { return end.turn - v.turn })
		if at > 0 {
			before[v] = ends[at-1]
		}
		if at == len(ends) {
			ends = append(ends, v)
		}
		ends[at] = v
	}
	kept := map[*visit]bool{}
	for v := ends[len(ends)-1]; v != nil; v = before[v] {
		kept[v] = true
	}
	return kept
}
