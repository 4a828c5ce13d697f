package messages

import "time"

// Region is one planning problem: sites, fleets and orders.
type Region struct {
	RegionID string `json:"region_id"`
	// Start is minute 0, the earliest moment at which a van may leave.
	Start *time.Time `json:"start,omitempty"`
	// Timezone is an IANA name. Without it, clock times use the offset of Start.
	Timezone   string      `json:"timezone,omitempty"`
	Depots     []Depot     `json:"depots"`
	Satellites []Satellite `json:"satellites"`
	// Trucks may be empty where a satellite is AtDepot.
	Trucks []VehicleType `json:"trucks,omitempty"`
	Vans   []VehicleType `json:"vans"`
	Orders []Order       `json:"orders"`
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
	InitialPlan *Plan  `json:"initial_plan,omitempty"`
	Supply      Supply `json:"supply,omitempty" since:"2"`
	// Replan says how much of InitialPlan to keep.
	Replan    *Replan   `json:"replan,omitempty" since:"2"`
	BadOrders BadOrders `json:"bad_orders,omitempty" since:"2"`
}

// Supply says how trucks hand goods over to vans.
type Supply string

// The kinds of supply. The empty value is SupplyPooled.
const (
	// SupplyPooled brings quantities, all before the satellite's first van leaves.
	SupplyPooled Supply = "pooled"
	// SupplyCrossDock brings each trip's load whole on one truck, in time for that trip.
	SupplyCrossDock Supply = "cross_dock"
)

// Replan says how much of an initial plan to keep.
type Replan struct {
	// MoveCost is paid for each order that leaves the van that the initial plan gave it.
	MoveCost float64 `json:"move_cost,omitempty"`
	// Locked names the vans that keep their type, satellite, trips and sequence of stops.
	Locked []string `json:"locked,omitempty"`
}

// BadOrders says what becomes of a region in which an order's own fields are wrong.
type BadOrders string

// The ways to treat bad orders. The empty value is BadOrdersReject.
const (
	BadOrdersReject BadOrders = "reject"
	// BadOrdersSetAside leaves such an order unassigned, and plans the rest as if it were absent.
	BadOrdersSetAside BadOrders = "set_aside"
)

// Departure says when vans leave their satellites.
type Departure string

// The departure rules. For the empty value, see Region.Flexible.
const (
	DepartureFixed    Departure = "fixed"
	DepartureFlexible Departure = "flexible"
)

// Flexible reports whether a trip may leave later than it could. That is the default under SupplyCrossDock only.
func (r *Region) Flexible() bool {
	return r.Departure == DepartureFlexible || r.Departure == "" && r.Supply == SupplyCrossDock
}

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
	// ReloadMinutes runs from a van's return until its next trip may leave.
	ReloadMinutes float64 `json:"reload_minutes,omitempty" since:"2"`
	// AtDepot makes this the van dock of that depot. It then has no Place, and no truck calls.
	AtDepot string `json:"at_depot,omitempty" since:"2"`
}
