package layouts

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// drivenSatellites is from how many of the nearest satellites a shift is driven. From the others its cost is guessed by distance.
const drivenSatellites = 16

// pricer prices van work from every satellite.
type pricer struct {
	p    *model.Problem
	eval *evaluator.Evaluator
	// km is memory for the distances of the satellites.
	km []float64
}

func newPricer(p *model.Problem) *pricer {
	return &pricer{p: p, eval: evaluator.New(p), km: make([]float64, len(p.Satellites))}
}

// measure fills km with the round trips to some orders, and gives the longest among the nearest satellites.
func (pr *pricer) measure(orders ...int) (near float64) {
	for s := range pr.km {
		pr.km[s] = 0
		for _, order := range orders {
			pr.km[s] += 2 * pr.p.VanRoads.Apart(pr.p.Hub(s), order)
		}
	}
	if len(pr.km) <= drivenSatellites {
		return model.Inf
	}
	return slices.Sorted(slices.Values(pr.km))[drivenSatellites-1]
}

func (pr *pricer) shiftCosts(shift *model.Shift) []float64 {
	p, costs := pr.p, slices.Repeat([]float64{model.Inf}, len(pr.p.Satellites))
	_, home := Move(p, pr.eval, shift, shift.Satellite)
	run := pr.eval.Drive(shift)
	if costs[shift.Satellite] = min(home, run.Cost.Total); p.Earlier[shift.Name].Locked {
		return costs
	}
	var anchors []int
	var peak float64
	for _, trip := range shift.Trips {
		anchors, peak = append(anchors, trip.Orders[0]), max(peak, p.Load(trip.Orders))
	}
	home, homeKm := costs[shift.Satellite], run.Km
	near, perKm := pr.measure(anchors...), (run.Cost.Total-run.Cost.Vehicles-run.Cost.Handling)/max(run.Km, 1e-9)
	for s := range costs {
		van := vanAt(p, shift.Van, s)
		if s == shift.Satellite || van < 0 {
			continue
		}
		further := max(0, pr.km[s]-pr.km[shift.Satellite])
		if pr.km[s] <= near {
			_, costs[s] = Move(p, pr.eval, shift, s)
		} else if pr.mightServe(s, anchors) {
			costs[s] = home + perKm*further + (p.Satellites[s].Handling-p.Satellites[shift.Satellite].Handling)*p.ShiftLoad(shift)
		}
		if costs[s] == model.Inf && pr.km[s] <= near && pr.mightServe(s, slices.Collect(shift.Orders())) {
			// The shift breaks a rule from here, but other shifts through its orders may not.
			costs[s] = 1.3*home + p.Vans[van].PerKm*min(further, homeKm)
		}
		costs[s] *= max(1, peak/model.Padded(p.Vans[van].Capacity))
	}
	return costs
}

// mightServe reports whether a van could serve each of some orders alone.
func (pr *pricer) mightServe(satellite int, orders []int) bool {
	return !slices.ContainsFunc(orders, func(order int) bool { return pr.eval.AloneCost(satellite, order) == model.Inf })
}

// orderCosts charges a lone order its share of a van.
func (pr *pricer) orderCosts(order int) []float64 {
	var largest float64
	for v := range pr.p.Vans {
		largest = max(largest, pr.p.Vans[v].DayCapacity())
	}
	costs := make([]float64, len(pr.p.Satellites))
	for s := range costs {
		costs[s] = pr.eval.AloneCost(s, order) * min(1, 0.05+pr.p.Orders[order].Demand/largest)
	}
	return costs
}
