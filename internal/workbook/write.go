package workbook

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Options steers Write.
type Options struct {
	// Batch is the envelope that the region came in, if any.
	Batch *messages.Batch
	// AnyDay leaves the date out of the start.
	AnyDay bool
	// MetaAsJSON keeps all meta in one column, where columns of their own would change it.
	MetaAsJSON bool
}

// sheet is what one sheet shows.
type sheet struct {
	name    string
	columns []column
	rows    []rawjson.Object
}

// Write gives a valid region as an XLSX file.
func Write(region *messages.Region, opts Options) ([]byte, error) {
	whole := objectOf(region)
	places := usedPlaceColumns(whole)
	vehicles, traffic := vehicleSheets(whole)
	sheets := []sheet{
		ordersSheet(whole, places, opts),
		{sitesSheet, slices.Concat(siteColumns[:2], places, siteColumns[2+len(placeColumns):]), rowsOfKinds(whole, siteColumns[1].choices)},
		vehicles,
		{classesSheet, classColumns, classRows(whole)},
		traffic,
	}
	w, err := newWriter(region.Start != nil)
	if err != nil {
		return nil, err
	}
	for _, s := range sheets {
		w.sheet(s)
	}
	w.settings(settingValues(region, whole, opts), opts.Batch != nil)
	w.guide(sheets)
	if rows := attachmentRows(whole); rows != nil {
		w.sheet(sheet{attachmentsSheet, attachmentColumns, rows})
	}
	return w.finish()
}

// objectOf is for the values of a valid region, which always encode.
func objectOf[T *messages.Region | *messages.Batch](value T) rawjson.Object {
	encoded, _ := rawjson.Marshal(value)
	object, _ := rawjson.ParseObject(encoded)
	return object
}

func objectsIn(list []byte) []rawjson.Object {
	var objects []rawjson.Object
	for _, entry := range rawjson.List(list) {
		object, _ := rawjson.ParseObject(entry)
		objects = append(objects, object)
	}
	return objects
}

func usedPlaceColumns(region rawjson.Object) []column {
	places := slices.Concat(objectsIn(region.Get("depots")), objectsIn(region.Get("satellites")), objectsIn(region.Get("orders")))
	return slices.DeleteFunc(slices.Clone(placeColumns), func(c column) bool {
		return !slices.ContainsFunc(places, func(place rawjson.Object) bool { return place.Get(c.path) != nil })
	})
}

func rowsOfKinds(region rawjson.Object, kinds []string) []rawjson.Object {
	var rows []rawjson.Object
	for _, kind := range kinds {
		for _, row := range objectsIn(region.Get(kind + "s")) {
			row.Set("kind", rawjson.String(kind))
			rows = append(rows, row)
		}
	}
	return rows
}

// loadNames lists the loads for which any vehicle has a capacity.
func loadNames(vehicles []rawjson.Object) []string {
	loads := map[string]bool{}
	for _, vehicle := range vehicles {
		capacities, _ := rawjson.ParseObject(vehicle.Get("capacities"))
		for name := range capacities.All() {
			loads[name] = true
		}
	}
	return slices.Sorted(maps.Keys(loads))
}

func vehicleSheets(region rawjson.Object) (vehicles, traffic sheet) {
	vehicles = sheet{name: vehiclesSheet, rows: rowsOfKinds(region, vehicleColumns[1].choices)}
	traffic = sheet{trafficSheet, trafficColumns, objectsIn(region.GetPath([]string{"travel", "traffic"}))}
	for i, vehicle := range vehicles.rows {
		if vehicle.Get("traffic") == nil {
			continue
		}
		profile := noTraffic
		for _, period := range objectsIn(vehicle.Get("traffic")) {
			profile = fmt.Sprintf("%s %d", rawjson.Text(vehicle.Get("kind")), i+1)
			period.Set("profile", rawjson.String(profile))
			traffic.rows = append(traffic.rows, period)
		}
		vehicles.rows[i].Set("traffic", rawjson.String(profile))
	}
	for _, c := range vehicleColumns {
		if vehicles.columns = append(vehicles.columns, c); c.path == "capacity" {
			for _, load := range loadNames(vehicles.rows) {
				vehicles.columns = append(vehicles.columns, capacityColumn(load))
			}
		}
	}
	return vehicles, traffic
}

func classRows(region rawjson.Object) []rawjson.Object {
	var rows []rawjson.Object
	classes, _ := rawjson.ParseObject(region.Get("classes"))
	for name, class := range classes.All() {
		row, _ := rawjson.ParseObject(class)
		row.Set("name", rawjson.String(name))
		rows = append(rows, row)
	}
	return rows
}

// settingValues holds each setting's value at the setting's path.
func settingValues(region *messages.Region, whole rawjson.Object, opts Options) rawjson.Object {
	values := slices.Clone(whole)
	if opts.Batch != nil {
		values.SetAll(objectOf(opts.Batch))
	}
	if region.Replan != nil {
		// An empty replan still means something, so its cost is written even if it is 0.
		values.SetPath([]string{"replan", "move_cost"}, rawjson.Number(region.Replan.MoveCost))
	}
	if region.Start != nil {
		values.Set("start", rawjson.String(startText(region, opts.AnyDay)))
	}
	return values
}

// startText leaves out the offset where the time zone gives the same.
func startText(region *messages.Region, anyDay bool) string {
	const layout = "2006-01-02 15:04"
	start := *region.Start
	local, err := time.ParseInLocation(layout, start.Format(layout), region.Zone())
	switch {
	case anyDay:
		return start.Format("15:04")
	case start.Second() != 0 || start.Nanosecond() != 0:
		return start.Format(time.RFC3339Nano)
	case err != nil || region.Timezone == "" || !local.Equal(start):
		return strings.Replace(start.Format(layout+" Z07:00"), "Z", "UTC", 1)
	}
	return start.Format(layout)
}
