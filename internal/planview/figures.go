package planview

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
)

// CostPart is one kind of cost, under the name that people read.
type CostPart struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
}

// CostParts lists the parts that add up to the total.
func CostParts(c messages.Cost) []CostPart {
	return []CostPart{
		{"Opening sites", c.Opening}, {"Vehicles", c.Vehicles}, {"Labour", c.Labour}, {"Transport", c.Transport}, {"Handling", c.Handling},
		{"Spoilage", c.Spoilage}, {"Missed windows", c.Windows}, {"Skipped orders", c.Skipped}, {"Moved orders", c.Changes},
	}
}

// LateTolerance is the lateness, in minutes, that is only rounding.
const LateTolerance = 1e-6

// IsLate reports whether the van arrives after the window. One that waits for the window is on time.
func IsLate(stop messages.VanStop) bool { return stop.LateMinutes > LateTolerance }

// LateStops counts the orders that are served late.
func LateStops(routes ...messages.VanRoute) int {
	late := 0
	for _, route := range routes {
		for _, stop := range route.Stops {
			if IsLate(stop) {
				late++
			}
		}
	}
	return late
}

// SetAside lists the orders that were not planned because their own fields are wrong.
func SetAside(plan *messages.Plan) []string {
	var ids []string
	for _, order := range plan.Unassigned {
		if order.Reason == messages.ReasonInvalid {
			ids = append(ids, order.Order)
		}
	}
	return ids
}

// IsPlanned reports whether a plan has costs and routes to show.
func IsPlanned(plan *messages.Plan) bool {
	return plan.Status == messages.StatusSolved || plan.Status == messages.StatusPartial
}

// BrokenRules are the errors of a plan that has routes. Only repricing gives such a plan.
func BrokenRules(plan *messages.Plan) messages.Problems {
	if IsPlanned(plan) {
		return plan.Errors
	}
	return nil
}

// Status is a plan's status for people, which never calls a plan with broken rules solved.
func Status(plan *messages.Plan) string {
	if broken := len(BrokenRules(plan)); broken > 0 {
		return "breaks " + Count(broken, "rule")
	}
	return string(plan.Status)
}

// Count is a number with its noun, such as "1 van" or "2 vans".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
