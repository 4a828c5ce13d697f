// Package compare puts two plans side by side: their costs, vehicles and service, and the orders that moved.
package compare

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/planview"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Side is the plans of one alternative, under the name by which the user knows it.
type Side struct {
	Name  string
	Plans []*messages.Plan
}

// Comparison holds alternative B against alternative A.
type Comparison struct {
	A, B    string
	Regions []Region
	// Verdict adds up the regions, where there are several.
	Verdict string
	// Unpaired says which regions could not be compared, and why.
	Unpaired []string
}

// Region compares two plans of one region.
type Region struct {
	Name    string
	Verdict string
	// Cautions say where the two costs do not buy the same.
	Cautions []string
	Sections []Section
	// Moves are the orders on another van, or served by only one plan. Reordered are those elsewhere on the same van.
	Moves, Reordered []Move
	a, b             *messages.Plan
}

// Plans pairs the plans by their regions. Two single plans are compared whatever their regions are called.
func Plans(a, b Side) (*Comparison, error) {
	c := &Comparison{A: a.Name, B: b.Name}
	if len(a.Plans) == 1 && len(b.Plans) == 1 {
		c.add(a.Plans[0], b.Plans[0])
	} else if err := c.pair(a, b); err != nil {
		return nil, err
	}
	if len(c.Regions) == 0 {
		return nil, fmt.Errorf("there is nothing to compare: %s", strings.Join(c.Unpaired, " "))
	}
	if len(c.Regions) > 1 {
		var costA, costB float64
		for _, region := range c.Regions {
			costA, costB = costA+region.a.Cost.Total, costB+region.b.Cost.Total
		}
		c.Verdict = fmt.Sprintf("Over %d regions, %s", len(c.Regions), verdict(costA, costB))
	}
	return c, nil
}

func (c *Comparison) pair(a, b Side) error {
	for _, side := range []Side{a, b} {
		for _, plan := range side.Plans {
			if side.planOf(plan.RegionID) != plan {
				return fmt.Errorf("%s has several plans of region %q: give each side one", side.Name, plan.RegionID)
			}
		}
	}
	for _, plan := range a.Plans {
		if other := b.planOf(plan.RegionID); other != nil {
			c.add(plan, other)
		} else {
			c.Unpaired = append(c.Unpaired, fmt.Sprintf("Only A has region %q.", plan.RegionID))
		}
	}
	for _, plan := range b.Plans {
		if a.planOf(plan.RegionID) == nil {
			c.Unpaired = append(c.Unpaired, fmt.Sprintf("Only B has region %q.", plan.RegionID))
		}
	}
	return nil
}

func (s Side) planOf(regionID string) *messages.Plan {
	if at := slices.IndexFunc(s.Plans, func(plan *messages.Plan) bool { return plan.RegionID == regionID }); at >= 0 {
		return s.Plans[at]
	}
	return nil
}

func (c *Comparison) add(a, b *messages.Plan) {
	name := a.RegionID
	if b.RegionID != name {
		name += " / " + b.RegionID
	}
	if !planview.IsPlanned(a) || !planview.IsPlanned(b) {
		c.Unpaired = append(c.Unpaired, fmt.Sprintf("Region %q is %s in A and %s in B.", name, a.Status, b.Status))
		return
	}
	region := Region{Name: name, Verdict: verdict(a.Cost.Total, b.Cost.Total), Sections: sections(a, b), a: a, b: b}
	region.Moves, region.Reordered = moves(a, b)
	region.Cautions = slices.Concat(cautions("A", a, b), cautions("B", b, a))
	c.Regions = append(c.Regions, region)
}

func verdict(a, b float64) string {
	gap, direction := math.Abs(b-a), "more"
	if b < a {
		direction = "less"
	}
	switch {
	case gap < 0.005:
		return "B costs the same as A."
	case a == 0:
		return fmt.Sprintf("B costs %.2f %s than A.", gap, direction)
	}
	return fmt.Sprintf("B costs %.2f %s than A (%.1f%%).", gap, direction, 100*gap/a)
}

func cautions(side string, plan, other *messages.Plan) []string {
	var texts []string
	if len(planview.BrokenRules(plan)) > 0 {
		texts = append(texts, fmt.Sprintf("%s %s, and its cost does not pay for that.", side, planview.Status(plan)))
	}
	served, missing := visitsOf(plan).byOrder, 0
	for _, v := range visitsOf(other).all {
		if served[v.order] == nil {
			missing++
		}
	}
	if missing > 0 {
		texts = append(texts, fmt.Sprintf("%s does not serve %s that the other plan serves.", side, planview.Count(missing, "order")))
	}
	if plan.Unstated["van_routes.distance_km"] || plan.Unstated["van_routes.stops.late_minutes"] || plan.Unstated["cost"] {
		texts = append(texts, side+" does not state all its costs, distances and times. Those that it leaves out count as 0.")
	}
	return texts
}
