package search

import (
	"math/bits"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/layouts"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

const (
	// racingShare is the share of the budget that goes to choosing a layout.
	racingShare = 0.3
	// heatSteps is the fewest steps for each order after which layouts can be told apart.
	heatSteps = 25
	// widestField is the most layouts in one race.
	widestField = 32
	// fewOrders is the size up to which half of a field is random variants.
	fewOrders = 20
	// workPerStep converts steps of the van search to operations of the layout search.
	workPerStep = 1500
)

// warmUp turns the first plan into a fair one, so that its routes can price layouts.
func (r *run) warmUp() {
	orders := len(r.p.Orders)
	r.warm(r.taskFrom(r.lead, min(5*orders, r.stepsLeft()/30), mild))
	for range 2 {
		steps := min(20*orders, r.stepsLeft()/30)
		found := r.propose([]*model.Solution{r.lead}, steps, 1)
		if len(found) == 0 || !r.warm(r.taskUnder(found[0], steps, warm)) {
			r.warm(r.taskFrom(r.lead, steps, warm))
		}
	}
	r.servesAll = false
}

// warm does one task of the warm-up, and reports whether it gave a plan. Optional orders stay until their routes are fair.
func (r *run) warm(t task) bool {
	lead := r.lead
	t.start.ServeAll, t.cooling.ServeAll = r.servesAll, r.servesAll
	plan := r.perform([]task{t})[0]
	if r.servesAll {
		if r.lead = lead; plan != nil && plan.Score.Unserved() <= lead.Score.Unserved() {
			r.lead = plan
		}
	}
	return plan != nil
}

// chooseLayouts races layouts, each time from the best plans so far. It returns the best plan
// of each of the leading layouts, the best first.
func (r *run) chooseLayouts(share, from float64) []*model.Solution {
	leaders := []*model.Solution{r.lead}
	before := r.budget.Spent()
	// The pace of steps is known better after each race, so the share is worked out again.
	left := func() int {
		spent := int(r.budget.Spent() - before)
		return int(share*float64(spent+r.stepsLeft())) - spent
	}
	heats := left() / (heatSteps * len(r.p.Orders))
	for races := max(1, min(4, heats/20), min(8, heats/150)); races > 0; races-- {
		leaders = r.race(leaders, left()/races, from)
	}
	return leaders
}

// race proposes layouts, anneals each a little, and lets the better half go on for twice as long.
// A hotter start takes more steps to pay, but favours the present layout less.
func (r *run) race(leaders []*model.Solution, steps int, from float64) []*model.Solution {
	size := widestField
	for size > 1 && size*(bits.Len(uint(size))-1)*heatSteps*len(r.p.Orders) > steps {
		size /= 2
	}
	if size == 1 || r.over() || len(r.p.Trucks) == 0 {
		return leaders
	}
	entrants := r.enter(leaders, steps/8, size)
	if len(entrants) < 2 && r.missing(r.lead) == 0 {
		return leaders
	}
	heat := steps * 7 / 8 / (bits.Len(uint(size)) - 1)
	var tasks []task
	for _, layout := range entrants {
		tasks = append(tasks, r.taskUnder(layout, heat/size, from))
	}
	for field := size / 2; len(tasks) > 0 && !r.over(); field /= 2 {
		finishers := bestOfEachLayout(r.perform(tasks))
		leaders = bestOfEachLayout(append(leaders, finishers...))
		tasks = tasks[:0]
		for _, plan := range finishers[:min(len(finishers), field&^1)] {
			tasks = append(tasks, r.taskFrom(plan, heat/field, from))
		}
	}
	return leaders[:min(len(leaders), widestField)]
}

// enter fills the field of a race. The places that the estimate leaves empty go to layouts that it
// would never propose, and so do half of all where a plan has too few routes for a fair estimate.
func (r *run) enter(leaders []*model.Solution, steps, size int) []layouts.Layout {
	best, few := leaders[0], len(r.p.Orders) <= fewOrders
	count := size
	if few {
		count /= 2
	}
	entrants := r.propose(leaders[:min(len(leaders), 3)], steps, count)
	r.countRace(entrants)
	if len(entrants) < size && (few || len(r.p.Satellites) > 1) {
		request := layouts.Request{Cargo: layouts.NewCargo(r.p, best.Shifts, nil, r.rng), Hauls: best.Hauls, Planner: r.tools[0].planner}
		variants := layouts.Variants(request, r.raced, size-len(entrants), r.rng)
		r.countRace(variants)
		entrants = append(entrants, variants...)
	}
	return entrants
}

func (r *run) countRace(entrants []layouts.Layout) {
	for _, layout := range entrants {
		r.raced[layouts.Key(layout.Hauls)]++
	}
}

// propose shortlists layouts for the routes of some plans, with the effort of about so many steps.
func (r *run) propose(plans []*model.Solution, steps, count int) []layouts.Layout {
	if r.over() || len(r.p.Trucks) == 0 {
		return nil
	}
	threads := r.width(2)
	searches := (len(plans) + threads - 1) / threads * threads
	found, seed := make([][]layouts.Layout, searches), r.rng.Uint64()
	effort.Each(r.budget.Threads, searches, func(thread, i int) {
		plan, rng := plans[i%len(plans)], stream(seed+uint64(i))
		// Orders may lack vans and not trucks, so at times the trucks need not provide for them.
		unassigned := slices.DeleteFunc(r.p.Unassigned(plan.Shifts), r.ignored.Has)
		if rng.IntN(4) == 0 && count > 1 && len(r.raced) > 0 {
			unassigned = nil
		}
		found[i] = layouts.Propose(layouts.Request{
			Cargo: layouts.NewCargo(r.p, plan.Shifts, unassigned, rng), Hauls: plan.Hauls,
			Planner: r.tools[thread].planner, Work: max(steps*workPerStep/searches, 100_000), Stop: r.stop,
		}, rng)
	})
	return layouts.Shortlist(slices.Concat(found...), r.raced, count)
}

// taskUnder anneals the routes that priced a layout, moved to its satellites.
func (r *run) taskUnder(layout layouts.Layout, steps int, from float64) task {
	t := r.taskFrom(r.lead, steps, from)
	t.Shifts, t.Hauls = layout.Cargo.ShiftsUnder(layout.Hauls, r.whole == nil), layout.Hauls
	if r.missing(r.lead) > 0 {
		t.start = vans.Start{Strict: true}
	}
	return t
}

// bestOfEachLayout sorts plans, the best first, and drops nil ones and those with a better one's layout.
func bestOfEachLayout(plans []*model.Solution) []*model.Solution {
	seen := map[uint64]bool{}
	return slices.DeleteFunc(ranked(plans), func(plan *model.Solution) bool {
		key := layouts.Key(plan.Hauls)
		twin := seen[key]
		seen[key] = true
		return twin
	})
}

// ranked sorts plans, the best first, and drops nil ones.
func ranked(plans []*model.Solution) []*model.Solution {
	plans = slices.DeleteFunc(plans, func(plan *model.Solution) bool { return plan == nil })
	slices.SortStableFunc(plans, func(a, b *model.Solution) int { return a.Score.Compare(b.Score) })
	return plans
}
