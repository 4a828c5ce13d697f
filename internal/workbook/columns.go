// Package workbook holds a region's whole day as one XLSX workbook. columns.go and settings.go
// list what each sheet holds, and both the reader and the writer follow those lists.
// The orders are an order table, which package table reads.
package workbook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/table"
)

// The sheets.
const (
	OrdersSheet   = "Orders"
	sitesSheet    = "Sites"
	vehiclesSheet = "Vehicles"
	classesSheet  = "Classes"
	trafficSheet  = "Traffic"
	settingsSheet = "Settings"
	guideSheet    = "Guide"
	// attachmentsSheet holds, as JSON, what has no cells of its own.
	attachmentsSheet = "Attachments"
)

// kind says how a cell's value is read and written.
type kind int

const (
	number kind = iota
	text
	// measure is a coordinate, or a length of time in minutes.
	measure
	moment
	names
	yesOrNo
)

// column is a column of a sheet, or a row of the settings.
type column struct {
	// path leads to the field in JSON, with dots between its steps.
	path string
	// title is the header, where that is not the path with underscores.
	title string
	// load is the name that follows the path, in the column of one load or one key of meta.
	load     string
	kind     kind
	required bool
	choices  []string
	// choicesFrom names the sheet whose first column holds the choices.
	choicesFrom string
	note        string
}

func (c column) header() string { return cmp.Or(c.title, strings.ReplaceAll(c.path, ".", "_")) }

func (c column) steps() []string {
	if c.load != "" {
		return append(strings.Split(c.path, "."), c.load)
	}
	return strings.Split(c.path, ".")
}

// otherHeaders are what people type for our headers.
var otherHeaders = map[string]string{"latitude": "lat", "longitude": "lon", "lng": "lon", "long": "lon", "type": "kind"}

func findColumn(columns []column, header string) (column, bool) {
	header = cmp.Or(otherHeaders[table.Fold(header)], table.Fold(header))
	at := slices.IndexFunc(columns, func(c column) bool { return table.Fold(c.header()) == header })
	if at < 0 {
		return column{}, false
	}
	return columns[at], true
}

var (
	globeColumns = []column{
		{path: "lat", kind: measure, required: true, note: "Latitude in degrees, such as 52.5200. Copy it from a map."},
		{path: "lon", kind: measure, required: true, note: "Longitude in degrees, such as 13.4050."},
	}
	planeColumns = []column{
		{path: "x", kind: measure, required: true, note: "Kilometres to the east, on a plane."},
		{path: "y", kind: measure, required: true, note: "Kilometres to the north, on a plane."},
	}
	locationColumn = column{path: "location", kind: text, note: "The place's entry in the road matrix. Empty: its id."}
	placeColumns   = slices.Concat(globeColumns, planeColumns, []column{locationColumn})
)

// orderColumns follow an order's id, meta, place, demand and windows. They are only written here.
var orderColumns = []column{
	{path: "service_minutes", kind: measure, note: "Minutes at the door. Empty: the setting service_minutes_per_unit times the demand."},
	{path: "class", kind: text, choicesFrom: classesSheet, note: "A name from the sheet Classes. Empty: ordinary. If no order has a class, those of the highest value are important."},
	{path: "pickup", note: "What the van takes back, such as empty crates, in the unit of the demand."},
	{path: "skills", kind: names, note: "What the van must have, such as lift. Put commas between several. See skills on the sheet Vehicles."},
	{path: "satellites", kind: names, note: "The ids of the satellites that may serve the order, with commas between them. Empty: all."},
	{path: "max_minutes_on_board", kind: measure, note: "The most minutes from the van's departure to the start of service. Empty: no limit."},
	{path: "spoilage_per_unit_hour", note: "The cost of one unit of this order for each hour on the van. Empty: the setting of that name."},
	{path: "release", kind: moment, note: "When the goods can leave the depot. It needs the supply cross_dock, unless every satellite is at a depot."},
	{path: "value", note: "Ranks the orders, if none has a class. Empty: the demand."},
	{path: "skip_cost", note: "Makes the order optional, and is paid if it is left out. Empty: it must be served."},
}

