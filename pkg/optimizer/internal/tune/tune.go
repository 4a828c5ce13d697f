// Package tune reads experimental parameters.
package tune

import (
	"os"
	"strconv"
)

// F reads one parameter.
func F(name string, fallback float64) float64 {
	if v, err := strconv.ParseFloat(os.Getenv("T_"+name), 64); err == nil {
		return v
	}
	return fallback
}

// On tells whether to trace.
var On = os.Getenv("T_trace") != ""
