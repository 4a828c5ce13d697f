package render

import (
	"fmt"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// mostNamedLegs is how many legs a warning names.
const mostNamedLegs = 10

// giantRoads warns of driven legs whose length looks like a stand-in for "no road".
func giantRoads(p *model.Problem, solution *model.Solution) messages.Problems {
	vans, trucks := giantLegs{roads: p.VanRoads}, giantLegs{roads: p.TruckRoads}
	for _, shift := range solution.Shifts {
		for _, trip := range shift.Trips {
			vans.follow(p.Hub(shift.Satellite), p.Satellites[shift.Satellite].Given.ID, trip.Orders, func(order int) string { return p.Orders[order].Given.ID })
		}
	}
	for _, haul := range solution.Hauls {
		if !p.Trucks[haul.Truck].Direct {
			trucks.follow(p.Yard(haul.Depot), p.Depots[haul.Depot].Given.ID, haul.Stops, func(s int) string { return p.Satellites[s].Given.ID })
		}
	}
	return append(vans.warning("vans"), trucks.warning("trucks")...)
}

type giantLegs struct {
	roads *model.Roads
	legs  []string
}

func (g *giantLegs) follow(home int, homeID string, stops []int, id func(stop int) string) {
	here, hereID := home, homeID
	for i := range len(stops) + 1 {
		next, nextID := home, homeID
		if i < len(stops) {
			next, nextID = stops[i], id(stops[i])
		}
		if km := g.roads.Km(here, next); km >= g.roads.GiantKm && km < model.Inf {
			g.legs = append(g.legs, fmt.Sprintf("%s to %s (%s km)", hereID, nextID, rules.Figure(km)))
		}
		here, hereID = next, nextID
	}
}

func (g *giantLegs) warning(who string) messages.Problems {
	if len(g.legs) == 0 {
		return nil
	}
	named := strings.Join(g.legs[:min(len(g.legs), mostNamedLegs)], ", ")
	if more := len(g.legs) - mostNamedLegs; more > 0 {
		named += fmt.Sprintf(" and %d more", more)
	}
	return messages.Problems{{Path: "travel", Code: "giant_road", Message: fmt.Sprintf(
		`%s drive roads that are far longer than all others: %s; if such a distance means "no road", write null in its place`, who, named)}}
}

// smallTrucks warns if it takes many trucks to fill one van, which suggests that their capacity is in another unit.
func smallTrucks(p *model.Problem, solution *model.Solution) messages.Problems {
	const suspicious = 5
	var truck, van float64
	for _, haul := range solution.Hauls {
		truck = max(truck, p.Trucks[haul.Truck].Capacity)
	}
	for _, shift := range solution.Shifts {
		van = max(van, p.Load(shift.Trips[0].Orders))
	}
	if truck == 0 || van < suspicious*truck {
		return nil
	}
	return messages.Problems{{Path: "trucks", Code: "small_trucks", Message: fmt.Sprintf(
		"the largest truck carries %s and one van leaves with %s, so the plan has %d trucks: check that capacity is in the unit of demand",
		rules.Figure(truck), rules.Figure(van), len(solution.Hauls))}}
}
