package routesheet

import (
	"fmt"
	"regexp"
	"strconv"
)

// SheetName is the exported workbook's sheet of stops.
const SheetName = "Stops"

// Origin is where a row stood when it was exported. The export writes it into the column exported_as,
// by which the reader tells the cells that the planner changed from those that are merely out of date.
type Origin struct {
	Route string
	Stop  int
	Van   string
	Trip  int
}

// String has no comma or semicolon of its own, and nothing that a spreadsheet would turn into a number or a date.
func (o Origin) String() string {
	return fmt.Sprintf("%s stop %d (%s trip %d)", o.Route, o.Stop, o.Van, o.Trip)
}

var originText = regexp.MustCompile(`(?s)^(V\d{1,9}) stop (\d{1,9}) \((.*) trip (\d{1,9})\)$`)

// parseOrigin returns nil for any other text.
func parseOrigin(text string) *Origin {
	parts := originText.FindStringSubmatch(text)
	if parts == nil {
		return nil
	}
	// The pattern admits only digits, and few enough.
	stop, _ := strconv.Atoi(parts[2])
	trip, _ := strconv.Atoi(parts[4])
	return &Origin{Route: parts[1], Stop: stop, Van: parts[3], Trip: trip}
}
