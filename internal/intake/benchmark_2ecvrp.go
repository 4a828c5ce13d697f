package intake

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
)

var spacedComma = regexp.MustCompile(`\s*,\s*`)

// parse2ECVRP reads Breunig's format: a line each for trucks, vans, sites and customers.
func parse2ECVRP(lines []line) (*messages.Region, error) {
	if len(lines) != 4 {
		return nil, fmt.Errorf("a 2E-CVRP file has 4 lines of numbers (trucks, vans, sites, customers), and this has %d", len(lines))
	}
	var groups [4][][]float64
	for i, shape := range []struct {
		least, most int
		form        string
	}{
		{4, 4, "count,capacity,cost per distance,fixed cost"},
		{5, 5, "most at a satellite,count,capacity,cost per distance,fixed cost"},
		{2, 3, "x,y or x,y,handling cost"},
		{3, 3, "x,y,demand"},
	} {
		for _, group := range strings.Fields(spacedComma.ReplaceAllString(lines[i].text, ",")) {
			values, err := lines[i].numbers(strings.Split(group, ","))
			if err != nil {
				return nil, err
			}
			if len(values) < shape.least || len(values) > shape.most {
				return nil, lines[i].fault(fmt.Sprintf("%.40q is not of the form %s", group, shape.form))
			}
			groups[i] = append(groups[i], values)
		}
	}
	truck, van, sites, customers := groups[0][0], groups[1][0], groups[2], groups[3]
	switch {
	case len(groups[1]) != 1 || !isCount(van[0]) || !isCount(van[1]):
		return nil, lines[1].fault("expected one type of van, whose counts are whole numbers")
	case len(sites[0]) == 3 && sites[0][2] != 0:
		return nil, lines[2].fault("the depot cannot have a handling cost")
	}

	region := newBenchmarkRegion()
	setFleet(&region.Trucks[0], truck)
	setFleet(&region.Vans[0], van[1:])
	region.Depots[0].Place = at(sites[0])
	for _, site := range sites[1:] {
		satellite := addSatellite(region, site)
		satellite.MaxVans = new(int(van[0]))
		if len(site) == 3 {
			satellite.HandlingCost = site[2]
		}
	}
	for _, customer := range customers {
		addOrder(region, customer, customer[2])
	}
	return region, nil
}

func setFleet(vehicle *messages.VehicleType, values []float64) {
	vehicle.Count, vehicle.Capacity, vehicle.CostPerKm, vehicle.FixedCost = new(int(values[0])), values[1], &values[2], values[3]
}
