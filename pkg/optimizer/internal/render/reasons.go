package render

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// explainer says why a solution leaves an order out.
type explainer struct {
	region   *messages.Region
	p        *model.Problem
	solution *model.Solution
	loads    []float64
	// ofType and atSite count the vans in use.
	ofType, atSite []int
	truckRoom      []float64
}

func newExplainer(region *messages.Region, p *model.Problem, solution *model.Solution) *explainer {
	e := &explainer{
		region: region, p: p, solution: solution, loads: p.Loads(solution.Routes),
		ofType: make([]int, len(p.Vans)), atSite: make([]int, len(p.Satellites)),
	}
	for _, route := range solution.Routes {
		e.ofType[route.Van]++
		e.atSite[route.Satellite]++
	}
	for s := range p.Satellites {
		e.truckRoom = append(e.truckRoom, p.TruckRoom(s))
	}
	return e
}

// explain looks first for a fault of the order alone, and then for what has run out.
func (e *explainer) explain(index int) (messages.Reason, string) {
	order := &e.p.Orders[index]
	largest := -1.0
	for _, van := range e.p.Vans {
		if van.Count > 0 {
			largest = max(largest, van.Capacity)
		}
	}
	if largest < 0 {
		return messages.ReasonFleetExhausted, "every van type has a count of 0"
	}
	if order.Demand > model.Padded(largest) {
		return messages.ReasonExceedsVanCapacity, fmt.Sprintf("demand %s, largest van %s", figure(order.Demand), figure(largest))
	}
	trips := e.loneTrips(index)
	drivable := slices.DeleteFunc(slices.Clone(trips), func(t loneTrip) bool { return t.Cost == model.Inf })
	if len(drivable) == 0 {
		return e.explainRoad(order, trips)
	}
	return e.explainShortage(order, drivable)
}

// loneTrip is a van that serves just one order.
type loneTrip struct {
	model.Drive
	satellite, van int
	// out and back are the minutes of the two legs.
	out, back float64
}

func (e *explainer) loneTrips(order int) []loneTrip {
	var trips []loneTrip
	for s := range e.p.Satellites {
		_, out := e.p.VanRoads.Leg(e.p.Hub(s), order)
		_, back := e.p.VanRoads.Leg(order, e.p.Hub(s))
		for v, van := range e.p.Vans {
			if van.WorksFrom(s) && van.Carries(e.p.Orders[order].Demand) {
				drive := e.p.Drive(model.Route{Satellite: s, Van: v, Orders: []int{order}})
				trips = append(trips, loneTrip{drive, s, v, out * van.Pace, back * van.Pace})
			}
		}
	}
	return trips
}

// explainRoad says why even a van of its own cannot serve an order.
func (e *explainer) explainRoad(order *model.Order, trips []loneTrip) (messages.Reason, string) {
	trips = slices.DeleteFunc(trips, func(t loneTrip) bool { return t.Km == model.Inf })
	if len(trips) == 0 {
		return messages.ReasonUnreachable, "no road leads from a satellite to the order and back, for a van that can carry it"
	}
	soonest := slices.MinFunc(trips, func(a, b loneTrip) int { return int(math.Copysign(1, a.out-b.out)) })
	if soonest.out > model.Padded(order.Latest) {
		return messages.ReasonWindowCannotBeMet, fmt.Sprintf("the earliest arrival is %s, from %s, and the latest allowed is %s",
			e.moment(soonest.out), e.region.Satellites[soonest.satellite].ID, e.moment(order.Latest))
	}
	van, name := &e.p.Vans[soonest.van], e.region.Vans[soonest.van].ID
	busy, back := soonest.out+order.Service+soonest.back, order.Leave(soonest.out)+soonest.back
	reason := messages.ReasonWindowCannotBeMet
	if busy > model.Padded(min(van.MaxDuration, van.LatestReturn)) {
		reason = messages.ReasonUnreachable
	}
	if back > model.Padded(van.LatestReturn) {
		return reason, fmt.Sprintf("a van of type %s would be back at %s, and its latest return is %s",
			name, e.moment(back), e.moment(van.LatestReturn))
	}
	return reason, fmt.Sprintf("the round trip from %s takes %s minutes, and a van of type %s may be out for %s",
		e.region.Satellites[soonest.satellite].ID, figure(soonest.Return-soonest.Departure), name, figure(van.MaxDuration))
}

// moment writes a minute as a clock time where the region has a start.
func (e *explainer) moment(minutes float64) string {
	if at := e.region.TimeAt(minutes); at != nil {
		return fmt.Sprintf("%s (minute %s)", at.Format("15:04"), figure(minutes))
	}
	return "minute " + figure(minutes)
}

func figure(value float64) string {
	return strconv.FormatFloat(math.Round(value*1000)/1000, 'f', -1, 64)
}
