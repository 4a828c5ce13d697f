package rules

import (
	"fmt"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/model"
)

// A shift that starts before the break's from and ends after its to has one break, at the end of a leg.
func init() {
	register(Rule{Name: "break", Stage: OfShift, Read: readBreaks, Apply: keepsBreak, Explain: explainBreak})
}

func readBreaks(region *messages.Region, p *model.Problem) (need model.Need) {
	for v := range p.Vans {
		if given := p.Vans[v].Given.Break; given != nil {
			from, to := region.Span(given.Window())
			p.Vans[v].Break, need = &model.Break{Window: model.Window{From: from, To: to}, Minutes: given.Minutes}, model.Drive
		}
	}
	return need
}

// BreakMayFall reports whether a shift that starts at a minute needs a break if it lasts long enough.
func BreakMayFall(van *model.Vehicle, departure float64) bool {
	return van.Break != nil && model.Padded(departure) < van.Break.From
}

// TooLateForBreak reports whether a leg ends after the last minute at which a break may start.
func TooLateForBreak(van *model.Vehicle, end float64) bool { return end > model.Padded(van.Break.To) }

// BreakStart is when a break begins after a leg that ends at a minute.
func BreakStart(van *model.Vehicle, end float64) float64 { return max(end, van.Break.From) }

func keepsBreak(run *Run) bool {
	return run.BreakLeg != NoBreak || !BreakMayFall(run.Van, run.Departure) || !TooLateForBreak(run.Van, run.Return)
}

func explainBreak(run *Run, say Wording) (messages.Reason, string) {
	return messages.ReasonShiftTooShort, fmt.Sprintf("the drive from %s ends at %s, and the break of a van of type %s must start by %s",
		run.Satellite.Given.ID, say.Moment(run.Legs[0].End), run.Van.Given.ID, say.Moment(run.Van.Break.To))
}
