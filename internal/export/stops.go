package export

import (
	"strings"

	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/internal/routesheet"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Every plan gives these columns, so that a script can rely on them. A new one goes at the end:
// spreadsheets' formulas find a column by its position.
var (
	stopColumns = strings.Fields(`batch_id revision region_id echelon route vehicle base stop order satellite class quantity
		arrival_at window_from_at window_to_at arrival_minutes window_from_minutes window_to_minutes
		wait_minutes late_minutes service_minutes lat lon x y location van trip truck feeds pickup change exported_as`)
	unassignedColumns = strings.Fields(`batch_id revision region_id order class quantity optional reason detail lat lon x y location`)
)

// Stops has a row for each stop of each truck, and then of each van.
func Stops(plans []*messages.Plan) Table {
	var b tableBuilder
	for _, plan := range plans {
		for i, route := range plan.TruckRoutes {
			for j := range route.Stops {
				b.add(truckStop(plan, i, j), nil)
			}
		}
		changes := planview.OrderChanges(plan)
		for _, trip := range planview.Trips(plan) {
			for j, stop := range trip.Stops {
				row := vanStop(plan, trip, j, changes)
				row["exported_as"] = text(routesheet.Origin{Route: trip.Name, Stop: j + 1, Van: trip.VanName, Trip: trip.Number}.String())
				b.add(row, stop.Meta)
			}
		}
	}
	return b.table(routesheet.SheetName, stopColumns)
}

func truckStop(plan *messages.Plan, truck, index int) record {
	route, name := plan.TruckRoutes[truck], text(planview.TruckName(truck))
	stop := route.Stops[index]
	row := record{
		"echelon": text("truck"), "route": name, "truck": name, "vehicle": text(route.Vehicle), "base": text(route.Depot),
		"stop": whole(index + 1), "satellite": text(stop.Satellite), "quantity": number(stop.Quantity), "feeds": fedRoutes(plan, stop),
		"arrival_at": moment(stop.ArrivalAt), "arrival_minutes": minutes(stop.ArrivalMinutes), "service_minutes": minutes(stop.UnloadMinutes),
	}.with(plan, stop.Place, nil)
	if stop.Loads != nil {
		row.withLoads("loads", *stop.Loads)
	}
	return row
}

// fedRoutes names the van routes whose loads are brought at these stops, such as "V1 V4".
func fedRoutes(plan *messages.Plan, stops ...messages.TruckStop) cell {
	var names []string
	for _, stop := range stops {
		for _, i := range planview.Fed(plan, stop) {
			names = append(names, planview.RouteName(i))
		}
	}
	return text(strings.Join(names, " "))
}

func vanStop(plan *messages.Plan, trip planview.Trip, index int, changes map[string]string) record {
	stop := trip.Stops[index]
	return record{
		"echelon": text("van"), "route": text(trip.Name), "vehicle": text(trip.Vehicle), "base": text(trip.Satellite),
		"van": text(trip.VanName), "trip": whole(trip.Number), "truck": text(trip.Truck), "change": text(changes[stop.Order]),
		"stop": whole(index + 1), "order": text(stop.Order), "satellite": text(trip.Satellite), "class": text(stop.Class),
		"quantity": number(stop.Demand), "pickup": unlessZero(stop.Pickup),
		"arrival_at": moment(stop.ArrivalAt), "arrival_minutes": minutes(stop.ArrivalMinutes),
		"window_from_at": moment(stop.WindowFromAt), "window_from_minutes": optional(stop.WindowFromMinutes),
		"window_to_at": moment(stop.WindowToAt), "window_to_minutes": optional(stop.WindowToMinutes),
		"wait_minutes": minutes(stop.WaitMinutes), "late_minutes": minutes(stop.LateMinutes), "service_minutes": minutes(stop.ServiceMinutes),
	}.with(plan, stop.Place, stop.Meta).withLoads("loads", stop.Loads)
}

// Unassigned has a row for each order that no van serves.
func Unassigned(plans []*messages.Plan) Table {
	var b tableBuilder
	for _, plan := range plans {
		for _, order := range plan.Unassigned {
			b.add(unassignedOrder(plan, order), order.Meta)
		}
	}
	return b.table("Unassigned", unassignedColumns)
}

func unassignedOrder(plan *messages.Plan, order messages.Unassigned) record {
	return record{
		"order": text(order.Order), "class": text(order.Class), "quantity": number(order.Demand),
		"optional": yesNo(order.Optional), "reason": text(string(order.Reason)), "detail": text(order.Detail),
	}.with(plan, order.Place, order.Meta)
}
