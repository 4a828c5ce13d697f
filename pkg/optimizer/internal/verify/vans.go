package verify

import (
	"fmt"
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

func (a *audit) driveVan(at spot, route *messages.VanRoute) {
	fleet, satellite := a.vans[route.Vehicle], a.satellites[route.Satellite]
	if fleet == nil {
		a.unknown(at.path("vehicle"), "van type", route.Vehicle)
	}
	if satellite == nil {
		a.unknown(at.path("satellite"), "satellite", route.Satellite)
	}
	if fleet == nil || satellite == nil {
		for i, stop := range route.Stops {
			a.countOrder(at.atStop(i), stop.Order)
		}
		return
	}
	t := a.beginTrip(at, "van", fleet, a.vanRoads, waypoint{satellite.ID, &satellite.Place}, route.DepartureMinutes)
	t.checkVanDeparture()
	for i := range route.Stops {
		t.serve(at.atStop(i), &route.Stops[i])
	}
	t.finish()
	if fleet.LatestReturn != nil {
		if latest := a.region.ClosingMinutes(*fleet.LatestReturn); over(t.now, &latest) {
			a.fault(at.path(""), "late_return", fmt.Sprintf("%s returns at minute %s, after its latest_return at minute %s", t.name, figure(t.now), figure(latest)))
		}
	}
	satellite.vans++
	satellite.sent += t.load
	satellite.firstVanLeaves = min(satellite.firstVanLeaves, t.departure)
	if !t.lost {
		t.checkTotals(route.DistanceKm, route.Load, route.Capacity)
		t.checkTimes(route.DepartureAt, route.ReturnMinutes, route.ReturnAt)
	}
}

func (t *trip) checkVanDeparture() {
	switch path := t.route.path("departure_minutes"); {
	case t.departure < 0 || math.IsNaN(t.departure):
		t.fault(path, "wrong_departure", fmt.Sprintf("%s leaves at minute %s, before the start", t.name, figure(t.departure)))
	case t.departure > 0 && t.region.Departure != messages.DepartureFlexible:
		t.fault(path, "wrong_departure", fmt.Sprintf("%s leaves at minute %s, but departure is fixed at minute 0", t.name, figure(t.departure)))
	}
}

func (t *trip) serve(at spot, stop *messages.VanStop) {
	i, known := t.countOrder(at, stop.Order)
	if !known {
		t.lost = true
		return
	}
	order, terms := &t.region.Orders[i], &t.terms[i]
	t.driveTo(at, waypoint{order.ID, &order.Place})
	arrival := t.now
	early, late := max(0, terms.From-arrival), max(0, arrival-terms.To)
	if over(late, terms.Class.MaxLateMinutes) {
		t.fault(at.path(""), "too_late", fmt.Sprintf("order %s is %s minutes late, and max_late_minutes of class %s is %s",
			order.ID, figure(late), terms.ClassName, figure(*terms.Class.MaxLateMinutes)))
	}
	t.cost.Windows += (terms.Class.EarlyCostPerHour*early + terms.Class.LateCostPerHour*late) / 60
	t.cost.Spoilage += t.region.SpoilagePerUnitHour * order.Demand * (arrival - t.departure) / 60
	t.service[terms.ClassName].count(terms.From-arrival, arrival-terms.To)
	t.load += order.Demand
	t.now += early + terms.ServiceMinutes
	if t.lost {
		return
	}

	stated := claims{t.audit, at, "order", order.ID}
	stated.figure("arrival_minutes", stop.ArrivalMinutes, arrival)
	stated.timestamp("arrival_at", stop.ArrivalAt, arrival)
	stated.figure("wait_minutes", stop.WaitMinutes, early)
	stated.figure("late_minutes", stop.LateMinutes, late)
	stated.figure("service_minutes", stop.ServiceMinutes, terms.ServiceMinutes)
	stated.optional("window_from_minutes", stop.WindowFromMinutes, &terms.From)
	stated.optional("window_to_minutes", stop.WindowToMinutes, &terms.To)
	stated.timestamp("window_from_at", stop.WindowFromAt, terms.From)
	stated.timestamp("window_to_at", stop.WindowToAt, terms.To)
	stated.order(i, stop.Class, stop.Demand, stop.Place)
}
