package bench

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/cli"
)

// atReferencePercent allows for references that were rounded to a few decimals.
const atReferencePercent = 0.001

// Print writes a row for each instance, and then the means. References may be nil.
func Print(w io.Writer, results []Result, references References) {
	manySeeds := len(results[0].Runs) > 1
	shown := []bool{true, references != nil, true, references != nil, manySeeds, manySeeds && references != nil, manySeeds, true, true}
	rows := [][]string{{"INSTANCE", "REFERENCE", "COST", "GAP", "BEST", "BEST GAP", "SPREAD", "SECONDS", "ITERATIONS/S"}}
	var sum totals
	for _, result := range results {
		f := result.Figures()
		row := []string{result.Name, "-", "partial", "-", "-", "-", "-", fmt.Sprintf("%.2f", f.Seconds), fmt.Sprintf("%.0f", f.IterationsPerSecond)}
		reference, known := references[result.Name]
		if known {
			row[1] = fmt.Sprintf("%.2f", reference)
		}
		if f.Complete {
			row[2], row[4], row[6] = fmt.Sprintf("%.2f", f.Mean), fmt.Sprintf("%.2f", f.Best), percent(Gap(f.Worst, f.Best))
		}
		if f.Complete && known {
			row[3], row[5] = percent(Gap(f.Mean, reference)), percent(Gap(f.Best, reference))
		}
		rows = append(rows, row)
		sum.add(f, reference)
	}
	for i, row := range rows {
		rows[i] = nil
		for column, cell := range row {
			if shown[column] {
				rows[i] = append(rows[i], cell)
			}
		}
	}
	cli.PrintTable(w, rows, 1)
	fmt.Fprintf(w, "\n%s\n", sum.describe(references != nil, manySeeds))
}

func percent(value float64) string {
	if math.Abs(value) < 0.0005 {
		value = 0
	}
	return fmt.Sprintf("%.3f%%", value)
}

type totals struct {
	instances, partial, compared, reached int
	gap, bestGap, seconds                 float64
}

func (t *totals) add(f Figures, reference float64) {
	t.instances++
	t.seconds += f.Seconds
	if !f.Complete {
		t.partial++
	} else if reference > 0 {
		t.compared++
		t.gap += Gap(f.Mean, reference)
		t.bestGap += Gap(f.Best, reference)
		if Gap(f.Best, reference) <= atReferencePercent {
			t.reached++
		}
	}
}

func (t *totals) describe(hasReferences, manySeeds bool) string {
	parts := []string{fmt.Sprintf("%.2f seconds a run", t.seconds/float64(t.instances))}
	if n := float64(t.compared); n > 0 {
		gap := "mean gap " + percent(t.gap/n)
		if manySeeds {
			gap += ", and " + percent(t.bestGap/n) + " for the best seeds"
		}
		parts = slices.Insert(parts, 0, gap, fmt.Sprintf("%d of %d at or below the reference", t.reached, t.compared))
	}
	if t.partial > 0 {
		parts = append(parts, fmt.Sprintf("%d left out for a partial plan", t.partial))
	}
	if unknown := t.instances - t.partial - t.compared; hasReferences && unknown > 0 {
		parts = append(parts, fmt.Sprintf("%d left out for want of a reference", unknown))
	}
	return strings.Join(parts, "; ")
}
