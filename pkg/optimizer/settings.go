package optimizer

import (
	"cmp"
	"encoding/json"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer/internal/effort"
)

// resolve lays the options over the region's own settings, and those over the defaults.
func (o Options) resolve(region *messages.Region, started time.Time) (messages.SolverSettings, *effort.Budget) {
	settings := *cmp.Or(region.Solver, &messages.SolverSettings{})
	settings.Algorithm = cmp.Or(o.Algorithm, settings.Algorithm, messages.AlgorithmAuto)
	budget := &effort.Budget{
		Time:    cmp.Or(o.TimeLimit, time.Duration(settings.TimeLimitSeconds*float64(time.Second))),
		Steps:   cmp.Or(o.MaxIterations, settings.MaxIterations),
		Seed:    *cmp.Or(o.Seed, settings.Seed, new(int64(1))),
		Threads: cmp.Or(o.Threads, runtime.GOMAXPROCS(0)),
		Started: started,
	}
	if budget.Time == 0 && budget.Steps == 0 {
		budget.Time = DefaultTimeLimit
	}
	if settings.Algorithm != messages.AlgorithmAuto {
		settings.Paper = cmp.Or(settings.Paper, &messages.PaperSettings{})
		budget.Threads = 1
	}
	return settings, budget
}

// refusals names what a valid region asks for that this call cannot do.
func refusals(region *messages.Region, o Options, settings messages.SolverSettings) messages.Problems {
	var problems messages.Problems
	refuse := func(when bool, path, code, message string) {
		if when {
			problems = append(problems, messages.Problem{Path: path, Code: code, Message: message})
		}
	}
	auto := settings.Algorithm == messages.AlgorithmAuto
	refuse(!slices.Contains(messages.Algorithms(), settings.Algorithm), "solver.algorithm", "unknown_value",
		fmt.Sprintf("algorithm %q is none of %s", settings.Algorithm, strings.Join(messages.Algorithms(), ", ")))
	refuse(o.TimeLimit < 0, "solver.time_limit_seconds", "negative", fmt.Sprintf("the time limit is %s", o.TimeLimit))
	refuse(o.MaxIterations < 0, "solver.max_iterations", "negative", fmt.Sprintf("the iteration limit is %d", o.MaxIterations))
	refuse(o.Threads < 0, "threads", "negative", fmt.Sprintf("the thread count is %d", o.Threads))
	refuse(auto && settings.Paper != nil, "solver.paper", "unsupported",
		"these settings tune the paper's methods, and the algorithm is auto")
	refuse(!auto && region.InitialPlan != nil, "initial_plan", "unsupported",
		fmt.Sprintf("algorithm %s cannot start from an earlier plan: use auto", settings.Algorithm))
	if !auto {
		added := firstAddedField(region)
		refuse(added != "", added, "unsupported", fmt.Sprintf("algorithm %s plans only the paper's problem, which has no such field: remove it, or use auto", settings.Algorithm))
	}
	return append(problems, needsRoads(region)...)
}

// firstAddedField is the path of the first field of the working day that a region uses, or "".
func firstAddedField(region *messages.Region) string {
	bare := *region
	bare.InitialPlan, bare.BadOrders = nil, ""
	if region.Travel != nil {
		bare.Travel = &messages.Travel{Traffic: region.Travel.Traffic}
	}
	if bare.Supply == messages.SupplyPooled {
		bare.Supply = ""
	}
	data, err := json.Marshal(&bare)
	if err != nil {
		return "" // A valid region always marshals.
	}
	return messages.AddedInRegion(data)
}

func needsRoads(region *messages.Region) messages.Problems {
	if region.Metric() != messages.MetricOSRM {
		return nil
	}
	return messages.Problems{{Path: "travel.metric", Code: "unsupported", Message: "the optimizer asks no server: give it the roads as travel.matrix"}}
}
