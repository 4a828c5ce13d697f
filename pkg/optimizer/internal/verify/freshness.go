package verify

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
)

// checkFreshness runs when service starts. Spoilage is paid up to the arrival, but time on board includes the wait.
func (t *trip) checkFreshness(at spot, order *messages.Order, arrival float64) {
	rate := valueOr(order.SpoilagePerUnitHour, t.region.SpoilagePerUnitHour)
	t.cost.Spoilage += rate * order.Demand * (arrival - t.departure) / 60
	if minutes := t.now - t.departure; over(minutes, order.MaxMinutesOnBoard) {
		t.fault(at.path(""), "too_long_on_board", fmt.Sprintf("order %s is on board for %s minutes, and its max_minutes_on_board is %s",
			order.ID, figure(minutes), figure(*order.MaxMinutesOnBoard)))
	}
}
