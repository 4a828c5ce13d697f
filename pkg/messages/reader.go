package messages

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"github.com/coldroute/coldroute/internal/textfile"
)

// reader fills a message from JSON. Unlike encoding/json it goes on after a fault,
// knows the path of each, and never drops or overwrites a value in silence.
type reader struct {
	data     []byte
	tokens   *jsontext.Decoder
	path     []pathStep
	problems Problems
	sorted   sortedFaults
	// advice holds the message for each unknown field so far, since every order may have the same one.
	advice map[unknownName]string
	rows   rowBlock
	// syntaxErr ends the reading.
	syntaxErr error
	// allowUnknown passes over unknown fields, which a later release may have added to a plan.
	allowUnknown bool
	// plan is the plan being read, and planDepth the length of the path to it.
	plan      *Plan
	planDepth int
}

// pathStep is a field's name or, where index is not negative, a place in a list.
type pathStep struct {
	name  string
	index int
}

// read fills the message from data, and reports whether data was whole, well-formed JSON.
func (r *reader) read(data []byte, message reflect.Value) bool {
	if len(data) > MaxMessageBytes {
		r.fault(codeTooLarge, fmt.Sprintf("the message has %d bytes, and the limit is %d", len(data), MaxMessageBytes))
		return false
	}
	r.begin(data)
	if !r.value(message.Elem()) && r.syntaxErr == nil {
		r.fault(codeWrongType, "expected an object, found null")
	}
	if r.syntaxErr != nil {
		r.problems = nil
		r.problems.add(pointerPath(r.syntaxErr), codeSyntax, r.describeSyntax())
		return false
	}
	if rest := bytes.TrimSpace(r.data[r.tokens.InputOffset():]); len(rest) > 0 {
		r.fault(codeSyntax, "more text follows the JSON value, at "+r.position(int64(len(r.data)-len(rest))))
	}
	return true
}

func (r *reader) begin(data []byte) {
	r.data = textfile.UTF8(data)
	r.tokens = newTokens(r.data)
}

// newTokens leaves repeated keys and bad UTF-8 to the reader, so that they spoil one region and not its batch.
func newTokens(data []byte) *jsontext.Decoder {
	return jsontext.NewDecoder(bytes.NewBuffer(data), jsontext.AllowDuplicateNames(true), jsontext.AllowInvalidUTF8(true))
}

func (r *reader) describeSyntax() string {
	var syntax *jsontext.SyntacticError
	switch {
	case errors.Is(r.syntaxErr, io.EOF):
		return "the message is empty"
	case errors.Is(r.syntaxErr, io.ErrUnexpectedEOF):
		return "the JSON ends too soon: the message is cut short"
	case errors.As(r.syntaxErr, &syntax):
		return fmt.Sprintf("not valid JSON at %s: %s", r.position(syntax.ByteOffset), r.syntaxCause(syntax))
	}
	return "not valid JSON: " + r.syntaxErr.Error()
}

// syntaxCause names the habits of other languages that JSON lacks.
func (r *reader) syntaxCause(syntax *jsontext.SyntacticError) string {
	rest := r.data[min(int(syntax.ByteOffset), len(r.data)):]
	for _, habit := range foreignHabits {
		if habit.pattern.Match(rest) {
			return habit.advice
		}
	}
	return syntax.Err.Error()
}

var foreignHabits = []struct {
	pattern *regexp.Regexp
	advice  string
}{
	{regexp.MustCompile(`^-?(NaN|Inf)`), "JSON has no NaN or Infinity; write null"},
	{regexp.MustCompile(`^,\s*[]}]`), "JSON allows no comma after the last entry"},
	{regexp.MustCompile(`^(//|/\*|#)`), "JSON has no comments"},
}

func (r *reader) position(offset int64) string {
	before := r.data[:min(int(offset), len(r.data))]
	return fmt.Sprintf("line %d, column %d", bytes.Count(before, []byte("\n"))+1, len(before)-bytes.LastIndexByte(before, '\n'))
}

// pointerPath gives the place of a syntax error in the form of a Problem's path.
func pointerPath(err error) string {
	var syntax *jsontext.SyntacticError
	if !errors.As(err, &syntax) {
		return ""
	}
	path := ""
	for token := range syntax.JSONPointer.Tokens() {
		if _, err := strconv.Atoi(token); err == nil {
			path += "[" + token + "]"
		} else {
			path = joinPath(path, shorten(token))
		}
		if len(path) > 200 {
			break
		}
	}
	return path
}

func (r *reader) enter(name string) { r.path = append(r.path, pathStep{name: name, index: -1}) }
func (r *reader) enterIndex(i int)  { r.path = append(r.path, pathStep{index: i}) }
func (r *reader) leave()            { r.path = r.path[:len(r.path)-1] }

func (r *reader) fault(code, message string) {
	r.problems.add(pathText(r.path), code, message)
	r.sorted.add(r.path, code, message)
}

func pathText(steps []pathStep) string {
	var path strings.Builder
	for i, step := range steps {
		switch {
		case step.index >= 0:
			fmt.Fprintf(&path, "[%d]", step.index)
		case i > 0:
			path.WriteString("." + shorten(step.name))
		default:
			path.WriteString(shorten(step.name))
		}
	}
	return path.String()
}

// wrongType notes that a value is not of the kind that its field takes.
func (r *reader) wrongType(want string, found jsontext.Value) {
	what := shorten(string(found))
	switch found.Kind() {
	case '{':
		what = "an object"
	case '[':
		what = "a list"
	}
	r.fault(codeWrongType, "expected "+want+", found "+what)
}

// raw takes the next value whole. It is nil after a syntax error.
func (r *reader) raw() jsontext.Value {
	if r.syntaxErr != nil {
		return nil
	}
	value, err := r.tokens.ReadValue()
	r.syntaxErr = err
	return value
}

// open steps into an object or a list, or passes over anything else as a fault.
func (r *reader) open(kind jsontext.Kind, want string) bool {
	if r.tokens.PeekKind() != kind {
		r.wrongType(want, r.raw())
		return false
	}
	_, r.syntaxErr = r.tokens.ReadToken()
	return true
}

// more reports whether the open object or list goes on, and steps out of it if not.
func (r *reader) more() bool {
	if r.syntaxErr != nil {
		return false
	}
	if kind := r.tokens.PeekKind(); kind != '}' && kind != ']' && kind != 0 {
		return true
	}
	_, r.syntaxErr = r.tokens.ReadToken()
	return false
}
