package bench

import (
	"math"
	"time"

	"github.com/coldroute/coldroute/internal/chart"
	"github.com/coldroute/coldroute/pkg/messages"
)

// Figures sums up an instance's runs.
type Figures struct {
	// Complete is false if some run left orders out, which makes its cost incomparable.
	Complete            bool
	Best, Mean, Worst   float64
	Seconds             float64
	IterationsPerSecond float64
}

// Figures gives the costs over the runs, and the means of their seconds and speeds.
func (r Result) Figures() Figures {
	f := Figures{Complete: true, Best: math.Inf(1)}
	n := float64(len(r.Runs))
	for _, run := range r.Runs {
		cost := run.Plan.Cost.Total
		f.Complete = f.Complete && run.Plan.Status == messages.StatusSolved
		f.Best, f.Worst = min(f.Best, cost), max(f.Worst, cost)
		f.Mean += cost / n
		f.Seconds += run.Elapsed.Seconds() / n
		f.IterationsPerSecond += float64(run.Plan.Solver.Iterations) / run.Elapsed.Seconds() / n
	}
	return f
}

// Gap is how far a cost lies above a reference, in percent.
func Gap(cost, reference float64) float64 {
	if cost == reference {
		return 0
	}
	return 100 * (cost - reference) / reference
}

// GapCurve is the mean gap against seconds, from the moment at which every run has a
// complete plan and a fiftieth of the time has passed. Without references, each
// instance is measured against its own best run.
func GapCurve(results []Result, references References) []chart.Point {
	var runs []Run
	var against []float64
	first, last := time.Millisecond, time.Millisecond
	for _, result := range results {
		figures := result.Figures()
		reference := references[result.Name]
		if references == nil {
			reference = figures.Best
		}
		if reference <= 0 || !figures.Complete {
			continue
		}
		for _, run := range result.Runs {
			runs, against = append(runs, run), append(against, reference)
			first, last = max(first, run.Trace[0].Elapsed), max(last, run.Elapsed)
		}
	}
	if len(runs) == 0 {
		return nil
	}
	// The first moments' plans are so poor that they would flatten the rest of the curve.
	first = max(first, last/50)
	const steps = 200
	points := make([]chart.Point, steps+1)
	for step := range points {
		at := time.Duration(math.Round(float64(first) * math.Pow(float64(last)/float64(first), float64(step)/steps)))
		points[step].X = at.Seconds()
		for i, run := range runs {
			points[step].Y += Gap(run.costAt(at), against[i]) / float64(len(runs))
		}
	}
	return points
}

func (r Run) costAt(elapsed time.Duration) float64 {
	cost := r.Trace[0].Cost
	for _, p := range r.Trace {
		if p.Elapsed <= elapsed {
			cost = p.Cost
		}
	}
	return cost
}
