package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// An order that lists satellites is served from one of them.
func init() {
	register(Rule{
		Name: "satellites", Stage: OfWho, Read: readTerritories, AdmitsSatellite: inTerritory, Apply: keepsTerritories, Explain: explainTerritories,
	})
}

func readTerritories(region *messages.Region, _ *model.Problem) model.Need {
	return needIf(slices.ContainsFunc(region.Orders, func(order messages.Order) bool { return len(order.Satellites) > 0 }), model.Sums)
}

func inTerritory(order *model.Order, satellite *model.Satellite) bool {
	return len(order.Given.Satellites) == 0 || slices.Contains(order.Given.Satellites, satellite.Given.ID)
}

func keepsTerritories(run *Run) bool {
	return run.every(func(order *model.Order) bool { return inTerritory(order, run.Satellite) })
}

func explainTerritories(run *Run, _ Wording) (messages.Reason, string) {
	return messages.ReasonNoSatellite, fmt.Sprintf("it may be served only from %s, where no van that suits it works: list another satellite, or base such a van there",
		strings.Join(run.lone().Given.Satellites, " or "))
}
