package vans

import (
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// fleet counts the vans in use.
type fleet struct {
	p *model.Problem
	// named counts the vans that bear each name of the initial plan.
	ofType, atSite, named []int
}

func newFleet(p *model.Problem) fleet {
	return fleet{p, make([]int, len(p.Vans)), make([]int, len(p.Satellites)), make([]int, len(p.Earlier))}
}

func (f *fleet) count(shift *model.Shift, sign int) {
	f.ofType[shift.Van] += sign
	f.atSite[shift.Satellite] += sign
	f.named[shift.Name] += sign
}

// isFree reports whether one more van of a type could work from a satellite that has room for it.
func (f *fleet) isFree(van, satellite int) bool {
	return f.ofType[van] < f.p.Vans[van].Count && f.p.Vans[van].WorksFrom(satellite)
}

func (f *fleet) hasRoomAt(satellite int) bool {
	return f.atSite[satellite] < f.p.Satellites[satellite].MaxVans
}

// hasTwin reports whether one more van of a shift's type could work from its satellite.
func (f *fleet) hasTwin(shift *model.Shift) bool {
	return f.isFree(shift.Van, shift.Satellite) && f.hasRoomAt(shift.Satellite)
}

// largestFree is the free type that carries the most in a day, or -1.
func (f *fleet) largestFree(satellite int) int {
	largest := -1
	for van := range f.p.Vans {
		if f.isFree(van, satellite) && (largest < 0 || f.p.Vans[van].DayCapacity() > f.p.Vans[largest].DayCapacity()) {
			largest = van
		}
	}
	return largest
}

// mayTake reports whether a shift may take a name of the initial plan.
func (f *fleet) mayTake(shift *model.Shift, name int) bool {
	return f.named[name] == 0 && rules.MayBear(f.p, shift, name) && !f.p.Earlier[name].Locked
}

// bestName is the name, its own or a free one, under which the fewest of a shift's orders have moved.
func (f *fleet) bestName(shift *model.Shift) int {
	own := shift.Name
	best, least, tried := own, rules.MoveCosts(f.p, shift), own
	for order := range shift.Orders() {
		if name := f.p.Orders[order].Home; name != tried && name != best && f.mayTake(shift, name) {
			shift.Name, tried = name, name
			if cost := rules.MoveCosts(f.p, shift); cost < least {
				best, least = name, cost
			}
		}
	}
	shift.Name = own
	return best
}
