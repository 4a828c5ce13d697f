package rules

import (
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// An order spoils from the departure of its trip until the van arrives.
func init() {
	register(Rule{Name: "spoilage_per_unit_hour", Stage: OfShift, Read: readSpoilage, Apply: applySpoilage})
}

func readSpoilage(region *messages.Region, p *model.Problem) (need model.Need) {
	for i := range p.Orders {
		order := &p.Orders[i]
		order.SpoilRate = model.ValueOr(order.Given.SpoilagePerUnitHour, region.SpoilagePerUnitHour) * order.Demand / 60
		need = max(need, needIf(order.SpoilRate > 0, model.Drive))
	}
	return need
}

func applySpoilage(run *Run) bool {
	var cost float64
	for t := range run.Trips {
		stops, departure := run.Stops(&run.Trips[t]), run.Trips[t].Departure
		for i := range stops {
			cost += stops[i].Order.SpoilRate * (stops[i].Arrival - departure)
		}
	}
	run.charge(&run.Cost.Spoilage, cost)
	return true
}
