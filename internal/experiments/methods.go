package experiments

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/bench"
	"github.com/coldroute/coldroute/pkg/messages"
)

// method is an algorithm with its settings.
type method struct {
	algorithm string
	literal   bool
}

var (
	auto    = method{algorithm: messages.AlgorithmAuto}
	gasa    = method{algorithm: messages.AlgorithmGASA}
	literal = method{algorithm: messages.AlgorithmGASA, literal: true}
)

func (m method) String() string {
	if m.literal {
		return m.algorithm + " literal"
	}
	return m.algorithm
}

// contest is the runs of each method on one region.
type contest map[method]bench.Result

// race gives a contest for each region. The methods take turns, so that a busy spell of the machine slows all alike.
func (c Config) race(ctx context.Context, regions []*messages.Region, methods ...method) ([]contest, error) {
	var entries []*messages.Region
	for _, region := range regions {
		for _, m := range methods {
			entry := *region
			entry.Solver = &messages.SolverSettings{Algorithm: m.algorithm}
			if m.literal {
				entry.Solver.Paper = &messages.PaperSettings{Literal: true}
			}
			entries = append(entries, &entry)
		}
	}
	config := bench.Config{Options: c.Limits, Parallel: c.Parallel, OnRun: c.OnRun}
	config.Options.Threads = 1
	for seed := range int64(c.Runs) {
		config.Seeds = append(config.Seeds, seed+1)
	}
	results, err := bench.Solve(ctx, entries, config)
	if err != nil {
		return nil, err
	}
	var contests []contest
	for row := range slices.Chunk(results, len(methods)) {
		entrants := contest{}
		for i, m := range methods {
			entrants[m] = row[i]
		}
		contests = append(contests, entrants)
	}
	return contests, nil
}

// duel sets the engine against one other method, on one region.
type duel struct {
	region      string
	rival       method
	auto, other bench.Figures
}

func (c contest) duels(rivals ...method) []duel {
	var duels []duel
	for _, rival := range rivals {
		duels = append(duels, duel{c[auto].Name, rival, c[auto].Figures(), c[rival].Figures()})
	}
	return duels
}

// standing counts how often the engine's mean cost is lower, the same to two decimals, or higher.
// A partial plan loses.
func standing(experiment string, duels []duel) Table {
	const tie = 0.005
	var lower, equal int
	var losses []string
	for _, d := range duels {
		switch lead := d.other.Mean - d.auto.Mean; {
		case !d.auto.Complete:
			losses = append(losses, d.region+": partial")
		case !d.other.Complete || lead > tie:
			lower++
		case lead >= -tie:
			equal++
		default:
			losses = append(losses, fmt.Sprintf("%s: %s above %s", d.region, decimal(-lead), d.rival))
		}
	}
	return Table{
		Name: experiment + "-standing", Title: "The mean cost of auto against each other method's, region by region",
		Header: []string{"auto is lower", "equal", "higher", "where it is higher"},
		Rows:   [][]string{{fmt.Sprint(lower), fmt.Sprint(equal), fmt.Sprint(len(losses)), strings.Join(losses, "; ")}},
	}
}
