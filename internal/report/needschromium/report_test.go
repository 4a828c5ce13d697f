package needschromium_test

import (
	"context"
	"fmt"
	"os"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

	"github.com/coldroute/coldroute/pkg/messages"
)

const markupID = "</script><img src=x onerror=alert(1)>"

// samplePlan is as the first release wrote plans, without names for its vans.
func samplePlan(t *testing.T) *messages.Plan {
	t.Helper()
	return readPlan(t, "plan.json")
}

// dayPlan is a cross-dock replan, with trips, breaks, pickups and a depot's own dock.
func dayPlan(t *testing.T) *messages.Plan {
	t.Helper()
	return readPlan(t, "day.json")
}

func readPlan(t *testing.T, name string) *messages.Plan {
	t.Helper()
	data, err := os.ReadFile("../testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	plan, err := messages.DecodePlan(data)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

func TestReport(t *testing.T) {
	browser := startBrowser(t)
	for name, test := range map[string]func(context.Context, *testing.T){
		"overview": overview, "selecting a route": selectingARoute, "using the map": usingTheMap, "sheets": sheets,
		"plans without routes": plansWithoutRoutes, "no coordinates": noCoordinates, "clock change": clockChange, "10,000 orders": largePlan,
		"a working day": workingDay, "a working day's sheets": workingDaySheets, "cross-dock sheets": crossDockSheets, "a replan": replan,
		"broken rules": brokenRules, "a driver's phone": driversPhone, "a comparison": comparison,
	} {
		t.Run(name, func(t *testing.T) { test(browser, t) })
	}
}

func overview(browser context.Context, t *testing.T) {
	p := open(browser, t, samplePlan(t))
	p.shows("h1", "<i>Tuesday</i>")
	p.shows("#regions", "天津 north", "partial", "22 Dec 2026")
	p.shows(".banner", "leaves out 1 mandatory order")
	p.shows("#headline", "1,234.50", "3 of 4", "2 vans, 1 truck", "1 of 2", "worst 10 min")
	p.shows("#route-list", "T1", "08:20–09:10", "45 / 200", "V1", "1 late", "30 / 60", "V2")
	p.shows("#unassigned", "A-18", "Exceeds van capacity", "demand 80, largest van 60")
	p.shows("#costs", "Opening", "1,000.00", "Spoilage", "4.00", "Total", "1,234.50")
	p.shows("#windows", "important", "100%", "On time 1 (1 after a wait)", "ordinary", "On time 1", "Late 1", "Left out 1")
	p.shows("#loads", "S1", "45 / 100", "S2", "closed")
	p.counts("#timeline .vehicle", 3)
	if fetched := p.eval("performance.getEntriesByType('resource').map(entry => entry.name)"); fetched != "" {
		t.Errorf("the page fetched %s", fetched)
	}
}

func selectingARoute(browser context.Context, t *testing.T) {
	p := open(browser, t, samplePlan(t))
	before := p.mapImage()
	p.click("[data-route=V1]")
	p.shows("#route-detail", "V1", "007", "★", "12345678901234567890", "09:12", "waits 18 min", "09:30–10:00", markupID, "09:55", "10 min late", "by 09:45")
	p.shows("#timeline", "V1", "1. 007", "2. "+markupID, "V2")
	p.counts("#timeline .stop .window", 2)
	p.counts("img", 0)
	if p.mapImage() == before {
		t.Error("the map does not highlight the route")
	}
	p.do(chromedp.Reload())
	p.shows("#route-detail", "V1")
	p.click(".back")
	p.do(chromedp.SendKeys(chromedp.CSS("#search"), "a-18"))
	p.click("#route-list .item")
	p.shows("#route-detail", "A-18: not delivered", "largest van 60")
	p.eval("document.querySelector('#search').value = ''")
	p.do(chromedp.SendKeys(chromedp.CSS("#search"), "late"))
	p.shows("#route-list", markupID, "10 min late")
	p.counts("#route-list .item", 1)
}

func usingTheMap(browser context.Context, t *testing.T) {
	// The middle of the map is the middle of these places, so a click there is on the order.
	plan := samplePlan(t)
	plan.VanRoutes[1].Stops[0].Lat, plan.VanRoutes[1].Stops[0].Lon = new(39.1), new(117.085)
	p := open(browser, t, plan)
	whole := p.mapImage()
	for name, action := range map[string]chromedp.Action[chromedp.Void]{
		"zoom": chromedp.Click(chromedp.CSS("[title='Zoom in']")),
		"pan":  chromedp.DragAndDropXY(400, 500, 450, 520),
	} {
		p.do(action)
		if p.mapImage() == whole {
			t.Errorf("the map does not %s", name)
		}
		p.click("[title='Show all']")
		whole = p.mapImage()
	}
	p.click(".stage canvas")
	p.shows("#route-detail", "V2", "bike")
	p.shows("#route-detail .picked", "=1+1")
}

func sheets(browser context.Context, t *testing.T) {
	p := open(browser, t, samplePlan(t))
	p.click("#views a[href*=sheets]")
	p.shows("main", "Run sheet T1", "08:40", "S1", "Run sheet V1", "09:12", "007", "39.10000, 117.10000", "09:35", markupID, "Run sheet V2")
	p.click("#views a[href*=loading]")
	p.shows("main", "Loading list S1", "08:40", "T1", "V1", markupID, "007", "V2")
	p.counts("main .sheet", 1)
	p.counts("img", 0)
}

func plansWithoutRoutes(browser context.Context, t *testing.T) {
	rejected := messages.NewPlan("a", messages.StatusRejected)
	rejected.Errors = messages.Problems{{Path: "orders[3].demand", Message: "order <b>A-4</b>: demand is -2"}}
	p := open(browser, t, rejected, messages.NewPlan("b", messages.StatusFailed), messages.NewPlan("c", messages.StatusSolved))
	p.shows("main", "rejected", "orders[3].demand", "order <b>A-4</b>: demand is -2")
	p.click("#regions a:nth-child(2)")
	p.shows("main", "failed")
	p.click("#regions a:nth-child(3)")
	p.shows("main", "no orders")
	p.click("#views a[href*=sheets]")
	p.shows("main", "No vehicle goes out")
}

func noCoordinates(browser context.Context, t *testing.T) {
	plan := samplePlan(t)
	plan.Start, plan.Depots, plan.Satellites, plan.Unassigned, plan.VanRoutes = nil, nil, nil, nil, plan.VanRoutes[1:]
	plan.VanRoutes[0].Stops[0].Place = messages.Place{Location: "gate"}
	p := open(browser, t, plan)
	p.counts("#map", 0)
	p.shows("footer", "no coordinates")
	p.click("#timeline .vehicle")
	p.shows("#route-detail", "T1", "−0:20")
}

func clockChange(browser context.Context, t *testing.T) {
	plan := samplePlan(t)
	plan.Start = new(time.Date(2027, 3, 28, 1, 45, 0, 0, time.FixedZone("", 3600)))
	plan.TruckRoutes, plan.VanRoutes = nil, plan.VanRoutes[1:]
	plan.VanRoutes[0].Stops[0].ArrivalAt = new(plan.Start.Add(30 * time.Minute).In(time.FixedZone("", 7200)))
	p := open(browser, t, plan)
	p.click("[data-route=V1]")
	p.shows("#route-detail", "01:45–03:50", "03:15")
}

// largePlan checks what keeps the page quick, that it draws only what is in view, and that nothing is lost by it.
func largePlan(browser context.Context, t *testing.T) {
	plan := samplePlan(t)
	van := plan.VanRoutes[1]
	stop := van.Stops[0]
	plan.VanRoutes = nil
	for route := range 500 {
		van.Stops = nil
		for i := range 20 {
			stop.Order, stop.Lat, stop.Lon = fmt.Sprintf("C%d-%d", route, i), new(39+float64(route)/2500), new(117+float64(i)/100)
			van.Stops = append(van.Stops, stop)
		}
		plan.VanRoutes = append(plan.VanRoutes, van)
	}
	p := open(browser, t, plan)
	if p.eval("document.querySelectorAll('*').length < 6000") != "true" {
		t.Error("the page has elements for what is not in view")
	}
	before := p.mapImage()
	if p.do(chromedp.DragAndDropXY(400, 500, 450, 520)); p.mapImage() == before {
		t.Error("the map does not pan")
	}
	p.do(chromedp.SendKeys(chromedp.CSS("#search"), "C499-19"))
	p.click("#route-list .item")
	p.shows("#route-detail", "V500", "C499-0", "C499-19")
	p.do(chromedp.Reload())
	p.shows("#timeline .picked", "V500")
	p.eval("dispatchEvent(new Event('beforeprint'))")
	p.counts("#pack .sheet", 502)
}
