package model

import (
	"math"

	"github.com/coldroute/coldroute/pkg/messages"
)

const (
	// leastGiant lets 9999 count, and no real road of a region.
	leastGiant = 9000
	// giantOctaves is how many doublings lie empty between real roads and giant ones.
	giantOctaves = 3
)

// GiantFrom is the value from which a matrix's entries look like a stand-in for "no road",
// such as 999999: they are large, and far above all the others. It is Inf if there are none.
func GiantFrom(rows []messages.MatrixRow) float64 {
	var least [1 << 11]float64 // The least value with each exponent.
	for _, row := range rows {
		for _, value := range row {
			if slot := &least[math.Float64bits(value)>>52&0x7ff]; *slot == 0 || value < *slot {
				*slot = value
			}
		}
	}
	below := 0
	for exponent, value := range least {
		if value == 0 || value == Inf {
			continue
		}
		if below > 0 && value >= leastGiant && exponent-below > giantOctaves {
			return value
		}
		below = exponent
	}
	return Inf
}
