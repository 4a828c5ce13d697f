package compare

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/coldroute/coldroute/pkg/messages"
)

// planOf takes trips such as "van-1 S1 a b c": a van, its satellite and its orders.
func planOf(region string, cost float64, trips ...string) *messages.Plan {
	plan := messages.NewPlan(region, messages.StatusSolved)
	plan.Cost = messages.Cost{Total: cost, Transport: cost}
	for _, trip := range trips {
		words := strings.Fields(trip)
		route := messages.VanRoute{Van: words[0], Vehicle: "van", Satellite: words[1], DistanceKm: 10, ReturnMinutes: 90}
		for _, order := range words[2:] {
			route.Stops = append(route.Stops, messages.VanStop{Order: order, Class: "ordinary", ArrivalMinutes: 30})
		}
		plan.VanRoutes = append(plan.VanRoutes, route)
	}
	return plan
}

func side(plans ...*messages.Plan) Side { return Side{"plans.json", plans} }

func TestMoves(t *testing.T) {
	before := planOf("north", 1, "x S1 a b c d", "y S1 e f", "y S1 g")
	for name, c := range map[string]struct {
		trips            []string
		moved, reordered string
	}{
		"names are swapped":     {[]string{"x S1 e f", "x S1 g", "y S1 a b c d"}, "", ""},
		"one order changes van": {[]string{"x S1 a c d", "y S1 e b f", "y S1 g"}, "b", ""},
		"first stop goes last":  {[]string{"x S1 b c d a", "y S1 e f", "y S1 g"}, "", "a"},
		"another trip":          {[]string{"x S1 a b c d", "y S1 e", "y S1 f g"}, "", "f"},
		"another satellite":     {[]string{"x S1 a b c d", "y S2 e f", "y S2 g"}, "efg", ""},
		"a van is halved":       {[]string{"w S1 a b", "x S1 c d", "y S1 e f", "y S1 g"}, "ab", ""},
		"added and dropped":     {[]string{"x S1 z a b c", "y S1 e f", "y S1 g"}, "zd", ""},
	} {
		orders := func(moves []Move) (ids string) {
			for _, move := range moves {
				ids += move.Order
			}
			return ids
		}
		if moved, reordered := moves(before, planOf("north", 1, c.trips...)); orders(moved) != c.moved || orders(reordered) != c.reordered {
			t.Errorf("%s: moved %q, reordered %q", name, orders(moved), orders(reordered))
		}
	}
}

func TestPrint(t *testing.T) {
	a, b := planOf("north", 200, "x S1 a b", "y S1 c d"), planOf("north", 150, "x S1 a b", "x S1 c")
	a.VanRoutes[0].Stops[0].LateMinutes, a.Errors = 12, messages.Problems{{Message: "too full"}}
	b.VanRoutes[0].Stops[0].WaitMinutes, b.Unassigned = 5, []messages.Unassigned{{Order: "d"}}
	c, err := Plans(side(a), side(b))
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	c.Print(&out, 1)
	const want = `A: plans.json
B: plans.json

north: B costs 50.00 less than A (25.0%).
A breaks 1 rule, and its cost does not pay for that.
B does not serve 1 order that the other plan serves.

COSTS                      A       B   B - A
Total                 200.00  150.00  -50.00
  Transport           200.00  150.00  -50.00

VEHICLES                   A       B   B - A
Trucks                     0       0
Vans                       2       1      -1
  van                      2       1      -1
Van trips                  2       2
Truck km                 0.0     0.0
Van km                  20.0    20.0
Van hours                3.0     1.5    -1.5
Satellites used            1       1

SERVICE                    A       B   B - A
On time                    3       3
  ordinary                 3       3
Late                       1       0      -1
  ordinary                 1       0      -1
Worst delay, minutes      12       0     -12
Left out                   0       1      +1

Orders that moved: 2
ORDER  IN A                         IN B
c      y, stop 1, from S1, at 0:30  x trip 2, stop 1, from S1, at 0:30
and 1 more, which the page lists

Orders elsewhere on the same van: 0
`
	if diff := cmp.Diff(want, out.String()); diff != "" {
		t.Error(diff)
	}
}

func TestRegionsArePairedByTheirIDs(t *testing.T) {
	c, err := Plans(
		side(planOf("north", 10), planOf("south", 30), planOf("east", 5), planOf("old", 5)),
		side(planOf("new", 7), messages.NewPlan("east", messages.StatusRejected), planOf("south", 33), planOf("north", 9)))
	if err != nil {
		t.Fatal(err)
	}
	want := []string{`Region "east" is solved in A and rejected in B.`, `Only A has region "old".`, `Only B has region "new".`}
	if c.Verdict != "Over 2 regions, B costs 2.00 more than A (5.0%)." || !cmp.Equal(c.Unpaired, want) {
		t.Errorf("got %q and %q", c.Verdict, c.Unpaired)
	}
	for message, plans := range map[string][]*messages.Plan{
		"several plans of region": {planOf("north", 1), planOf("north", 2)},
		"nothing to compare":      {planOf("east", 1), planOf("west", 2)},
	} {
		if _, err := Plans(side(planOf("north", 1)), side(plans...)); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("got %v, want %q", err, message)
		}
	}
}

func TestAMoveSaysWhichVanOfAItsVanIs(t *testing.T) {
	moved, _ := moves(planOf("north", 1, "x S1 a b c d", "y S1 e f"), planOf("north", 1, "y S1 a b", "x S1 e f c", "z S2 d"))
	want := []Move{
		{"c", "x, stop 3, from S1, at 0:30", "x, stop 3, from S1, at 0:30 (y in A)"},
		{"d", "x, stop 4, from S1, at 0:30", "z, stop 1, from S2, at 0:30 (no match in A)"},
	}
	if diff := cmp.Diff(want, moved); diff != "" {
		t.Error(diff)
	}
}