var siteColumns = slices.Concat([]column{
	{path: "id", kind: text, required: true, note: "The site's name. No two sites have the same."},
	{path: "kind", kind: text, required: true, choices: []string{"depot", "satellite"}, note: "Trucks bring goods from a depot to a satellite. Vans take them from a satellite to the customers."},
}, placeColumns, []column{
	{path: "at_depot", kind: text, choicesFrom: sitesSheet, note: "For a satellite that is a depot's own van dock: the depot's id. Leave its coordinates empty. No truck calls there."},
	{path: "capacity", note: "The most demand that passes through the site in the day. Empty: no limit."},
	{path: "opening_cost", note: "Paid if the plan uses the site."},
	{path: "handling_cost", note: "Satellites only. Paid for each unit that passes through."},
	{path: "max_vans", note: "Satellites only. The most vans that work from here. Empty: no limit."},
	{path: "unload_minutes", kind: measure, note: "Satellites only. How long a truck stays."},
	{path: "transfer_minutes", kind: measure, note: "Satellites only. From a truck's arrival until a van may leave."},
	{path: "reload_minutes", kind: measure, note: "Satellites only. From a van's return until its next trip may leave."},
})

// noTraffic is the traffic of a vehicle that it does not slow.
const noTraffic = "none"

var vehicleColumns = []column{
	{path: "id", kind: text, required: true, note: "The name of the vehicle type. The plan numbers its vans: bike-1, bike-2."},
	{path: "kind", kind: text, required: true, choices: []string{"truck", "van"}, note: "A truck supplies satellites. A van, or a bike, serves customers."},
	{path: "capacity", required: true, note: "The most demand on one trip, in the unit of the orders' demand."},
	{path: "count", note: "How many there are. Empty: no limit."},
	{path: "fixed_cost", note: "Paid for each one that is used."},
	{path: "cost_per_km", note: "Empty: 1."},
	{path: "cost_per_hour", note: "Wages, from the first departure to the last return, with waits and breaks."},
	{path: "speed_kmh", note: "The average speed on free roads. Empty: 30."},
	{path: "max_trips", note: "Vans only. The most trips in a shift, all from one satellite. Empty: 1."},
	{path: "skills", kind: names, note: "Vans only. What the van has, such as lift. Put commas between several."},
	{path: "base", kind: text, choicesFrom: sitesSheet, note: "The only depot of a truck, or the only satellite of a van. Empty: any."},
	{path: "earliest_departure", kind: moment, note: "A time of day. Empty: the start. For a truck it needs the supply cross_dock."},
	{path: "latest_return", kind: moment, note: "Vans only. The time of day by which the shift ends. Empty: no limit."},
	{path: "max_duration_minutes", kind: measure, note: "The longest shift. Empty: no limit."},
	{path: "max_km", note: "The range for the whole shift. Empty: no limit."},
	{path: "max_stops", note: "Vans only. The most stops on one trip. Empty: no limit."},
	{path: "break.minutes", kind: measure, note: "Vans only. The length of the break. A shift has one if it starts before break_from and ends after break_to."},
	{path: "break.from", kind: moment, note: "The earliest time of day at which the break starts."},
	{path: "break.to", kind: moment, note: "The latest time of day at which the break starts."},
	{path: "overtime.after_minutes", kind: measure, note: "The minutes of a shift after which overtime begins."},
	{path: "overtime.cost_per_hour", note: "Paid for overtime, on top of cost_per_hour."},
	{path: "time_factor", note: "Multiplies the type's travel times. Empty: 1."},
	{path: "traffic", kind: text, choices: []string{noTraffic}, note: "Empty: the rows of the sheet Traffic that have no profile. none: traffic does not slow it. Or a profile from that sheet."},
}

func capacityColumn(load string) column {
	return column{path: "capacities", load: load, title: "capacity: " + load,
		note: "The most of this load on one trip; 0 is no room. Fill it in for every van or for none, and likewise for trucks. Add a column like this for each load."}
}

var classColumns = []column{
	{path: "name", kind: text, required: true, note: "What the column class on the sheet Orders holds. important and ordinary exist even without a row."},
	{path: "max_late_minutes", kind: measure, note: "0: no van is late, and an order that cannot be served in time is left out. Empty: a van may be as late as is cheapest."},
	{path: "late_cost_per_hour", note: "Paid for each hour by which a van is late."},
	{path: "early_cost_per_hour", note: "Paid for each hour that a van waits for the window to open."},
	{path: "priority", note: "If not all orders can be served, those of a higher priority are served first."},
}

var trafficColumns = []column{
	{path: "from", kind: moment, required: true, note: "When the slow period begins. List the periods in order; they must not overlap."},
	{path: "to", kind: moment, required: true, note: "When the slow period ends."},
	{path: "factor", required: true, note: "1.5 makes a drive of 10 minutes take 15."},
	{path: "profile", kind: text, note: "Empty: for all vehicles. Or a name, for the vehicles whose column traffic holds that name."},
}
