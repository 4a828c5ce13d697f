// Package experiments repeats the experiments of Ma, Li, Yang and Feng, with coldroute's engine beside their methods.
package experiments

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/coldroute/coldroute/internal/bench"
	"github.com/coldroute/coldroute/internal/chart"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

// Config is what all experiments share.
type Config struct {
	// Limits holds the limits of one run, which are the same for every method. Each run has one thread.
	Limits optimizer.Options
	// Runs is how many seeds each method gets, counted from 1, and Parallel how many runs go at once.
	Runs, Parallel int
	// Generations is the length of the convergence curves.
	Generations int64
	// Instances are the benchmark files, each with a value in References.
	Instances  []*messages.Region
	References bench.References
	// OnRun hears of each run as it ends, one call at a time.
	OnRun func(bench.Run) error
}

// Experiment is one of the paper's.
type Experiment struct {
	Name string
	// Uses tells the benchmark instances that it runs on, by name. It is nil if the data is synthetic.
	Uses func(instance string) bool
	// Wants describes those instances.
	Wants string
	run   func(context.Context, Config) (Output, error)
}

// Output is what experiments found.
type Output struct {
	Tables []Table
	Plots  []Plot
	duels  []duel
}

// Plot is a chart with the name of its file, less the extension.
type Plot struct {
	Name string
	chart.Chart
}

// All lists the experiments in the paper's order.
func All() []Experiment {
	return []Experiment{
		{"set2", inSet2, "Set2a_* and Set2b_*", set2.run},
		{"set5", inSet5, "Set5_*b", set5.run},
		{"convergence", hasCurve, "Set2a_E-n33-k4-s3-17, s4-5, s7-25 and s14-22", convergence},
		{"cases", nil, "", cases},
		{"classification", nil, "", classification},
	}
}

// Select gives the named experiments.
func Select(names []string) ([]Experiment, error) {
	for _, name := range names {
		if !slices.Contains(Names(), name) {
			return nil, fmt.Errorf("there is no experiment %q; choose from %s", name, strings.Join(Names(), ", "))
		}
	}
	return slices.DeleteFunc(All(), func(e Experiment) bool { return !slices.Contains(names, e.Name) }), nil
}

// Names lists the names of all experiments.
func Names() []string {
	var names []string
	for _, e := range All() {
		names = append(names, e.Name)
	}
	return names
}

// Check reports what the experiment lacks, so that a long run does not fail halfway.
func (e Experiment) Check(config Config) error {
	if e.Uses == nil {
		return nil
	}
	instances := e.instances(config)
	if len(instances) == 0 {
		return fmt.Errorf("the %s experiment needs the benchmark files %s", e.Name, e.Wants)
	}
	for _, instance := range instances {
		if config.References[instance.RegionID] <= 0 {
			return fmt.Errorf("the reference table has no value for %s", instance.RegionID)
		}
	}
	return nil
}

func (e Experiment) instances(config Config) []*messages.Region {
	return slices.DeleteFunc(slices.Clone(config.Instances), func(r *messages.Region) bool { return e.Uses == nil || !e.Uses(r.RegionID) })
}

// Run does the experiment. Where the engine took part, the last table tells how it stood.
func (e Experiment) Run(ctx context.Context, config Config) (Output, error) {
	config.Instances = e.instances(config)
	out, err := e.run(ctx, config)
	if err != nil {
		return Output{}, fmt.Errorf("%s: %w", e.Name, err)
	}
	if len(out.duels) > 0 {
		out.Tables = append(out.Tables, standing(e.Name, out.duels, config.Limits.TimeLimit))
	}
	return out, nil
}
