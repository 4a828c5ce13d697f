package experiments

import (
	"context"
	"slices"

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
