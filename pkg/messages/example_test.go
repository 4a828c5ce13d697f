package messages_test

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
)

func ExampleDecodeRegion() {
	_, problems := messages.DecodeRegion([]byte(`{
		"region_id": "north",
		"depots": [{"id": "D1", "x": -20, "y": 0}],
		"satellites": [{"id": "S1", "x": 0, "y": 0}],
		"trucks": [{"id": "reefer", "capacity": 200}],
		"vans": [{"id": "van", "capacity": 60, "fixedcost": 100}],
		"orders": [{"id": "A-4", "x": 3, "y": 4, "demand": -2}]
	}`))
	fmt.Println(problems)
	// Output:
	// vans[0].fixedcost: van type van: unknown field "fixedcost"; the nearest known is "fixed_cost"
	// orders[0].demand: order A-4: demand is -2
}

func ExampleSplitBatch() {
	batch, regions, problems := messages.SplitBatch([]byte(`{
		"batch_id": "2026-12-21",
		"regions": [{"region_id": "north", "orders": [{}, {}]}]
	}`))
	fmt.Println(batch.BatchID, batch.Revision, regions[0].ID, regions[0].Orders, len(problems))
	// Output: 2026-12-21 1 north 2 0
}

func ExampleDecodePlan() {
	plan, err := messages.DecodePlan([]byte(`{"region_id": "north", "status": "solved", "van_routes": [
		{"vehicle": "van", "satellite": "S1", "stops": [{"order": "A-17", "arrival_minutes": 8}]}
	]}`))
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, route := range plan.VanRoutes {
		for _, stop := range route.Stops {
			fmt.Printf("%s from %s reaches %s at minute %g\n", route.Vehicle, route.Satellite, stop.Order, stop.ArrivalMinutes)
		}
	}
	// Output: van from S1 reaches A-17 at minute 8
}
