package cli

import (
	"errors"
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
)

// The exit codes of every command.
const (
	ExitOK       = 0
	ExitFailure  = 1
	ExitBadInput = 2
	// ExitPartial is a partial plan or, from verify, a broken rule.
	ExitPartial = 3
)

// Error ends a command with an exit code. With a nil Err, nothing is printed.
type Error struct {
	Code int
	Err  error
}

func (e *Error) Error() string {
	if e.Err == nil {
		return fmt.Sprintf("exit code %d", e.Code)
	}
	return e.Err.Error()
}

func (e *Error) Unwrap() error { return e.Err }

// BadInput marks an error as the user's. It returns nil for nil.
func BadInput(err error) error {
	if err == nil {
		return nil
	}
	return &Error{Code: ExitBadInput, Err: err}
}

// Exit ends a command that has already said what happened. It returns nil for ExitOK.
func Exit(code int) error {
	if code == ExitOK {
		return nil
	}
	return &Error{Code: code}
}

// Code is the exit code for an error. A messages.Problems is bad input.
func Code(err error) int {
	if err == nil {
		return ExitOK
	}
	if coded, ok := errors.AsType[*Error](err); ok {
		return coded.Code
	}
	if problems := (messages.Problems{}); errors.As(err, &problems) {
		return ExitBadInput
	}
	return ExitFailure
}

// StatusCode is the exit code for some plans' statuses: a failure outranks bad input, which outranks a partial plan.
func StatusCode(statuses ...messages.Status) int {
	code := ExitOK
	for _, status := range statuses {
		switch status {
		case messages.StatusSolved:
		case messages.StatusPartial:
			if code == ExitOK {
				code = ExitPartial
			}
		case messages.StatusRejected:
			code = ExitBadInput
		default:
			return ExitFailure
		}
	}
	return code
}

// PlansCode is StatusCode for the statuses of plans.
func PlansCode(plans []*messages.Plan) int {
	statuses := make([]messages.Status, len(plans))
	for i, plan := range plans {
		statuses[i] = plan.Status
	}
	return StatusCode(statuses...)
}
