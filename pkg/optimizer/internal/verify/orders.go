package verify

import (
	"fmt"
	"maps"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

func (a *audit) hasOrder(id string) bool {
	_, known := a.orderIndex[id]
	return known
}

// countOrder notes that the plan names an order, and returns its index in the region.
func (a *audit) countOrder(at spot, id string) (index int, known bool) {
	if _, aside := a.setAside[id]; aside {
		a.countSetAside(at, id)
		return 0, false
	}
	index, known = a.orderIndex[id]
	if !known {
		a.unknown(at.path("order"), "order", id)
		return 0, false
	}
	if a.appearances[index]++; a.appearances[index] > 1 {
		a.repeated(at, id)
	}
	return index, true
}

// countSetAside notes that the plan names an order whose own fields are wrong. It may only be unassigned.
func (a *audit) countSetAside(at spot, id string) {
	if a.setAside[id]++; a.setAside[id] > 1 {
		a.repeated(at, id)
	}
	if at.list != "unassigned" {
		a.unpriced = true
		a.fault(at.path("order"), "invalid_order", fmt.Sprintf("order %s is served, but its own fields are wrong, so it is set aside", id))
	}
}

func (a *audit) repeated(at spot, id string) {
	a.fault(at.path("order"), "repeated_order", fmt.Sprintf("order %s appears more than once", id))
}

func (a *audit) missing(id string) {
	a.fault("van_routes", "missing_order", fmt.Sprintf("order %s is neither served nor listed as unassigned", id))
}

func (a *audit) checkOrders() {
	mandatoryLeftOut := len(a.setAside)
	for i, left := range a.plan.Unassigned {
		at := spot{"unassigned", i, none}
		index, known := a.countOrder(at, left.Order)
		if !known {
			continue
		}
		claims{a, at, "order", left.Order}.order(index, left.Class, left.Demand, left.Place)
		if skipCost := a.region.Orders[index].SkipCost; skipCost != nil {
			a.cost.Skipped += *skipCost
		} else {
			mandatoryLeftOut++
		}
	}
	for i, count := range a.appearances {
		if count == 0 {
			a.missing(a.region.Orders[i].ID)
		}
	}
	for _, id := range slices.Sorted(maps.Keys(a.setAside)) {
		if a.setAside[id] == 0 {
			a.missing(id)
		}
	}
	if status := a.plan.Status; status != "" && (status == messages.StatusPartial) != (mandatoryLeftOut > 0) {
		a.fault("status", "wrong_status", fmt.Sprintf("the status is %s, but %d mandatory orders are unassigned", status, mandatoryLeftOut))
	}
}
