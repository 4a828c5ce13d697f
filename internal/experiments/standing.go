package experiments

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/coldroute/coldroute/internal/bench"
)

// duel sets the engine against one other method, on one region.
type duel struct {
	region      string
	rival       method
	runs        int
	auto, other bench.Figures
}

func (c contest) duels(rivals ...method) []duel {
	var duels []duel
	for _, rival := range rivals {
		duels = append(duels, duel{c[auto].Name, rival, len(c[auto].Runs), c[auto].Figures(), c[rival].Figures()})
	}
	return duels
}

// standing has a row for each rival. It also states the limits, so that a page that shows it cannot mislabel its figures.
func standing(experiment string, duels []duel, limit time.Duration) Table {
	table := Table{
		Name: experiment + "-standing", Title: "The mean cost of auto against each other method's, region by region",
		Header: []string{"against", "runs on each region", "auto is lower", "equal", "higher", "higher by"},
	}
	var rivals []method
	for _, d := range duels {
		if !slices.Contains(rivals, d.rival) {
			rivals = append(rivals, d.rival)
		}
	}
	for _, rival := range rivals {
		lower, equal, losses := score(duels, rival)
		table.Rows = append(table.Rows, []string{
			rival.String(), fmt.Sprintf("%d of %s", duels[0].runs, limit),
			fmt.Sprint(lower), fmt.Sprint(equal), fmt.Sprint(len(losses)), strings.Join(losses, "; "),
		})
	}
	return table
}

// score counts how often the engine's mean cost is lower or the same to two decimals, and
// names where it is higher. A partial plan loses.
func score(duels []duel, rival method) (lower, equal int, losses []string) {
	const tie = 0.005
	for _, d := range duels {
		if d.rival != rival {
			continue
		}
		switch lead := d.other.Mean - d.auto.Mean; {
		case !d.auto.Complete:
			losses = append(losses, "a partial plan on "+d.region)
		case !d.other.Complete || lead > tie:
			lower++
		case lead >= -tie:
			equal++
		default:
			losses = append(losses, decimal(-lead)+" on "+d.region)
		}
	}
	return lower, equal, losses
}
