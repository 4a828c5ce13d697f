package messages

import (
	"reflect"
	"strings"
	"sync"
)

// structFields describes a message type as its JSON tags do.
type structFields struct {
	list   []structField
	names  []string
	byName map[string]int
}

type structField struct {
	name  string
	index []int
	// always is true without omitempty: input must have the field, and output has it.
	always bool
}

var fieldCache sync.Map

func fieldsOf(t reflect.Type) *structFields {
	if cached, ok := fieldCache.Load(t); ok {
		return cached.(*structFields)
	}
	fields := &structFields{byName: map[string]int{}}
	for _, f := range reflect.VisibleFields(t) {
		name, options, _ := strings.Cut(f.Tag.Get("json"), ",")
		if name == "" || name == "-" {
			continue
		}
		fields.byName[name] = len(fields.list)
		fields.names = append(fields.names, name)
		fields.list = append(fields.list, structField{name: name, index: f.Index, always: options == ""})
	}
	fieldCache.Store(t, fields)
	return fields
}
