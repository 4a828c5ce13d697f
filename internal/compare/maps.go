package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

// The size of a map, as in its viewBox in page.html.
const mapWidth, mapHeight, mapMargin = 600, 400, 24

var vanColours = []string{"#2563eb", "#0d9488", "#9333ea", "#65a30d", "#0ea5e9", "#c0519f", "#8a6d3b", "#3730a3", "#166534", "#64748b", "#a78bfa"}

// Map is a sketch of one plan. Lines are lists of points for SVG.
type Map struct {
	Side         string
	Trucks       []string
	Vans         []Line
	Moved, Sites []Mark
}

// Line is a van's trip.
type Line struct{ Points, Colour, Name string }

// Mark is an order or a site.
type Mark struct {
	X, Y float64
	Name string
}

// Maps draws both plans to one scale, with a van and its twin in one colour. It is empty unless both have coordinates.
func (r Region) Maps() []Map {
	f := frameOf(r.a, r.b)
	if f == nil {
		return nil
	}
	moved := map[string]bool{}
	for _, move := range r.Moves {
		moved[move.Order] = true
	}
	twins := map[int]int{}
	for van, twin := range matchVans(visitsOf(r.a), visitsOf(r.b)) {
		twins[twin] = van
	}
	vansInA := len(planview.Shifts(r.a))
	return []Map{
		f.draw("A", r.a, moved, func(van int) int { return van }),
		f.draw("B", r.b, moved, func(van int) int {
			if twin, has := twins[van]; has {
				return twin
			}
			return vansInA + van
		}),
	}
}

// frame turns places into points of a map.
type frame struct {
	// eastward shortens a degree of longitude. It is 0 on a plane.
	eastward, firstLon      float64
	middleX, middleY, scale float64
}

func placesOf(plan *messages.Plan) []messages.Place {
	var places []messages.Place
	for _, site := range slices.Concat(plan.Depots, plan.Satellites) {
		if site.Open {
			places = append(places, site.Place)
		}
	}
	for _, route := range plan.VanRoutes {
		for _, stop := range route.Stops {
			places = append(places, stop.Place)
		}
	}
	return places
}

func frameOf(a, b *messages.Plan) *frame {
	places := slices.Concat(placesOf(a), placesOf(b))
	if len(places) == 0 {
		return nil
	}
	f := &frame{}
	if first := places[0]; first.Lat != nil && first.Lon != nil {
		f.eastward, f.firstLon = math.Cos(*first.Lat*math.Pi/180), *first.Lon
	}
	var xs, ys []float64
	for _, place := range places {
		x, y, ok := f.flatten(place)
		if !ok {
			return nil
		}
		xs, ys = append(xs, x), append(ys, y)
	}
	left, right, bottom, top := slices.Min(xs), slices.Max(xs), slices.Min(ys), slices.Max(ys)
	const leastExtent = 1e-6
	f.middleX, f.middleY = (left+right)/2, (bottom+top)/2
	f.scale = min((mapWidth-2*mapMargin)/max(right-left, leastExtent), (mapHeight-2*mapMargin)/max(top-bottom, leastExtent))
	return f
}

func (f *frame) flatten(place messages.Place) (x, y float64, ok bool) {
	switch {
	case f.eastward != 0 && place.Lat != nil && place.Lon != nil:
		// The remainder keeps a region across the date line in one piece.
		return math.Remainder(*place.Lon-f.firstLon, 360) * f.eastward, *place.Lat, true
	case f.eastward == 0 && place.X != nil && place.Y != nil:
		return *place.X, *place.Y, true
	}
	return 0, 0, false
}

func (f *frame) mark(place messages.Place, name string) Mark {
	x, y, _ := f.flatten(place)
	tenths := func(n float64) float64 { return math.Round(n*10) / 10 }
	return Mark{tenths(mapWidth/2 + (x-f.middleX)*f.scale), tenths(mapHeight/2 - (y-f.middleY)*f.scale), name}
}

// points passes over a site that a plan from another program does not list.
func (f *frame) points(places []messages.Place) string {
	var points strings.Builder
	for _, place := range places {
		if _, _, ok := f.flatten(place); ok {
			at := f.mark(place, "")
			fmt.Fprintf(&points, "%g,%g ", at.X, at.Y)
		}
	}
	return points.String()
}

func (f *frame) draw(side string, plan *messages.Plan, moved map[string]bool, colourOf func(van int) int) Map {
	m := Map{Side: side}
	sites := map[string]messages.Place{}
	for _, site := range slices.Concat(plan.Depots, plan.Satellites) {
		sites[site.ID] = site.Place
		if site.Open && site.AtDepot == "" {
			m.Sites = append(m.Sites, f.mark(site.Place, site.ID))
		}
	}
	for _, route := range plan.TruckRoutes {
		path := []messages.Place{sites[route.Depot]}
		for _, stop := range route.Stops {
			path = append(path, stop.Place)
		}
		m.Trucks = append(m.Trucks, f.points(path))
	}
	for van, shift := range planview.Shifts(plan) {
		for _, t := range shift.Trips {
			path := []messages.Place{sites[plan.VanRoutes[t].Satellite]}
			for _, stop := range plan.VanRoutes[t].Stops {
				path = append(path, stop.Place)
				if moved[stop.Order] {
					m.Moved = append(m.Moved, f.mark(stop.Place, stop.Order))
				}
			}
			m.Vans = append(m.Vans, Line{f.points(path), vanColours[colourOf(van)%len(vanColours)], shift.Name})
		}
	}
	return m
}
