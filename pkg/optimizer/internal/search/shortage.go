package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/layouts"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/vans"
)

const (
	// servingShare is the most of the budget that goes to making room for the orders that the first plan leaves out.
	servingShare = 0.4
	// attemptSteps is the steps for each order of one such attempt, at first.
	attemptSteps   = 30
	hottestAttempt = 3
	// rationedOrders is the size from which the search cannot pick by itself what to leave out of a shortage.
	rationedOrders = 100
	// rationSlack is the share of the room that is left free beside the surplus, so that orders can still move.
	rationSlack = 0.002
	// rationShare is the share of the budget that is spent without the surplus.
	rationShare = 0.75
)

// shortage is the state of a search that cannot serve every order.
type shortage struct {
	// ignored holds the orders that the search leaves alone for now, up to the share of the budget until.
	ignored model.Set
	until   float64
	// rationed is true once it is plain that far from all orders fit.
	rationed bool
}

// missing counts the mandatory orders that a plan leaves out, and that the search now tries to serve.
func (r *run) missing(plan *model.Solution) (count int) {
	if plan == nil {
		return len(r.p.Orders)
	}
	for _, order := range r.p.Unassigned(plan.Shifts) {
		if !r.p.Orders[order].Optional() && !r.ignored.Has(order) {
			count++
		}
	}
	return count
}

// serveMore makes room for the mandatory orders that the leading plan leaves out, one priority after another.
// While it works on one, all lower ones stand aside, so that no part of the region gives them what a higher one needs.
func (r *run) serveMore() {
	if r.missing(r.lead) == 0 || r.over() {
		return
	}
	r.servesAll, r.lead = false, r.best
	var surplus model.Set
	tooMany := r.surplus(0)
	if len(tooMany) > 0 && len(r.p.Orders) >= rationedOrders {
		for _, order := range r.surplus(rationSlack) {
			surplus.Add(order)
		}
		tooMany = nil
	}
	for rank := 0; rank < r.p.Ranks && r.budget.Used() < servingShare; rank++ {
		r.ignored = r.ordersWhere(func(o *model.Order) bool { return surplus.Has(o.Index) || o.Rank > rank || o.Optional() })
		unavoidable := len(slices.DeleteFunc(slices.Clone(tooMany), r.ignored.Has))
		if r.missing(r.lead) > unavoidable {
			r.until = r.budget.Used() + (servingShare-r.budget.Used())/min(2, float64(r.p.Ranks-rank))
			r.refill()
			r.makeRoom(unavoidable)
		}
	}
	if r.ignored, r.until = surplus, 1; surplus != nil {
		r.until = rationShare
	}
	r.refill()
	if surplus == nil {
		r.lead = r.best
	}
}

// refill takes the ignored orders out of the leading plan, and places the others as far as they fit.
func (r *run) refill() {
	from := vans.Result{Shifts: model.Without(r.lead.Shifts, func(order int) bool { return r.ignored.Has(order) && !r.p.Locked(order) }), Hauls: r.lead.Hauls}
	placed, ok := r.placeByPriority(from, r.networkOf(from.Hauls), vans.Start{})
	plan := r.fittedIf(ok, placed, from.Hauls)
	if r.missing(plan) > 0 {
		if other := r.greedy(from, vans.Start{LargeVans: true}); other.Beats(plan) {
			plan = other
		}
	}
	if plan != nil {
		r.lead = plan
		r.offer(plan)
	}
}

// makeRoom forces the missing orders in at a penalty, and anneals that away. After a failure it tries fewer, or longer and hotter.
func (r *run) makeRoom(unavoidable int) {
	force, steps := r.missing(r.lead)-unavoidable, attemptSteps*max(len(r.p.Orders), 50)
	for failures := 0; r.missing(r.lead) > unavoidable && !r.over() && failures < 8; {
		before := r.missing(r.lead)
		t := r.attempt(r.lead, min(force, before-unavoidable), min(steps, max(r.stepsLeft()/3, 64)), failures)
		r.perform(slices.Repeat([]task{t}, r.copies()))
		switch {
		case r.missing(r.lead) < before:
			failures = 0
		case force > 1:
			force = (min(force, before) + 2) / 3
		default:
			steps, failures = 2*steps, failures+1
		}
	}
}

// attempt is a task that tries to serve some more orders than a plan does. Any pooled truck may bring them.
// Where loads must add up exactly, distance must hardly count, so each of up to hottestAttempt levels is hotter.
func (r *run) attempt(plan *model.Solution, force, steps, level int) task {
	t := r.taskFrom(plan, steps, hot)
	if level > 0 {
		t.cooling.Cold = math.Pow(3, float64((level-1)%hottestAttempt))
		t.cooling.Hot = 4 * t.cooling.Cold
	}
	if t.cooling.Force = force; r.p.CrossDock {
		return t
	}
	loads, unassigned := r.p.Loads(plan.Shifts), slices.DeleteFunc(r.p.Unassigned(plan.Shifts), r.ignored.Has)
	if r.rng.IntN(2) == 0 {
		cargo := layouts.NewCargo(r.p, plan.Shifts, unassigned, r.rng)
		request := layouts.Request{Cargo: cargo, Hauls: plan.Hauls, Planner: r.tools[0].planner, Work: max(steps*workPerStep/10, 100_000), Stop: r.stop}
		if found := layouts.Shortlist(layouts.Propose(request, r.rng), r.raced, 1); len(found) > 0 {
			if r.countRace(found); flow.New(r.p, found[0].Hauls).Supply(loads) == 0 {
				t.Hauls = found[0].Hauls
			}
		}
	}
	return t
}

// surplus lists the mandatory orders that all the capacity together, less a share, cannot carry: of the
// lowest priority the largest, which leaves out the fewest. It is empty if all might fit.
func (r *run) surplus(slack float64) []int {
	p := r.p
	var fleet, sites float64
	for v := range p.Vans {
		fleet += p.Vans[v].DayCapacity() * float64(p.Vans[v].Count)
	}
	for s := range p.Satellites {
		sites += p.Satellites[s].Throughput
	}
	room := min(p.TruckCapacity(), fleet, sites)
	orders := slices.DeleteFunc(p.Unassigned(nil), func(order int) bool { return p.Orders[order].Optional() })
	if p.Load(orders) <= model.Padded(room) {
		return nil
	}
	slices.SortStableFunc(orders, func(a, b int) int {
		return cmp.Or(p.Orders[a].Rank-p.Orders[b].Rank, cmp.Compare(p.Orders[a].Demand, p.Orders[b].Demand))
	})
	room = model.Padded(room * (1 - slack))
	return slices.DeleteFunc(orders, func(order int) bool {
		fits := p.Orders[order].Demand <= room || p.Locked(order)
		if fits {
			room -= p.Orders[order].Demand
		}
		return fits
	})
}

// serveSurplus fits in as much as it can of the orders that were set aside. With those
// unassigned all along, every step would have gone to serving one more order, at any cost.
func (r *run) serveSurplus() {
	if r.ignored == nil {
		return
	}
	r.shortage = shortage{until: 1, rationed: true}
	r.refill()
	r.coolFrom(r.lead, mild/2)
}
