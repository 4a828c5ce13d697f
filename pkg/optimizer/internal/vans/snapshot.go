package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// snapshot is a copy of the routes and hauls, in memory that is cheap to fill again.
type snapshot struct {
	taken  bool
	totals totals
	shifts []model.Shift
	count  int
	hauls  []model.Haul
}

func (s *snapshot) take(pl *plan) {
	s.taken, s.count = true, 0
	s.totals.copyFrom(&pl.totals)
	for _, r := range pl.routes {
		if r.unused() {
			continue
		}
		if s.count == len(s.shifts) {
			s.shifts = append(s.shifts, model.Shift{})
		}
		s.shifts[s.count].CopyFrom(&r.Shift)
		s.count++
	}
	if pl.dock != nil {
		s.hauls = pl.dock.copyHauls(s.hauls)
	}
}

func (s *snapshot) beatenBy(now *totals) bool {
	return !s.taken || now.score().Compare(s.totals.score()) < 0
}

// Result is a feasible plan of vans. Under cross-docking, Hauls begins with those of the start, and unused ones have no stops.
type Result struct {
	Shifts []model.Shift
	Hauls  []model.Haul
}

// result gives up the snapshot's memory.
func (s *snapshot) result(m *meter) Result {
	result := Result{s.shifts[:s.count], s.hauls}
	for i := 0; i < s.count && m.p.Need == model.Clock && m.p.Flexible; i++ {
		m.eval.Retime(&result.Shifts[i]) // The filter of hard windows keeps no departures.
	}
	*s = snapshot{}
	return result
}
