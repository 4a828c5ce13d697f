package messages

import (
	"encoding/json"
	"fmt"
	"reflect"
	"time"
)

// RawRegion is a region of a batch that has not been decoded yet.
type RawRegion struct {
	ID string
	// Orders counts the region's orders, as a measure of its size.
	Orders int
	// JSON may share memory with the batch's bytes.
	JSON json.RawMessage
}

type envelope struct {
	Schema   string      `json:"schema,omitempty"`
	BatchID  string      `json:"batch_id"`
	Revision *int        `json:"revision,omitempty"`
	Deadline *time.Time  `json:"deadline,omitempty"`
	Amends   bool        `json:"amends,omitempty"`
	Regions  []RawRegion `json:"regions"`
}

// SplitBatch reads a batch's envelope and leaves its regions raw, so that a bad region
// does not hurt its neighbours. The problems are faults of the whole batch; a region
// without an id of its own is one, since its plan would have no subject.
//
// The batch has no Regions. It is never nil, and holds whatever id and revision could be read.
func SplitBatch(data []byte) (*Batch, []RawRegion, Problems) {
	var r reader
	var e envelope
	whole := r.read(data, reflect.ValueOf(&e))
	batch := &Batch{Schema: BatchSchema, BatchID: e.BatchID, Revision: 1, Deadline: e.Deadline, Amends: e.Amends}
	if e.Revision != nil {
		batch.Revision = max(1, *e.Revision)
	}
	if !whole {
		return batch, nil, r.problems
	}
	r.problems.addNew(e.faults())
	return batch, e.Regions, r.problems
}

func (e *envelope) faults() Problems {
	var c checker
	if e.Schema != "" {
		c.oneOf("schema", e.Schema, BatchSchema)
	}
	c.subjectID("batch_id", e.BatchID)
	if e.Revision != nil && *e.Revision < 1 {
		c.fault("revision", codeOutOfRange, fmt.Sprintf("revision is %d, but revisions count from 1", *e.Revision))
	}
	c.length("regions", len(e.Regions), 1, MaxRegions)
	seen := map[string]item{}
	for i, region := range e.Regions {
		c.at = item{"regions", i}
		c.subjectID("region_id", region.ID)
		c.unique("region_id", region.ID, seen)
	}
	return c.problems
}

// rawRegion takes a region's bytes, and reads only its id and the number of its orders.
func (r *reader) rawRegion() RawRegion {
	var region RawRegion
	if !r.open('{', "a region") {
		return region
	}
	start := r.tokens.InputOffset() - 1
	for r.more() {
		name := r.raw()
		if name == nil {
			break
		}
		switch field := unquote(name); {
		case field == "region_id" && region.ID == "":
			// Bad UTF-8 is the region's own fault, which DecodeRegion reports.
			if id := r.raw(); id.Kind() == '"' {
				region.ID = unquote(id)
			} else if id.Kind() == '0' {
				region.ID = string(id)
			}
		case field == "orders" && r.tokens.PeekKind() == '[':
			r.open('[', "a list")
			for region.Orders = 0; r.more(); region.Orders++ {
				r.raw()
			}
		default:
			r.raw()
		}
	}
	end := r.tokens.InputOffset()
	region.JSON = r.data[start:end:end]
	return region
}
