// Package planview derives from a plan what the report, the exports and the commands' tables
// all show: the vans' shifts, the routes' names, the trucks that feed them, and some counts.
package planview

import (
	"cmp"
	"strconv"

	"github.com/coldroute/coldroute/pkg/messages"
)

// TruckName is T1, T2, ... for a position in a plan's truck routes.
func TruckName(index int) string { return "T" + strconv.Itoa(index+1) }

// RouteName is V1, V2, ... for a position in a plan's van routes. It names one trip.
func RouteName(index int) string { return "V" + strconv.Itoa(index+1) }

// Shift is all the trips of one van.
type Shift struct {
	// Name is the van's, or that of its route where the plan names no van.
	Name string `json:"name"`
	// Trips are positions in the plan's van routes.
	Trips []int `json:"trips"`
}

// Shifts lists a plan's vans, in the order of their first routes. A route without a van's name is a van of its own.
func Shifts(plan *messages.Plan) []Shift {
	shifts := []Shift{}
	named := map[string]int{}
	for i, route := range plan.VanRoutes {
		at, known := named[route.Van]
		if !known || route.Van == "" {
			at = len(shifts)
			named[route.Van] = at
			shifts = append(shifts, Shift{Name: cmp.Or(route.Van, RouteName(i))})
		}
		shifts[at].Trips = append(shifts[at].Trips, i)
	}
	return shifts
}

// Trip is a van route with its place in the plan.
type Trip struct {
	*messages.VanRoute
	// Name is V1, V2, ...
	Name string
	// VanName is the name of its shift, in which it is trip Number, from 1, Of so many.
	VanName    string
	Number, Of int
	// Truck brings the trip's load and makes the Handover. Only a cross-dock plan says so.
	Truck    string
	Handover *messages.TruckStop
}

// Title is "bike-3" for a van's only trip, and otherwise such as "bike-3 trip 2".
func (t Trip) Title() string {
	if t.Of == 1 {
		return t.VanName
	}
	return t.VanName + " trip " + strconv.Itoa(t.Number)
}

// Trips has an entry for each of a plan's van routes, in their order.
func Trips(plan *messages.Plan) []Trip {
	trips := make([]Trip, len(plan.VanRoutes))
	for _, shift := range Shifts(plan) {
		for n, i := range shift.Trips {
			trips[i] = Trip{VanRoute: &plan.VanRoutes[i], Name: RouteName(i), VanName: shift.Name, Number: n + 1, Of: len(shift.Trips)}
		}
	}
	for t, truck := range plan.TruckRoutes {
		for s, stop := range truck.Stops {
			for _, i := range Fed(plan, stop) {
				trips[i].Truck, trips[i].Handover = TruckName(t), &truck.Stops[s]
			}
		}
	}
	return trips
}

// Fed lists the positions of the van routes whose loads a truck's stop brings.
// It passes over a position that the plan does not have: naming that fault is the verifier's job.
func Fed(plan *messages.Plan, stop messages.TruckStop) []int {
	if stop.Feeds == nil {
		return nil
	}
	var fed []int
	for _, i := range *stop.Feeds {
		if i >= 0 && i < len(plan.VanRoutes) {
			fed = append(fed, i)
		}
	}
	return fed
}
