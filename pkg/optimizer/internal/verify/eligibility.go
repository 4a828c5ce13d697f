package verify

import (
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// checkEligible tests that this van, from this satellite, may serve the order.
func (t *trip) checkEligible(at spot, order *messages.Order) {
	for _, skill := range order.Skills {
		if !slices.Contains(valueOr(t.vehicle.Skills, nil), skill) {
			t.fault(at.path(""), "missing_skill", fmt.Sprintf("order %s needs the skill %q, which %s lacks", order.ID, skill, t.name))
		}
	}
	if order.Satellites != nil && !slices.Contains(order.Satellites, t.home.id) {
		t.fault(at.path(""), "wrong_satellite", fmt.Sprintf("order %s is served from %s, which is not among its satellites", order.ID, t.home.id))
	}
}
