package optimizer_test

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

// edgeCase has its depot and its satellite at 0, 0 unless it says otherwise. A van drives a kilometre in two minutes.
type edgeCase struct {
	name                            string
	orders, vans, trucks, satellite string
	more                            string
	cost                            float64
	// left gives the one unassigned order's id and reason, and figure is in its sentence.
	left, figure string
}

const (
	hardWindows = `"classes":{"ordinary":{"max_late_minutes":0,"early_cost_per_hour":60}},"important_share":0`
	// S reaches B only through A, and A's way back is through B.
	oneWayRoads = `"travel":{"metric":"matrix","matrix":{"ids":["D","S","A","B"],
		"distance_km":[[0,0,null,null],[0,0,1,null],[null,null,0,1],[null,1,null,0]]}}`
	// The way to B through A is 2 km, and the direct road is 50 km.
	shortcut = `"travel":{"metric":"matrix","matrix":{"ids":["D","S","A","B"],
		"distance_km":[[0,0,1,1],[0,0,1,50],[1,1,0,1],[1,1,1,0]]}}`
)

var edgeCases = []edgeCase{
	{name: "no orders"},
	{name: "one order", orders: `{"id":"A","x":3,"y":4,"demand":1}`, cost: 10},
	{name: "an order at its satellite", orders: `{"id":"A","x":0,"y":0,"demand":1}`},
	{name: "demand 0", orders: `{"id":"A","x":3,"y":4,"demand":0}`, cost: 10},
	{name: "many orders at one place", orders: ordersAt(3, 4, 40), cost: 40},
	{
		name: "0.1 and 0.2 fit in 0.3", vans: `{"id":"v","capacity":0.3,"count":1}`,
		orders: `{"id":"A","x":3,"y":4,"demand":0.1},{"id":"B","x":3,"y":4,"demand":0.2}`, cost: 10,
	},
	{
		name: "costs in the billions", vans: `{"id":"v","capacity":10,"fixed_cost":7000000000.25,"cost_per_km":1000000000}`,
		orders: ordersAt(3, 4, 20), cost: 34_000_000_000.5,
	},
	{
		name: "a window across midnight", more: `"start":"2026-12-21T22:00:00Z",` + hardWindows,
		orders: `{"id":"A","x":3,"y":4,"demand":1,"window":{"from":"23:00","to":"01:00"}}`, cost: 10 + 50,
	},
	{
		name: "a window that opened before the start", more: `"start":"2026-12-21T08:00:00Z",` + hardWindows,
		orders: `{"id":"A","x":3,"y":4,"demand":1,"window":{"from":"06:00","to":"09:00"}}`, cost: 10,
	},
	{
		name: "a window of one instant", more: `"departure":"flexible",` + hardWindows,
		orders: `{"id":"A","x":3,"y":4,"demand":1,"window":{"from":45,"to":45}}`, cost: 10,
	},
	{
		name: "too big for any van", orders: `{"id":"A","x":3,"y":4,"demand":1},{"id":"B","x":3,"y":4,"demand":80}`,
		cost: 10, left: "B exceeds_van_capacity", figure: "largest van 10",
	},
	{
		name: "too far for any van", vans: `{"id":"v","capacity":10,"max_duration_minutes":60}`,
		orders: `{"id":"A","x":3,"y":4,"demand":1},{"id":"B","x":30,"y":40,"demand":1}`,
		cost:   10, left: "B unreachable", figure: "200 minutes",
	},
	{
		name: "too early a window", more: hardWindows,
		orders: `{"id":"A","x":3,"y":4,"demand":1},{"id":"B","x":3,"y":4,"demand":1,"window":{"to":9}}`,
		cost:   10, left: "B window_cannot_be_met", figure: "minute 10",
	},
	{
		name: "too few vans", vans: `{"id":"v","capacity":10,"count":1}`,
		orders: `{"id":"A","x":30,"y":40,"demand":7,"class":"important"},{"id":"B","x":3,"y":4,"demand":6}`,
		cost:   100, left: "B fleet_exhausted", figure: "room for 3",
	},
	{
		name: "too small a satellite", satellite: `,"capacity":8`,
		orders: `{"id":"A","x":3,"y":4,"demand":7},{"id":"B","x":3,"y":4,"demand":6}`,
		cost:   10, left: "B satellite_capacity_exhausted", figure: "1 left of 8",
	},
	{
		name: "too small a truck", trucks: `{"id":"t","capacity":9,"count":1}`,
		orders: `{"id":"A","x":3,"y":4,"demand":7},{"id":"B","x":3,"y":4,"demand":6}`,
		cost:   10, left: "B truck_capacity_exhausted", figure: "2 more",
	},
	{
		name: "cheaper to skip", orders: `{"id":"A","x":3,"y":4,"demand":1,"skip_cost":11},{"id":"B","x":-30,"y":40,"demand":1,"skip_cost":25}`,
		cost: 35, left: "B cheaper_to_skip", figure: "25",
	},
	{name: "one-way roads", more: oneWayRoads, orders: `{"id":"B","demand":1},{"id":"A","demand":1}`, cost: 3},
	{
		name: "a stop whose removal would break a window", more: shortcut + "," + hardWindows,
		orders: `{"id":"A","demand":1,"skip_cost":0},{"id":"B","demand":1,"window":{"to":10}}`, cost: 3,
	},
	{
		name: "a type with count 0", vans: `{"id":"free","capacity":10,"count":0},{"id":"dear","capacity":10,"fixed_cost":5}`,
		orders: ordersAt(3, 4, 20), cost: 30,
	},
	{
		name: "small vans are cheaper in all", vans: `{"id":"large","capacity":20,"fixed_cost":50},{"id":"small","capacity":10,"fixed_cost":5}`,
		orders: ordersAt(3, 4, 20), cost: 30,
	},
	{
		name: "a large van is cheaper in all", vans: `{"id":"small","capacity":10,"fixed_cost":5},{"id":"large","capacity":20,"fixed_cost":50}`,
		orders: ordersAt(30, 40, 20), cost: 150,
	},
}

func ordersAt(x, y, count int) string {
	orders := make([]string, count)
	for i := range orders {
		orders[i] = fmt.Sprintf(`{"id":"C%d","x":%d,"y":%d,"demand":1}`, i, x, y)
	}
	return strings.Join(orders, ",")
}

func TestEdgeCases(t *testing.T) {
	for _, c := range edgeCases {
		t.Run(c.name, func(t *testing.T) {
			place := `,"x":0,"y":0`
			if strings.Contains(c.more, "matrix") {
				place = ""
			}
			region, problems := messages.DecodeRegion(fmt.Appendf(nil,
				`{"depots":[{"id":"D"%s}],"satellites":[{"id":"S"%s}],"trucks":[%s],"vans":[%s],"orders":[%s],%s,"region_id":"r"}`,
				place, place+c.satellite, cmp.Or(c.trucks, `{"id":"t","capacity":100}`), cmp.Or(c.vans, `{"id":"v","capacity":10}`),
				c.orders, cmp.Or(c.more, `"departure":"fixed"`)))
			if len(problems) > 0 {
				t.Fatal(problems)
			}
			plan := solve(t, region, 3000, 1)
			var left, detail string
			for _, u := range plan.Unassigned {
				left, detail = left+u.Order+" "+string(u.Reason), u.Detail
			}
			if math.Abs(plan.Cost.Total-c.cost) > 1e-4 || left != c.left || !strings.Contains(detail, c.figure) {
				t.Errorf("cost %f, left out %q (%s); want %f, %q (%s)", plan.Cost.Total, left, detail, c.cost, c.left, c.figure)
			}
		})
	}
}
