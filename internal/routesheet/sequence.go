package routesheet

import (
	"cmp"
	"math"
	"slices"
)

func (row *row) isRenumbered() bool {
	return row.stop != nil && (row.origin == nil || *row.stop != float64(row.origin.Stop))
}

// inSequence orders one trip's rows, which come as they stand in the sheet.
// Where the rows and their stop numbers disagree, it follows the one that the planner changed.
func (r *reader) inSequence(rows []*row) []*row {
	byNumber, trip := sortedByStop(rows), rows[0].trip
	stayers := slices.DeleteFunc(slices.Clone(rows), func(row *row) bool { return !row.stays() })
	isRenumbered := slices.ContainsFunc(rows, (*row).isRenumbered)
	isShuffled := !slices.IsSortedFunc(stayers, func(a, b *row) int { return a.origin.Stop - b.origin.Stop })
	standTogether := rows[len(rows)-1].position-rows[0].position == len(rows)-1
	switch {
	case r.sequence == ByRows:
		return rows
	case r.sequence == ByStopNumbers || slices.Equal(rows, byNumber):
	case isRenumbered && isShuffled:
		r.fault("row %d: the rows of %s were moved and its stop numbers were changed, and the two disagree: pass --sequence %s or --sequence %s",
			rows[0].Number, trip, ByStopNumbers, ByRows)
	case !isRenumbered && (isShuffled || standTogether):
		r.note("%s follows the order of its rows, not its stop numbers; --sequence %s does the opposite", trip, ByStopNumbers)
		return rows
	default:
		r.note("%s follows its stop numbers, not the order of its rows; --sequence %s does the opposite", trip, ByRows)
	}
	return byNumber
}

// sortedByStop lets a planner change one number without changing the rest: that row takes the number's place.
// A row without a number stays behind the row above it.
func sortedByStop(rows []*row) []*row {
	type rank struct{ number, tie float64 }
	ranks := map[*row]rank{}
	above := rank{number: math.Inf(-1)}
	for _, row := range rows {
		switch {
		case row.stop == nil:
		case row.stays() && !row.isRenumbered():
			above = rank{*row.stop, 0}
		case row.stays() && *row.stop > float64(row.origin.Stop):
			// The stops that it passes each move up by one.
			above = rank{*row.stop, 1}
		default:
			above = rank{*row.stop, -1}
		}
		ranks[row] = above
	}
	return slices.SortedStableFunc(slices.Values(rows), func(a, b *row) int {
		return cmp.Or(cmp.Compare(ranks[a].number, ranks[b].number), cmp.Compare(ranks[a].tie, ranks[b].tie))
	})
}
