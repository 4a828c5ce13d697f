package workbook

import (
	"errors"
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

var settingColumns = []column{{path: "setting", kind: text, required: true}, {path: "value", required: true}, {path: "note", kind: text}}

var regionSettings = []column{
	{path: "region_id", kind: text, note: "The name of the city or area."},
	{path: "start", kind: text, note: "When the first van may leave. 06:00 is the next time that it is 06:00. For one day only, write 2026-12-22 06:00."},
	{path: "timezone", kind: text, note: "Such as Europe/Berlin, America/Chicago or Asia/Shanghai. Empty: the offset after the start, else this computer's."},
	{path: "departure", kind: text, choices: []string{"fixed", "flexible"}, note: "fixed: vans leave as early as they may. flexible: the plan picks each departure. Empty: fixed, or flexible with cross_dock."},
	{path: "supply", kind: text, choices: []string{"pooled", "cross_dock"}, note: "pooled (or empty): trucks bring all goods before the first van leaves. cross_dock: each trip's load comes packed on one truck."},
	{path: "bad_orders", kind: text, choices: []string{"reject", "set_aside"}, note: "reject (or empty): a mistyped order stops the plan. set_aside: it is left out and named, and the rest are planned."},
	{path: "service_minutes_per_unit", note: "Minutes at the door for each unit of demand, where an order has no service_minutes."},
	{path: "spoilage_per_unit_hour", note: "The cost of one unit of demand for each hour on a van."},
	{path: "important_share", note: "If no order has a class, this share of the orders is important. Empty: 0.2."},
	{path: "split_deliveries", kind: yesOrNo, choices: []string{"yes", "no"}, note: "Whether several trucks may supply one satellite. Empty: yes."},
	{path: "travel.metric", title: "metric", kind: text, choices: []string{"haversine", "euclidean", "osrm", "matrix"}, note: "Empty: straight lines between the coordinates. osrm: roads from the server that --osrm-url names."},
	{path: "travel.detour_factor", title: "detour_factor", note: "How much longer roads are than straight lines. Empty: 1."},
	{path: "solver.time_limit_seconds", title: "time_limit_seconds", note: "How long the search runs. Empty: 10."},
	{path: "solver.max_iterations", title: "max_iterations", note: "The most steps of the search. Empty: no limit."},
	{path: "solver.seed", title: "seed", note: "Another whole number gives another search. Empty: 1."},
	{path: "solver.algorithm", title: "algorithm", kind: text, choices: messages.Algorithms(), note: "Empty: auto. The others are the methods of a research paper."},
	{path: "replan.move_cost", title: "move_cost", note: "When you plan again with --from: the cost of each order that moves to another van."},
	{path: "replan.locked", title: "locked", kind: names, note: "When you plan again with --from: the vans that keep their stops, such as bike-1, van-2."},
}

// batchSettings are written only for a region that came in a batch.
var batchSettings = []column{
	{path: "batch_id", kind: text, note: "The name under which publisher submits the day. Empty: a name made from the content."},
	{path: "revision", note: "A higher number replans the batch. Empty: 1."},
	{path: "deadline", kind: text, note: "When the plan is due, such as 2026-12-22T04:00:00+01:00."},
	{path: "amends", kind: yesOrNo, choices: []string{"yes", "no"}, note: "Whether the other regions of lower revisions stay in force. Empty: no."},
}

func (r *reader) readSettings() error {
	rows, err := r.records(settingsSheet, settingColumns)
	if err != nil {
		return err
	}
	all := slices.Concat(regionSettings, batchSettings)
	seen := map[string]bool{}
	for _, row := range rows {
		name, hasName := row.cell("setting")
		value, hasValue := row.cell("value")
		if !hasName || !hasValue {
			return fmt.Errorf("sheet %q needs the columns setting and value", settingsSheet)
		}
		setting, known := findColumn(all, name.Text())
		switch {
		case value.IsEmpty():
			r.day.cells[setting.path] = value
		case !known:
			r.fault(name, unknownName("setting", name.Text(), all))
		case seen[setting.path]:
			r.fault(name, errors.New("this setting is also in a row above"))
		default:
			r.readSetting(setting, value)
			seen[setting.path], r.day.cells[setting.path] = true, value
		}
	}
	delete(r.day.cells, "")
	return nil
}

func (r *reader) readSetting(setting column, value table.Cell) {
	if setting.path == "start" {
		start, err := table.ParseStart(value.Text(), r.opts.Dates)
		if r.day.Start = &start; err != nil {
			r.fault(value, err)
		}
		return
	}
	object := &r.day.Region
	if _, isBatch := findColumn(batchSettings, setting.header()); isBatch {
		object = &r.day.Batch
	}
	r.set(object, setting, value)
	if setting.path == "timezone" {
		r.zone = (&messages.Region{Timezone: rawjson.Text(object.Get("timezone"))}).Zone()
	}
}
