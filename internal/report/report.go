// Package report writes plans as one HTML page that opens offline.
package report

import (
	"errors"

	"github.com/coldroute/coldroute/pkg/messages"
)

// WriteFile writes the page to path.
func WriteFile(string, []*messages.Plan, Options) error {
	return errors.New("the report is not supported yet")
}
