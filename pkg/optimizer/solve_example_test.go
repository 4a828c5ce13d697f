package optimizer_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

func ExampleSolve() {
	region, problems := messages.DecodeRegion([]byte(`{
		"region_id": "north",
		"depots": [{"id": "D", "x": 0, "y": 0}],
		"satellites": [{"id": "near", "x": 10, "y": 0}, {"id": "far", "x": 40, "y": 0}],
		"trucks": [{"id": "reefer", "capacity": 100}],
		"vans": [{"id": "van", "capacity": 60}],
		"orders": [{"id": "A", "x": 13, "y": 4, "demand": 25}, {"id": "B", "x": 10, "y": 4, "demand": 80}]
	}`))
	if len(problems) > 0 {
		log.Fatal(problems)
	}
	plan, err := optimizer.Solve(context.Background(), region, optimizer.Options{TimeLimit: 10 * time.Second})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Status, plan.Cost.Total, "through", plan.VanRoutes[0].Satellite)
	fmt.Println(plan.Unassigned[0].Order, plan.Unassigned[0].Detail)
	// Output:
	// partial 30 through near
	// B demand 80, largest van 60
}
