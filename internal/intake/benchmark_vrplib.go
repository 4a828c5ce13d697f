package intake

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
)

const (
	coordSection   = "NODE_COORD_SECTION"
	demandSection  = "DEMAND_SECTION"
	windowSection  = "TIME_WINDOW_SECTION"
	serviceSection = "SERVICE_TIME_SECTION"
	depotSection   = "DEPOT_SECTION"
)

// sectionWidths counts the numbers on a line of each section, the node's own included.
var sectionWidths = map[string]int{coordSection: 3, demandSection: 2, windowSection: 3, serviceSection: 2, depotSection: 1}

type vrplibFile struct {
	settings map[string]float64
	// sections holds each section's values by node.
	sections map[string]map[float64][]float64
	current  string
}

// parseVRPLIB reads a one-echelon instance as one satellite on the depot, with a free truck.
func parseVRPLIB(lines []line, opts Options) (*messages.Region, error) {
	file := vrplibFile{settings: map[string]float64{}, sections: map[string]map[float64][]float64{}}
	for _, l := range lines {
		if strings.EqualFold(l.text, "EOF") {
			break
		}
		if err := file.readLine(l); err != nil {
			return nil, err
		}
	}
	depot, err := file.check()
	if err != nil {
		return nil, err
	}
	region := file.region(depot)
	price := math.Round
	if file.sections[windowSection] != nil {
		price = func(d float64) float64 { return math.Floor(10*d) / 10 }
	}
	if len(region.Orders) < maxMatrixPlaces {
		region.Travel = &messages.Travel{Metric: messages.MetricMatrix, Matrix: roundedMatrix(region, region.Orders, price)}
	} else {
		opts.note(fmt.Sprintf("distances are not rounded in a VRPLIB file of %d customers or more", maxMatrixPlaces))
	}
	return region, nil
}

func (f *vrplibFile) readLine(l line) error {
	key, value, isSetting := strings.Cut(l.text, ":")
	key, value = strings.ToUpper(strings.TrimSpace(key)), strings.TrimSpace(value)
	switch {
	case sectionWidths[key] > 0:
		if f.sections[key] != nil {
			return l.fault(key + " is given twice")
		}
		f.current, f.sections[key] = key, map[float64][]float64{}
		return nil
	case isSetting || strings.HasSuffix(key, "_SECTION"):
		return f.readSetting(l, key, value)
	}
	values, err := l.numbers(strings.Fields(l.text))
	switch {
	case err != nil:
		return err
	case len(values) != sectionWidths[f.current]:
		return l.fault(fmt.Sprintf("%d numbers do not make a line of %s", len(values), cmp.Or(f.current, "the heading")))
	case f.sections[f.current][values[0]] != nil:
		return l.fault(fmt.Sprintf("node %g is given twice", values[0]))
	case f.current != depotSection || values[0] != -1:
		f.sections[f.current][values[0]] = values[1:]
	}
	return nil
}

func (f *vrplibFile) readSetting(l line, key, value string) error {
	switch key + ":" + strings.ToUpper(value) {
	case "TYPE:CVRP", "TYPE:VRPTW", "TYPE:CVRPTW", "EDGE_WEIGHT_TYPE:EUC_2D", "NODE_COORD_TYPE:TWOD_COORDS":
		return nil
	}
	switch key {
	case "NAME", "COMMENT":
		return nil
	case "DIMENSION", "CAPACITY", "VEHICLES", "SERVICE_TIME", "DISTANCE":
		values, err := l.numbers([]string{value})
		if err == nil {
			f.settings[key] = values[0]
		}
		return err
	}
	return l.fault(fmt.Sprintf("%.60q is not supported: coldroute reads CVRP and VRPTW files with EUC_2D distances", l.text))
}

// check tests that the file is whole, and returns the depot's node.
func (f *vrplibFile) check() (depot float64, err error) {
	nodes := f.settings["DIMENSION"]
	if nodes < 1 || !isCount(nodes) || f.settings["CAPACITY"] <= 0 || !isCount(f.settings["VEHICLES"]) {
		return 0, errors.New("DIMENSION and CAPACITY must be above 0, and DIMENSION and VEHICLES whole numbers")
	}
	for _, name := range []string{coordSection, demandSection, windowSection, serviceSection} {
		section := f.sections[name]
		if section == nil && (name == windowSection || name == serviceSection) {
			continue
		}
		if len(section) != int(nodes) {
			return 0, fmt.Errorf("%s has %d nodes, but DIMENSION is %g", name, len(section), nodes)
		}
		for node := 1.0; node <= nodes; node++ {
			if section[node] == nil {
				return 0, fmt.Errorf("%s lacks node %g", name, node)
			}
		}
	}
	depot = 1
	for node := range f.sections[depotSection] {
		depot = node
	}
	if len(f.sections[depotSection]) > 1 || f.sections[coordSection][depot] == nil {
		return 0, errors.New("DEPOT_SECTION must name exactly one of the nodes")
	}
	if window := f.sections[windowSection][depot]; window != nil && window[0] != 0 {
		return 0, errors.New("the depot's window must open at 0")
	}
	return depot, nil
}

func (f *vrplibFile) region(depot float64) *messages.Region {
	region := newBenchmarkRegion()
	coords, windows := f.sections[coordSection], f.sections[windowSection]
	region.Depots[0].Place = at(coords[depot])
	addSatellite(region, coords[depot])

	total := 0.0
	for node := 1.0; node <= f.settings["DIMENSION"]; node++ {
		if node == depot {
			continue
		}
		order := addOrder(region, coords[node], f.sections[demandSection][node][0])
		total += order.Demand
		if window := windows[node]; window != nil {
			order.Window = &messages.Window{From: &messages.Time{Minutes: window[0]}, To: &messages.Time{Minutes: window[1]}}
		}
		if service := f.sections[serviceSection][node]; service != nil {
			order.ServiceMinutes = &service[0]
		} else if service, ok := f.settings["SERVICE_TIME"]; ok {
			order.ServiceMinutes = &service
		}
	}

	truck, van := &region.Trucks[0], &region.Vans[0]
	truck.Count, truck.Capacity, truck.CostPerKm = new(1), max(1, math.Ceil(total)), new(0.0)
	// At 60 km/h a leg's minutes equal its distance.
	van.Capacity, van.SpeedKmh = f.settings["CAPACITY"], new(60.0)
	if count, ok := f.settings["VEHICLES"]; ok {
		van.Count = new(int(count))
	}
	if longest, ok := f.settings["DISTANCE"]; ok {
		van.MaxDurationMinutes = &longest
	}
	if windows != nil {
		van.LatestReturn = &messages.Time{Minutes: windows[depot][1]}
		region.Classes = map[string]messages.Class{messages.ClassOrdinary: {MaxLateMinutes: new(0.0)}}
	}
	return region
}
