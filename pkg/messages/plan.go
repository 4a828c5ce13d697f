package messages

import "time"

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
	// Changes is set where the region has an initial plan and Replan.
	Changes *Changes `json:"changes,omitempty" since:"2"`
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
	// Labour is the pay by the hour and the overtime, of vans and trucks.
	Labour float64 `json:"labour" since:"2"`
	// Changes is Replan.MoveCost for each order that left its van.
	Changes float64 `json:"changes" since:"2"`
}

// Changes tells how a plan differs from its region's initial plan.
type Changes struct {
	// Added holds the orders that only this plan serves, and Dropped those that only the initial plan served.
	Added   []string `json:"added"`
	Dropped []string `json:"dropped"`
	Moved   []Move   `json:"moved"`
	// Reprint names the vans whose sheets must be printed again.
	Reprint []string `json:"reprint"`
}

// Move is an order that went from one van to another. From and To are the vans' names.
type Move struct {
	Order string `json:"order"`
	From  string `json:"from"`
	To    string `json:"to"`
}

// Site is a depot or a satellite as the plan uses it.
type Site struct {
	ID string `json:"id"`
	Place
	Open     bool     `json:"open"`
	Load     float64  `json:"load"`
	Capacity *float64 `json:"capacity,omitempty"`
	// AtDepot is set for a satellite that is a depot's own van dock. Its Place is then the depot's.
	AtDepot string `json:"at_depot,omitempty" since:"2"`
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
