package rawjson

import (
	"bytes"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// deepestBreak is the depth of a row of a matrix in a batch.
const deepestBreak = 6

// Layout indents well-formed JSON for people: one line for each order, site, stop or row of a matrix.
func Layout(data []byte) []byte {
	return append(appendLayout(nil, bytes.TrimSpace(data), 0), '\n')
}

func appendLayout(out, value []byte, depth int) []byte {
	if depth >= deepestBreak || !holdsRecords(value, depth) {
		line, err := jsontext.AppendFormat(out, value, jsontext.SpaceAfterColon(true), jsontext.SpaceAfterComma(true),
			jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true), jsontext.PreserveRawStrings(true))
		if err != nil {
			return append(out, value...)
		}
		return line
	}
	indent := "\n" + strings.Repeat("  ", depth)
	parts, _ := children(value, jsontext.Kind(value[0]))
	out = append(out, value[0])
	for i := 0; i < len(parts); i++ {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, indent+"  "...)
		if value[0] == '{' {
			out = append(append(out, parts[i]...), ": "...)
			i++
		}
		out = appendLayout(out, parts[i], depth+1)
	}
	return append(append(out, indent...), value[len(value)-1])
}

// holdsRecords reports whether a value is, or contains, a list of objects or lists.
func holdsRecords(value []byte, depth int) bool {
	if depth >= deepestBreak || len(value) == 0 {
		return false
	}
	if value[0] == '[' {
		first := jsontext.Value(value[1:]).Kind()
		return first == '{' || first == '['
	}
	if value[0] == '{' {
		object, _ := ParseObject(value)
		if object.Get("id") != nil {
			// An order or a vehicle type keeps to one line, with its windows or its traffic.
			return false
		}
		for _, m := range object {
			if holdsRecords(m.value, depth+1) {
				return true
			}
		}
	}
	return false
}
