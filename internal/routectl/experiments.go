package routectl

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/bench"
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/experiments"
	"github.com/coldroute/coldroute/internal/intake"
)

type experimentsCommand struct {
	config                          experiments.Config
	only                            []string
	benchmarks, reference, out, doc string
}

func newExperimentsCommand() *cobra.Command {
	var e experimentsCommand
	cmd := &cobra.Command{
		Use:   "experiments",
		Short: "Repeat the paper's experiments, and write their tables and plots",
		Long: `Repeat the experiments of Ma, Li, Yang and Feng with their methods and with auto, all at equal time on one thread.
The tables go to standard output, and to the folder as Markdown and CSV, beside the plots.
With the defaults this takes about eight minutes on two cores. Only cases and classification need no benchmark files.`,
		Example: "  routectl experiments --benchmarks benchmarks\n  routectl experiments --only cases,classification --time 1s",
		Args:    cobra.NoArgs,
		RunE:    e.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringSliceVar(&e.only, "only", experiments.Names(), "`names` of the experiments to run")
	flags.StringVar(&e.benchmarks, "benchmarks", "", "`folder` that holds the files of Set2 and Set5, at any depth")
	flags.StringVar(&e.reference, "reference", "", "CSV `file` with the columns \"instance\" and \"reference\" (default reference.csv in that folder)")
	flags.DurationVar(&e.config.Limits.TimeLimit, "time", 1500*time.Millisecond, "time for each run")
	flags.IntVar(&e.config.Runs, "runs", 5, "runs of each method on each instance; for classification, the cities")
	flags.Int64Var(&e.config.Generations, "generations", 1000, "length of the convergence curves, which have no time limit")
	flags.IntVar(&e.config.Parallel, "parallel", runtime.GOMAXPROCS(0), "runs at once")
	flags.StringVar(&e.out, "out", "experiments", "`folder` for the tables and plots")
	flags.StringVar(&e.doc, "doc", "", "Markdown `file`, such as docs/paper.md, whose tables and plots to refresh")
	return cmd
}

func (e *experimentsCommand) run(cmd *cobra.Command, _ []string) error {
	chosen, err := e.prepare(cmd)
	if err != nil {
		return cli.BadInput(err)
	}
	for _, experiment := range chosen {
		e.config.OnRun = func(run bench.Run) error {
			fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s, %s, seed %d: %s, %.2f\n", experiment.Name,
				cli.Printable(run.Plan.RegionID), run.Plan.Solver.Algorithm, run.Seed, run.Plan.Status, run.Plan.Cost.Total)
			return nil
		}
		out, err := experiment.Run(cmd.Context(), e.config)
		if err != nil {
			return err
		}
		for _, table := range out.Tables {
			fmt.Fprintf(cmd.OutOrStdout(), "## %s\n\n%s\n", table.Title, table.Markdown())
		}
		if err = out.Write(e.out); err == nil && e.doc != "" {
			err = out.Refresh(e.doc)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// prepare checks the flags and reads every file before the first run.
func (e *experimentsCommand) prepare(cmd *cobra.Command) ([]experiments.Experiment, error) {
	chosen, err := experiments.Select(e.only)
	switch c := e.config; {
	case err != nil:
		return nil, fmt.Errorf("--only: %w", err)
	case len(chosen) == 0:
		return nil, errors.New("--only names no experiment")
	case c.Limits.TimeLimit <= 0 || c.Generations < 1 || c.Parallel < 1 || c.Runs < 1 || c.Runs > 10_000:
		return nil, errors.New("--time, --generations and --parallel must be above 0, and --runs from 1 to 10000")
	}
	if err := e.loadBenchmarks(cmd, chosen); err != nil {
		return nil, err
	}
	for _, experiment := range chosen {
		if err := experiment.Check(e.config); err != nil {
			return nil, fmt.Errorf("%s: %w", e.benchmarks, err)
		}
	}
	if e.doc != "" {
		if err := experiments.CheckPage(e.doc); err != nil {
			return nil, err
		}
	}
	return chosen, os.MkdirAll(e.out, 0o755)
}

func (e *experimentsCommand) loadBenchmarks(cmd *cobra.Command, chosen []experiments.Experiment) error {
	chosen = slices.DeleteFunc(slices.Clone(chosen), func(x experiments.Experiment) bool { return x.Uses == nil })
	if len(chosen) == 0 {
		return nil
	}
	if e.benchmarks == "" {
		return fmt.Errorf("the %s experiment needs --benchmarks; without the files, use --only cases,classification", chosen[0].Name)
	}
	var paths []string
	err := fs.WalkDir(os.DirFS(e.benchmarks), ".", func(path string, entry fs.DirEntry, err error) error {
		name, isData := strings.CutSuffix(filepath.Base(path), ".dat")
		if err == nil && isData && !entry.IsDir() && slices.ContainsFunc(chosen, func(x experiments.Experiment) bool { return x.Uses(name) }) {
			paths = append(paths, filepath.Join(e.benchmarks, path))
		}
		return err
	})
	if err != nil {
		return fmt.Errorf("--benchmarks %s: %w", e.benchmarks, err)
	}
	if e.config.Instances, _, err = loadRegions(cmd, paths); err != nil {
		return err
	}
	reference := cmp.Or(e.reference, filepath.Join(e.benchmarks, "reference.csv"))
	data, err := intake.ReadFile(reference)
	if err == nil {
		e.config.References, err = bench.ParseReferences(data, "reference")
	}
	if err != nil {
		return fmt.Errorf("--reference %s: %w", reference, err)
	}
	return nil
}
