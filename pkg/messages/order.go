package messages

import "encoding/json"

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
	// Loads is what the order takes up beside its Demand.
	Loads Loads `json:"loads,omitempty" since:"2"`
	// Pickup is what the van takes back, in the unit of Demand.
	Pickup float64 `json:"pickup,omitempty" since:"2"`
	// Skills must all be among the van's.
	Skills []string `json:"skills,omitempty" since:"2"`
	// Satellites holds the ids of those that may serve the order. When it is absent, all may.
	Satellites []string `json:"satellites,omitzero" since:"2"`
	// Windows, in order and apart, takes the place of Window. The van serves in the first
	// that has not closed when it arrives, or else is late for the last.
	Windows []Window `json:"windows,omitempty" since:"2"`
	// MaxMinutesOnBoard runs from the trip's departure to the start of service.
	MaxMinutesOnBoard *float64 `json:"max_minutes_on_board,omitempty" since:"2"`
	// SpoilagePerUnitHour defaults to the region's.
	SpoilagePerUnitHour *float64 `json:"spoilage_per_unit_hour,omitempty" since:"2"`
	// Release is when the goods can leave the depot.
	Release *Time `json:"release,omitempty" since:"2"`
	// Faults is what was found wrong with the order when it was read, with paths from the order on.
	// Under BadOrdersSetAside, DecodeRegion puts here what it could not read, so that the
	// order stays bad when the region is encoded again.
	Faults Problems `json:"faults,omitempty" since:"2"`
}

// Loads gives amounts by name, such as "m3" or "frozen".
type Loads map[string]float64

// AllWindows gives the order's Windows, or else its one Window, or else none.
func (o *Order) AllWindows() []Window {
	if len(o.Windows) == 0 && o.Window != nil {
		return []Window{*o.Window}
	}
	return o.Windows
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
