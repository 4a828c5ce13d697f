// Package rules states each rule and cost of a van's or a truck's day, one to a file.
//
// A rule's file reads its fields from the region, says whether the region uses it, prices or
// rejects a driven shift, and explains an order that it keeps out. Nothing else has to know of it.
package rules

import (
	"math/bits"
	"slices"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// Rule is one rule or cost. All but Name and Read are optional.
type Rule struct {
	// Name is the field, as users write it.
	Name string
	// Read puts the rule's terms in the problem. It gives model.Unused if the region does not use the
	// rule, and model.Drive unless the search's filters know the rule themselves.
	Read func(region *messages.Region, p *model.Problem) model.Need
	// AdmitsVan and AdmitsSatellite fill the table of who may serve what.
	AdmitsVan       func(order *model.Order, van *model.Vehicle) bool
	AdmitsSatellite func(order *model.Order, satellite *model.Satellite) bool
	// Apply adds the rule's cost to a run, and reports whether the run keeps the rule.
	Apply func(run *Run) bool
	// Explain says why a van of its own cannot serve an order, given its run that breaks this rule.
	Explain func(run *Run, say Wording) (messages.Reason, string)
	// Stage sorts the rules by how soon a planner should hear of them.
	Stage Stage
}

// Stage groups the rules.
type Stage int

// The stages, from the most basic question to the least.
const (
	OfLoad Stage = iota
	OfWho
	OfRoad
	OfWindow
	OfShift
)

// all is sorted by stage, and then by file name.
var all []Rule

// register is called by each rule's init.
func register(rule Rule) {
	all = append(all, rule)
	slices.SortStableFunc(all, func(a, b Rule) int { return int(a.Stage - b.Stage) })
}

// Set is a set of rules.
type Set uint64

// InUse is the set of the rules whose need in a problem is at least as given.
func InUse(p *model.Problem, least model.Need) Set {
	var set Set
	for i, need := range p.Needs {
		if need >= least && all[i].Apply != nil {
			set |= 1 << i
		}
	}
	return set
}

// OnlyOfTime reports whether the named rules are all of a problem's that need more than sums.
func OnlyOfTime(p *model.Problem, names ...string) bool {
	for i, need := range p.Needs {
		if need > model.Sums && !slices.Contains(names, all[i].Name) {
			return false
		}
	}
	return true
}

// OfStage is the set of a stage's rules.
func OfStage(stage Stage) Set {
	var set Set
	for i := range all {
		if all[i].Stage == stage {
			set |= 1 << i
		}
	}
	return set
}

// Apply applies a set of rules to a run.
func (s Set) Apply(run *Run) {
	run.Cost, run.Broken = messages.Cost{}, 0
	for ; s != 0; s &= s - 1 {
		if i := bits.TrailingZeros64(uint64(s)); !all[i].Apply(run) {
			run.Broken |= 1 << i
		}
	}
}

// Rank is the place among all rules of the set's first. The set must not be empty.
func (s Set) Rank() int { return bits.TrailingZeros64(uint64(s)) }

// First is the most basic rule of a set, which must not be empty.
func (s Set) First() *Rule { return &all[s.Rank()] }

// Read has every rule read its terms, and fills the table of who may serve what.
func Read(region *messages.Region, p *model.Problem) {
	p.Needs = make([]model.Need, len(all))
	for i := range all {
		rule := &all[i]
		if p.Needs[i] = rule.Read(region, p); p.Needs[i] != model.Unused {
			p.Need = max(p.Need, p.Needs[i])
			rule.fillTable(p)
		}
	}
}

func (r *Rule) fillTable(p *model.Problem) {
	for i := range p.Orders {
		order := &p.Orders[i]
		for v := 0; r.AdmitsVan != nil && v < len(p.Vans); v++ {
			if !r.AdmitsVan(order, &p.Vans[v]) {
				order.BarredVans.Add(v)
			}
		}
		for s := 0; r.AdmitsSatellite != nil && s < len(p.Satellites); s++ {
			if !r.AdmitsSatellite(order, &p.Satellites[s]) {
				order.BarredSatellites.Add(s)
			}
		}
	}
}

// needIf is need if the condition holds, and else model.Unused.
func needIf(condition bool, need model.Need) model.Need {
	if condition {
		return need
	}
	return model.Unused
}
