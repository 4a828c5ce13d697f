package optimizer

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// noticeableLateMinutes keeps a van that misses a window by seconds from raising a warning.
const noticeableLateMinutes = 1

// cheapLateness warns of each class whose orders are late while an hour's lateness costs less than
// the plan spends on an average order. At such a price the search rightly prefers being late to sending another van.
func cheapLateness(region *messages.Region, plan *messages.Plan) messages.Problems {
	late, served := lateByClass(region, plan)
	if len(late) == 0 {
		return nil
	}
	perOrder := (plan.Cost.Vehicles + plan.Cost.Transport + plan.Cost.Labour) / float64(served)
	var warnings messages.Problems
	for _, name := range slices.Sorted(maps.Keys(late)) {
		class := late[name]
		if class.LateCostPerHour >= perOrder {
			continue
		}
		// At this price, three minutes' lateness costs as much as an average order.
		suggested := roundUp(20 * perOrder)
		warnings = append(warnings, messages.Problem{Path: "classes." + name + ".late_cost_per_hour", Code: "cheap_lateness", Message: fmt.Sprintf(
			"class %s is late for %d of its orders, by up to %.0f minutes, and lateness is cheap: an hour costs only %g; "+
				"set the class's max_late_minutes to 0 to forbid lateness, or raise its late_cost_per_hour to about %s",
			name, class.orders, class.worstMinutes, class.LateCostPerHour, suggested)})
	}
	return warnings
}

type lateClass struct {
	messages.Class
	orders       int
	worstMinutes float64
}

// lateByClass leaves out the orders that no price would bring on time, since their window closes before their goods can leave.
func lateByClass(region *messages.Region, plan *messages.Plan) (late map[string]lateClass, served int) {
	minutes := map[string]float64{}
	for _, route := range plan.VanRoutes {
		served += len(route.Stops)
		for i := range route.Stops {
			if stop := &route.Stops[i]; stop.LateMinutes >= noticeableLateMinutes {
				minutes[stop.Order] = stop.LateMinutes
			}
		}
	}
	if len(minutes) == 0 {
		return nil, served
	}
	late = map[string]lateClass{}
	for i, terms := range region.Terms() {
		order := &region.Orders[i]
		hopeless := terms.To < 0 || order.Release != nil && terms.To < region.Minutes(*order.Release)
		if minutes[order.ID] > 0 && !hopeless {
			class := late[terms.ClassName]
			late[terms.ClassName] = lateClass{terms.Class, class.orders + 1, max(class.worstMinutes, minutes[order.ID])}
		}
	}
	return late, served
}

// roundUp writes a positive figure with one significant digit.
func roundUp(value float64) string {
	exponent := int(math.Floor(math.Log10(value)))
	unit := math.Pow10(exponent)
	return fmt.Sprintf("%.*f", max(0, -exponent), math.Ceil(value/unit)*unit)
}
