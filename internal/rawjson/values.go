package rawjson

import (
	"bytes"
	"strconv"

	"github.com/go-json-experiment/json/jsontext"
)

// String is text as JSON.
func String(text string) []byte {
	// The only error is a broken character, which AppendQuote replaces.
	quoted, _ := jsontext.AppendQuote(nil, text)
	return quoted
}

// Number is a finite number as JSON, without an exponent, so that a whole number can fill an integer field.
func Number(value float64) []byte { return strconv.AppendFloat(nil, value, 'f', -1, 64) }

// Strings is a list of texts as JSON.
func Strings(texts []string) []byte {
	entries := make([][]byte, len(texts))
	for i, text := range texts {
		entries[i] = String(text)
	}
	return Join(entries)
}

// Join makes a JSON list of its entries.
func Join(entries [][]byte) []byte {
	return append(append([]byte{'['}, bytes.Join(entries, []byte{','})...), ']')
}

// Text returns the text of a JSON string, and any other value as it is written.
func Text(value []byte) string {
	if text, err := jsontext.AppendUnquote(nil, value); err == nil {
		return string(text)
	}
	return string(value)
}

// Plain writes a value without spaces and needless escapes, so that equal values have equal bytes.
func Plain(value []byte) []byte {
	plain, err := jsontext.AppendFormat(nil, value, jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
	if err != nil {
		return value
	}
	return plain
}
