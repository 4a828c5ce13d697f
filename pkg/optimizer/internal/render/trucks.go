package render

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// addTrucks writes each haul, as late as its vans allow. The shifts are in the plan's sequence.
func (w *writer) addTrucks(shifts []model.Shift, hauls []model.Haul) {
	demands, _ := evaluator.DemandsOf(w.p, shifts, hauls)
	routes := make([]messages.TruckRoute, len(hauls))
	var driven []int
	for h := range hauls {
		if !w.p.Trucks[hauls[h].Truck].Direct {
			routes[h], driven = w.truckRoute(&hauls[h], demands.Schedule(w.p, hauls, h).Departure), append(driven, h)
		}
	}
	if w.p.CrossDock {
		w.addFeeds(shifts, hauls, routes)
	}
	slices.SortStableFunc(driven, func(a, b int) int {
		return cmp.Or(hauls[a].Depot-hauls[b].Depot, w.byWave(&routes[a], &routes[b]), slices.Compare(hauls[a].Stops, hauls[b].Stops))
	})
	for _, h := range driven {
		w.plan.TruckRoutes = append(w.plan.TruckRoutes, routes[h])
	}
}

// byWave puts cross-docking trucks in the sequence in which the depot loads them.
func (w *writer) byWave(a, b *messages.TruckRoute) int {
	if !w.p.CrossDock {
		return 0
	}
	return cmp.Compare(a.DepartureMinutes, b.DepartureMinutes)
}

func (w *writer) truckRoute(haul *model.Haul, departure float64) messages.TruckRoute {
	truck, depot, arrivals := &w.p.Trucks[haul.Truck], &w.p.Depots[haul.Depot], make([]float64, len(haul.Stops))
	run := evaluator.DriveHaul(w.p, haul, departure, arrivals)
	route := messages.TruckRoute{
		Vehicle: truck.Given.ID, Depot: depot.Given.ID,
		DepartureMinutes: departure, DepartureAt: w.region.TimeAt(departure),
		ReturnMinutes: run.Return, ReturnAt: w.region.TimeAt(run.Return),
		DistanceKm: run.Km, Load: haul.Load(), Capacity: truck.Capacity,
	}
	for i, s := range haul.Stops {
		site := &w.p.Satellites[s]
		route.Stops = append(route.Stops, messages.TruckStop{
			Satellite: site.Given.ID, Place: site.Given.Place, Quantity: haul.Quantities[i],
			ArrivalMinutes: arrivals[i], ArrivalAt: w.region.TimeAt(arrivals[i]), UnloadMinutes: site.Unload,
		})
		if w.p.CrossDock {
			route.Stops[i].Feeds = &[]int{}
		}
	}
	w.open(&w.plan.Depots[haul.Depot], depot.Opening, route.Load)
	c := &w.plan.Cost
	c.Vehicles, c.Transport, c.Labour = c.Vehicles+truck.Fixed, c.Transport+run.Transport, c.Labour+run.Labour
	return route
}

// addFeeds tells each truck's stop which trips it feeds, and what they take up.
func (w *writer) addFeeds(shifts []model.Shift, hauls []model.Haul, routes []messages.TruckRoute) {
	position := 0
	for _, shift := range shifts {
		for t := range shift.Trips {
			if h, at := evaluator.Feeder(hauls, shift.Satellite, &shift.Trips[t]); at >= 0 && routes[h].Stops != nil {
				stop, loads := &routes[h].Stops[at], w.plan.VanRoutes[position].Loads
				if stop.Loads == nil && loads != nil {
					stop.Loads = &messages.Loads{}
				}
				if *stop.Feeds = append(*stop.Feeds, position); loads != nil {
					*stop.Loads, routes[h].Loads = sumLoads(*stop.Loads, loads), sumLoads(routes[h].Loads, loads)
				}
			}
			position++
		}
	}
}
