package needschromium_test

import (
	"context"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

func workingDay(browser context.Context, t *testing.T) {
	p := open(browser, t, dayPlan(t))
	p.shows(".banner", "leaves out 1 mandatory order", "sets aside 1 order")
	p.shows("#headline", "1 unassigned · 1 set aside", "2 vans, 2 trucks", "3 van trips", "1 order direct", "Important on time", "1 of 1")
	p.shows("#costs", "Labour", "150.00", "Moved orders", "5.00")
	p.shows("#unassigned", "X1", "Synthetic deli", "Set aside", "demand is -2", "X2", "Missing skill")
	p.shows("#loads", "van × 1 · 2 trips", "70 / 90", "frozen", "4 / 28", "gate", "dock of D1")
	p.counts("#timeline .vehicle", 4)
	p.counts("#timeline .rows .reload", 1)
	p.counts("#timeline .rows .rest", 2)
	// Each handover shows on the truck's row and on the van's.
	p.counts("#timeline .rows .handover", 4)
	const reloadSpansTheGap = `(([first, second], reload) => Math.abs(first.right - reload.left) + Math.abs(second.left - reload.right) < 1)(
		[...document.querySelector('.rows .reload').parentNode.querySelectorAll('.drive')].map(bar => bar.getBoundingClientRect()),
		document.querySelector('.rows .reload').getBoundingClientRect())`
	if p.eval(reloadSpansTheGap) != "true" {
		t.Error("the reload does not lie between the van's two trips")
	}
	p.click("[data-route=V1]")
	p.shows("#route-detail", "van-1", "2 trips", "30 km", "06:00–09:30", "Trip 1", "truck T1 at 05:45", "A1", "Trip 2", "A3", "Break 08:20–08:50", "A4")
	p.shows("#timeline .rows", "van-1", "Trip 1 · from T1", "1.1 A1", "Trip 2 · from T2", "2.1 A3", "Break", "2.2 A4", "bike-2")
	p.click("#timeline .vehicle")
	p.shows("#timeline .rows", "T1", "1. S1", "→ van-1 trip 1", "T2")
}

func workingDaySheets(browser context.Context, t *testing.T) {
	p := open(browser, t, dayPlan(t))
	p.click("#views a[href*=sheets]")
	p.counts("main .sheet", 4)
	p.shows("main", "Run sheet T1", "for van-1 trip 1", "Run sheet van-1", "Collect",
		"Trip 1 of 2: leave S1 at 06:00", "Load 40 / 45", "frozen\u00a04\u00a0/\u00a014", "shop: Synthetic bakery", "phone: +49", "Back at S1 at 07:20", "unload the 6 collected", "reload for trip 2",
		"Trip 2 of 2: leave S1 at 07:40", "A3", "Break 08:20–08:50 (30 min): drive to stop 2.2 first", "A4", "end of shift",
		"Run sheet bike-2", "gate (at depot D1)", "B1", "Break 08:00–08:30 (30 min): drive back to gate first")
	p.counts("main a", 0)
	p.onAPhone()
}

func crossDockSheets(browser context.Context, t *testing.T) {
	p := open(browser, t, dayPlan(t))
	p.eval("dispatchEvent(new Event('beforeprint'))")
	p.counts("#pack .sheet", 10)
	p.click("#views a[href*=loading]")
	p.shows("main", "Loading list T1", "Stop 1: S1", "van-1 trip 1", "A2", "A1", "frozen", "Loading list T2", "van-1 trip 2", "A3",
		"Loading list S1", "05:45", "T1", "07:25", "T2", "van-1 trip 1", "from truck T1", "van-1 trip 2", "from truck T2", "Loading list gate", "At depot", "B1")
	// A4 only hands something back, so the second truck has nothing to load for it.
	p.counts("main .sheet:nth-child(2) tbody tr", 1)
	p.click("#views a[href*=docks]")
	p.shows("main", "Dock timetable S1", "05:45", "Truck arrives", "T1", "06:00", "Van leaves", "van-1 trip 1", "07:20", "Van returns", "6 collected",
		"07:25", "T2", "07:40", "van-1 trip 2", "09:30", "end of shift", "Dock timetable gate", "08:00", "break until 08:30")
}

func replan(browser context.Context, t *testing.T) {
	p := open(browser, t, dayPlan(t))
	p.shows("[data-status=changed]", "1 order added, 1 dropped, 1 moved", "1 van needs a new sheet")
	p.shows("#changes", "Print again: van-1", "No longer going out: van-3", "Added", "A4", "van-1 trip 2, stop 2", "Dropped", "Z9", "Moved", "A3", "van-3", "van-1 trip 2, stop 1")
	p.click("[data-status=changed] button:last-child")
	p.counts("main .sheet", 1)
	p.shows("main .sheet", "Run sheet van-1", "This sheet has changed", "A3", "moved from van-3", "A4", "added")
}

func brokenRules(browser context.Context, t *testing.T) {
	plan := dayPlan(t)
	plan.Status, plan.Errors = messages.StatusSolved, messages.Problems{{Path: "row 4", Message: "van-1 carries 60, and its capacity is 45"}}
	p := open(browser, t, plan)
	p.shows("#regions", "breaks 1 rule")
	p.shows("main", "This plan breaks 1 rule", "Broken rules", "row 4", "its capacity is 45")
	p.click("#views a[href*=sheets]")
	p.shows("main .sheet", "This plan breaks 1 rule")
}
