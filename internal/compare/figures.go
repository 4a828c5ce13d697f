package compare

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Section is figures of one kind.
type Section struct {
	Title   string
	Figures []Figure
}

// Figure is one number of both plans.
type Figure struct {
	Name string
	// IsPart marks a share of the figure above it.
	IsPart   bool
	a, b     float64
	decimals int
	// gain is 1 where more is better, -1 where less is, and 0 where neither is.
	gain float64
}

// A is the figure of plan A, as text.
func (f Figure) A() string { return strconv.FormatFloat(f.a, 'f', f.decimals, 64) }

// B is the figure of plan B, as text.
func (f Figure) B() string { return strconv.FormatFloat(f.b, 'f', f.decimals, 64) }

// gap is between the figures as they are shown, so that a row adds up.
func (f Figure) gap() float64 {
	scale := math.Pow10(f.decimals)
	return (math.RoundToEven(f.b*scale) - math.RoundToEven(f.a*scale)) / scale
}

// Difference is B less A, with its sign. It is empty where there is none.
func (f Figure) Difference() string {
	if f.gap() == 0 {
		return ""
	}
	return fmt.Sprintf("%+.*f", f.decimals, f.gap())
}

// Judgement is "better" or "worse" for B, or empty.
func (f Figure) Judgement() string {
	switch gain := f.gain * f.gap(); {
	case gain > 0:
		return "better"
	case gain < 0:
		return "worse"
	}
	return ""
}

func sections(planA, planB *messages.Plan) []Section {
	a, b := tallyOf(planA), tallyOf(planB)
	costs := []Figure{{Name: "Total", a: planA.Cost.Total, b: planB.Cost.Total, decimals: 2, gain: -1}}
	partsB := planview.CostParts(planB.Cost)
	for i, part := range planview.CostParts(planA.Cost) {
		if part.Value != 0 || partsB[i].Value != 0 {
			costs = append(costs, Figure{Name: part.Name, IsPart: true, a: part.Value, b: partsB[i].Value, decimals: 2, gain: -1})
		}
	}
	return []Section{
		{"Costs", costs},
		{"Vehicles", slices.Concat(withParts("Trucks", a.trucks, b.trucks, 0), withParts("Vans", a.vans, b.vans, 0), []Figure{
			{Name: "Van trips", a: float64(len(planA.VanRoutes)), b: float64(len(planB.VanRoutes))},
			{Name: "Truck km", a: a.truckKm, b: b.truckKm, decimals: 1, gain: -1},
			{Name: "Van km", a: a.vanKm, b: b.vanKm, decimals: 1, gain: -1},
			{Name: "Van hours", a: a.vanHours, b: b.vanHours, decimals: 1, gain: -1},
			{Name: "Satellites used", a: a.satellites, b: b.satellites},
		})},
		{"Service", slices.Concat(withParts("On time", a.onTime, b.onTime, 1), withParts("Late", a.late, b.late, -1), []Figure{
			{Name: "Worst delay, minutes", a: a.worstDelay, b: b.worstDelay, gain: -1},
			{Name: "Left out", a: float64(len(planA.Unassigned)), b: float64(len(planB.Unassigned)), gain: -1},
		})},
	}
}

// withParts is a count, followed by that of each vehicle type or class.
func withParts(name string, a, b map[string]float64, gain float64) []Figure {
	figures := []Figure{{Name: name, gain: gain}}
	either := maps.Clone(a)
	maps.Copy(either, b)
	for _, part := range slices.Sorted(maps.Keys(either)) {
		figures[0].a, figures[0].b = figures[0].a+a[part], figures[0].b+b[part]
		if part != "" {
			figures = append(figures, Figure{Name: part, IsPart: true, a: a[part], b: b[part], gain: gain})
		}
	}
	return figures
}

// tally is a plan's counts: vehicles by type, and orders by class.
type tally struct {
	trucks, vans, onTime, late                       map[string]float64
	truckKm, vanKm, vanHours, satellites, worstDelay float64
}

func tallyOf(plan *messages.Plan) tally {
	t := tally{trucks: map[string]float64{}, vans: map[string]float64{}, onTime: map[string]float64{}, late: map[string]float64{}}
	for _, route := range plan.TruckRoutes {
		t.trucks[route.Vehicle]++
		t.truckKm += route.DistanceKm
	}
	satellites := map[string]bool{}
	for _, shift := range planview.Shifts(plan) {
		first, last := plan.VanRoutes[shift.Trips[0]], plan.VanRoutes[shift.Trips[len(shift.Trips)-1]]
		t.vans[first.Vehicle]++
		t.vanHours += max(0, last.ReturnMinutes-first.DepartureMinutes) / 60
		satellites[first.Satellite] = true
	}
	t.satellites = float64(len(satellites))
	for _, route := range plan.VanRoutes {
		t.vanKm += route.DistanceKm
		for _, stop := range route.Stops {
			if planview.IsLate(stop) {
				t.late[stop.Class]++
				t.worstDelay = max(t.worstDelay, stop.LateMinutes)
			} else {
				t.onTime[stop.Class]++
			}
		}
	}
	return t
}
