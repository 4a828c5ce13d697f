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
