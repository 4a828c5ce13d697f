package generate

import (
	"encoding/json"
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Night is the example batch: a working day in three towns, with pooled supply.
func Night(seed int64) *messages.Batch {
	return &messages.Batch{Schema: messages.BatchSchema, BatchID: "synthetic-night", Revision: 1, Regions: []messages.Region{
		town(Options{ID: "north", Orders: 120, Seed: seed}, 0.17),
		town(Options{ID: "centre", Orders: 80, Seed: seed + 1}, 0),
		town(Options{ID: "south", Orders: 50, Seed: seed + 2}, -0.17),
	}}
}

// CrossDockNight is the example batch of cross-docking: a working day in one town, whose trucks come in waves.
func CrossDockNight(seed int64) *messages.Batch {
	region := town(Options{ID: "harbour", Orders: 120, Seed: seed, CrossDock: true}, 0)
	// Small trucks make a second wave cheaper than holding the morning's vans back.
	region.Trucks = []messages.VehicleType{{
		ID: "reefer", Capacity: 600, Capacities: &messages.Loads{loadVolume: 8, loadFrozen: 120},
		FixedCost: 50, CostPerKm: new(0.9), CostPerHour: 28, SpeedKmh: new(45.0), EarliestDeparture: &messages.Time{Text: "04:30"},
	}}
	return &messages.Batch{Schema: messages.BatchSchema, BatchID: "synthetic-cross-dock", Revision: 1, Regions: []messages.Region{region}}
}

var shops = []string{"bakery", "grocer", "café", "canteen", "restaurant", "market stall", "hotel"}

// town is a working day that lies some degrees north of Tianjin, with customers' details for the drivers' sheets.
func town(opts Options, north float64) messages.Region {
	opts.Day = true
	region := City(opts)
	for i := range region.Orders {
		region.Orders[i].Meta = json.RawMessage(fmt.Sprintf(`{"customer": "Synthetic %s", "address": "Example Road %d"}`, shops[i%len(shops)], i+1))
	}
	region.ServiceMinutesPerUnit = 0.6
	region.Solver = &messages.SolverSettings{TimeLimitSeconds: 2}
	putOnGlobe(region, tianjinLat+north, dayStartHour)
	return *region
}
