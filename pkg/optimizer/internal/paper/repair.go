package paper

import (
	"cmp"
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A repair takes some milliseconds: salvageEffort is its tries times the square of the orders.
const (
	salvageTries  = 300
	salvageEffort = 500_000
)

// repair makes a feasible plan of the fittest genome, and leaves out the orders that do not fit.
func (t *truckStage) repair() *model.Solution {
	f, p := t.fleet, t.fleet.p
	if f.decode(t.fittest); !t.fittest.feasible() {
		t.salvage()
	}
	routes := f.routes()
	plan := t.supply(routes, t.hauls)
	if plan.Short > 0 {
		// Each satellite must make do with what these trucks can bring it.
		f.room, _ = roomUnder(p, plan.Hauls)
		t.salvage()
		routes = f.routes()
		if plan = t.supply(routes, plan.Hauls); plan.Short > 0 {
			return f.solution(nil, nil)
		}
	}
	return f.solution(routes, plan.Hauls)
}

// salvage leaves a feasible part of the fittest genome in the fleet. In a small region it
// tries other vans for single orders, since one order in the wrong van can shut out two.
func (t *truckStage) salvage() {
	f, g := t.fleet, t.fittest
	var best *model.Solution
	for range min(salvageTries, salvageEffort/len(g.van)/len(g.van)) {
		gene := t.rng.IntN(len(g.van))
		before := g.van[gene]
		if best != nil {
			g.van[gene] = t.rng.IntN(len(f.vans))
		}
		f.readmit(g)
		if found := f.solution(f.routes(), nil); best.Beats(found) {
			g.van[gene] = before
		} else {
			best = found
		}
	}
	f.readmit(g)
}

// readmit empties the fleet and takes the orders back one by one, the highest priority and then the
// smallest first. Each goes to its van in the genome, else to any other, if that breaks no rule.
func (f *fleet) readmit(g *genome) {
	queue := slices.Clone(f.orders)
	slices.SortStableFunc(queue, func(a, b int) int {
		first, second := &f.p.Orders[a], &f.p.Orders[b]
		return cmp.Or(cmp.Compare(first.Rank, second.Rank), cmp.Compare(first.Demand, second.Demand))
	})
	f.reset(g.satellite)
	for _, order := range queue {
		van := g.van[f.geneOf[order]]
		where := f.placeIn(van, f.tours[van].satellite, order)
		if !where.added.feasible() {
			where = f.place(order)
		}
		if !where.added.feasible() {
			where = f.placeAlone(order)
		}
		if where.added.feasible() {
			f.insert(where, order)
		}
	}
}

// placeAlone finds the best idle van for an order, from any satellite.
func (f *fleet) placeAlone(order int) placement {
	best, triedType := noPlacement, nowhere
	for van, t := range f.tours {
		if len(t.orders) > 0 || f.vans[van] == triedType {
			continue
		}
		triedType = f.vans[van]
		for s := range f.sites {
			best = f.better(best, f.placeIn(van, f.home(van, s), order))
		}
	}
	return best
}
