package export

import (
	"encoding/json"
	"strconv"

	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

type feature struct {
	Type string `json:"type"`
	// Geometry is null where the plan has no coordinates.
	Geometry   *geometry `json:"geometry"`
	Properties record    `json:"properties"`
}

type geometry struct {
	Type        string          `json:"type"`
	Coordinates json.RawMessage `json:"coordinates"`
}

// GeoJSON returns one FeatureCollection: a point for each site and order, and a line for
// each route. Each feature's "kind" says which it is. Places on a plane keep their x and y.
func GeoJSON(plans []*messages.Plan) ([]byte, error) {
	features := []feature{}
	for _, plan := range plans {
		features = append(features, planFeatures(plan)...)
	}
	out, err := json.Marshal(struct {
		Type     string    `json:"type"`
		Features []feature `json:"features"`
	}{"FeatureCollection", features})
	return append(out, '\n'), err
}

func planFeatures(plan *messages.Plan) []feature {
	var features []feature
	add := func(kind string, shape *geometry, properties record) {
		properties["kind"] = text(kind)
		for name, c := range properties {
			if c == (cell{}) {
				delete(properties, name)
			}
		}
		features = append(features, feature{"Feature", shape, properties})
	}
	sites := map[string]messages.Place{}
	addSites := func(kind string, list []messages.Site) {
		for _, site := range list {
			sites[site.ID] = site.Place
			add(kind, point(site.Place), record{
				"id": text(site.ID), "open": yesNo(site.Open), "load": number(site.Load), "capacity": optional(site.Capacity), "at_depot": text(site.AtDepot),
			}.with(plan, site.Place, nil))
		}
	}
	addSites("depot", plan.Depots)
	addSites("satellite", plan.Satellites)
	for i, route := range plan.TruckRoutes {
		path := []messages.Place{sites[route.Depot]}
		for _, stop := range route.Stops {
			path = append(path, stop.Place)
		}
		add("truck_route", loop(path), truckRoute(plan, i))
	}
	changes := planview.OrderChanges(plan)
	for _, trip := range planview.Trips(plan) {
		path := []messages.Place{sites[trip.Satellite]}
		for j, stop := range trip.Stops {
			path = append(path, stop.Place)
			add("stop", point(stop.Place), vanStop(plan, trip, j, changes))
		}
		add("van_route", loop(path), vanRoute(plan, trip))
	}
	for _, order := range plan.Unassigned {
		add("unassigned", point(order.Place), unassignedOrder(plan, order))
	}
	return features
}

// position is "" for a place without coordinates.
func position(place messages.Place) string {
	east, north := place.Lon, place.Lat
	if east == nil || north == nil {
		east, north = place.X, place.Y
	}
	if east == nil || north == nil {
		return ""
	}
	return "[" + strconv.FormatFloat(*east, 'f', -1, 64) + "," + strconv.FormatFloat(*north, 'f', -1, 64) + "]"
}

func point(place messages.Place) *geometry {
	if at := position(place); at != "" {
		return &geometry{"Point", json.RawMessage(at)}
	}
	return nil
}

// loop is the line through the places and back to the first. It is nil if any lacks coordinates.
func loop(places []messages.Place) *geometry {
	line := []byte{'['}
	for _, place := range places {
		at := position(place)
		if at == "" {
			return nil
		}
		line = append(line, at+","...)
	}
	return &geometry{"LineString", append(line, position(places[0])+"]"...)}
}

// MarshalJSON writes a cell as a GeoJSON property.
func (c cell) MarshalJSON() ([]byte, error) {
	switch {
	case c.number != nil:
		return json.Marshal(*c.number)
	case c.at != nil:
		return json.Marshal(c.at)
	}
	return json.Marshal(c.text)
}
