package verify

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
)

type span struct{ from, to float64 }

// meetWindow prices a van's arrival, and returns the window in which it serves:
// the first that has not closed, or else the last.
func (t *trip) meetWindow(at spot, order *messages.Order, terms *messages.OrderTerms) span {
	window := span{terms.From, terms.To}
	for _, given := range order.Windows {
		if window.from, window.to = t.region.Span(given); !over(t.now, &window.to) {
			break
		}
	}
	early, late := max(0, window.from-t.now), max(0, t.now-window.to)
	if over(late, terms.Class.MaxLateMinutes) {
		t.fault(at.path(""), "too_late", fmt.Sprintf("order %s is %s minutes late, and max_late_minutes of class %s is %s",
			order.ID, figure(late), terms.ClassName, figure(*terms.Class.MaxLateMinutes)))
	}
	t.cost.Windows += (terms.Class.EarlyCostPerHour*early + terms.Class.LateCostPerHour*late) / 60
	t.service[terms.ClassName].count(window.from-t.now, t.now-window.to)
	return window
}

func (c claims) window(stop *messages.VanStop, window span, arrival float64) {
	c.figure("wait_minutes", stop.WaitMinutes, max(0, window.from-arrival))
	c.figure("late_minutes", stop.LateMinutes, max(0, arrival-window.to))
	c.optional("window_from_minutes", stop.WindowFromMinutes, &window.from)
	c.optional("window_to_minutes", stop.WindowToMinutes, &window.to)
	c.timestamp("window_from_at", stop.WindowFromAt, window.from)
	c.timestamp("window_to_at", stop.WindowToAt, window.to)
}
