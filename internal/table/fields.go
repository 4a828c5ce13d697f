package table

import (
	"strconv"
	"strings"
)

// field is what a column means. Its value is the name that --column takes.
type field string

const (
	fieldID         field = "id"
	fieldX          field = "x"
	fieldY          field = "y"
	fieldLat        field = "lat"
	fieldLon        field = "lon"
	fieldPoint      field = "point"
	fieldLocation   field = "location"
	fieldDemand     field = "demand"
	fieldFrom       field = "from"
	fieldTo         field = "to"
	fieldWindow     field = "window"
	fieldService    field = "service_minutes"
	fieldClass      field = "class"
	fieldValue      field = "value"
	fieldSkipCost   field = "skip_cost"
	fieldLoads      field = "loads"
	fieldPickup     field = "pickup"
	fieldSkills     field = "skills"
	fieldSatellites field = "satellites"
	fieldOnBoard    field = "max_minutes_on_board"
	fieldSpoilage   field = "spoilage_per_unit_hour"
	fieldRelease    field = "release"
	fieldRegion     field = "region"
	fieldMeta       field = "meta"
)

// loadPrefix begins the field of one named load, such as loads.frozen.
const loadPrefix = "loads."

// placeFields are the fields that say where an order is.
var placeFields = []field{fieldX, fieldY, fieldLat, fieldLon, fieldPoint, fieldLocation}

func (f field) isCoordinate() bool {
	return f == fieldX || f == fieldY || f == fieldLat || f == fieldLon
}

func (f field) isNumeric() bool {
	switch f {
	case fieldDemand, fieldService, fieldValue, fieldSkipCost, fieldPickup, fieldOnBoard, fieldSpoilage:
		return true
	default:
		return f.isCoordinate() || f.loadName() != ""
	}
}

// isTime holds for the fields that take a moment or a window.
func (f field) isTime() bool { return f.windowNumber() > 0 || f == fieldRelease }

func (f field) loadName() string {
	if name, isLoad := strings.CutPrefix(string(f), loadPrefix); isLoad {
		return name
	}
	return ""
}

// ofWindow gives from, to or window for an order's nth window: from, from2, from3 and so on.
func (f field) ofWindow(n int) field {
	if n == 1 {
		return f
	}
	return f + field(strconv.Itoa(n))
}

// base undoes ofWindow.
func (f field) base() field {
	if f.windowNumber() > 0 {
		return field(strings.TrimRight(string(f), decimalDigits))
	}
	return f
}

// windowNumber counts from 1. It is 0 for a field that is no part of a window.
func (f field) windowNumber() int {
	name := field(strings.TrimRight(string(f), decimalDigits))
	if name != fieldFrom && name != fieldTo && name != fieldWindow {
		return 0
	}
	return max(1, atoi(string(f[len(name):])))
}

// parseField reads the FIELD of --column.
func parseField(text string) (field, bool) {
	text = strings.TrimSpace(text)
	if f := field(text); f.loadName() != "" {
		return f, true
	}
	f := field(strings.ToLower(text))
	if n := f.windowNumber(); n > 0 {
		return f.base().ofWindow(n), true
	}
	_, known := otherNames[f]
	return f, known
}
