package export

import (
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

var routeColumns = strings.Fields(`batch_id revision region_id echelon route van trip vehicle base departure_at return_at stops late_stops
	distance_km load capacity pickup truck feeds break_at break_minutes break_after_stops reprint departure_minutes return_minutes break_start_minutes`)

// Routes has a row for each truck's haul, and then for each van's trip.
func Routes(plans []*messages.Plan) Table {
	var b tableBuilder
	for _, plan := range plans {
		for i := range plan.TruckRoutes {
			b.add(truckRoute(plan, i), nil)
		}
		for _, trip := range planview.Trips(plan) {
			b.add(vanRoute(plan, trip), nil)
		}
	}
	return b.table("Routes", routeColumns)
}

func truckRoute(plan *messages.Plan, index int) record {
	route, name := plan.TruckRoutes[index], text(planview.TruckName(index))
	return record{
		"echelon": text("truck"), "route": name, "truck": name, "vehicle": text(route.Vehicle), "base": text(route.Depot),
		"departure_at": moment(route.DepartureAt), "departure_minutes": minutes(route.DepartureMinutes),
		"return_at": moment(route.ReturnAt), "return_minutes": minutes(route.ReturnMinutes),
		"stops": whole(len(route.Stops)), "distance_km": number(route.DistanceKm), "load": number(route.Load), "capacity": number(route.Capacity),
		"feeds": fedRoutes(plan, route.Stops...),
	}.with(plan, messages.Place{}, nil).withLoads("loads", route.Loads)
}

func vanRoute(plan *messages.Plan, trip planview.Trip) record {
	row := record{
		"echelon": text("van"), "route": text(trip.Name), "van": text(trip.VanName), "trip": whole(trip.Number),
		"vehicle": text(trip.Vehicle), "base": text(trip.Satellite), "truck": text(trip.Truck),
		"departure_at": moment(trip.DepartureAt), "departure_minutes": minutes(trip.DepartureMinutes),
		"return_at": moment(trip.ReturnAt), "return_minutes": minutes(trip.ReturnMinutes),
		"stops": whole(len(trip.Stops)), "late_stops": whole(planview.LateStops(*trip.VanRoute)), "distance_km": number(trip.DistanceKm),
		"load": number(trip.Load), "capacity": number(trip.Capacity), "pickup": unlessZero(trip.Pickup),
	}.with(plan, messages.Place{}, nil).withLoads("loads", trip.Loads).withLoads("capacities", trip.Capacities)
	if rest := trip.Break; rest != nil {
		row["break_at"], row["break_start_minutes"] = moment(rest.StartAt), minutes(rest.StartMinutes)
		row["break_minutes"], row["break_after_stops"] = minutes(rest.Minutes), whole(rest.AfterStops)
	}
	if plan.Changes != nil {
		row["reprint"] = yesNo(slices.Contains(plan.Changes.Reprint, trip.VanName))
	}
	return row
}
