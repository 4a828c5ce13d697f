package report

import (
	"slices"

	"github.com/coldroute/coldroute/internal/metatext"
	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

// pageData is what the page's scripts read.
type pageData struct {
	Tiles       string   `json:"tiles"`
	TilesCredit string   `json:"tilesCredit"`
	Regions     []region `json:"regions"`
}

type region struct {
	// Plan is without the timestamps and meta of its stops, for which Clock and Notes stand.
	Plan *messages.Plan `json:"plan"`
	// Clock is empty for a plan without a start.
	Clock planview.Clock `json:"clock"`
	// Notes is each order's meta as text, since a script would round long numbers.
	Notes map[string][]metatext.Field `json:"notes"`

	// The rest is what planview derives, so that the page agrees with the tables and the exports.
	Status        string              `json:"status"`
	BrokenRules   int                 `json:"brokenRules"`
	Shifts        []planview.Shift    `json:"shifts"`
	Costs         []planview.CostPart `json:"costs"`
	LateTolerance float64             `json:"lateTolerance"`
	OrderChanges  map[string]string   `json:"orderChanges"`
	Reprint       []string            `json:"reprint"`
	Withdrawn     []string            `json:"withdrawn"`
}

func newRegion(original *messages.Plan) region {
	plan := *original
	reprint, withdrawn := planview.Reprints(original)
	r := region{
		Plan: &plan, Clock: planview.ClockOf(original), Notes: map[string][]metatext.Field{},
		Status: planview.Status(original), BrokenRules: len(planview.BrokenRules(original)), Shifts: planview.Shifts(original),
		Costs: planview.CostParts(plan.Cost), LateTolerance: planview.LateTolerance, OrderChanges: planview.OrderChanges(original),
		// The scripts want lists, never null.
		Reprint: append([]string{}, reprint...), Withdrawn: append([]string{}, withdrawn...),
	}
	plan.TruckRoutes = slices.Clone(plan.TruckRoutes)
	for i := range plan.TruckRoutes {
		route := &plan.TruckRoutes[i]
		route.DepartureAt, route.ReturnAt = nil, nil
		route.Stops = slices.Clone(route.Stops)
		for j := range route.Stops {
			route.Stops[j].ArrivalAt = nil
		}
	}
	plan.VanRoutes = slices.Clone(plan.VanRoutes)
	for i := range plan.VanRoutes {
		route := &plan.VanRoutes[i]
		route.DepartureAt, route.ReturnAt = nil, nil
		route.Stops = slices.Clone(route.Stops)
		for j := range route.Stops {
			stop := &route.Stops[j]
			r.addNotes(stop.Order, metatext.Fields(stop.Meta))
			stop.ArrivalAt, stop.WindowFromAt, stop.WindowToAt, stop.Meta = nil, nil, nil, nil
		}
	}
	plan.Unassigned = slices.Clone(plan.Unassigned)
	for i := range plan.Unassigned {
		r.addNotes(plan.Unassigned[i].Order, metatext.Fields(plan.Unassigned[i].Meta))
		plan.Unassigned[i].Meta = nil
	}
	return r
}

func (r region) addNotes(order string, fields []metatext.Field) {
	if len(fields) > 0 {
		r.Notes[order] = fields
	}
}
