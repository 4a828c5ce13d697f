package messages_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
)

const (
	afternoon     = `"start":"2026-12-22T14:00:00+01:00"`
	earlyMorning  = `"start":"2026-12-22T04:00:00+01:00"`
	lateEvening   = `"start":"2026-12-21T22:30:00+08:00"`
	clocksForward = `"start":"2027-03-27T23:00:00+01:00","timezone":"Europe/Berlin"`
	clocksBack    = `"start":"2026-10-24T23:00:00+02:00","timezone":"Europe/Berlin"`
)

func withWindow(t *testing.T, start, window string) string {
	t.Helper()
	return withFields(edit(t, planeJSON, `"demand":10`, `"demand":10,"window":`+window), start)
}

func TestWindowsInMinutes(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		name, start, window string
		from, to            float64
	}{
		{"across midnight", lateEvening, `{"from":"23:00","to":"01:00"}`, 30, 150},
		{"twelve hours across midnight", lateEvening, `{"from":"20:00","to":"08:00"}`, -150, 570},
		{"opened before the start", afternoon, `{"from":"06:00","to":"14:30"}`, -480, 30},
		{"the whole day", afternoon, `{"from":"00:00","to":"24:00"}`, -840, 600},
		{"a late closing time after an early start", earlyMorning, `{"from":"07:00","to":"22:00"}`, 180, 1080},
		{"midnight after an early start", earlyMorning, `{"from":"00:00","to":"24:00"}`, -240, 1200},
		{"only a late closing time", earlyMorning, `{"to":"23:00"}`, -inf, 1140},
		{"minutes and a late closing time", earlyMorning, `{"from":60,"to":"22:00"}`, 60, 1080},
		{"closed earlier today", earlyMorning, `{"from":"23:00","to":"01:00"}`, -300, -180},
		{"an opening time may be last night's", earlyMorning, `{"from":"22:00"}`, -360, inf},
		{"a start at midnight", `"start":"2026-12-22T00:00:00Z"`, `{"from":"18:00","to":"24:00"}`, 1080, 1440},
		{"a start six hours after midnight", `"start":"2026-12-22T06:00:00Z"`, `{"to":"24:00"}`, -inf, 1080},
		{"the day begins in the region's zone", `"start":"2026-12-21T20:00:00Z","timezone":"Asia/Shanghai"`, `{"to":"22:00"}`, -inf, 1080},
		{"one instant", afternoon, `{"from":"15:00","to":"15:00"}`, 60, 60},
		{"six hours before is today", afternoon, `{"to":"08:00"}`, -inf, -360},
		{"earlier still is tomorrow", afternoon, `{"from":"7:59"}`, 1079, inf},
		{"seconds, and PM", afternoon, `{"from":"14:00:30","to":"3:00 pm"}`, 0.5, 60},
		{"minutes and a timestamp", afternoon, `{"from":5,"to":"2026-12-22T14:00:00Z"}`, 5, 60},
		{"minutes in quotes", afternoon, `{"from":"90","to":"120"}`, 90, 120},
		{"no zone, no change of clocks", `"start":"2027-03-27T23:00:00+01:00"`, `{"from":"01:00","to":"04:00"}`, 120, 300},
		{"an hour is skipped", clocksForward, `{"from":"01:00","to":"04:00"}`, 120, 240},
		{"a time that is skipped", clocksForward, `{"from":"02:30","to":"03:00"}`, 180, 180},
		{"an hour is repeated", clocksBack, `{"from":"01:00","to":"04:00"}`, 120, 360},
		{"a time that is repeated", clocksBack, `{"from":"02:00","to":"02:30"}`, 180, 210},
		{"a start in UTC", `"start":"2026-12-22T01:00:00Z","timezone":"Asia/Shanghai"`, `{"from":"09:30","to":"10:00"}`, 30, 60},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got := decodeValid(t, withWindow(t, c.start, c.window)).Terms()[0]; got.From != c.from || got.To != c.to {
				t.Errorf("got %g to %g, want %g to %g", got.From, got.To, c.from, c.to)
			}
		})
	}
}

