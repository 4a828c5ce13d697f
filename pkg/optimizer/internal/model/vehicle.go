package model

import "github.com/coldroute/coldroute/pkg/messages"

// Vehicle is a type of truck or van. Rates are per minute.
type Vehicle struct {
	Capacity, Fixed, PerKm float64
	// Pace turns a road's time into this vehicle's minutes without traffic.
	Pace                                         float64
	EarliestDeparture, LatestReturn, MaxDuration float64
	MaxKm                                        float64
	Wage, OvertimeAfter, OvertimeWage            float64
	Count, Base, MaxTrips                        int
	// Capacities follows Problem.LoadNames.
	Capacities []float64
	Traffic    []Period
	Break      *Break
	// Direct marks the one type that is no truck: it stands for goods that stay at a depot, for its own dock.
	Direct bool
	Given  *messages.VehicleType
}

// Period is a time in which a minute of free travel takes Factor minutes.
type Period struct {
	Window
	Factor float64
}

// Break is a driver's rest, which starts within the window.
type Break struct {
	Window
	Minutes float64
}

// WorksFrom reports whether vehicles of this type may leave a site.
func (v *Vehicle) WorksFrom(site int) bool {
	return v.Count > 0 && (v.Base == Anywhere || v.Base == site)
}

// Carries reports whether a demand fits.
func (v *Vehicle) Carries(demand float64) bool { return demand <= Padded(v.Capacity) }

// DayCapacity is the most that one vehicle carries on all its trips.
func (v *Vehicle) DayCapacity() float64 { return v.Capacity * float64(v.MaxTrips) }
