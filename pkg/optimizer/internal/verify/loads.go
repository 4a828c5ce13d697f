package verify

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
)

// cargo is what some orders add up to.
type cargo struct {
	demand float64
	loads  messages.Loads
	// release is the latest among the orders, or -Inf.
	release float64
}

func noCargo() cargo { return cargo{release: math.Inf(-1)} }

func (c *cargo) add(more cargo) {
	c.demand += more.demand
	c.release = max(c.release, more.release)
	for name, amount := range more.loads {
		if c.loads == nil {
			c.loads = messages.Loads{}
		}
		c.loads[name] += amount
	}
}

// cargoOf passes over the orders that the region lacks.
func (a *audit) cargoOf(route *messages.VanRoute) cargo {
	sum := noCargo()
	for i := range route.Stops {
		index, known := a.orderIndex[route.Stops[i].Order]
		if !known {
			continue
		}
		order := &a.region.Orders[index]
		one := cargo{order.Demand, order.Loads, math.Inf(-1)}
		if order.Release != nil {
			one.release = a.region.Minutes(*order.Release)
		}
		sum.add(one)
	}
	return sum
}

// checkRoom tests what the vehicle leaves with against its capacity and its compartments.
func (d *drive) checkRoom() {
	if over(d.cargo.demand, &d.vehicle.Capacity) {
		d.fault(d.route.path(""), "over_capacity", fmt.Sprintf("%s is overloaded: it carries %s, and its capacity is %s",
			d.name, figure(d.cargo.demand), figure(d.vehicle.Capacity)))
	}
	capacities := d.vehicle.capacities()
	for _, name := range slices.Sorted(maps.Keys(capacities)) {
		if most := capacities[name]; over(d.cargo.loads[name], &most) {
			d.fault(d.route.path(""), "over_compartment", fmt.Sprintf("%s is overloaded: it carries %s of %s, and has room for %s",
				d.name, figure(d.cargo.loads[name]), name, figure(most)))
		}
	}
}

// exchange hands an order over, and takes its pickup on board.
func (t *trip) exchange(at spot, order *messages.Order) {
	t.delivered += order.Demand
	t.pickedUp += order.Pickup
	if onBoard := t.cargo.demand - t.delivered + t.pickedUp; order.Pickup > 0 && over(onBoard, &t.vehicle.Capacity) {
		t.fault(at.path(""), "pickup_over_capacity", fmt.Sprintf("the pickup of order %s does not fit: %s then carries %s, and its capacity is %s",
			order.ID, t.name, figure(onBoard), figure(t.vehicle.Capacity)))
	}
}
