package messages

import (
	"reflect"
)

// AddedInRegion returns the path of the first field in a region's JSON that the first release of
// coldroute does not know, such as "orders[3].loads", or "" if there is none. A worker of that
// release would reject such a region. It decodes no values, and passes over what is not well formed.
func AddedInRegion(data []byte) string { return firstAdded(data, reflect.TypeFor[Region]()) }

// AddedInBatch is AddedInRegion for a whole batch.
func AddedInBatch(data []byte) string { return firstAdded(data, reflect.TypeFor[Batch]()) }

func firstAdded(data []byte, message reflect.Type) string {
	var r reader
	r.begin(data)
	if !r.findAdded(message) {
		return ""
	}
	return pathText(r.path)
}

// findAdded reads a value of type t up to its first added field, and leaves the reader's path there.
func (r *reader) findAdded(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	switch kind := r.tokens.PeekKind(); {
	case kind == '{' && t.Kind() == reflect.Struct:
		return r.findAddedField(t)
	case kind == '[' && t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Struct:
		r.open('[', "a list")
		for i := 0; r.more(); i++ {
			if r.enterIndex(i); r.findAdded(t.Elem()) {
				return true
			}
			r.leave()
		}
	default:
		r.raw()
	}
	return false
}

func (r *reader) findAddedField(t reflect.Type) bool {
	fields := fieldsOf(t)
	r.open('{', "an object")
	for r.more() {
		name := r.text(r.raw())
		i, known := fields.byName[name]
		if !known {
			r.raw()
			continue
		}
		if r.enter(name); fields.list[i].added || r.findAdded(t.FieldByIndex(fields.list[i].index).Type) {
			return true
		}
		r.leave()
	}
	return false
}
