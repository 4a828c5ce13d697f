package messages

import (
	"encoding/json"
	"time"
)

// Region is one planning problem: sites, fleets and orders.
type Region struct {
	RegionID string `json:"region_id"`
	// Start is minute 0, the earliest moment at which a van may leave.
	Start *time.Time `json:"start,omitempty"`
	// Timezone is an IANA name. Without it, clock times use the offset of Start.
	Timezone   string        `json:"timezone,omitempty"`
	Depots     []Depot       `json:"depots"`
	Satellites []Satellite   `json:"satellites"`
	Trucks     []VehicleType `json:"trucks"`
	Vans       []VehicleType `json:"vans"`
	Orders     []Order       `json:"orders"`
	// Classes adds to the built-in classes, or replaces one of them whole.
	Classes map[string]Class `json:"classes,omitempty"`
	// ImportantShare (0.2) applies where no order names a class.
	ImportantShare        *float64 `json:"important_share,omitempty"`
	SpoilagePerUnitHour   float64  `json:"spoilage_per_unit_hour,omitempty"`
	ServiceMinutesPerUnit float64  `json:"service_minutes_per_unit,omitempty"`
	// SplitDeliveries (true) lets several trucks supply one satellite.
	SplitDeliveries *bool           `json:"split_deliveries,omitempty"`
	Departure       Departure       `json:"departure,omitempty"`
	Travel          *Travel         `json:"travel,omitempty"`
	Solver          *SolverSettings `json:"solver,omitempty"`
	// InitialPlan is an earlier plan to start from. The orders may have changed since.
	InitialPlan *Plan `json:"initial_plan,omitempty"`
}

// Departure says when vans leave their satellites.
type Departure string

// The departure rules. The empty value is DepartureFixed.
const (
	DepartureFixed    Departure = "fixed"
	DepartureFlexible Departure = "flexible"
)

// Place is a point on a plane, a point on the globe, or an entry of a matrix.
type Place struct {
	X   *float64 `json:"x,omitempty"`
	Y   *float64 `json:"y,omitempty"`
	Lat *float64 `json:"lat,omitempty"`
	Lon *float64 `json:"lon,omitempty"`
	// Location is one of the matrix's ids. It defaults to the place's own id.
	Location string `json:"location,omitempty"`
}

// Depot is a candidate site that trucks leave.
type Depot struct {
	ID string `json:"id"`
	Place
	// Capacity is unlimited when absent.
	Capacity    *float64 `json:"capacity,omitempty"`
	OpeningCost float64  `json:"opening_cost,omitempty"`
}

// Satellite is a candidate site where goods pass from trucks to vans.
type Satellite struct {
	ID string `json:"id"`
	Place
	// Capacity is unlimited when absent.
	Capacity    *float64 `json:"capacity,omitempty"`
	OpeningCost float64  `json:"opening_cost,omitempty"`
	// HandlingCost is paid for each unit that passes through.
	HandlingCost float64 `json:"handling_cost,omitempty"`
	// MaxVans is unlimited when absent.
	MaxVans *int `json:"max_vans,omitempty"`
	// UnloadMinutes is how long a truck stays.
	UnloadMinutes float64 `json:"unload_minutes,omitempty"`
	// TransferMinutes runs from a truck's arrival until a van may leave.
	TransferMinutes float64 `json:"transfer_minutes,omitempty"`
}

// VehicleType is a kind of truck or van.
type VehicleType struct {
	ID       string  `json:"id"`
	Capacity float64 `json:"capacity"`
	// Count is unlimited when absent.
	Count     *int    `json:"count,omitempty"`
	FixedCost float64 `json:"fixed_cost,omitempty"`
	// CostPerKm is 1 when absent.
	CostPerKm *float64 `json:"cost_per_km,omitempty"`
	// SpeedKmh is 30 when absent.
	SpeedKmh *float64 `json:"speed_kmh,omitempty"`
	// MaxDurationMinutes, from departure to return, is unlimited when absent.
	MaxDurationMinutes *float64 `json:"max_duration_minutes,omitempty"`
	// Base ties a truck to one depot, or a van to one satellite.
	Base string `json:"base,omitempty"`
	// LatestReturn is for vans only.
	LatestReturn *Time `json:"latest_return,omitempty"`
}

// Order is one customer's delivery, which one van serves whole.
type Order struct {
	ID string `json:"id"`
	Place
	Demand float64 `json:"demand"`
	Window *Window `json:"window,omitempty"`
	// ServiceMinutes defaults to the region's ServiceMinutesPerUnit times Demand.
	ServiceMinutes *float64 `json:"service_minutes,omitempty"`
	Class          string   `json:"class,omitempty"`
	// Value ranks orders for the important class. It defaults to Demand.
	Value *float64 `json:"value,omitempty"`
	// SkipCost makes the order optional, and is paid when it is left out.
	SkipCost *float64 `json:"skip_cost,omitempty"`
	// Meta comes back untouched on the order's stop.
	Meta json.RawMessage `json:"meta,omitempty"`
}

// Window is when a customer wants the van. Either end may be absent.
type Window struct {
	From *Time `json:"from,omitempty"`
	To   *Time `json:"to,omitempty"`
}

// The built-in classes.
const (
	ClassImportant = "important"
	ClassOrdinary  = "ordinary"
)

// Class prices missed windows, and ranks its orders when not all can be served.
type Class struct {
	EarlyCostPerHour float64 `json:"early_cost_per_hour,omitempty"`
	LateCostPerHour  float64 `json:"late_cost_per_hour,omitempty"`
	// MaxLateMinutes is unlimited when absent. Zero makes the window hard.
	MaxLateMinutes *float64 `json:"max_late_minutes,omitempty"`
	Priority       int      `json:"priority,omitempty"`
}
