package experiments

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/bench"
	"github.com/coldroute/coldroute/internal/chart"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

const curvePrefix = "Set2a_E-n33-k4-"

func hasCurve(name string) bool {
	satellites, ok := strings.CutPrefix(name, curvePrefix)
	return ok && slices.Contains([]string{"s3-17", "s4-5", "s7-25", "s14-22"}, satellites)
}

// convergence follows one run on each instance, by generations as the paper does.
func convergence(ctx context.Context, config Config) (Output, error) {
	config.Runs, config.Limits = 1, optimizer.Options{MaxIterations: config.Generations}
	contests, err := config.race(ctx, config.Instances, literal, gasa)
	if err != nil {
		return Output{}, err
	}
	table := Table{Name: "convergence", Title: "The gap in percent after so many generations", Header: []string{"method", "instance"}}
	marks := slices.DeleteFunc([]int64{1, 10, 100, 500, 800}, func(mark int64) bool { return mark >= config.Generations })
	marks = append(marks, config.Generations)
	for _, mark := range marks {
		table.Header = append(table.Header, fmt.Sprint(mark))
	}
	var plots []Plot
	for _, m := range []method{literal, gasa} {
		plot := Plot{"convergence-" + strings.ReplaceAll(m.String(), " ", "-"), chart.Chart{
			Title: m.String() + " on E-n33-k4", XLabel: "generation", YLabel: "cost of the best plan", LogX: !m.literal,
		}}
		for _, c := range contests {
			trace, name := c[m].Runs[0].Trace, strings.TrimPrefix(c[m].Name, curvePrefix)
			row := []string{m.String(), name}
			for _, mark := range marks {
				row = append(row, decimal(bench.Gap(costAfter(trace, mark), config.References[c[m].Name])))
			}
			table.Rows = append(table.Rows, row)
			if len(trace) > 0 {
				plot.Series = append(plot.Series, chart.Series{Name: name, Points: staircase(trace, config.Generations)})
			}
		}
		if len(plot.Series) > 0 {
			plots = append(plots, plot)
		}
	}
	return Output{Tables: []Table{table}, Plots: plots}, nil
}

// costAfter is NaN before the first plan.
func costAfter(trace []optimizer.Progress, generation int64) float64 {
	cost := math.NaN()
	for _, p := range trace {
		if p.Iterations <= generation {
			cost = p.Cost
		}
	}
	return cost
}

func staircase(trace []optimizer.Progress, generations int64) []chart.Point {
	var points []chart.Point
	for i, p := range trace {
		until := generations
		if i+1 < len(trace) {
			until = trace[i+1].Iterations
		}
		points = append(points, chart.Point{X: float64(p.Iterations), Y: p.Cost}, chart.Point{X: float64(until), Y: p.Cost})
	}
	return points
}
