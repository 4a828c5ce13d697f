package render

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/evaluator"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

const outOfTime = "the search was stopped before it had made room for this order: give the region more time"

// usage is what a solution takes of the vans and the satellites.
type usage struct {
	loads   []float64
	carried float64
	// ofType and atSite count the vans in use.
	ofType, atSite []int
	// spare is the most room on one trip, and allSpare that on all of them.
	spare, allSpare float64
}

func usageOf(p *model.Problem, solution *model.Solution) usage {
	u := usage{loads: p.Loads(solution.Shifts), ofType: make([]int, len(p.Vans)), atSite: make([]int, len(p.Satellites))}
	for _, shift := range solution.Shifts {
		u.ofType[shift.Van]++
		u.atSite[shift.Satellite]++
		for _, trip := range shift.Trips {
			load := p.Load(trip.Orders)
			room := p.Vans[shift.Van].Capacity - load
			u.carried, u.spare, u.allSpare = u.carried+load, max(u.spare, room), u.allSpare+room
		}
	}
	return u
}

// explainShortage names what has run out for an order that a van of its own could serve.
func (e *explainer) explainShortage(order *model.Order, hosts []host) (messages.Reason, string) {
	room := func(h host) float64 { return e.p.Satellites[h.satellite].Capacity - e.loads[h.satellite] }
	roomiest := slices.MaxFunc(hosts, func(a, b host) int { return cmp.Compare(room(a), room(b)) })
	if site := &e.p.Satellites[roomiest.satellite]; order.Demand > model.Padded(room(roomiest)) {
		return messages.ReasonSatelliteCapacity, fmt.Sprintf("demand %s, and the satellite with the most room, %s, has %s left of %s",
			rules.Figure(order.Demand), site.Given.ID, rules.Figure(room(roomiest)), rules.Figure(site.Capacity))
	}
	hosts = slices.DeleteFunc(hosts, func(h host) bool { return order.Demand > model.Padded(room(h)) })
	var truckRoom float64
	for _, h := range hosts {
		truckRoom = max(truckRoom, min(e.p.Satellites[h.satellite].TruckRoom-e.loads[h.satellite], e.p.TruckCapacity()-e.carried))
	}
	if order.Demand > model.Padded(truckRoom) {
		return messages.ReasonTruckCapacity, fmt.Sprintf("demand %s, and the trucks and depots, which supply %s, can bring at most %s more",
			rules.Figure(order.Demand), rules.Figure(e.carried), rules.Figure(truckRoom))
	}
	if e.p.CrossDock && !slices.ContainsFunc(hosts, func(h host) bool { return evaluator.EarliestReady(e.p, h.satellite, order.Index) < model.Inf }) {
		return messages.ReasonTruckCapacity, "its load must come whole on one truck, and none that reaches its satellites has the capacity and the compartments for it"
	}
	return e.explainVans(order, hosts)
}

// explainVans is for an order that the satellites have room for, and the trucks seem to.
func (e *explainer) explainVans(order *model.Order, hosts []host) (messages.Reason, string) {
	typeFree := func(h host) bool { return e.ofType[h.van] < e.p.Vans[h.van].Count }
	free := slices.ContainsFunc(hosts, func(h host) bool {
		return typeFree(h) && e.atSite[h.satellite] < e.p.Satellites[h.satellite].MaxVans
	})
	demand, vans := rules.Figure(order.Demand), len(e.solution.Shifts)
	switch {
	case order.Optional() && (free || order.Demand <= model.Padded(e.spare)):
		return messages.ReasonCheaperToSkip, fmt.Sprintf("skipping costs %s, and no way was found to serve it for less", rules.Figure(order.Skip))
	case e.hurried && (free || order.Demand <= model.Padded(e.allSpare)):
		return messages.ReasonOutOfTime, outOfTime
	case free:
		return messages.ReasonTruckCapacity, fmt.Sprintf("demand %s, and no way was found to fit it on the trucks (%d in use)", demand, len(e.solution.Hauls))
	}
	cause := fmt.Sprintf("every van that could serve it is in use (%d are out)", vans)
	if slices.ContainsFunc(hosts, typeFree) {
		cause = fmt.Sprintf("every satellite that could serve it is at its max_vans (%d vans are out)", vans)
	}
	if order.Demand <= model.Padded(e.spare) {
		return messages.ReasonFleetExhausted, fmt.Sprintf("demand %s; %s, and none with room can fit it into its trip", demand, cause)
	}
	return messages.ReasonFleetExhausted, fmt.Sprintf("demand %s; %s, and the emptiest has room for %s", demand, cause, rules.Figure(e.spare))
}
