package optimizer_test

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func ExampleVerify() {
	region, _ := messages.DecodeRegion([]byte(`{
		"region_id": "north",
		"depots": [{"id": "D1", "x": -20, "y": 0}],
		"satellites": [{"id": "S1", "x": 0, "y": 0}],
		"trucks": [{"id": "reefer", "capacity": 200}],
		"vans": [{"id": "van", "capacity": 60}],
		"orders": [{"id": "A", "x": 3, "y": 4, "demand": 80}]
	}`))
	plan, _ := messages.DecodePlan([]byte(`{
		"truck_routes": [{"vehicle": "reefer", "depot": "D1", "stops": [{"satellite": "S1", "quantity": 80}]}],
		"van_routes": [{"vehicle": "van", "satellite": "S1", "stops": [{"order": "A"}]}]
	}`))
	verification := optimizer.Verify(region, plan)
	fmt.Println(verification.Cost.Total)
	fmt.Println(verification.Faults)
	// Output:
	// 50
	// van_routes[0]: a van of type van from S1 is overloaded: it carries 80, and its capacity is 60
}
