// Package generate makes synthetic regions. The same seed gives the same region.
package generate

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/coldroute/coldroute/pkg/messages"
)

// sketch draws places on a plane whose origin is the middle of a town.
type sketch struct {
	*rand.Rand
	radiusKm float64
}

func newSketch(seed int64, radiusKm float64) sketch {
	return sketch{rand.New(rand.NewPCG(uint64(seed), 0)), radiusKm}
}

func (s sketch) between(low, high float64) float64 { return low + (high-low)*s.Float64() }

func round(value float64, decimals int) float64 {
	scale := math.Pow10(decimals)
	// Adding 0 turns -0 into 0.
	return math.Round(value*scale)/scale + 0
}

func place(x, y float64) messages.Place {
	return messages.Place{X: new(round(x, 3)), Y: new(round(y, 3))}
}

func polar(km, angle float64) messages.Place { return place(km*math.Cos(angle), km*math.Sin(angle)) }

func (s sketch) anywhere() messages.Place {
	return polar(s.radiusKm*math.Sqrt(s.Float64()), s.between(0, 2*math.Pi))
}

// homes puts most places into neighbourhoods, and scatters the rest.
func (s sketch) homes(n int) []messages.Place {
	centres := make([]messages.Place, 3+int(math.Sqrt(float64(n))/3))
	for i := range centres {
		centres[i] = s.anywhere()
	}
	spread := s.radiusKm / (2.5 * math.Sqrt(float64(len(centres))))
	places := make([]messages.Place, n)
	for i := range places {
		places[i] = s.anywhere()
		centre := centres[s.IntN(len(centres))]
		x, y := *centre.X+spread*s.NormFloat64(), *centre.Y+spread*s.NormFloat64()
		if s.Float64() < 0.7 && math.Hypot(x, y) < s.radiusKm {
			places[i] = place(x, y)
		}
	}
	return places
}

// inTown spreads the i-th of n sites evenly, as a sunflower does its seeds.
func (s sketch) inTown(i, n int) messages.Place {
	const goldenAngle = 2.39996
	return polar(0.85*s.radiusKm*math.Sqrt((float64(i)+s.between(0.3, 0.7))/float64(n)), goldenAngle*float64(i)+s.between(-0.3, 0.3))
}

// outOfTown puts the i-th of n sites on a ring around the town.
func (s sketch) outOfTown(i, n int) messages.Place {
	return polar(s.radiusKm*s.between(1.2, 1.5), 2*math.Pi*(float64(i)+s.between(0.1, 0.9))/float64(n))
}

func window(from, length int) *messages.Window {
	return &messages.Window{From: &messages.Time{Minutes: float64(from)}, To: &messages.Time{Minutes: float64(from + length)}}
}

func id(prefix string, i int) string { return fmt.Sprintf("%s%d", prefix, i+1) }
