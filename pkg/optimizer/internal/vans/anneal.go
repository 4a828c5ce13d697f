package vans

import (
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// tickSteps is how many steps pass between looks at the clock and the prices of overload.
const tickSteps = 64

const (
	// feasibleShare is the share of steps that each price of overload aims to keep free of it.
	feasibleShare = 0.5
	// priceStep is the most that a price changes in one tick, as a share of it.
	priceStep = 0.15
)

// Cooling describes one anneal.
type Cooling struct {
	Steps int
	// The temperature falls from Hot to Cold, in units of cost.
	Hot, Cold float64
	// Stretch, if set, lets the anneal size the fleet.
	Stretch Stretch
	// Focus, if set, lists the orders around which all ruins happen.
	Focus []int
	// Unfinished asks for the last feasible routes, not the best, because cooling will go on.
	Unfinished bool
	// Rationed says that the waiting orders cannot all fit, however well the rest are packed.
	Rationed bool
	// Stop ends the anneal early.
	Stop func() bool
}

// Anneal improves the routes. It returns the steps made, and ok is false if no state was feasible.
func (s *Search) Anneal(c Cooling) (routes []model.Route, steps int, ok bool) {
	s.best.taken = false
	s.remember(false)
	fairPrice := s.vanPrice
	for steps < c.Steps && len(s.p.Orders) > 0 && !c.Stop() {
		progress := float64(steps) / float64(c.Steps)
		temperature := c.Hot * math.Pow(c.Cold/c.Hot, progress)
		// While it is hot, a search with orders waiting trades large ones for small, which are easier to fit.
		packing := 0.0
		if progress < 0.5 && !c.Rationed {
			packing = 10 * c.Hot / (s.meanDemand + 1e-9)
		}
		if c.Stretch.To > 0 {
			s.sizeFleet(c.Stretch.At(progress))
		}
		count := min(tickSteps, c.Steps-steps)
		s.tick(count, temperature, packing, &c)
		s.vanPrice = min(max(s.vanPrice, fairPrice), fairPrice*1e6)
		s.supplyPrice = min(max(s.supplyPrice, fairPrice/1e3), fairPrice*1e6)
		steps += count
	}
	return s.best.routes(), steps, s.best.taken
}

// tick makes some steps at one temperature, and then adapts the prices of overload.
func (s *Search) tick(steps int, temperature, packing float64, c *Cooling) {
	vansFit, trucksFit, bothFit, due := 0, 0, 0, c.Unfinished
	short := s.supply.overload()
	for range steps {
		s.strict = s.unmet > 0
		before := s.penalised(short, packing)
		if sound := s.move(c.Focus); !sound {
			s.undo()
		} else if after := s.supply.overload(); s.accepts(after, s.penalised(after, packing)-before, temperature) {
			s.keep()
			short = after
		} else {
			s.undo()
		}
		if s.overloaded == 0 {
			vansFit++
		}
		if short == 0 {
			trucksFit++
		}
		if s.overloaded > 0 || short > 0 {
			continue
		}
		if bothFit++; due || (!c.Unfinished && s.best.beatenBy(&s.totals)) {
			due = !s.remember(c.Unfinished) && c.Unfinished
			short = s.supply.overload()
		}
	}
	// A price falls only while the other kind of overload leaves room for feasible states too.
	adapt := func(fit int) float64 {
		return math.Exp(2 * priceStep * (feasibleShare - float64(fit+bothFit)/float64(2*steps)))
	}
	s.vanPrice *= adapt(vansFit)
	s.supplyPrice *= adapt(trucksFit)
}

func (s *Search) penalised(short, packing float64) float64 {
	return s.cost + s.bent + s.vanPrice*s.overload + s.supplyPrice*short + packing*s.missingDemand
}

// accepts is the Metropolis rule, beneath the rule that serving more comes first.
func (s *Search) accepts(short, rise, temperature float64) bool {
	if s.strict && (s.overloaded > 0 || short > 0) {
		return false
	}
	if s.step.outChanged {
		if order := slices.Compare(s.missing, s.step.before.missing); order != 0 {
			return order < 0
		}
	}
	return rise <= 0 || rise < temperature*s.rng.ExpFloat64()
}

// remember keeps the present routes if they are feasible, and better or wanted anyway.
func (s *Search) remember(anyway bool) bool {
	if s.overloaded > 0 {
		return false
	}
	if !s.supply.confirm() {
		if s.unmet > 0 {
			s.shed()
			s.listWaiting()
		}
		return false
	}
	if s.best.beatenBy(&s.totals) || (anyway && slices.Equal(s.missing, s.best.totals.missing)) {
		s.best.take(s)
	}
	return true
}
