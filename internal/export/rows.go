package export

import (
	"encoding/json"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/metatext"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Every plan gives these columns, so that a script can rely on them. Those of meta follow.
var (
	stopColumns = strings.Fields(`batch_id revision region_id echelon route vehicle base stop order satellite class quantity
		arrival_at window_from_at window_to_at arrival_minutes window_from_minutes window_to_minutes
		wait_minutes late_minutes service_minutes lat lon x y location`)
	unassignedColumns = strings.Fields(`batch_id revision region_id order class quantity optional reason detail lat lon x y location`)
)

// record is a row's cells by column.
type record map[string]cell

// Stops has a row for each stop of each truck, and then of each van.
func Stops(plans []*messages.Plan) Table {
	var records []record
	for _, plan := range plans {
		for i, route := range plan.TruckRoutes {
			for j, stop := range route.Stops {
				records = append(records, record{
					"echelon": text("truck"), "route": text(truckName(i)), "vehicle": text(route.Vehicle), "base": text(route.Depot),
					"stop": number(float64(j + 1)), "satellite": text(stop.Satellite), "quantity": number(stop.Quantity),
					"arrival_at": moment(stop.ArrivalAt), "arrival_minutes": minutes(stop.ArrivalMinutes), "service_minutes": minutes(stop.UnloadMinutes),
				}.with(plan, stop.Place, nil))
			}
		}
		for i, route := range plan.VanRoutes {
			for j := range route.Stops {
				records = append(records, vanStop(plan, i, j))
			}
		}
	}
	return newTable("Stops", stopColumns, records)
}

func vanStop(plan *messages.Plan, van, index int) record {
	route := plan.VanRoutes[van]
	stop := route.Stops[index]
	return record{
		"echelon": text("van"), "route": text(vanName(van)), "vehicle": text(route.Vehicle), "base": text(route.Satellite),
		"stop": number(float64(index + 1)), "order": text(stop.Order), "satellite": text(route.Satellite), "class": text(stop.Class),
		"quantity": number(stop.Demand), "arrival_at": moment(stop.ArrivalAt), "arrival_minutes": minutes(stop.ArrivalMinutes),
		"window_from_at": moment(stop.WindowFromAt), "window_from_minutes": optional(stop.WindowFromMinutes),
		"window_to_at": moment(stop.WindowToAt), "window_to_minutes": optional(stop.WindowToMinutes),
		"wait_minutes": minutes(stop.WaitMinutes), "late_minutes": minutes(stop.LateMinutes), "service_minutes": minutes(stop.ServiceMinutes),
	}.with(plan, stop.Place, stop.Meta)
}

// Unassigned has a row for each order that no van serves.
func Unassigned(plans []*messages.Plan) Table {
	var records []record
	for _, plan := range plans {
		for _, order := range plan.Unassigned {
			records = append(records, unassignedOrder(plan, order))
		}
	}
	return newTable("Unassigned", unassignedColumns, records)
}

func unassignedOrder(plan *messages.Plan, order messages.Unassigned) record {
	return record{
		"order": text(order.Order), "class": text(order.Class), "quantity": number(order.Demand),
		"optional": yesNo(order.Optional), "reason": text(string(order.Reason)), "detail": text(order.Detail),
	}.with(plan, order.Place, order.Meta)
}

// minutes rounds to the precision that a plan promises.
func minutes(m float64) cell {
	// Adding 0 turns -0 into 0.
	return number(math.Round(m*1e4)/1e4 + 0)
}

// with adds the columns that every record has.
func (r record) with(plan *messages.Plan, place messages.Place, meta json.RawMessage) record {
	maps.Copy(r, record{
		"batch_id": text(plan.BatchID), "revision": number(float64(plan.Revision)), "region_id": text(plan.RegionID),
		"lat": optional(place.Lat), "lon": optional(place.Lon), "x": optional(place.X), "y": optional(place.Y), "location": text(place.Location),
	})
	for _, field := range metatext.Fields(meta) {
		column := "meta"
		if field.Key != "" {
			column += "." + field.Key
		}
		r[column] = text(field.Text)
	}
	return r
}

func newTable(name string, fixed []string, records []record) Table {
	extra := map[string]bool{}
	for _, r := range records {
		for column := range r {
			extra[column] = true
		}
	}
	for _, column := range fixed {
		delete(extra, column)
	}
	t := Table{Name: name, header: slices.Concat(fixed, slices.Sorted(maps.Keys(extra)))}
	for _, r := range records {
		row := make([]cell, len(t.header))
		for i, column := range t.header {
			row[i] = r[column]
		}
		t.rows = append(t.rows, row)
	}
	return t
}
