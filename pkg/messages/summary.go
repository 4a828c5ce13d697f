package messages

import (
	"encoding/json"
	"time"
)

// Summary closes one revision of a batch. It is stored once, after the last plan,
// or with Errors and no plans when the batch is rejected as a whole.
type Summary struct {
	Schema   string `json:"schema"`
	BatchID  string `json:"batch_id"`
	Revision int    `json:"revision"`
	// Status is the gravest among the plans: failed, then rejected, cancelled, partial and solved.
	Status Status       `json:"status"`
	Counts StatusCounts `json:"counts"`
	// TotalCost adds up the plans' total costs.
	TotalCost float64 `json:"total_cost"`
	// Regions are in the order of the batch.
	Regions    []RegionOutcome `json:"regions"`
	Errors     Problems        `json:"errors"`
	Deadline   *time.Time      `json:"deadline,omitempty"`
	ReceivedAt time.Time       `json:"received_at"`
	FinishedAt time.Time       `json:"finished_at"`
	// BodyRef is set, and Regions is empty, when the whole summary is too large for one message.
	BodyRef *BodyRef `json:"body_ref,omitempty"`
}

// StatusCounts counts a batch's plans by their status.
type StatusCounts struct {
	Solved    int `json:"solved"`
	Partial   int `json:"partial"`
	Rejected  int `json:"rejected"`
	Failed    int `json:"failed"`
	Cancelled int `json:"cancelled"`
}

// RegionOutcome is one plan's line in a summary.
type RegionOutcome struct {
	RegionID  string  `json:"region_id"`
	Status    Status  `json:"status"`
	TotalCost float64 `json:"total_cost"`
}

// MarshalJSON writes empty lists as [], never as null.
func (s Summary) MarshalJSON() ([]byte, error) {
	type fields Summary
	if s.Regions == nil {
		s.Regions = []RegionOutcome{}
	}
	if s.Errors == nil {
		s.Errors = Problems{}
	}
	return json.Marshal(fields(s))
}
