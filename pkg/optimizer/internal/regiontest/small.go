package regiontest

import (
	"encoding/json"
	"testing"

	"github.com/coldroute/coldroute/pkg/messages"
)

// base can be checked by hand: a kilometre takes a minute and costs 1, and the orders lie on a line from the satellite.
const base = `{
	"region_id": "small",
	"depots": [{"id": "D", "x": -20, "y": 0}],
	"satellites": [{"id": "S", "x": 0, "y": 0}],
	"trucks": [{"id": "truck", "capacity": 100, "speed_kmh": 60}],
	"vans": [{"id": "van", "capacity": 10, "speed_kmh": 60}],
	"classes": {"important": {}, "ordinary": {}},
	"orders": [{"id": "a", "x": 10, "y": 0, "demand": 4}, {"id": "b", "x": 30, "y": 0, "demand": 5}]
}`

// Small gives a region of two orders, changed by a JSON object. Objects merge, and so do lists, item by item. A null removes a field.
func Small(t testing.TB, changes string) *messages.Region {
	t.Helper()
	if !json.Valid([]byte(changes)) {
		t.Fatalf("not JSON: %s", changes)
	}
	region, problems := messages.DecodeRegion(merge([]byte(base), []byte(changes)))
	if len(problems) > 0 {
		t.Fatal(problems)
	}
	return region
}

func merge(old, changes json.RawMessage) json.RawMessage {
	var oldFields, newFields map[string]json.RawMessage
	var oldItems, newItems []json.RawMessage
	merged := changes
	if json.Unmarshal(old, &oldFields) == nil && json.Unmarshal(changes, &newFields) == nil {
		for name, value := range newFields {
			if oldFields[name] = merge(oldFields[name], value); string(value) == "null" {
				delete(oldFields, name)
			}
		}
		merged, _ = json.Marshal(oldFields)
	} else if json.Unmarshal(old, &oldItems) == nil && json.Unmarshal(changes, &newItems) == nil {
		for i := range min(len(oldItems), len(newItems)) {
			oldItems[i] = merge(oldItems[i], newItems[i])
		}
		merged, _ = json.Marshal(append(oldItems, newItems[min(len(oldItems), len(newItems)):]...))
	}
	return merged
}
