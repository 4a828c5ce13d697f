package routectl

import (
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/bench"
	"github.com/coldroute/coldroute/internal/chart"
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

type benchCommand struct {
	search                       searchFlags
	roads                        roadFlags
	seeds, parallel              int
	reference, column, out, plot string
}

func newBenchCommand() *cobra.Command {
	var b benchCommand
	cmd := &cobra.Command{
		Use:   "bench FILE...",
		Short: "Solve instances, and compare their costs with reference values",
		Long: `Solve every region of the files, and print its cost, its gap to the reference, its seconds and its speed.
With several seeds, COST and GAP are means, and SPREAD is how far the worst run lies above the best.`,
		Example: "  routectl bench Set5_*.dat --reference reference.csv --time 10s --threads 2",
		Args:    cobra.MinimumNArgs(1),
		RunE:    b.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&b.reference, "reference", "", "CSV `file` with a column \"instance\" and a column of reference costs")
	flags.StringVar(&b.column, "column", "reference", "`name` of the column of reference costs")
	b.search.register(flags)
	flags.IntVar(&b.seeds, "seeds", 1, "runs of each instance, with seeds that count up from --seed")
	flags.IntVar(&b.parallel, "parallel", 1, "runs at once; without --threads, they share the cores")
	flags.StringVar(&b.out, "out", "", "`folder` for the plans")
	flags.StringVar(&b.plot, "plot", "", "SVG, PNG or PDF `file` for a chart of the mean gap against time")
	b.roads.register(flags)
	return cmd
}

func (b *benchCommand) run(cmd *cobra.Command, paths []string) error {
	config, err := b.config(cmd)
	if err != nil {
		return cli.BadInput(err)
	}
	regions, files, err := loadRegions(cmd, paths)
	if err != nil {
		return err
	}
	references, err := b.loadReferences(regions, files)
	if err != nil {
		return cli.BadInput(err)
	}
	for _, folder := range []string{filepath.Clean(b.out), filepath.Dir(b.plot)} {
		if err := os.MkdirAll(folder, 0o755); err != nil {
			return cli.BadInput(err)
		}
	}
	var statuses []messages.Status
	config.OnRun = func(run bench.Run) error {
		statuses = append(statuses, run.Plan.Status)
		fmt.Fprintf(cmd.ErrOrStderr(), "[%d/%d] %s, seed %d: %s, %.2f\n", len(statuses), len(regions)*b.seeds,
			cli.Printable(run.Plan.RegionID), run.Seed, run.Plan.Status, run.Plan.Cost.Total)
		return b.savePlan(run)
	}
	results, err := bench.Solve(cmd.Context(), regions, config)
	if err != nil {
		return err
	}
	bench.Print(cmd.OutOrStdout(), results, references)
	if err := b.savePlot(results, references); err != nil {
		return err
	}
	return cli.Exit(cli.StatusCode(statuses...))
}

func (b *benchCommand) config(cmd *cobra.Command) (bench.Config, error) {
	opts, searchErr := b.search.resolve()
	planner, roadsErr := b.roads.planner()
	config := bench.Config{Planner: planner, Options: opts, Parallel: b.parallel}
	switch {
	case b.seeds < 1 || b.seeds > 10_000 || b.parallel < 1:
		return config, errors.New("--seeds must be from 1 to 10000, and --parallel above 0")
	case b.reference == "" && cmd.Flags().Changed("column"):
		return config, errors.New("--column needs --reference")
	case b.plot != "" && chart.CheckPath(b.plot) != nil:
		return config, chart.CheckPath(b.plot)
	}
	if opts.Threads == 0 {
		config.Options.Threads = max(1, runtime.GOMAXPROCS(0)/b.parallel)
	}
	for i := range int64(b.seeds) {
		config.Seeds = append(config.Seeds, b.search.seed+i)
	}
	return config, errors.Join(searchErr, roadsErr)
}

// loadRegions reads everything before the first run, so that a bad file does not waste an hour. files holds each region's path, by its id.
func loadRegions(cmd *cobra.Command, paths []string) (regions []*messages.Region, files map[string]string, err error) {
	files = map[string]string{}
	for _, path := range paths {
		input, err := loadInput(cmd, path, table.Options{})
		if err != nil {
			return nil, nil, err
		}
		for _, raw := range input.Regions {
			region, problems := messages.DecodeRegion(raw.JSON)
			if len(problems) > 0 {
				return nil, nil, fmt.Errorf("%s, region %q: %w", path, raw.ID, problems)
			}
			if earlier, seen := files[raw.ID]; seen {
				return nil, nil, cli.BadInput(fmt.Errorf("%s and %s both hold an instance named %q", earlier, path, raw.ID))
			}
			files[raw.ID] = path
			regions = append(regions, region)
		}
	}
	return regions, files, nil
}

func (b *benchCommand) loadReferences(regions []*messages.Region, files map[string]string) (bench.References, error) {
	if b.reference == "" {
		return nil, nil
	}
	data, err := intake.ReadFile(b.reference)
	if err != nil {
		return nil, err
	}
	references, err := bench.ParseReferences(data, b.column)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", b.reference, err)
	}
	for id, path := range files {
		references.PreferFamily(id, path)
	}
	if !slices.ContainsFunc(regions, func(r *messages.Region) bool { return references[r.RegionID] > 0 }) {
		return nil, fmt.Errorf("%s: column %q has no value for any of the instances, such as %q", b.reference, b.column, regions[0].RegionID)
	}
	return references, nil
}

func (b *benchCommand) savePlan(run bench.Run) error {
	if b.out == "" {
		return nil
	}
	name := url.QueryEscape(run.Plan.RegionID)
	if b.seeds > 1 {
		name += fmt.Sprintf(".seed%d", run.Seed)
	}
	run.Plan.BatchID = "bench"
	data, err := rawjson.Marshal(run.Plan)
	if err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(b.out, name+".json"), append(data, '\n'), 0o644)
}

func (b *benchCommand) savePlot(results []bench.Result, references bench.References) error {
	if b.plot == "" {
		return nil
	}
	points := bench.GapCurve(results, references)
	if len(points) == 0 {
		return errors.New("there is nothing to plot: no instance has both complete plans and a cost to compare with")
	}
	label := "mean gap to the reference (%)"
	if references == nil {
		label = "mean gap to the best run (%)"
	}
	return chart.Chart{XLabel: "seconds", YLabel: label, LogX: true, ZeroY: true, Series: []chart.Series{{Points: points}}}.WriteFile(b.plot)
}
