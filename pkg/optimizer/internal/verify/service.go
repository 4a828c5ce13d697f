package verify

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
)

// classTally counts a class's orders. A van at the very edge of a window may fairly
// be counted on either side of it, so each count is a range.
type classTally struct {
	orders, served        int
	inWindow, early, late countRange
}

type countRange struct{ least, most int }

func (t *classTally) count(minutesEarly, minutesLate float64) {
	t.served++
	t.early.add(minutesEarly)
	t.late.add(minutesLate)
	t.inWindow.add(-max(minutesEarly, minutesLate))
}

func (r *countRange) add(margin float64) {
	if margin > figureTolerance {
		r.least++
	}
	if margin > -figureTolerance {
		r.most++
	}
}

func (a *audit) checkService() {
	for _, class := range slices.Sorted(maps.Keys(a.plan.Service)) {
		given, tally := a.plan.Service[class], cmp.Or(a.service[class], &classTally{})
		check := func(field string, stated int, actual countRange) {
			if stated == 0 && a.plan.Unstated["service."+class+"."+field] || actual.least <= stated && stated <= actual.most {
				return
			}
			a.fault("service."+class+"."+field, "wrong_figure", fmt.Sprintf("class %s: %s is %d, not %d", class, field, actual.most, stated))
		}
		// Other planners may count only the orders that they serve.
		check("orders", given.Orders, countRange{tally.served, tally.orders})
		check("in_window", given.InWindow, tally.inWindow)
		check("early", given.Early, tally.early)
		check("late", given.Late, tally.late)
	}
}
