package driverpage

import (
	"html/template"
	"net/url"
	"strconv"
	"strings"

	"github.com/coldroute/coldroute/internal/metatext"
	"github.com/coldroute/coldroute/pkg/messages"
)

// link is a button. Its scheme and host are always ours: a user's text enters only as digits, or escaped in a query.
type link struct {
	Label, Kind string
	URL         template.URL
}

// navigation leads to a place's latitude and longitude or, failing those, to its address. It is empty without either.
func navigation(place messages.Place, address string) []link {
	var destination, geo string
	switch {
	case place.Lat != nil && place.Lon != nil:
		destination = strconv.FormatFloat(*place.Lat, 'f', -1, 64) + "," + strconv.FormatFloat(*place.Lon, 'f', -1, 64)
		geo = destination + "?q=" + destination
	case address != "":
		destination, geo = address, "0,0?q="+escape(address)
	default:
		return nil
	}
	return []link{
		{"Navigate", "navigate", template.URL("https://www.google.com/maps/dir/?api=1&destination=" + escape(destination))},
		// Android offers every installed map app for this one, which matters where Google's is not used.
		{"Other map", "other", template.URL("geo:" + geo)},
	}
}

// escape writes a space as %20, since not every map app reads a + as one.
func escape(text string) string { return strings.ReplaceAll(url.QueryEscape(text), "+", "%20") }

func calls(notes []metatext.Field) []link {
	phones := metatext.Phones(notes)
	links := make([]link, len(phones))
	for i, phone := range phones {
		links[i] = link{"Call", "call", template.URL("tel:" + phone.Dial)}
		if len(phones) > 1 {
			links[i].Label += " " + phone.Text
		}
	}
	return links
}
