// Package setaside takes the bad orders out of a region, and puts them into its plan as unassigned.
package setaside

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Orders are those that were set aside from a region. The zero value is none.
type Orders struct {
	unassigned []messages.Unassigned
	warnings   messages.Problems
	// givenIndex holds, for each order that stays, its index in the user's region.
	givenIndex []int
}

// Split returns a valid region without its bad orders, and those orders. It does not change the region.
func Split(region *messages.Region) (*messages.Region, Orders) {
	faults := region.SetAside()
	if len(faults) == 0 {
		return region, Orders{}
	}
	var aside Orders
	good := *region
	good.Orders = make([]messages.Order, 0, len(region.Orders)-len(faults))
	for i, order := range region.Orders {
		if faults[i] == nil {
			good.Orders, aside.givenIndex = append(good.Orders, order), append(aside.givenIndex, i)
			continue
		}
		aside.unassigned = append(aside.unassigned, unassigned(&order, faults[i]))
		for _, fault := range faults[i] {
			fault.Path = strings.TrimSuffix(fmt.Sprintf("orders[%d].%s", i, fault.Path), ".")
			fault.Message = "order " + order.ID + ": " + fault.Message
			aside.warnings = append(aside.warnings, fault)
		}
	}
	return &good, aside
}

// unassigned copies only the fields that have no fault, so that a map shows no order at a place that was misread.
func unassigned(order *messages.Order, faults messages.Problems) messages.Unassigned {
	left := messages.Unassigned{Order: order.ID, Reason: messages.ReasonInvalid, Class: order.Class, Place: order.Place, Demand: order.Demand, Meta: order.Meta}
	details := make([]string, len(faults))
	for i, fault := range faults {
		details[i] = fault.Message
		if !strings.Contains(fault.Message, fault.Path) {
			details[i] = fault.Path + ": " + fault.Message
		}
		switch fault.Path {
		case "", "x", "y", "lat", "lon":
			left.Place = messages.Place{Location: order.Location}
		case "demand":
			left.Demand = 0
		case "class":
			left.Class = ""
		}
	}
	left.Detail = strings.Join(details, "; ")
	return left
}

// IDs lists the orders.
func (o Orders) IDs() []string {
	ids := make([]string, len(o.unassigned))
	for i := range ids {
		ids[i] = o.unassigned[i].Order
	}
	return ids
}

// AddTo turns a plan of the region that Split returned into a plan of the user's region. It does not change its argument.
func (o Orders) AddTo(plan *messages.Plan) *messages.Plan {
	if plan == nil || len(o.unassigned) == 0 {
		return plan
	}
	whole := *plan
	whole.Status = messages.StatusPartial
	whole.Unassigned = slices.Concat(plan.Unassigned, o.unassigned)
	whole.Warnings = slices.Concat(o.warnings, o.Renumber(plan.Warnings))
	return &whole
}

// Renumber makes paths into the orders of the region that Split returned lead into the user's region.
func (o Orders) Renumber(problems messages.Problems) messages.Problems {
	problems = slices.Clone(problems)
	for i, p := range problems {
		rest, isOrder := strings.CutPrefix(p.Path, "orders[")
		digits, field, _ := strings.Cut(rest, "]")
		if index, err := strconv.Atoi(digits); isOrder && err == nil && index < len(o.givenIndex) {
			problems[i].Path = fmt.Sprintf("orders[%d]%s", o.givenIndex[index], field)
		}
	}
	return problems
}
