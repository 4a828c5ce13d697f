package vans

import (
	"slices"

	"github.com/coldroute/coldroute/pkg/optimizer/internal/flow"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// supply holds what the trucks can bring as limits on groups of satellites. There are too
// many groups to list, so it begins with single satellites and learns each group that binds.
type supply struct {
	network *flow.Network
	// sites lists the usable satellites. One without a truck is usable only for orders of no demand.
	sites  []int
	usable []bool
	// opening is what a satellite costs that the trucks have not already committed to.
	opening []float64
	// supplied is false for a satellite that no truck calls at.
	supplied []bool
	// charges is true if the choice of a satellite changes what an order costs.
	charges bool

	loads    []float64
	limits   []limit
	limitsOf [][]int
	group    []int
}

// limit holds its most padded, so that rounding is no overload.
type limit struct{ load, most float64 }

func (u *supply) init(p *model.Problem, network *flow.Network, reserved []float64) {
	count := len(p.Satellites)
	*u = supply{
		network: network, usable: make([]bool, count), supplied: make([]bool, count), opening: make([]float64, count),
		loads: make([]float64, count), limitsOf: make([][]int, count),
	}
	copy(u.loads, reserved)
	var demand float64
	for _, load := range reserved {
		demand += load
	}
	weightless := false
	for i := range p.Orders {
		demand, weightless = demand+p.Orders[i].Demand, weightless || p.Orders[i].Demand == 0
	}
	for s := range count {
		site := &p.Satellites[s]
		if u.supplied[s] = network.Serves(s); !u.supplied[s] || p.CrossDock {
			u.opening[s] = site.Opening
		}
		if !u.supplied[s] && site.IsDock() {
			u.opening[s] += p.Depots[site.Depot].Opening
		}
		if u.usable[s] = u.supplied[s] || weightless; !u.usable[s] {
			continue
		}
		u.sites, u.charges = append(u.sites, s), u.charges || site.Handling > 0
		network.Empty()
		if most := network.Draw(s, demand); demand > model.Padded(most) {
			u.learn([]int{s}, most)
		}
	}
}

func (u *supply) learn(group []int, most float64) {
	learnt := limit{most: model.Padded(most)}
	for _, s := range group {
		learnt.load += u.loads[s]
		u.limitsOf[s] = append(u.limitsOf[s], len(u.limits))
	}
	u.limits, u.charges = append(u.limits, learnt), true
}

func (u *supply) add(satellite int, quantity float64) {
	u.loads[satellite] += quantity
	for _, i := range u.limitsOf[satellite] {
		u.limits[i].load += quantity
	}
}

// overload sums the excess over all known limits.
func (u *supply) overload() float64 {
	var sum float64
	for _, l := range u.limits {
		if l.load > l.most {
			sum += l.load - l.most
		}
	}
	return sum
}

// addedOverload is how much overload grows if a satellite takes a quantity more.
func (u *supply) addedOverload(satellite int, quantity float64) float64 {
	var sum float64
	for _, i := range u.limitsOf[satellite] {
		if over := u.limits[i].load + quantity - u.limits[i].most; over > quantity {
			sum += quantity
		} else if over > 0 {
			sum += over
		}
	}
	return sum
}

// overdrawn reports whether a satellite is in a group that is over its limit.
func (u *supply) overdrawn(satellite int) bool {
	return slices.ContainsFunc(u.limitsOf[satellite], func(i int) bool { return u.limits[i].load > u.limits[i].most })
}

// confirm reports whether the trucks can really bring the loads. If the known limits
// hid that they cannot, it learns the one that was missing.
func (u *supply) confirm() bool {
	if u.overload() > 0 {
		return false
	}
	if u.network.Supply(u.loads) == 0 {
		return true
	}
	var most, load float64
	u.group, most = u.network.Bottleneck(u.loads, u.group[:0])
	for _, s := range u.group {
		load += u.loads[s]
	}
	if load <= model.Padded(most) {
		return true
	}
	u.learn(u.group, most)
	return false
}
