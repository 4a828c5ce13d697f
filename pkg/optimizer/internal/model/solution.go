package model

import "slices"

// Solution is a feasible plan in indices. Nothing changes it once it is scored.
type Solution struct {
	Shifts []Shift
	Hauls  []Haul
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

// LeftOut lists the orders that no shift serves.
func (p *Problem) LeftOut(shifts []Shift) []int {
	served := make([]bool, len(p.Orders))
	for i := range shifts {
		for order := range shifts[i].Orders() {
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

// Unassigned lists the orders that no shift serves, though one might.
func (p *Problem) Unassigned(shifts []Shift) []int {
	return slices.DeleteFunc(p.LeftOut(shifts), func(order int) bool { return p.Orders[order].Hopeless })
}

// Loads gives what the shifts carry out of each satellite.
func (p *Problem) Loads(shifts []Shift) []float64 {
	loads := make([]float64, len(p.Satellites))
	for i := range shifts {
		loads[shifts[i].Satellite] += p.ShiftLoad(&shifts[i])
	}
	return loads
}

// Without copies shifts but for some orders, and for the shifts that are then empty.
func Without(shifts []Shift, drop func(order int) bool) []Shift {
	var rest []Shift
	for i := range shifts {
		if shift := shifts[i].Without(drop); len(shift.Trips) > 0 {
			rest = append(rest, shift)
		}
	}
	return rest
}
