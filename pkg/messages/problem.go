package messages

import "strings"

// Problem is one fault or warning.
type Problem struct {
	// Path leads to the field, such as "orders[3].demand".
	Path string `json:"path"`
	// Code is a stable name for programs, such as "negative".
	Code string `json:"code"`
	// Message is for people, and names the order or site.
	Message string `json:"message"`
}

// Problems is a list of faults. As an error, it means that the input is at fault.
type Problems []Problem

// Error gives one line for each problem.
func (ps Problems) Error() string {
	lines := make([]string, len(ps))
	for i, p := range ps {
		lines[i] = p.Message
		if p.Path != "" {
			lines[i] = p.Path + ": " + p.Message
		}
	}
	return strings.Join(lines, "\n")
}

const (
	codeSyntax         = "syntax"
	codeEncoding       = "encoding"
	codeUnknownField   = "unknown_field"
	codeRepeatedKey    = "repeated_key"
	codeWrongType      = "wrong_type"
	codeMissing        = "missing"
	codeNegative       = "negative"
	codeOutOfRange     = "out_of_range"
	codeTooLarge       = "too_large"
	codeRepeatedID     = "repeated_id"
	codeUnknownValue   = "unknown_value"
	codeConflict       = "conflict"
	codeMixedPlaces    = "mixed_coordinates"
	codeBadTime        = "bad_time"
	codeNeedsStart     = "needs_start"
	codeNeedsCrossDock = "needs_cross_dock"
	codeOutOfOrder     = "out_of_order"
	codeBackwards      = "window_backwards"
	codeNotSquare      = "not_square"
	codeNotInMatrix    = "not_in_matrix"
	codeMoreProblems   = "more_problems"
)

// add notes a problem. The list ends with a note of its own once it is too long to read.
func (ps *Problems) add(path, code, message string) {
	switch {
	case len(*ps) < maxProblems:
		*ps = append(*ps, Problem{Path: path, Code: code, Message: message})
	case len(*ps) == maxProblems:
		*ps = append(*ps, Problem{Code: codeMoreProblems, Message: "there are more problems than are listed here"})
	}
}

// addNew adds the problems that are not merely consequences of those in the list:
// a field that could not be read is not also missing or out of range, nor is its window backwards.
func (ps *Problems) addNew(more Problems) {
	if len(more) == 0 || len(*ps) > maxProblems {
		return
	}
	known := make(map[string]bool, len(*ps))
	for _, p := range *ps {
		known[p.Path] = true
	}
	for _, p := range more {
		endUnread := (p.Code == codeBackwards || p.Code == codeOutOfOrder) && (known[p.Path+".from"] || known[p.Path+".to"])
		if !endUnread && !isWithin(p.Path, known) {
			ps.add(p.Path, p.Code, p.Message)
		}
	}
}

func isWithin(path string, parents map[string]bool) bool {
	for !parents[path] {
		if path == "" {
			return false
		}
		path = path[:max(0, strings.LastIndexAny(path, ".["))]
	}
	return true
}

func joinPath(parent, field string) string {
	if parent == "" || field == "" {
		return parent + field
	}
	return parent + "." + field
}
