package messages

import "time"

// The schema field of each message.
const (
	BatchSchema   = "coldroute.batch/v1"
	PlanSchema    = "coldroute.plan/v1"
	SummarySchema = "coldroute.summary/v1"
)

// Batch is one night's regions.
type Batch struct {
	Schema  string `json:"schema"`
	BatchID string `json:"batch_id"`
	// Revision counts from 1. A higher one replans the batch.
	Revision int `json:"revision,omitempty"`
	// Deadline is when every region must have its plan.
	Deadline *time.Time `json:"deadline,omitempty"`
	// Amends replaces only the regions that the batch holds. Those of lower revisions go on.
	Amends  bool     `json:"amends,omitempty" since:"2"`
	Regions []Region `json:"regions"`
}
