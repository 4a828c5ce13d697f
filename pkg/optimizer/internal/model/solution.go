package model

import "slices"

// Solution is a feasible plan in indices. Nothing changes it once it is scored.
type Solution struct {
	Routes []Route
	Trips  []Trip
	Score  Score
}

// Score ranks plans: by the mandatory orders left out, highest rank first, and then by cost.
type Score struct {
	Missing []int
	Cost    float64
}

// Compare is negative when s is the better score, and zero when only rounding parts them.
func (s Score) Compare(other Score) int {
	if order := slices.Compare(s.Missing, other.Missing); order != 0 {
		return order
	}
	switch noise := 1e-9 + 1e-14*min(s.Cost, other.Cost); {
	case s.Cost < other.Cost-noise:
		return -1
	case s.Cost > other.Cost+noise:
		return 1
	}
	return 0
}

// Unserved counts the mandatory orders left out.
func (s Score) Unserved() int {
	total := 0
	for _, count := range s.Missing {
		total += count
	}
	return total
}

// Beats reports whether s is a plan and other is a worse one, or none.
func (s *Solution) Beats(other *Solution) bool {
	return s != nil && (other == nil || s.Score.Compare(other.Score) < 0)
}

// NewSolution scores routes and the trips that supply them.
func (p *Problem) NewSolution(routes []Route, trips []Trip) *Solution {
	score := Score{Missing: make([]int, p.Ranks), Cost: p.TruckCost(trips)}
	open := make([]bool, len(p.Satellites))
	for _, route := range routes {
		score.Cost += p.Drive(route).Cost
		if !open[route.Satellite] {
			open[route.Satellite] = true
			score.Cost += p.Satellites[route.Satellite].Opening
		}
	}
	for _, index := range p.LeftOut(routes) {
		if order := &p.Orders[index]; order.Optional() {
			score.Cost += order.Skip
		} else {
			score.Missing[order.Rank]++
		}
	}
	return &Solution{Routes: routes, Trips: trips, Score: score}
}

// LeftOut lists the orders that no route serves.
func (p *Problem) LeftOut(routes []Route) []int {
	served := make([]bool, len(p.Orders))
	for _, route := range routes {
		for _, order := range route.Orders {
			served[order] = true
		}
	}
	var left []int
	for order := range p.Orders {
		if !served[order] {
			left = append(left, order)
		}
	}
	return left
}

// Waiting lists the orders that no route serves, though one might.
func (p *Problem) Waiting(routes []Route) []int {
	return slices.DeleteFunc(p.LeftOut(routes), func(order int) bool { return p.Orders[order].Hopeless })
}

// Loads gives what the routes carry out of each satellite.
func (p *Problem) Loads(routes []Route) []float64 {
	loads := make([]float64, len(p.Satellites))
	for _, route := range routes {
		loads[route.Satellite] += p.Load(route.Orders)
	}
	return loads
}