func TestOnlyAnEndIsKeptOutOfYesterday(t *testing.T) {
	region, ten := decodeValid(t, withFields(planeJSON, earlyMorning)), messages.Time{Text: "22:00"}
	if opening, closing := region.Minutes(ten), region.ClosingMinutes(ten); opening != -360 || closing != 1080 {
		t.Errorf("22:00 opens at minute %g and closes at minute %g", opening, closing)
	}
	if got := region.ClosingMinutes(messages.Time{Text: "2026-12-21T22:00:00+01:00"}); got != -360 {
		t.Errorf("a timestamp moved to minute %g", got)
	}
}

func TestBadWindows(t *testing.T) {
	for _, c := range []struct{ window, path, code string }{
		{`{"from":"17:00","to":"09:00"}`, "orders[0].window", "window_backwards"},
		{`{"from":90,"to":"14:30"}`, "orders[0].window", "window_backwards"},
		{`{"to":"24:01"}`, "orders[0].window.to", "bad_time"},
		{`{"to":"13:00 PM"}`, "orders[0].window.to", "bad_time"},
		{`{"to":"1530"}`, "orders[0].window.to", "bad_time"},
		{`{"to":"2026-12-22T15:00:00"}`, "orders[0].window.to", "bad_time"},
	} {
		_, problems := messages.DecodeRegion([]byte(withWindow(t, afternoon, c.window)))
		wantOnly(t, problems, c.path, c.code, "order A")
	}
}

func TestTimeAtFollowsTheClocks(t *testing.T) {
	region := decodeValid(t, withFields(planeJSON, clocksForward))
	for minutes, want := range map[float64]string{-0.51: "2027-03-27T22:59:29+01:00", 240: "2027-03-28T04:00:00+02:00"} {
		if got := region.TimeAt(minutes).Format(time.RFC3339Nano); got != want {
			t.Errorf("minute %g: got %s, want %s", minutes, got, want)
		}
	}
	if region.TimeAt(5e9) != nil || region.TimeAt(math.Inf(-1)) != nil || decodeValid(t, planeJSON).TimeAt(0) != nil {
		t.Error("a minute that is on no calendar has a timestamp")
	}
}

func importantOrders(region *messages.Region) (indices []int) {
	for i, terms := range region.Terms() {
		if terms.ClassName == messages.ClassImportant {
			indices = append(indices, i)
		}
	}
	return indices
}

func TestClassification(t *testing.T) {
	region := &messages.Region{Orders: slices.Repeat([]messages.Order{{Demand: 5}}, 15)}
	region.Orders[9].Demand = 6
	region.Orders[12].Value = new(100.0)
	region.Orders[0].Value = new(1.0)
	if got := importantOrders(region); !slices.Equal(got, []int{1, 9, 12}) {
		t.Errorf("by value, then demand, then input order: got %v", got)
	}
	region.Orders[4].Class = messages.ClassImportant
	if got := importantOrders(region); !slices.Equal(got, []int{4}) {
		t.Errorf("where an order names a class: got %v", got)
	}
}

func TestClassIsReplacedWholeAndServiceHasADefault(t *testing.T) {
	terms := decodeValid(t, withFields(edit(t, planeJSON, `"demand":10`, `"demand":10,"service_minutes":0`),
		`"service_minutes_per_unit":0.5,"classes":{"important":{"late_cost_per_hour":9}}`)).Terms()
	if terms[0].Class != (messages.Class{EarlyCostPerHour: 0.1, LateCostPerHour: 0.1}) || terms[0].ServiceMinutes != 0 ||
		terms[1].Class != (messages.Class{LateCostPerHour: 9}) || terms[1].ServiceMinutes != 6 {
		t.Errorf("got %+v", terms)
	}
}
