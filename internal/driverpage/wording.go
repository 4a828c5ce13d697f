package driverpage

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
)

func dotted(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), " · ")
}

func amount(n float64) string { return strconv.FormatFloat(math.Round(n*1e3)/1e3, 'f', -1, 64) }

func kilometres(km float64) string { return fmt.Sprintf("%.1f km", km) }

func share(load, capacity float64) string {
	if capacity == 0 {
		return amount(load)
	}
	return amount(load) + " of " + amount(capacity)
}

// loadsText names what is in each compartment, such as "frozen 4 of 14".
func loadsText(loads, capacities messages.Loads) string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(loads)) {
		if loads[name] > 0 {
			// A line must not end between a load's name and its amount.
			parts = append(parts, name+"\u00a0"+share(loads[name], capacities[name]))
		}
	}
	return dotted(parts...)
}

func duration(minutes float64) string {
	switch whole := int(math.Round(minutes)); {
	case minutes < 1:
		return "under 1 min"
	case whole < 60:
		return fmt.Sprintf("%d min", whole)
	default:
		return fmt.Sprintf("%d h %d min", whole/60, whole%60)
	}
}

// placeText says where a place is that has no latitude and longitude to navigate to.
func placeText(place messages.Place) string {
	if place.Lat == nil && place.X != nil && place.Y != nil {
		return dotted(place.Location, "x "+amount(*place.X)+", y "+amount(*place.Y))
	}
	return place.Location
}
