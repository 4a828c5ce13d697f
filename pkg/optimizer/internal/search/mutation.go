package search

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/layouts"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

const (
	// mutantSteps is the steps for each order that a move to another layout may touch.
	mutantSteps = 30
	// The search for its layout gets one part in proposingDivisor of that work.
	proposingDivisor = 7
	// localOrders is the most orders around which a local mutation works. The local mutations of a generation touch about twice as many.
	localOrders = 50
)

// mutations moves a plan to the promising layouts that have been tried least, one for each thread.
func (r *run) mutations(parent *model.Solution) []task {
	if len(r.p.Satellites) == 1 {
		return nil
	}
	steps := mutantSteps * len(r.p.Orders)
	found := r.propose([]*model.Solution{parent}, r.width(4)*steps/proposingDivisor, r.width(4))
	r.countRace(found)
	tasks := make([]task, len(found))
	for i, layout := range found {
		tasks[i] = r.taskUnder(layout, steps, warm)
	}
	return tasks
}

// localMutations each change the trucks of a few satellites at random, and plan the orders around those afresh.
// They find layouts that pay only with quite other routes, which no estimate from the present routes can.
func (r *run) localMutations(parent *model.Solution) (tasks []task) {
	if len(r.p.Satellites) == 1 || len(r.p.Trucks) == 0 || r.p.CrossDock {
		return nil
	}
	request := layouts.Request{Cargo: layouts.NewCargo(r.p, parent.Shifts, nil, r.rng), Hauls: parent.Hauls, Planner: r.tools[0].planner}
	for try, touched := 0, 0; try < min(len(r.p.Satellites), localOrders)*r.width(4) && touched < 2*localOrders*r.width(4); try++ {
		layout, changed := layouts.Neighbour(request, r.rng)
		focus := r.ordersAround(parent, changed)
		if len(focus) == 0 || len(focus) > localOrders {
			continue
		}
		t := r.taskUnder(layout, mutantSteps*max(len(focus), 10), hot)
		if t.cooling.Focus, touched = focus, touched+len(focus); r.rng.IntN(2) == 0 {
			t.Shifts = model.Without(t.Shifts, func(order int) bool { return slices.Contains(focus, order) && !r.p.Locked(order) })
		}
		if t.cooling.Favourite = r.anyFavourite(); t.cooling.Favourite > 0 {
			t.cooling.Stretch.To = 1
		}
		tasks = append(tasks, t)
	}
	return tasks
}

// ordersAround lists the orders of the shifts that leave some satellites, or that have an order about as near to one as to their own.
func (r *run) ordersAround(plan *model.Solution, satellites []int) (orders []int) {
	const leeway = 2
	apart := func(s, order int) float64 { return r.p.VanRoads.Apart(r.p.Hub(s), order) }
	for i := range plan.Shifts {
		shift, near := &plan.Shifts[i], false
		for order := range shift.Orders() {
			near = near || slices.ContainsFunc(satellites, func(s int) bool { return apart(s, order) <= leeway*apart(shift.Satellite, order) })
		}
		if near {
			orders = slices.AppendSeq(orders, shift.Orders())
		}
	}
	return orders
}
