package generate

import (
	"fmt"
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

// CaseSize is the size of a case study.
type CaseSize struct{ Depots, Satellites, Orders int }

// The two case studies of Ma, Li, Yang and Feng.
var (
	SmallCase = CaseSize{Depots: 1, Satellites: 3, Orders: 50}
	LargeCase = CaseSize{Depots: 3, Satellites: 5, Orders: 100}
)

// caseDemand needs all seven vans, and just fits two satellites with one truck each, as in the paper's result.
const caseDemand = 372

// PaperCase makes a region with the paper's fleets, rates and rules. Its places, demands,
// windows and opening costs are synthetic; the last are of the size that the paper's totals imply.
func PaperCase(size CaseSize, seed int64) *messages.Region {
	s := newSketch(seed, 8)
	region := &messages.Region{
		RegionID: fmt.Sprintf("paper-%d-%d", size.Orders, seed),
		Trucks:   []messages.VehicleType{{ID: "truck", Count: new(3), Capacity: 200, FixedCost: 200, CostPerKm: new(0.53)}},
		Vans: []messages.VehicleType{
			{ID: "van", Count: new(7), Capacity: 60, FixedCost: 100, CostPerKm: new(0.3), SpeedKmh: new(30.0), MaxDurationMinutes: new(360.0)},
		},
		SpoilagePerUnitHour:   0.5,
		ServiceMinutesPerUnit: 1.2,
		SplitDeliveries:       new(false),
	}
	openingCost := func() float64 { return 10 * math.Round(s.between(980, 1020)) }
	for i := range size.Depots {
		region.Depots = append(region.Depots, messages.Depot{ID: id("D", i), Place: s.outOfTown(i, size.Depots), OpeningCost: openingCost()})
	}
	for i := range size.Satellites {
		region.Satellites = append(region.Satellites, messages.Satellite{ID: id("S", i), Place: s.inTown(i, size.Satellites), Capacity: new(200.0), OpeningCost: openingCost()})
	}
	total := 0.0
	for i, home := range s.homes(size.Orders) {
		order := messages.Order{ID: id("C", i), Place: home, Demand: s.between(1, 4), Window: window(15*s.IntN(4), 45+15*s.IntN(5))}
		region.Orders = append(region.Orders, order)
		total += order.Demand
	}
	for i := range region.Orders {
		region.Orders[i].Demand = round(region.Orders[i].Demand*caseDemand/total, 1)
	}
	return region
}
