package messages

import (
	"encoding/json"
	"fmt"
	"reflect"
	"time"
)

// value reads the next value into v. It returns false for null, which stands for an absent field.
func (r *reader) value(v reflect.Value) bool {
	if r.syntaxErr != nil {
		return false
	}
	if meta, ok := reflect.TypeAssert[*json.RawMessage](v.Addr()); ok {
		*meta = r.meta()
		return true
	}
	if r.tokens.PeekKind() == 'n' {
		r.raw()
		// Go and other languages write an empty list as null.
		return v.Kind() == reflect.Slice
	}
	if v.Kind() == reflect.Pointer {
		v.Set(reflect.New(v.Type().Elem()))
		v = v.Elem()
	}
	switch target := v.Addr().Interface().(type) {
	case *Time:
		*target = r.moment()
	case *time.Time:
		*target = r.timestamp()
	case *MatrixRow:
		*target = r.matrixRow()
	case *RawRegion:
		*target = r.rawRegion()
	case *Plan:
		r.plan, r.planDepth = target, len(r.path)
		r.object(v)
		r.plan = nil
	default:
		r.byKind(v)
	}
	return true
}

func (r *reader) byKind(v reflect.Value) {
	switch v.Kind() {
	case reflect.Struct:
		r.object(v)
	case reflect.Slice:
		r.list(v)
	case reflect.Map:
		r.dictionary(v)
	case reflect.String:
		v.SetString(r.text(r.raw()))
	case reflect.Bool:
		v.SetBool(r.boolean())
	case reflect.Float64:
		v.SetFloat(r.number(r.raw()))
	default:
		v.SetInt(r.integer())
	}
}

func (r *reader) object(v reflect.Value) {
	if !r.open('{', "an object") {
		return
	}
	fields := fieldsOf(v.Type())
	var named, given uint64 // one bit for each field
	for r.more() {
		name := r.text(r.raw())
		r.enter(name)
		switch i, known := fields.byName[name]; {
		case !known:
			r.unknownField(name, fields)
		case named&(1<<i) != 0:
			r.repeated(name, v.FieldByIndex(fields.list[i].index))
		default:
			named |= 1 << i
			if r.value(v.FieldByIndex(fields.list[i].index)) {
				given |= 1 << i
			}
		}
		r.leave()
	}
	for i, field := range fields.list {
		if field.always && given&(1<<i) == 0 {
			r.absent(field.name)
		}
	}
}

type unknownName struct {
	in   *structFields
	name string
}

func (r *reader) unknownField(name string, fields *structFields) {
	r.raw()
	if r.allowUnknown {
		return
	}
	key := unknownName{fields, name}
	if r.advice == nil {
		r.advice = map[unknownName]string{}
	}
	if _, known := r.advice[key]; !known && len(r.advice) < maxProblems {
		r.advice[key] = fmt.Sprintf("; the nearest known is %q", nearest(name, fields.names))
	}
	r.fault(codeUnknownField, "unknown field "+quote(name)+r.advice[key])
}

// repeated reads a key's second value. The meaning is plain only if it equals the first.
func (r *reader) repeated(name string, first reflect.Value) {
	second := reflect.New(first.Type()).Elem()
	r.value(second)
	if !reflect.DeepEqual(first.Interface(), second.Interface()) {
		r.fault(codeRepeatedKey, quote(name)+" is given twice, with different values")
	}
}

// absent notes a missing field: a fault in a region, and a figure left unstated in a plan.
func (r *reader) absent(name string) {
	if r.plan == nil {
		r.enter(name)
		r.fault(codeMissing, name+" is missing")
		r.leave()
		return
	}
	parent := ""
	for _, step := range r.path[r.planDepth:] {
		parent = joinPath(parent, step.name)
	}
	if r.plan.Unstated == nil {
		r.plan.Unstated = map[string]bool{}
	}
	r.plan.Unstated[joinPath(parent, name)] = true
}

func (r *reader) list(v reflect.Value) {
	if !r.open('[', "a list") {
		return
	}
	v.Set(reflect.MakeSlice(v.Type(), 0, 0))
	n := 0
	for ; r.more(); n++ {
		if n >= maxListLength {
			r.raw()
			continue
		}
		v.Grow(1)
		v.SetLen(n + 1)
		r.enterIndex(n)
		if !r.value(v.Index(n)) {
			r.fault(codeWrongType, "a list may not hold null here")
		}
		r.leave()
	}
	if n > maxListLength {
		r.fault(codeTooLarge, fmt.Sprintf("the list has %d entries, which is over the limit", n))
	}
}

func (r *reader) dictionary(v reflect.Value) {
	if !r.open('{', "an object") {
		return
	}
	v.Set(reflect.MakeMap(v.Type()))
	for r.more() {
		name := r.text(r.raw())
		key := reflect.ValueOf(name)
		r.enter(name)
		entry := reflect.New(v.Type().Elem()).Elem()
		switch first := v.MapIndex(key); {
		case first.IsValid():
			r.repeated(name, first)
		case v.Len() >= maxListLength:
			r.raw()
			r.fault(codeTooLarge, "the object has too many entries")
		case r.value(entry):
			v.SetMapIndex(key, entry)
		}
		r.leave()
	}
}
