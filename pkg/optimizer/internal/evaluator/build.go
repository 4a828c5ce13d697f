package evaluator

import (
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/rules"
)

// Build turns a valid region whose roads are known into a problem, with what can be known before any search.
func Build(region *messages.Region) *model.Problem {
	p := model.Index(region)
	rules.Read(region, p)
	for s := range p.Satellites {
		p.Satellites[s].FirstDeparture = firstDeparture(p, s)
	}
	for s := range p.Satellites {
		findApproaches(p, s)
		site := &p.Satellites[s]
		site.Throughput = min(site.Capacity, vanRoom(p, s), site.TruckRoom)
	}
	markHopeless(p)
	return p
}

func firstDeparture(p *model.Problem, satellite int) float64 {
	first := model.Inf
	for v := range p.Vans {
		if p.Vans[v].WorksFrom(satellite) {
			first = min(first, p.Vans[v].EarliestDeparture)
		}
	}
	return first
}

// vanRoom is the most that vans could carry away from a satellite.
func vanRoom(p *model.Problem, satellite int) float64 {
	var fleet, largest float64
	for v := range p.Vans {
		if van := &p.Vans[v]; van.WorksFrom(satellite) {
			fleet += van.DayCapacity() * float64(van.Count)
			largest = max(largest, van.DayCapacity())
		}
	}
	return min(fleet, largest*float64(p.Satellites[satellite].MaxVans))
}
