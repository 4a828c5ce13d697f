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
	// always is true for a field that every message has: one without omitempty, unless it is added.
	always bool
	// added is true for a field with the tag "since", which the first release does not know.
	added bool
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
		added := f.Tag.Get("since") != ""
		fields.list = append(fields.list, structField{name: name, index: f.Index, always: options == "" && !added, added: added})
	}
	fieldCache.Store(t, fields)
	return fields
}
