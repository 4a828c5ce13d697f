// Package driverpage writes a small page for each driver's phone.
//
// A page holds one shift, and nothing of the other drivers' customers. It has no script, since
// the viewers in phones' mail and chat apps run none.
package driverpage

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"slices"

	"github.com/coldroute/coldroute/internal/metatext"
	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

//go:embed page.html
var pageSource string

var pageTemplate = template.Must(template.New("page").Parse(pageSource))

// page is one driver's shift, in the words that the driver reads.
type page struct {
	Name, Vehicle string
	// About names the day and the plan.
	About    string
	Summary  string
	Cautions []string
	Trips    []trip
}

type trip struct {
	Heading string
	Start   card
	Stops   []stop
	// FinalBreak is taken back at the base.
	FinalBreak *card
	End        card
}

// card is a step of the day other than a stop.
type card struct {
	Title string
	Lines []string
	Links []link
}

type stop struct {
	// Break is taken on reaching the stop, before serving it.
	Break                       *card
	Label, Arrival, Name, Place string
	Tags                        []string
	Window, Timing, Leaves      string
	IsLate                      bool
	Tasks                       []string
	Notes                       []metatext.Field
	Links                       []link
}

func (p page) render() ([]byte, error) {
	var out bytes.Buffer
	err := pageTemplate.Execute(&out, struct {
		page
		Generator string
	}{p, generator})
	return out.Bytes(), err
}

// day is what the pages of one plan share.
type day struct {
	plan    *messages.Plan
	clock   planview.Clock
	trips   []planview.Trip
	sites   map[string]messages.Site
	changes map[string]string
}

// pagesOf has a page for each truck, and then for each van.
func pagesOf(plan *messages.Plan) []page {
	d := day{plan: plan, clock: planview.ClockOf(plan), trips: planview.Trips(plan), sites: map[string]messages.Site{}, changes: planview.OrderChanges(plan)}
	for _, site := range slices.Concat(plan.Depots, plan.Satellites) {
		d.sites[site.ID] = site
	}
	var pages []page
	for i := range plan.TruckRoutes {
		pages = append(pages, d.truckPage(i))
	}
	for _, shift := range planview.Shifts(plan) {
		pages = append(pages, d.vanPage(shift))
	}
	return pages
}

func (d day) newPage(name, vehicle string) page {
	when := "Times are h:mm from the start"
	if d.plan.Start != nil {
		when = d.plan.Start.Format("Mon 2 Jan 2006")
	}
	p := page{Name: name, Vehicle: vehicle, About: dotted(when, d.plan.RegionID, fmt.Sprintf("revision %d", max(1, d.plan.Revision)))}
	if len(planview.BrokenRules(d.plan)) > 0 {
		p.Cautions = append(p.Cautions, "This plan "+planview.Status(d.plan)+". Ask the planner before you leave.")
	}
	return p
}

func (d day) span(from, to float64) string { return d.clock.Text(from) + "–" + d.clock.Text(to) }

func (d day) leaving(base string, minutes float64, lines ...string) card {
	name := base
	if depot := d.sites[base].AtDepot; depot != "" {
		name += " (depot " + depot + ")"
	}
	return card{Title: "Leave " + name + " at " + d.clock.Text(minutes), Lines: lines, Links: navigation(d.sites[base].Place, "")}
}

func (d day) returning(base string, minutes float64, lines ...string) card {
	return card{Title: "Back at " + base + " at " + d.clock.Text(minutes), Lines: lines, Links: navigation(d.sites[base].Place, "")}
}
