package planview

import "github.com/coldroute/coldroute/pkg/messages"

// OrderChanges says of each order that a replan put on a van how it came there: "added", or "moved from bike-3".
func OrderChanges(plan *messages.Plan) map[string]string {
	changes := map[string]string{}
	if plan.Changes == nil {
		return changes
	}
	for _, order := range plan.Changes.Added {
		changes[order] = "added"
	}
	for _, move := range plan.Changes.Moved {
		changes[move.Order] = "moved"
		// A van that kept its name changed its type or satellite.
		if move.From != "" && move.From != move.To {
			changes[move.Order] = "moved from " + move.From
		}
	}
	return changes
}

// Reprints divides the vans whose sheets are out of date into those that need a new one, and those that no longer go out.
func Reprints(plan *messages.Plan) (again, withdrawn []string) {
	if plan.Changes == nil {
		return nil, nil
	}
	goesOut := map[string]bool{}
	for _, shift := range Shifts(plan) {
		goesOut[shift.Name] = true
	}
	for _, van := range plan.Changes.Reprint {
		if goesOut[van] {
			again = append(again, van)
		} else {
			withdrawn = append(withdrawn, van)
		}
	}
	return again, withdrawn
}
