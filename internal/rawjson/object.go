// Package rawjson edits and lays out JSON without decoding it, so that whatever is
// wrong with a region is still there when the region is validated.
package rawjson

import (
	"bytes"
	"encoding/json"
	"iter"
	"slices"

	"github.com/go-json-experiment/json/jsontext"
)

// Object is a JSON object's members, in order and with any repeats.
type Object []member

type member struct {
	name       string
	key, value []byte
}

// ParseObject returns the members up to the first syntax error, and whether data is one whole object.
func ParseObject(data []byte) (object Object, ok bool) {
	values, ok := children(data, '{')
	for pair := range slices.Chunk(values, 2) {
		// A key that is not UTF-8 matches no name, and is written back as it was.
		name, _ := jsontext.AppendUnquote(nil, pair[0])
		object = append(object, member{string(name), pair[0], pair[len(pair)-1]})
	}
	return object, ok
}

// children returns the entries of a list, or the keys and values of an object by turns.
func children(data []byte, kind jsontext.Kind) (values [][]byte, ok bool) {
	tokens := jsontext.NewDecoder(bytes.NewBuffer(data), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	if first, err := tokens.ReadToken(); err != nil || first.Kind() != kind {
		return nil, false
	}
	for tokens.PeekKind() != '}' && tokens.PeekKind() != ']' {
		value, err := tokens.ReadValue()
		if err != nil {
			return values, false
		}
		end := int(tokens.InputOffset())
		values = append(values, data[end-len(value):end:end])
	}
	_, err := tokens.ReadToken()
	return values, err == nil && len(bytes.TrimSpace(data[tokens.InputOffset():])) == 0
}

// Get returns a member's value, or nil.
func (o Object) Get(name string) []byte {
	for _, m := range o {
		if m.name == name {
			return m.value
		}
	}
	return nil
}

// All yields each member's name and value, in order.
func (o Object) All() iter.Seq2[string, []byte] {
	return func(yield func(string, []byte) bool) {
		for _, m := range o {
			if !yield(m.name, m.value) {
				return
			}
		}
	}
}

// Set gives every member of that name the value, or adds one.
func (o *Object) Set(name string, value []byte) {
	if o.Get(name) == nil {
		key, _ := jsontext.AppendQuote(nil, name)
		*o = append(*o, member{name: name, key: key})
	}
	for i := range *o {
		if (*o)[i].name == name {
			(*o)[i].value = value
		}
	}
}

// GetPath returns the value that some names lead to through nested objects, or nil.
func (o Object) GetPath(names []string) []byte {
	if len(names) == 1 {
		return o.Get(names[0])
	}
	inner, _ := ParseObject(o.Get(names[0]))
	return inner.GetPath(names[1:])
}

// SetPath sets a value inside nested objects, which it adds if need be.
func (o *Object) SetPath(names []string, value []byte) {
	if len(names) > 1 {
		inner, _ := ParseObject(o.Get(names[0]))
		inner.SetPath(names[1:], value)
		value = inner.Bytes()
	}
	o.Set(names[0], value)
}

// SetAll sets each member of another object.
func (o *Object) SetAll(other Object) {
	for _, m := range other {
		o.Set(m.name, m.value)
	}
}

// Bytes writes the object.
func (o Object) Bytes() []byte {
	size := len("{}")
	for _, m := range o {
		size += len(m.key) + len(m.value) + len(":,")
	}
	out := append(make([]byte, 0, size), '{')
	for i, m := range o {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(append(append(out, m.key...), ':'), m.value...)
	}
	return append(out, '}')
}

// List returns the entries of a JSON list, or none for anything else.
func List(data []byte) [][]byte {
	entries, _ := children(data, '[')
	return entries
}

// Marshal is json.Marshal without the escaping of <, > and &, which would alter a user's meta.
func Marshal[T any](value T) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return bytes.TrimSpace(out.Bytes()), err
}
