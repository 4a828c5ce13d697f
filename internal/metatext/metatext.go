// Package metatext turns an order's meta, which is any JSON, into text for people.
package metatext

import (
	"bytes"
	"encoding/json"

	"github.com/coldroute/coldroute/internal/rawjson"
)

// Field is one member of a meta object. Meta that is no object is one field without a key.
type Field struct {
	Key  string `json:"key"`
	Text string `json:"text"`
}

// Fields lists the members in the order in which they were written, without the empty ones.
// Numbers keep every digit.
func Fields(meta json.RawMessage) []Field {
	var fields []Field
	add := func(key string, value []byte) {
		if text := textOf(value); text != "" {
			fields = append(fields, Field{key, text})
		}
	}
	members, isObject := rawjson.ParseObject(meta)
	if !isObject {
		add("", meta)
		return fields
	}
	for key, value := range members.All() {
		add(key, value)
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
