package experiments

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/coldroute/coldroute/internal/bench"
	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/pkg/messages"
)

// baselines come with the paper's margins in its large case, in percent: how much lower
// GA-SA's cost is, and how many more important customers it serves in their window.
var baselines = []struct {
	method
	cost, inWindow float64
}{
	{method{algorithm: messages.AlgorithmPSO}, 4.22, 37.5},
	{method{algorithm: messages.AlgorithmACO}, 2.42, 18.75},
	{method{algorithm: messages.AlgorithmGA}, 1.29, 12.5},
	{method{algorithm: messages.AlgorithmSA}, 0.61, 6.25},
}

// cases runs all six methods on the paper's two cases, with synthetic customers.
func cases(ctx context.Context, config Config) (Output, error) {
	var rivals []method
	for _, b := range baselines {
		rivals = append(rivals, b.method)
	}
	rivals = append(rivals, gasa)
	methods := append(slices.Clone(rivals), auto)
	regions := []*messages.Region{generate.PaperCase(generate.SmallCase, 1), generate.PaperCase(generate.LargeCase, 1)}
	contests, err := config.race(ctx, regions, methods...)
	if err != nil {
		return Output{}, err
	}
	var out Output
	for i, c := range contests {
		out.Tables = append(out.Tables, caseTable(len(regions[i].Orders), c, methods))
		out.duels = append(out.duels, c.duels(rivals...)...)
	}
	out.Tables = append(out.Tables, margins(contests[1]))
	return out, nil
}

func caseTable(orders int, c contest, methods []method) Table {
	table := Table{
		Name: fmt.Sprintf("case-%d", orders), Title: fmt.Sprintf("The case of %d customers (synthetic)", orders),
		Header: []string{"method", "best total", "mean total", "best less opening", "satellites", "trucks", "vans", "important in window", "mean in window"},
	}
	for _, m := range methods {
		f, best := c[m].Figures(), bestPlan(c[m])
		satellites := map[string]bool{}
		for _, route := range best.VanRoutes {
			satellites[route.Satellite] = true
		}
		var inWindow float64
		for _, run := range c[m].Runs {
			inWindow += float64(run.Plan.Service[messages.ClassImportant].InWindow) / float64(len(c[m].Runs))
		}
		important := best.Service[messages.ClassImportant]
		table.Rows = append(table.Rows, []string{
			m.String(), ifComplete(f, f.Best), ifComplete(f, f.Mean), ifComplete(f, f.Best-best.Cost.Opening),
			fmt.Sprint(len(satellites)), fmt.Sprint(len(best.TruckRoutes)), fmt.Sprint(len(best.VanRoutes)),
			fmt.Sprintf("%d of %d", important.InWindow, important.Orders), decimal(inWindow),
		})
	}
	return table
}

// margins compares best runs, as the paper does.
func margins(c contest) Table {
	table := Table{
		Name: "case-margins", Title: "GA-SA against each baseline, in the large case",
		Header: []string{"against", "cost lower by %", "as published", "important in window higher by %", "as published"},
	}
	inWindow := func(plan *messages.Plan) float64 { return float64(plan.Service[messages.ClassImportant].InWindow) }
	ours := bestPlan(c[gasa])
	for _, b := range baselines {
		theirs := bestPlan(c[b.method])
		table.Rows = append(table.Rows, []string{
			b.String(), ifComplete(c[b.method].Figures(), -bench.Gap(ours.Cost.Total, theirs.Cost.Total)), decimal(b.cost),
			decimal(-bench.Gap(inWindow(theirs), inWindow(ours))), decimal(b.inWindow),
		})
	}
	return table
}

func bestPlan(result bench.Result) *messages.Plan {
	return slices.MinFunc(result.Runs, func(a, b bench.Run) int {
		return cmp.Or(cmp.Compare(len(a.Plan.Unassigned), len(b.Plan.Unassigned)), cmp.Compare(a.Plan.Cost.Total, b.Plan.Cost.Total))
	}).Plan
}
