package needschromium_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/coldroute/coldroute/internal/compare"
	"github.com/coldroute/coldroute/internal/driverpage"
	"github.com/coldroute/coldroute/pkg/messages"
)

func driversPhone(browser context.Context, t *testing.T) {
	plan := dayPlan(t)
	plan.VanRoutes[2].Stops[0].Order = markupID + strings.Repeat("long", 30)
	folder := t.TempDir()
	if _, err := driverpage.WriteAll(folder, []*messages.Plan{plan}); err != nil {
		t.Fatal(err)
	}
	p := openFile(browser, t, filepath.Join(folder, "harbour", "van-1.html"))
	p.onAPhone()
	p.shows("body", "van-1", "22 Dec 2026", "This page has changed", "Trip 1 of 2", "Leave S1 at 06:00", "frozen\u00a04 of 14", "truck T1", "05:45",
		"06:10", "A1", "06:30–07:00", "Wait 20 min", "Deliver 25", "frozen\u00a04", "Synthetic bakery", "Navigate", "Call",
		"A2", "Collect 6", "Synthetic café", "2 Mill Lane", "javascript:alert(1)", `<a href="https://x.example">ring</a>`, "Back at S1 at 07:20",
		"Trip 2 of 2", markupID, "Break 08:20–08:50", "A4", "20 min late", "End of shift")
	p.counts("img, script", 0)
	const want = "https://www.google.com/maps/dir/?api=1&destination=53.57%2C10.02,geo:53.57,10.02?q=53.57,10.02,tel:+494066969001"
	if links := p.eval("[...document.querySelector('.stop').querySelectorAll('a')].map(a => decodeURI(a.href).replace('%2B', '+'))"); links != want {
		t.Errorf("the first stop's links are %s", links)
	}
	p.counts("a[href^='tel:']", 1)
	p.counts("a:not([href^='https://www.google.com/maps/'], [href^='geo:'], [href^='tel:'])", 0)
	if small := p.eval("[...document.querySelectorAll('a, label')].filter(node => node.offsetHeight < 44).length"); small != "0" {
		t.Errorf("%s links are too small for a thumb", small)
	}
	if small := p.eval("[...document.querySelectorAll('body *')].filter(node => parseFloat(getComputedStyle(node).fontSize) < 14 && node.textContent).length"); small != "0" {
		t.Errorf("%s texts are too small to read", small)
	}
	p.click(".stop label")
	p.counts(".stop:has(:checked)", 1)
}

func comparison(browser context.Context, t *testing.T) {
	before, after := dayPlan(t), dayPlan(t)
	before.VanRoutes[0].Stops[1].Order, after.VanRoutes[0].Stops[1].Order = markupID, markupID
	after.VanRoutes[1].Stops = append(after.VanRoutes[1].Stops, after.VanRoutes[0].Stops[1])
	after.VanRoutes[0].Stops = after.VanRoutes[0].Stops[:1]
	after.Cost.Total, after.Cost.Labour = 369, 109
	result, err := compare.Plans(compare.Side{Name: "<b>Monday</b>", Plans: []*messages.Plan{before}}, compare.Side{Name: "Tuesday", Plans: []*messages.Plan{after}})
	if err != nil {
		t.Fatal(err)
	}
	page, err := result.Page()
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "comparison.html")
	if err := os.WriteFile(path, page, 0o600); err != nil {
		t.Fatal(err)
	}
	p := openFile(browser, t, path)
	p.shows("body", "<b>Monday</b>", "Tuesday", "harbour", "B costs 41.00 less than A (10.0%)", "Labour", "150.00", "109.00", "-41.00",
		"Vans", "Van trips", "On time", "Late", "Orders that moved (1)", markupID, "van-1 trip 1, stop 2", "bike-2, stop 2")
	p.counts("svg", 2)
	p.counts("svg .moved", 2)
	p.counts("img, script", 0)
	p.onAPhone()
}
