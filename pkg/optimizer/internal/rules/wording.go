package rules

import (
	"fmt"
	"math"
	"strconv"

	"github.com/coldroute/coldroute/pkg/messages"
)

// Wording writes figures for a planner.
type Wording struct{ Region *messages.Region }

// Moment writes a minute as a clock time where the region has a start.
func (w Wording) Moment(minutes float64) string {
	if at := w.Region.TimeAt(minutes); at != nil {
		return fmt.Sprintf("%s (minute %s)", at.Format("15:04"), Figure(minutes))
	}
	return "minute " + Figure(minutes)
}

// Figure writes a number with at most three decimals.
func Figure(value float64) string {
	return strconv.FormatFloat(math.Round(value*1000)/1000, 'f', -1, 64)
}
