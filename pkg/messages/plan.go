package messages

import (
	"encoding/json"
	"time"
)

// Status is what became of a region.
type Status string

// The statuses of a plan.
const (
	// StatusSolved serves every mandatory order.
	StatusSolved Status = "solved"
	// StatusPartial leaves out mandatory orders: see Plan.Unassigned.
	StatusPartial Status = "partial"
	// StatusRejected means bad input: see Plan.Errors.
	StatusRejected Status = "rejected"
	// StatusFailed means that coldroute could not plan a valid region, after retries.
	StatusFailed Status = "failed"
	// StatusCancelled means that a user or a higher revision stopped the work.
	StatusCancelled Status = "cancelled"
)

// Plan is the answer for one region of one revision, whatever happened to it.
type Plan struct {
	Schema   string `json:"schema"`
	BatchID  string `json:"batch_id"`
	Revision int    `json:"revision"`
	RegionID string `json:"region_id"`
	Status   Status `json:"status"`
	// Start is the region's minute 0, where it has one.
	Start *time.Time `json:"start,omitempty"`
	Cost  Cost       `json:"cost"`
	// Depots and Satellites list every candidate site, open or not.
	Depots      []Site       `json:"depots"`
	Satellites  []Site       `json:"satellites"`
	TruckRoutes []TruckRoute `json:"truck_routes"`
	VanRoutes   []VanRoute   `json:"van_routes"`
	Unassigned  []Unassigned `json:"unassigned"`
	// Service counts each class's orders by how their windows were met.
	Service  map[string]ClassService `json:"service"`
	Errors   Problems                `json:"errors"`
	Warnings Problems                `json:"warnings"`
	Solver   SolverRun               `json:"solver"`
	// BodyRef is set when the whole plan is too large for one message.
	BodyRef *BodyRef `json:"body_ref,omitempty"`
	// Unstated is set by DecodePlan for a plan that leaves out fields, so that a verifier
	// can tell them from zeros. Its keys are paths without indices, such as "van_routes.load".
	Unstated map[string]bool `json:"-"`
}

// Cost is a plan's total and its parts.
type Cost struct {
	Total     float64 `json:"total"`
	Opening   float64 `json:"opening"`
	Vehicles  float64 `json:"vehicles"`
	Transport float64 `json:"transport"`
	Handling  float64 `json:"handling"`
	Spoilage  float64 `json:"spoilage"`
	Windows   float64 `json:"windows"`
	Skipped   float64 `json:"skipped"`
}

// Site is a depot or a satellite as the plan uses it.
type Site struct {
	ID string `json:"id"`
	Place
	Open     bool     `json:"open"`
	Load     float64  `json:"load"`
	Capacity *float64 `json:"capacity,omitempty"`
}

// TruckRoute is one truck's trip from its depot and back. Its times may be negative.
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
}

// VanRoute is one van's trip from its satellite and back.
type VanRoute struct {
	Vehicle          string     `json:"vehicle"`
	Satellite        string     `json:"satellite"`
	DepartureMinutes float64    `json:"departure_minutes"`
	DepartureAt      *time.Time `json:"departure_at,omitempty"`
	ReturnMinutes    float64    `json:"return_minutes"`
	ReturnAt         *time.Time `json:"return_at,omitempty"`
	DistanceKm       float64    `json:"distance_km"`
	Load             float64    `json:"load"`
	Capacity         float64    `json:"capacity"`
	Stops            []VanStop  `json:"stops"`
}

// VanStop is the delivery of one order.
type VanStop struct {
	Order string `json:"order"`
	Class string `json:"class"`
	Place
	Demand         float64    `json:"demand"`
	ArrivalMinutes float64    `json:"arrival_minutes"`
	ArrivalAt      *time.Time `json:"arrival_at,omitempty"`
	WaitMinutes    float64    `json:"wait_minutes"`
	LateMinutes    float64    `json:"late_minutes"`
	ServiceMinutes float64    `json:"service_minutes"`
	// The ends of the order's window, where it has them.
	WindowFromMinutes *float64        `json:"window_from_minutes,omitempty"`
	WindowToMinutes   *float64        `json:"window_to_minutes,omitempty"`
	WindowFromAt      *time.Time      `json:"window_from_at,omitempty"`
	WindowToAt        *time.Time      `json:"window_to_at,omitempty"`
	Meta              json.RawMessage `json:"meta,omitempty"`
}

// ClassService counts a class's orders. Orders includes the unassigned ones.
type ClassService struct {
	Orders   int `json:"orders"`
	InWindow int `json:"in_window"`
	Early    int `json:"early"`
	Late     int `json:"late"`
}

// SolverRun records the search that made a plan.
type SolverRun struct {
	Algorithm  string  `json:"algorithm"`
	Seed       int64   `json:"seed"`
	Iterations int64   `json:"iterations"`
	Seconds    float64 `json:"seconds"`
	Threads    int     `json:"threads,omitempty"`
}

// BodyRef points to a message's whole body in the NATS Object Store.
type BodyRef struct {
	Bucket string `json:"bucket"`
	Name   string `json:"name"`
	Bytes  int64  `json:"bytes"`
}
