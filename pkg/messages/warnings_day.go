package messages

import (
	"fmt"
	"maps"
	"slices"
)

const codeNoEffect = "no_effect"

func (c *regionChecker) warnOfOrders() {
	r := c.region
	skills := map[string]bool{}
	for i := range r.Vans {
		for _, skill := range r.Vans[i].skills() {
			skills[skill] = true
		}
	}
	known := slices.Sorted(maps.Keys(skills))
	for i := range r.Orders {
		order := &r.Orders[i]
		c.at = item{"orders", i}
		c.warnOfFirstWindow(order)
		c.warnOfLastWindow(order)
		for j, skill := range order.Skills {
			if skills[skill] || len(c.problems) > maxProblems {
				continue
			}
			// One warning for each skill is enough, since the plan lists the orders that it leaves out.
			skills[skill] = true
			message := "no van type has the skill " + quote(skill) + ", so no order that needs it can be served"
			if len(known) > 0 {
				message += "; their skills are: " + listSome(known)
			}
			c.fault(item{"skills", j}.String(), "unknown_skill", message)
		}
	}
}

func (c *regionChecker) warnOfFirstWindow(order *Order) {
	first, field := order.Window, "window.from"
	if len(order.Windows) > 0 {
		first, field = &order.Windows[0], "windows[0].from"
	}
	if first == nil || first.From == nil {
		return
	}
	if opens, _ := c.region.Span(*first); opens >= day.Minutes() {
		c.fault(field, "window_next_day", fmt.Sprintf("the window opens %.0f hours after the start, and a van would wait for it; is the order for another day?", opens/60))
	}
}

func (c *regionChecker) warnOfLastWindow(order *Order) {
	last, field := order.Window, "window.to"
	if n := len(order.Windows); n > 0 {
		last, field = &order.Windows[n-1], fmt.Sprintf("windows[%d].to", n-1)
	}
	if last == nil || last.To == nil {
		return
	}
	switch closes := c.region.ClosingMinutes(*last.To); {
	case closes < 0:
		c.fault(field, "window_closed", fmt.Sprintf("the window closes %s minutes before the start, so every van is late", figure(-closes)))
	case order.Release != nil && c.region.Minutes(*order.Release) > closes:
		c.fault("release", "released_after_window", fmt.Sprintf("the goods are released at minute %s, after the window closes at minute %s, so every van is late",
			figure(c.region.Minutes(*order.Release)), figure(closes)))
	}
}

func (c *regionChecker) warnOfVans() {
	r := c.region
	for i := range r.Vans {
		van, earliest := &r.Vans[i], 0.0
		c.at = item{"vans", i}
		if van.EarliestDeparture != nil {
			earliest = r.Minutes(*van.EarliestDeparture)
		}
		if earliest < 0 {
			c.fault("earliest_departure", codeNoEffect, fmt.Sprintf("earliest_departure is %s minutes before the start, and no van leaves before the start", figure(-earliest)))
		}
		if van.LatestReturn != nil && r.ClosingMinutes(*van.LatestReturn) < max(0, earliest) {
			c.fault("latest_return", "never_used", fmt.Sprintf("latest_return is at minute %s, before the van may leave at minute %s",
				figure(r.ClosingMinutes(*van.LatestReturn)), figure(max(0, earliest))))
		}
		if van.Break == nil {
			continue
		}
		if from, _ := r.Span(van.Break.Window()); from <= 0 {
			c.fault("break", codeNoEffect, fmt.Sprintf("only a shift that starts before minute %s needs this break, and none does", figure(from)))
		}
	}
}

func (c *regionChecker) warnOfSupply() {
	r := c.region
	for i := range r.Satellites {
		c.at = item{"satellites", i}
		switch satellite := &r.Satellites[i]; {
		case satellite.AtDepot == "" && len(r.Trucks) == 0:
			c.fault("", "never_used", "the region has no trucks, so nothing can supply this satellite")
		case satellite.AtDepot != "" && satellite.UnloadMinutes > 0:
			c.fault("unload_minutes", codeNoEffect, "no truck calls at a depot's own dock; the time to load its vans is transfer_minutes")
		}
	}
	c.at = item{}
	if !r.Flexible() && slices.ContainsFunc(r.Orders, func(o Order) bool { return o.Release != nil && r.Minutes(*o.Release) > 0 }) {
		c.fault("departure", "cannot_wait", `some goods are released after the start, but under "fixed" departure no van waits for them; write "departure": "flexible"`)
	}
}

func (c *regionChecker) warnOfReplan() {
	c.at = item{}
	switch r := c.region; {
	case r.Replan == nil:
	case r.InitialPlan == nil:
		c.fault("replan", codeNoEffect, "there is no earlier plan to keep, so the region is planned afresh")
	case r.Replan.MoveCost > 0 && slices.ContainsFunc(r.InitialPlan.VanRoutes, func(route VanRoute) bool { return route.Van == "" }):
		c.fault("initial_plan.van_routes", "unnamed_vans", `some routes have no "van", so their orders count as moved to any van with a name`)
	}
}
