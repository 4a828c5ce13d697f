// Package metatext turns an order's meta, which is any JSON, into text for people.
package metatext

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
)

// Field is one member of a meta object. Meta that is no object is one field without a key.
type Field struct {
	Key  string `json:"key"`
	Text string `json:"text"`
}

// Fields lists the members by key, without the empty ones. Numbers keep every digit as it was written.
func Fields(meta json.RawMessage) []Field {
	var members map[string]json.RawMessage
	if json.Unmarshal(meta, &members) != nil {
		members = map[string]json.RawMessage{"": meta}
	}
	var fields []Field
	for _, key := range slices.Sorted(maps.Keys(members)) {
		if text := textOf(members[key]); text != "" {
			fields = append(fields, Field{key, text})
		}
	}
	return fields
}

func textOf(value json.RawMessage) string {
	var text string
	if json.Unmarshal(value, &text) == nil {
		return text
	}
	var compact bytes.Buffer
	if json.Compact(&compact, value) != nil {
		return string(value)
	}
	return compact.String()
}
