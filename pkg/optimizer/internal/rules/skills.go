package rules

import (
	"fmt"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A van has all the skills that its orders name.
func init() {
	register(Rule{Name: "skills", Stage: OfWho, Read: readSkills, AdmitsVan: hasSkills, Apply: keepsSkills, Explain: explainSkills})
}

func readSkills(region *messages.Region, _ *model.Problem) model.Need {
	return needIf(slices.ContainsFunc(region.Orders, func(order messages.Order) bool { return len(order.Skills) > 0 }), model.Sums)
}

func hasSkills(order *model.Order, van *model.Vehicle) bool {
	return !slices.ContainsFunc(order.Given.Skills, func(skill string) bool {
		return van.Given.Skills == nil || !slices.Contains(*van.Given.Skills, skill)
	})
}

func keepsSkills(run *Run) bool {
	return run.every(func(order *model.Order) bool { return hasSkills(order, run.Van) })
}

func explainSkills(run *Run, _ Wording) (messages.Reason, string) {
	which := "no type of van"
	if slices.ContainsFunc(run.Problem.Vans, func(van model.Vehicle) bool { return hasSkills(run.lone(), &van) }) {
		which = "no type of van with room for it"
	}
	return messages.ReasonMissingSkill, fmt.Sprintf("it needs %s, which %s has: check the spelling, or add it to a type's skills",
		strings.Join(run.lone().Given.Skills, " and "), which)
}
