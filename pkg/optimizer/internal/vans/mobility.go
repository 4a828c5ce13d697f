package vans

import (
	"math"
)

// The share of steps that go uphill grows with about this power of the temperature.
const mobilityPower = 0.8

// Routes count as frozen when under this share of steps go uphill.
const frozenShare = 0.012

// Mobility records how often anneals went uphill, at what temperatures.
type Mobility struct{ uphill, exposure float64 }

func (m *Mobility) record(steps, uphill int, temperature float64) {
	m.uphill, m.exposure = m.uphill+float64(uphill), m.exposure+float64(steps)*math.Pow(temperature, mobilityPower)
}

// Add takes in a later record. Older ones fade, since poor routes move more than good ones.
func (m *Mobility) Add(later Mobility) {
	const memory = 2000
	fade := memory / (memory + later.uphill)
	m.uphill, m.exposure = fade*m.uphill+later.uphill, fade*m.exposure+later.exposure
}

// FreezesAt is the temperature below which more steps change little. It is 0 until enough have been seen.
func (m *Mobility) FreezesAt() float64 {
	const fewest = 50
	if m.uphill < fewest {
		return 0
	}
	return math.Pow(frozenShare*m.exposure/m.uphill, 1/mobilityPower)
}
