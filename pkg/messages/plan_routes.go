package messages

import (
	"encoding/json"
	"time"
)

// TruckRoute is one truck's haul from its depot and back. Its times may be negative.
type TruckRoute struct {
	Vehicle          string      `json:"vehicle"`
	Depot            string      `json:"depot"`
	DepartureMinutes float64     `json:"departure_minutes"`
	DepartureAt      *time.Time  `json:"departure_at,omitempty"`
	ReturnMinutes    float64     `json:"return_minutes"`
	ReturnAt         *time.Time  `json:"return_at,omitempty"`
	DistanceKm       float64     `json:"distance_km"`
	Load             float64     `json:"load"`
	Capacity         float64     `json:"capacity"`
	Loads            Loads       `json:"loads,omitempty" since:"2"`
	Stops            []TruckStop `json:"stops"`
}

// TruckStop is a delivery to a satellite.
type TruckStop struct {
	Satellite string `json:"satellite"`
	Place
	Quantity       float64    `json:"quantity"`
	ArrivalMinutes float64    `json:"arrival_minutes"`
	ArrivalAt      *time.Time `json:"arrival_at,omitempty"`
	UnloadMinutes  float64    `json:"unload_minutes"`
	// Feeds holds, under SupplyCrossDock, the positions in Plan.VanRoutes of the trips whose loads the truck brings.
	Feeds *[]int `json:"feeds,omitempty" since:"2"`
	Loads *Loads `json:"loads,omitempty" since:"2"`
}

// VanRoute is one van's trip from its satellite and back. A van's trips stand in their order.
type VanRoute struct {
	// Van is the van's name, such as "bike-3". A route without one is a van of its own.
	Van string `json:"van,omitempty" since:"2"`
	// Trip counts the van's trips from 1.
	Trip             int        `json:"trip,omitempty" since:"2"`
	Vehicle          string     `json:"vehicle"`
	Satellite        string     `json:"satellite"`
	DepartureMinutes float64    `json:"departure_minutes"`
	DepartureAt      *time.Time `json:"departure_at,omitempty"`
	ReturnMinutes    float64    `json:"return_minutes"`
	ReturnAt         *time.Time `json:"return_at,omitempty"`
	DistanceKm       float64    `json:"distance_km"`
	Load             float64    `json:"load"`
	Capacity         float64    `json:"capacity"`
	// Loads is what the van leaves with, and Capacities what it has room for.
	Loads      Loads `json:"loads,omitempty" since:"2"`
	Capacities Loads `json:"capacities,omitempty" since:"2"`
	// Pickup is what the van comes back with.
	Pickup float64     `json:"pickup,omitempty" since:"2"`
	Break  *RouteBreak `json:"break,omitempty" since:"2"`
	Stops  []VanStop   `json:"stops"`
}

// RouteBreak is a driver's rest at the end of a leg. The van's arrival counts from its end.
type RouteBreak struct {
	// AfterStops is how many of the trip's stops come before the break.
	AfterStops   int        `json:"after_stops"`
	StartMinutes float64    `json:"start_minutes"`
	StartAt      *time.Time `json:"start_at,omitempty"`
	Minutes      float64    `json:"minutes"`
}

// VanStop is the delivery of one order.
type VanStop struct {
	Order string `json:"order"`
	Class string `json:"class"`
	Place
	Demand         float64    `json:"demand"`
	Loads          Loads      `json:"loads,omitempty" since:"2"`
	Pickup         float64    `json:"pickup,omitempty" since:"2"`
	ArrivalMinutes float64    `json:"arrival_minutes"`
	ArrivalAt      *time.Time `json:"arrival_at,omitempty"`
	WaitMinutes    float64    `json:"wait_minutes"`
	LateMinutes    float64    `json:"late_minutes"`
	ServiceMinutes float64    `json:"service_minutes"`
	// The ends of the window in which the order is served, where it has them.
	WindowFromMinutes *float64        `json:"window_from_minutes,omitempty"`
	WindowToMinutes   *float64        `json:"window_to_minutes,omitempty"`
	WindowFromAt      *time.Time      `json:"window_from_at,omitempty"`
	WindowToAt        *time.Time      `json:"window_to_at,omitempty"`
	Meta              json.RawMessage `json:"meta,omitempty"`
}
