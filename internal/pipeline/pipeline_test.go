package pipeline_test

import (
	"math"
	"net/http"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/coldroute/coldroute/internal/osrm"
	"github.com/coldroute/coldroute/internal/osrm/osrmtest"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// On the test server's grid, the truck drives 10 km each way and the van 1 km.
const onRoads = `{"region_id":"r","travel":{"metric":"osrm"},
	"depots":[{"id":"D","lat":39,"lon":117}],"satellites":[{"id":"S","lat":39,"lon":117.1}],
	"trucks":[{"id":"truck","capacity":100}],"vans":[{"id":"van","capacity":30}],
	"orders":[{"id":"S","lat":39,"lon":117.11,"demand":1},{"id":"B","lat":39,"lon":117.11,"location":"gate 2","demand":2}]}`

var quick = optimizer.Options{MaxIterations: 200, Threads: 1}

func decode(t *testing.T, text string) *messages.Region {
	t.Helper()
	region, problems := messages.DecodeRegion([]byte(text))
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return region
}

func plannerOn(t *testing.T, roads osrmtest.Map, config osrm.Config) pipeline.Planner {
	t.Helper()
	config.URL, config.Attempts = osrmtest.Start(t, roads).URL, 1
	client, err := osrm.New(config)
	if err != nil {
		t.Fatal(err)
	}
	return pipeline.Planner{Roads: client}
}

func TestPlanDrivesTheFetchedRoads(t *testing.T) {
	withTruckMatrix := strings.Replace(onRoads, `"osrm"`, `"osrm","truck_matrix":{"ids":["S","X","D"],"distance_km":[[0,1,7],[1,0,1],[8,1,0]]}`, 1)
	for text, want := range map[string]float64{onRoads: 22, withTruckMatrix: 17} {
		// Three locations suffice only if the two orders share one.
		planner, region := plannerOn(t, osrmtest.Map{}, osrm.Config{MaxLocations: 3}), decode(t, text)
		plan, err := planner.Plan(t.Context(), region, quick)
		if err != nil || plan.Status != messages.StatusSolved || math.Abs(plan.Cost.Total-want) > 1e-9 {
			t.Fatalf("got %+v, %v; want a total of %g", plan, err, want)
		}
		for _, stop := range plan.VanRoutes[0].Stops {
			if want := map[string]string{"B": "gate 2"}[stop.Order]; stop.Location != want {
				t.Errorf("order %s is at %q, want %q", stop.Order, stop.Location, want)
			}
		}
		if diff := cmp.Diff(decode(t, text), region); diff != "" {
			t.Errorf("the caller's region was changed: %s", diff)
		}
		if v, err := planner.Verify(t.Context(), region, plan); err != nil || len(v.Faults) > 0 {
			t.Errorf("Verify: %v, %v", v.Faults, err)
		}
	}
}

func TestOrderOffTheMapAloneIsUnassigned(t *testing.T) {
	planner := plannerOn(t, osrmtest.Map{SnapMetres: func(p osrm.Point) float64 { return (p.Lat - 39) * 10_000 }}, osrm.Config{})
	plan, err := planner.Plan(t.Context(), decode(t, strings.Replace(onRoads, `"B","lat":39`, `"B","lat":39.2`, 1)), quick)
	if err != nil || len(plan.Unassigned) != 1 || plan.Unassigned[0].Order != "B" || plan.Unassigned[0].Reason != messages.ReasonUnreachable {
		t.Fatalf("got %+v, %v", plan, err)
	}
	if got := plan.Warnings.Error(); !strings.HasPrefix(got, "orders[1]: order B: the nearest road is 2000 m away") {
		t.Errorf("warnings: %s", got)
	}
}

func TestFaultOfTheRegionIsARejectedPlan(t *testing.T) {
	invalid := decode(t, onRoads)
	invalid.Orders[0].Lat = nil
	for code, c := range map[string]struct {
		planner pipeline.Planner
		region  *messages.Region
	}{
		"no_osrm":   {pipeline.Planner{}, decode(t, onRoads)},
		"too_large": {plannerOn(t, osrmtest.Map{}, osrm.Config{MaxLocations: 2}), decode(t, onRoads)},
		"missing":   {plannerOn(t, osrmtest.Map{}, osrm.Config{}), invalid},
	} {
		plan, err := c.planner.Plan(t.Context(), c.region, quick)
		if err != nil || plan.Status != messages.StatusRejected || plan.RegionID != "r" || plan.Errors[0].Code != code {
			t.Errorf("%s: got %+v, %v", code, plan, err)
		}
	}
}

func TestFaultOfOSRMIsAnError(t *testing.T) {
	planner := plannerOn(t, osrmtest.Map{Intercept: func(_ int64, w http.ResponseWriter, _ *http.Request) bool {
		w.WriteHeader(http.StatusServiceUnavailable)
		return true
	}}, osrm.Config{})
	if plan, err := planner.Plan(t.Context(), decode(t, onRoads), quick); plan != nil || err == nil {
		t.Errorf("got %+v, %v", plan, err)
	}
}
