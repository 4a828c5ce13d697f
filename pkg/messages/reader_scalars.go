package messages

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/go-json-experiment/json/jsontext"
)

const notUTF8 = "the text is not UTF-8; save the file as UTF-8"

// text reads a string, or a number as its digits, since ids are often numbers.
func (r *reader) text(raw jsontext.Value) string {
	switch {
	case raw.Kind() == '"':
		if !utf8.Valid(raw) {
			r.fault(codeEncoding, notUTF8)
		}
		return unquote(raw)
	case raw.Kind() == '0' && !bytes.ContainsAny(raw, "eE"):
		return string(raw)
	}
	r.wrongType("text", raw)
	return ""
}

func unquote(raw []byte) string {
	if bytes.IndexByte(raw, '\\') < 0 {
		return strings.ToValidUTF8(string(raw[1:len(raw)-1]), "\uFFFD")
	}
	// The only error left is a broken character, which AppendUnquote replaces.
	text, _ := jsontext.AppendUnquote(nil, raw)
	return string(text)
}

// decimal leaves out what ParseFloat takes and no user means: NaN, Inf, hexadecimal and underscores.
var decimal = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)

// parseNumber reads a JSON number, bare or in quotes.
func parseNumber(raw jsontext.Value) (float64, bool) {
	if len(raw) > 1 && raw[0] == '"' && raw[len(raw)-1] == '"' {
		raw = bytes.TrimSpace(raw[1 : len(raw)-1])
		if !decimal.Match(raw) {
			return 0, false
		}
	}
	value, err := strconv.ParseFloat(string(raw), 64)
	return value, err == nil
}

func (r *reader) number(raw jsontext.Value) float64 {
	value, ok := parseNumber(raw)
	if !ok {
		r.wrongType("a number such as 1234.5", raw)
		return 0
	}
	return value
}

func (r *reader) integer() int64 {
	raw := r.raw()
	if value, err := strconv.ParseInt(strings.Trim(string(raw), `"`), 10, 64); err == nil {
		return value
	}
	value, ok := parseNumber(raw)
	if !ok || value != math.Trunc(value) || math.Abs(value) > maxMagnitude {
		r.wrongType("a whole number", raw)
		return 0
	}
	return int64(value)
}

func (r *reader) boolean() bool {
	raw := r.raw()
	word := strings.ToLower(strings.Trim(string(raw), `"`))
	if word != "true" && word != "false" {
		r.wrongType("true or false", raw)
	}
	return word == "true"
}

func (r *reader) moment() Time {
	raw := r.raw()
	switch {
	case raw.Kind() == '0':
		return Time{Minutes: r.number(raw)}
	case raw.Kind() == '"' && len(raw) > len(`""`):
		return Time{Text: r.text(raw)}
	}
	r.wrongType("minutes, a clock time or a timestamp", raw)
	return Time{}
}

func (r *reader) timestamp() time.Time {
	raw := r.raw()
	if raw.Kind() == '"' {
		if at, ok := parseTimestamp(unquote(raw)); ok {
			return at
		}
	}
	r.wrongType(`a timestamp with its offset, such as "2026-12-22T06:00:00+08:00"`, raw)
	return time.Time{}
}

func (r *reader) meta() json.RawMessage {
	raw := r.raw()
	if !utf8.Valid(raw) {
		r.fault(codeEncoding, notUTF8)
		return nil
	}
	if nestedTooDeep(raw) {
		r.fault(codeTooLarge, fmt.Sprintf("meta is nested more than %d deep", maxMetaDepth))
		return nil
	}
	return bytes.Clone(raw)
}

func nestedTooDeep(raw []byte) bool {
	if bytes.Count(raw, []byte("["))+bytes.Count(raw, []byte("{")) <= maxMetaDepth {
		return false
	}
	for tokens := newTokens(raw); tokens.StackDepth() <= maxMetaDepth; {
		if _, err := tokens.ReadToken(); err != nil {
			return false
		}
	}
	return true
}

func (r *reader) matrixRow() MatrixRow {
	raw := r.raw()
	if raw.Kind() != '[' {
		r.wrongType("a list of numbers", raw)
		return nil
	}
	row, bad := r.rows.parse(raw)
	if bad != nil {
		r.enterIndex(len(row))
		r.wrongType("a number or null", bad)
		r.leave()
		return make(MatrixRow, cap(row))
	}
	return row
}
