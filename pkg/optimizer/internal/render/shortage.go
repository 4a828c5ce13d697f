package render

import (
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// explainShortage names what has run out for an order that a van of its own could serve.
func (e *explainer) explainShortage(order *model.Order, trips []loneTrip) (messages.Reason, string) {
	room := func(t loneTrip) float64 { return e.p.Satellites[t.satellite].Capacity - e.loads[t.satellite] }
	roomiest := trips[0]
	for _, t := range trips {
		if room(t) > room(roomiest) {
			roomiest = t
		}
	}
	if order.Demand > model.Padded(room(roomiest)) {
		return messages.ReasonSatelliteCapacity, fmt.Sprintf("demand %s, and the satellite with the most room, %s, has %s left of %s",
			figure(order.Demand), e.region.Satellites[roomiest.satellite].ID, figure(room(roomiest)),
			figure(e.p.Satellites[roomiest.satellite].Capacity))
	}
	trips = slices.DeleteFunc(trips, func(t loneTrip) bool { return order.Demand > model.Padded(room(t)) })
	var carried, truckRoom float64
	for _, load := range e.loads {
		carried += load
	}
	for _, t := range trips {
		truckRoom = max(truckRoom, min(e.truckRoom[t.satellite]-e.loads[t.satellite], e.p.TruckCapacity()-carried))
	}
	if order.Demand > model.Padded(truckRoom) {
		return messages.ReasonTruckCapacity, fmt.Sprintf("demand %s, and the trucks and depots, which supply %s, can bring at most %s more",
			figure(order.Demand), figure(carried), figure(truckRoom))
	}
	return e.explainVans(order, trips)
}

// explainVans is for an order that the satellites have room for, and the trucks seem to.
func (e *explainer) explainVans(order *model.Order, trips []loneTrip) (messages.Reason, string) {
	typeFree := func(t loneTrip) bool { return e.ofType[t.van] < e.p.Vans[t.van].Count }
	free := slices.ContainsFunc(trips, func(t loneTrip) bool {
		return typeFree(t) && e.atSite[t.satellite] < e.p.Satellites[t.satellite].MaxVans
	})
	var spare float64
	for _, route := range e.solution.Routes {
		spare = max(spare, e.p.Vans[route.Van].Capacity-e.p.Load(route.Orders))
	}
	switch {
	case order.Optional() && (free || order.Demand <= model.Padded(spare)):
		return messages.ReasonCheaperToSkip, fmt.Sprintf("skipping costs %s, and no way was found to serve it for less", figure(order.Skip))
	case free:
		return messages.ReasonTruckCapacity, fmt.Sprintf("demand %s, and no way was found to fit it on the trucks (%d in use)",
			figure(order.Demand), len(e.solution.Trips))
	}
	cause := fmt.Sprintf("every van that could serve it is in use (%d are out)", len(e.solution.Routes))
	if slices.ContainsFunc(trips, typeFree) {
		cause = fmt.Sprintf("every satellite that could serve it is at its max_vans (%d vans are out)", len(e.solution.Routes))
	}
	if order.Demand <= model.Padded(spare) {
		return messages.ReasonFleetExhausted, fmt.Sprintf("demand %s; %s, and none with room can fit it into its trip", figure(order.Demand), cause)
	}
	return messages.ReasonFleetExhausted, fmt.Sprintf("demand %s; %s, and the emptiest has room for %s", figure(order.Demand), cause, figure(spare))
}
