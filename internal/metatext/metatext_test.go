package metatext

import (
	"encoding/json"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestFields(t *testing.T) {
	for meta, want := range map[string][]Field{
		``:            nil,
		`null`:        nil,
		`"back door"`: {{"", "back door"}},
		`[1, 2]`:      {{"", "[1,2]"}},
		`{"z": {"a": true}, "id": 12345678901234567890, "none": null}`: {{"id", "12345678901234567890"}, {"z", `{"a":true}`}},
	} {
		if diff := cmp.Diff(want, Fields(json.RawMessage(meta))); diff != "" {
			t.Errorf("%s: %s", meta, diff)
		}
	}
}
