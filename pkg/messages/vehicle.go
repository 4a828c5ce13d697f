package messages

// VehicleType is a kind of truck or van. Its costs and limits are for a van's whole shift or a
// truck's whole haul, but for Capacity, Capacities and MaxStops, which are for one trip.
//
// Its lists and maps are pointers, so that values of this type can be compared with ==.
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
	// Capacities holds the most of each named load. Zero means that there is no room for it.
	Capacities *Loads `json:"capacities,omitempty" since:"2"`
	// CostPerHour is paid from the first departure to the last return.
	CostPerHour float64   `json:"cost_per_hour,omitempty" since:"2"`
	Overtime    *Overtime `json:"overtime,omitempty" since:"2"`
	// EarliestDeparture defaults to minute 0 for a van, and to no limit for a truck.
	EarliestDeparture *Time `json:"earliest_departure,omitempty" since:"2"`
	// MaxKm is unlimited when absent.
	MaxKm *float64 `json:"max_km,omitempty" since:"2"`
	// TimeFactor (1) multiplies the type's travel minutes.
	TimeFactor *float64 `json:"time_factor,omitempty" since:"2"`
	// Traffic replaces Travel.Traffic. With &[]Period{}, traffic does not slow the type.
	Traffic *[]Period `json:"traffic,omitempty" since:"2"`
	// MaxTrips (1) is for vans only.
	MaxTrips *int `json:"max_trips,omitempty" since:"2"`
	// MaxStops is for vans only, and unlimited when absent.
	MaxStops *int `json:"max_stops,omitempty" since:"2"`
	// Skills is for vans only.
	Skills *[]string `json:"skills,omitempty" since:"2"`
	// Break is for vans only.
	Break *Break `json:"break,omitempty" since:"2"`
}

func (v *VehicleType) capacities() Loads {
	if v.Capacities == nil {
		return nil
	}
	return *v.Capacities
}

func (v *VehicleType) skills() []string {
	if v.Skills == nil {
		return nil
	}
	return *v.Skills
}

// Overtime is paid on top of CostPerHour, for the time beyond AfterMinutes.
type Overtime struct {
	AfterMinutes float64 `json:"after_minutes"`
	CostPerHour  float64 `json:"cost_per_hour"`
}

// Break is the rest that a shift needs if it starts before From and ends after To.
// It starts between those two times, at the end of a leg.
type Break struct {
	Minutes float64 `json:"minutes"`
	From    Time    `json:"from"`
	To      Time    `json:"to"`
}

// Window gives the times between which the break starts, for Region.Span.
func (b Break) Window() Window { return Window{From: &b.From, To: &b.To} }
