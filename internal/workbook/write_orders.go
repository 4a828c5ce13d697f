package workbook

import (
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
)

func ordersSheet(whole rawjson.Object, places []column, opts Options) sheet {
	rows := objectsIn(whole.Get("orders"))
	windows := 2
	for i := range rows {
		all := objectsIn(rows[i].Get("windows"))
		if window, ok := rawjson.ParseObject(rows[i].Get("window")); ok {
			all = append(all, window)
		}
		for n, window := range all {
			for end, value := range window.All() {
				rows[i].Set(windowHeader(end, n+1), value)
			}
		}
		windows = max(windows, len(all))
	}
	columns := slices.Concat(
		[]column{{path: "id", kind: text, required: true, note: "The order's number or name. No two orders have the same."}},
		metaColumns(rows, opts.MetaAsJSON), places,
		[]column{
			{path: "demand", required: true, note: "How much the order is, in the unit of the vans' capacity, such as kg or crates."},
			{path: "from", kind: moment, note: "The earliest time of day for the delivery, such as 9:00. Empty: any."},
			{path: "to", kind: moment, note: "The latest time of day for the van to arrive, such as 11:30. Empty: any."},
		}, orderColumns[:2])
	for _, load := range loadNames(rowsOfKinds(whole, vehicleColumns[1].choices)) {
		columns = append(columns, column{path: "loads", load: load, title: "load: " + load,
			note: "How much of this load the order takes up, beside its demand. The sheet Vehicles has a capacity for it."})
	}
	for n := 2; n <= windows; n++ {
		columns = append(columns,
			column{path: windowHeader("from", n), kind: moment, note: "The start of a later window. The van serves in one of the order's windows."},
			column{path: windowHeader("to", n), kind: moment, note: "The end of that window."})
	}
	return sheet{OrdersSheet, append(columns, orderColumns[2:]...), rows}
}

func windowHeader(end string, n int) string {
	if n == 1 {
		return end
	}
	return fmt.Sprint(end, n)
}

// maxMetaColumns keeps the sheet narrow where each order's meta has keys of its own.
const maxMetaColumns = 50

// metaColumns gives each key of plain text a column, and moves any other meta into one column of JSON.
func metaColumns(rows []rawjson.Object, allAsJSON bool) []column {
	var columns []column
	hasJSON := false
	for i, row := range rows {
		value := row.Get("meta")
		if value == nil {
			continue
		}
		meta, isObject := rawjson.ParseObject(value)
		if allAsJSON || !isObject || !isPlainText(meta) || len(columns) > maxMetaColumns {
			if !table.KeepsText(string(value)) {
				value = []byte(escaped(value))
			}
			rows[i].Set("meta", []byte("null"))
			rows[i].Set("meta_json", rawjson.String(string(value)))
			hasJSON = true
			continue
		}
		for key := range meta.All() {
			if !slices.ContainsFunc(columns, func(c column) bool { return c.load == key }) {
				columns = append(columns, metaColumn(key))
			}
		}
	}
	if hasJSON {
		columns = append(columns, column{path: "meta_json", title: "meta", kind: text, note: "Text or JSON, which comes back on the order's stop."})
	}
	return columns
}

func metaColumn(key string) column {
	c := column{path: "meta", load: key, title: key, kind: text, note: "For the driver's sheet. Any column of your own is shown there, in the order of the columns."}
	if table.IsFieldName(key) {
		c.title = "meta." + key
	}
	return c
}

func isPlainText(meta rawjson.Object) bool {
	for key, value := range meta.All() {
		if text := rawjson.Text(value); key == "" || value[0] != '"' || text == "" || !table.KeepsText(text) {
			return false
		}
	}
	return len(meta) > 0
}
