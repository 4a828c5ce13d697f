package experiments

import (
	"context"
	"fmt"
	"strings"

	"github.com/coldroute/coldroute/internal/bench"
)

// benchmarkSet is a set of instances with the paper's figures for it.
type benchmarkSet struct {
	name, title string
	// published is the paper's row of the summary.
	published []string
}

var (
	set2 = benchmarkSet{"set2", "Set2a and Set2b", []string{"GA-SA as published", "21", "565.42", "1.54", "", "6"}}
	set5 = benchmarkSet{"set5", `Set5's "b" instances`, []string{"GA-SA as published", "9", "", "8.67", "10.49", ""}}
)

func inSet2(name string) bool {
	return strings.HasPrefix(name, "Set2a_") || strings.HasPrefix(name, "Set2b_")
}

func inSet5(name string) bool {
	return strings.HasPrefix(name, "Set5_") && strings.HasSuffix(name, "b")
}

func (s benchmarkSet) run(ctx context.Context, config Config) (Output, error) {
	methods := []method{literal, gasa, auto}
	contests, err := config.race(ctx, config.Instances, methods...)
	if err != nil {
		return Output{}, err
	}
	summary := Table{
		Name: s.name, Title: s.title + ": means over the instances", Rows: [][]string{s.published},
		Header: []string{"method", "instances", "best cost", "best gap %", "mean gap %", "at the reference"},
	}
	detail := Table{Name: s.name + "-instances", Title: s.title + ": each instance", Header: []string{"instance", "reference"}}
	for _, m := range methods {
		summary.Rows = append(summary.Rows, summarise(m, contests, config.References))
		detail.Header = append(detail.Header, m.String()+" best", m.String()+" mean")
	}
	var duels []duel
	for _, c := range contests {
		row := []string{c[auto].Name, decimal(config.References[c[auto].Name])}
		for _, m := range methods {
			f := c[m].Figures()
			row = append(row, ifComplete(f, f.Best), ifComplete(f, f.Mean))
		}
		detail.Rows, duels = append(detail.Rows, row), append(duels, c.duels(literal, gasa)...)
	}
	return Output{Tables: []Table{summary, detail}, duels: duels}, nil
}

// summarise leaves out an instance on which some run was partial.
func summarise(m method, contests []contest, references bench.References) []string {
	// References are rounded to a few decimals.
	const reachedPercent = 0.001
	var count, cost, bestGap, meanGap, reached float64
	for _, c := range contests {
		f, reference := c[m].Figures(), references[c[m].Name]
		if !f.Complete {
			continue
		}
		count, cost = count+1, cost+f.Best
		bestGap, meanGap = bestGap+bench.Gap(f.Best, reference), meanGap+bench.Gap(f.Mean, reference)
		if bench.Gap(f.Best, reference) <= reachedPercent {
			reached++
		}
	}
	return []string{m.String(), fmt.Sprint(count), decimal(cost / count), decimal(bestGap / count), decimal(meanGap / count), fmt.Sprint(reached)}
}

// ifComplete hides a figure that a partial plan has made incomparable.
func ifComplete(f bench.Figures, value float64) string {
	if !f.Complete {
		return "partial"
	}
	return decimal(value)
}
