package verify

import (
	"fmt"
	"maps"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// carrier is the van that serves an order. An order has moved when any of this differs.
type carrier struct {
	van                vanKey
	vehicle, satellite string
}

func carriersOf(plan *messages.Plan) map[string]carrier {
	carriers := map[string]carrier{}
	for position := range plan.VanRoutes {
		route := &plan.VanRoutes[position]
		for i := range route.Stops {
			carriers[route.Stops[i].Order] = carrier{vanOf(plan, position), route.Vehicle, route.Satellite}
		}
	}
	return carriers
}

func (a *audit) checkReplan() {
	rules, initial := a.region.Replan, a.region.InitialPlan
	if rules == nil {
		return
	}
	if initial == nil {
		a.priceStatedChanges()
		return
	}
	was, is := carriersOf(initial), carriersOf(a.plan)
	left := 0
	for order, before := range was {
		if now, served := is[order]; a.hasOrder(order) && (!served || now != before) {
			left++
		}
	}
	a.cost.Changes = rules.MoveCost * float64(left)
	before, now := a.tripsByVan(initial), a.tripsByVan(a.plan)
	for _, van := range rules.Locked {
		if !slices.EqualFunc(before[van], now[van], slices.Equal) {
			a.fault("van_routes", "broken_lock", fmt.Sprintf("van %s is locked, but its type, satellite, trips or stops differ from the initial plan's", van))
		}
	}
	if a.plan.Changes != nil {
		a.checkChanges(was, is)
	}
}

// priceStatedChanges is for a plan that started from a lower revision's, which the region does not hold.
// The plan's own list of changes is then all that there is to go by.
func (a *audit) priceStatedChanges() {
	changes := valueOr(a.plan.Changes, messages.Changes{})
	left := len(changes.Moved)
	for _, order := range changes.Dropped {
		if a.hasOrder(order) {
			left++
		}
	}
	a.cost.Changes = a.region.Replan.MoveCost * float64(left)
}

// tripsByVan gives each trip as its van type, its satellite and those of its orders that the region still has.
func (a *audit) tripsByVan(plan *messages.Plan) map[string][][]string {
	trips := map[string][][]string{}
	for _, route := range plan.VanRoutes {
		var orders []string
		for i := range route.Stops {
			if order := route.Stops[i].Order; a.hasOrder(order) {
				orders = append(orders, order)
			}
		}
		if len(orders) > 0 {
			trips[route.Van] = append(trips[route.Van], append([]string{route.Vehicle, route.Satellite}, orders...))
		}
	}
	return trips
}

func (a *audit) checkChanges(was, is map[string]carrier) {
	added, dropped, moved := map[string]bool{}, map[string]bool{}, map[string]bool{}
	for order, now := range is {
		before, served := was[order]
		added[order], moved[order] = !served, served && before != now
	}
	for order := range was {
		_, served := is[order]
		dropped[order] = !served
	}
	var statedMoves []string
	for i, move := range a.plan.Changes.Moved {
		statedMoves = append(statedMoves, move.Order)
		from, to := was[move.Order].van.name, is[move.Order].van.name
		if from != "" && from != move.From || to != "" && to != move.To {
			a.fault(fmt.Sprintf("changes.moved[%d]", i), "wrong_figure", fmt.Sprintf("order %s went from %q to %q, not from %q to %q", move.Order, from, to, move.From, move.To))
		}
	}
	a.checkChangeList("added", a.plan.Changes.Added, added)
	a.checkChangeList("dropped", a.plan.Changes.Dropped, dropped)
	a.checkChangeList("moved", statedMoves, moved)
}

func (a *audit) checkChangeList(list string, stated []string, actual map[string]bool) {
	if a.plan.Unstated["changes."+list] {
		return
	}
	for _, order := range stated {
		if !actual[order] {
			a.fault("changes."+list, "wrong_figure", fmt.Sprintf("order %s is listed as %s, but was not, or is listed twice", order, list))
		}
		delete(actual, order)
	}
	for _, order := range slices.Sorted(maps.Keys(actual)) {
		if actual[order] {
			a.fault("changes."+list, "wrong_figure", fmt.Sprintf("order %s was %s, but is not listed", order, list))
		}
	}
}
