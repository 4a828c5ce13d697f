package optimizer

import (
	"strings"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

func TestOnlyCheapLatenessIsWarnedOf(t *testing.T) {
	for _, c := range []struct {
		name                           string
		costPerHour, closes, lateByMin float64
		want                           string
	}{
		{"cheap", 0.1, 60, 42, "late for 1 of its orders, by up to 42 minutes, and lateness is cheap: an hour costs only 0.1; " +
			"set the class's max_late_minutes to 0 to forbid lateness, or raise its late_cost_per_hour to about 300"},
		{"dear", 11, 60, 42, ""},
		{"by seconds", 0.1, 60, 0.5, ""},
		{"closed before the start", 0.1, -5, 42, ""},
	} {
		region := &messages.Region{
			Classes: map[string]messages.Class{"shop": {LateCostPerHour: c.costPerHour}},
			Orders:  []messages.Order{{ID: "A", Class: "shop", Window: &messages.Window{To: &messages.Time{Minutes: c.closes}}}, {ID: "B", Class: "shop"}},
		}
		plan := &messages.Plan{
			Cost:      messages.Cost{Vehicles: 10, Transport: 8, Labour: 4},
			VanRoutes: []messages.VanRoute{{Stops: []messages.VanStop{{Order: "A", LateMinutes: c.lateByMin}, {Order: "B"}}}},
		}
		got := cheapLateness(region, plan).Error()
		if (got == "") != (c.want == "") || !strings.HasSuffix(got, c.want) || got != "" && !strings.HasPrefix(got, "classes.shop.late_cost_per_hour:") {
			t.Errorf("%s: got %q", c.name, got)
		}
	}
}
