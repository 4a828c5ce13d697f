package messages

import "encoding/json"

// Reason is why a plan leaves an order out.
type Reason string

// The reasons for which an order is unassigned.
const (
	ReasonExceedsVanCapacity Reason = "exceeds_van_capacity"
	ReasonUnreachable        Reason = "unreachable"
	ReasonWindowCannotBeMet  Reason = "window_cannot_be_met"
	ReasonFleetExhausted     Reason = "fleet_exhausted"
	ReasonSatelliteCapacity  Reason = "satellite_capacity_exhausted"
	ReasonTruckCapacity      Reason = "truck_capacity_exhausted"
	ReasonCheaperToSkip      Reason = "cheaper_to_skip"
	// ReasonOutOfTime means that the search was stopped before it had tried the order.
	ReasonOutOfTime Reason = "out_of_time"
	// ReasonNotOnRoute means that a planner's own routes, which were repriced, leave the order out.
	ReasonNotOnRoute Reason = "not_on_route"
	// ReasonInvalid means that the order's own fields are wrong: see BadOrdersSetAside.
	ReasonInvalid            Reason = "invalid"
	ReasonMissingSkill       Reason = "missing_skill"
	ReasonNoSatellite        Reason = "no_allowed_satellite"
	ReasonExceedsCompartment Reason = "exceeds_compartment"
	ReasonTooLongOnBoard     Reason = "too_long_on_board"
	ReasonOutOfRange         Reason = "out_of_range"
	ReasonReleasedTooLate    Reason = "released_too_late"
	ReasonShiftTooShort      Reason = "shift_too_short"
)

// Unassigned is an order that no van serves.
type Unassigned struct {
	Order  string `json:"order"`
	Reason Reason `json:"reason"`
	// Detail is a sentence with the numbers that a planner can act on.
	Detail string `json:"detail"`
	Class  string `json:"class,omitempty"`
	Place
	Demand float64 `json:"demand"`
	// Optional is true for an order with a skip cost.
	Optional bool            `json:"optional,omitempty"`
	Meta     json.RawMessage `json:"meta,omitempty"`
}
