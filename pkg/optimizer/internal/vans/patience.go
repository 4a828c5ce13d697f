package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// patience is what it costs some trips if their goods are ready later: nothing up to the
// minute free, and then rate a minute. After latest, a rule breaks.
type patience struct{ free, rate, latest float64 }

var endless = patience{free: model.Inf, latest: model.Inf}

func (pt *patience) price(ready float64) float64 {
	switch {
	case ready > pt.latest+warpNoise:
		return prohibitive
	case ready > pt.free+warpNoise:
		return pt.rate * (ready - pt.free)
	}
	return 0
}

// join makes it the patience of one more trip, about.
func (pt *patience) join(other patience) {
	*pt = patience{min(pt.free, other.free), max(pt.rate, other.rate), min(pt.latest, other.latest)}
}

// patienceOf reads a trip's patience from its filter. Where time costs money it is a guess.
func (pl *plan) patienceOf(r *route, t int) patience {
	st := &r.states[t]
	if pl.p.Need == model.Clock {
		return patience{max(st.free, st.slots[0].latest-st.slots[0].minutes), pl.pen.price[timeWarp], model.Inf}
	}
	if !pl.p.Flexible {
		return patience{st.departure, 0, st.departure}
	}
	s, g := &st.stamps[0], &st.margins[0]
	// A delay that makes one stop late soon makes some of the others late too.
	pt := patience{st.departure + g.lateIn, positive(s.rate-g.spoil) + g.lateRate*(1+float64(len(st.legs))/4), s.latest - (s.end - s.setOut)}
	if wage := pl.p.Vans[r.Van].Wage; t > 0 && wage > 0 {
		pt.free, pt.rate = min(pt.free, st.departure+g.slack), pt.rate+wage
	}
	return pt
}
