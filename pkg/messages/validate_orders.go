package messages

import (
	"fmt"
	"maps"
	"slices"
)

func (c *regionChecker) orders() {
	own := newOrderChecker(c.region)
	seen := make(map[string]item, len(c.region.Orders))
	for i := range c.region.Orders {
		c.at = item{"orders", i}
		c.id(c.region.Orders[i].ID, seen)
		if c.region.BadOrders == BadOrdersSetAside || len(c.problems) > maxProblems {
			continue
		}
		for _, p := range own.faults(&c.region.Orders[i]) {
			c.fault(p.Path, p.Code, p.Message)
		}
	}
}

// orderChecker finds the faults of an order's own fields, with paths from the order on.
type orderChecker struct {
	regionChecker
	places                     locator
	classes, satellites, loads nameSet
	releaseNeedsCrossDock      bool
}

// nameSet holds the names from which a field may choose.
type nameSet struct {
	has map[string]bool
	// some lists the first few, for a message.
	some string
}

func newNameSet(names []string) nameSet {
	set := nameSet{has: make(map[string]bool, len(names)), some: listSome(names)}
	for _, name := range names {
		set.has[name] = true
	}
	return set
}

func newOrderChecker(r *Region) *orderChecker {
	return &orderChecker{
		regionChecker: regionChecker{region: r},
		places:        newLocator(r),
		classes:       newNameSet(slices.Sorted(maps.Keys(r.allClasses()))),
		satellites:    newNameSet(r.satelliteIDs()),
		loads:         newNameSet(loadNames(slices.Concat(r.Trucks, r.Vans))),

		releaseNeedsCrossDock: r.Supply != SupplyCrossDock && r.docks() < len(r.Satellites),
	}
}

func (c *orderChecker) faults(order *Order) Problems {
	c.problems = nil
	c.notNegative("demand", &order.Demand)
	c.notNegative("pickup", &order.Pickup)
	c.notNegative("service_minutes", order.ServiceMinutes)
	c.notNegative("skip_cost", order.SkipCost)
	c.notNegative("max_minutes_on_board", order.MaxMinutesOnBoard)
	c.notNegative("spoilage_per_unit_hour", order.SpoilagePerUnitHour)
	c.finite("value", order.Value)
	if order.Class != "" && !c.classes.has[order.Class] {
		c.fault("class", codeUnknownValue, fmt.Sprintf("class is %s, which is none of: %s", quote(order.Class), c.classes.some))
	}
	c.windows(order)
	c.namedLoads(order.Loads)
	c.skills(order.Skills)
	c.allowedSatellites(order.Satellites)
	if order.Release != nil && c.releaseNeedsCrossDock {
		c.fault("release", codeNeedsCrossDock, "release has no meaning while trucks bring pooled quantities; "+writeCrossDock+`, or give every satellite "at_depot"`)
	} else {
		c.moment("release", order.Release)
	}
	c.place(&c.places, listedPlace{Place: order.Place, at: item{list: "orders"}, id: order.ID})

	faults := slices.Clone(order.Faults)
	faults.addNew(c.problems)
	return faults
}

func (c *orderChecker) windows(order *Order) {
	if order.Window != nil {
		c.window("window", *order.Window)
		if len(order.Windows) > 0 {
			c.fault("windows", codeConflict, "both window and windows are given; put them all into windows")
		}
	}
	if c.length("windows", len(order.Windows), 0, maxWindows) {
		c.inOrder("windows", order.Windows)
	}
}

func (c *orderChecker) namedLoads(loads Loads) {
	for _, name := range c.amounts("loads", loads) {
		switch field := "loads." + shorten(name); {
		case c.loads.has[name]:
		case len(c.loads.has) == 0:
			c.fault(field, codeUnknownValue, fmt.Sprintf("no vehicle type names the load %s; add it to the capacities of every van type", quote(name)))
		default:
			c.fault(field, codeUnknownValue, fmt.Sprintf("no vehicle type names the load %s; their capacities have: %s", quote(name), c.loads.some))
		}
	}
}

func (c *orderChecker) allowedSatellites(ids []string) {
	if ids != nil && len(ids) == 0 {
		c.fault("satellites", codeMissing, "satellites is empty, so none may serve the order; leave it out to allow all")
	}
	if !c.length("satellites", len(ids), 0, maxSatellites) {
		return
	}
	for i, id := range ids {
		if !c.satellites.has[id] {
			c.fault(item{"satellites", i}.String(), codeUnknownValue, fmt.Sprintf("satellite %s is none of: %s", quote(id), c.satellites.some))
		}
	}
}
