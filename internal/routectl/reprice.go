package routectl

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/compare"
	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/internal/report"
	"github.com/coldroute/coldroute/internal/routesheet"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

type repriceCommand struct {
	roads      roadFlags
	input      intake.Options
	replan     intake.Replan
	sequence   string
	reportPath string
	report     report.Options

	savings     bool
	savingsPage string
	search      searchFlags
}

func newRepriceCommand() *cobra.Command {
	var r repriceCommand
	cmd := &cobra.Command{
		Use:   "reprice FILE SHEET",
		Short: "Price the vans' routes in a sheet, plan their trucks, and name each broken rule",
		Long: `Price the vans' routes in SHEET for the orders of FILE, plan their trucks, and name each rule that they break.
The plans go to standard output, as from solve. The exit code is 3 if one breaks a rule or is partial.

SHEET is a CSV or XLSX file from routectl export, in which you have changed stop, van, trip or route, or moved rows.
Or it is your own, with the columns van and order and, where needed, trip, stop, vehicle and satellite.`,
		Example: `  routectl reprice day.xlsx stops.xlsx --report mine.html > mine.json
  routectl reprice day.xlsx yesterday.csv --savings > yesterday.json`,
		Args: cobra.ExactArgs(2),
		RunE: r.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&r.sequence, "sequence", "", "`what` gives the sequence of a trip: stop (its numbers) or rows (default: the one that you changed)")
	flags.StringVar(&r.reportPath, "report", "", "also write the plans as an HTML `file`")
	r.report.Register(flags)
	flags.BoolVar(&r.savings, "savings", false, "also plan the same orders, and compare that plan with the sheet's")
	flags.StringVar(&r.savingsPage, "savings-page", "", "as --savings, and write the comparison as an HTML `file`")
	r.search.register(flags)
	r.replan.Register(flags)
	r.input.Register(flags)
	r.roads.register(flags)
	return cmd
}

func (r *repriceCommand) checkFlags(cmd *cobra.Command) error {
	r.savings = r.savings || r.savingsPage != ""
	switch {
	case r.reportPath == "" && r.report != (report.Options{}):
		return errors.New("--title, --tiles and --tiles-credit describe a report: name its file with --report")
	case !r.savings && slices.ContainsFunc([]string{"time", "iterations", "seed", "threads", "algorithm"}, cmd.Flags().Changed):
		return errors.New("--time, --iterations, --seed, --threads and --algorithm steer the search of --savings: the sheet's routes are kept as they are")
	case r.reportPath == "-" || r.savingsPage == "-":
		return errors.New("--report and --savings-page need a file: the plans go to standard output")
	}
	return r.report.Check()
}

func (r *repriceCommand) run(cmd *cobra.Command, args []string) error {
	opts, searchErr := r.search.resolve()
	planner, roadsErr := r.roads.planner()
	if err := errors.Join(searchErr, roadsErr, cli.BadInput(r.checkFlags(cmd))); err != nil {
		return err
	}
	input, err := load(cmd, args[0], r.input)
	if err != nil {
		return err
	}
	r.replan.NeedsPlan = true
	if err := r.replan.Apply(cmd.InOrStdin(), cmd.ErrOrStderr(), input); err != nil {
		return cli.BadInput(err)
	}
	given, err := r.readSheet(cmd, input, args[1])
	if err != nil {
		return cli.BadInput(err)
	}
	plans, err := priceAll(cmd, planner, input, given)
	if err != nil {
		return err
	}
	plans = input.ForPeople(plans)
	cli.PrintProblems(cmd.ErrOrStderr(), plans)
	cli.PrintRegions(cmd.ErrOrStderr(), plans)
	if r.reportPath != "" {
		if err := deliverReport(cmd, plans, r.report, r.reportPath, args); err != nil {
			return err
		}
	}
	if r.savings {
		if err := r.showSavings(cmd, planner, opts, input, compare.Side{Name: args[1], Plans: plans}, args); err != nil {
			return err
		}
	}
	if slices.ContainsFunc(plans, func(plan *messages.Plan) bool { return len(plan.Errors) > 0 }) {
		return cli.Exit(cli.ExitPartial)
	}
	return cli.Exit(cli.PlansCode(plans))
}

func (r *repriceCommand) readSheet(cmd *cobra.Command, input *intake.Input, path string) ([]routesheet.Routes, error) {
	var regions []*messages.Region
	for _, raw := range input.Regions {
		region, problems := messages.DecodeRegion(raw.JSON)
		if len(problems) > 0 {
			return nil, fmt.Errorf("region %q: %w", raw.ID, input.Located(raw.ID, problems))
		}
		regions = append(regions, region)
	}
	given, notes, err := routesheet.Read(path, regions, routesheet.Sequence(r.sequence))
	for _, note := range notes {
		fmt.Fprintln(cmd.ErrOrStderr(), cli.Printable(note))
	}
	return given, err
}

// priceAll prints each plan. Its broken rules are its errors, so that a later report or export still shows them.
func priceAll(cmd *cobra.Command, planner pipeline.Planner, input *intake.Input, given []routesheet.Routes) ([]*messages.Plan, error) {
	out := json.NewEncoder(cmd.OutOrStdout())
	out.SetEscapeHTML(false)
	var plans []*messages.Plan
	for _, routes := range given {
		plan, broken, err := planner.Reprice(cmd.Context(), routes.Region, routes.Trips)
		if err != nil {
			return nil, fmt.Errorf("region %q: %w", routes.Region.RegionID, err)
		}
		plan.BatchID, plan.Revision, plan.Errors = input.Batch.BatchID, input.Batch.Revision, broken
		input.NameCells(plan)
		if err := out.Encode(plan); err != nil {
			return nil, err
		}
		plan.Errors = routes.Locate(plan, plan.Errors)
		plans = append(plans, plan)
	}
	return plans, nil
}

func (r *repriceCommand) showSavings(cmd *cobra.Command, planner pipeline.Planner, opts optimizer.Options, input *intake.Input, given compare.Side, args []string) error {
	planned := compare.Side{Name: "coldroute's plan"}
	for _, raw := range input.Regions {
		if !slices.ContainsFunc(given.Plans, func(plan *messages.Plan) bool { return plan.RegionID == raw.ID }) {
			continue
		}
		progress := newProgress(cmd.ErrOrStderr(), cli.Printable(raw.ID))
		opts.OnProgress = progress.callback()
		plan := planRegion(cmd.Context(), planner, raw, opts)
		progress.clear()
		if len(plan.Errors) > 0 {
			return &cli.Error{Code: cli.StatusCode(plan.Status), Err: fmt.Errorf("--savings: region %q: %w", raw.ID, plan.Errors)}
		}
		planned.Plans = append(planned.Plans, plan)
	}
	comparison, err := compare.Plans(given, planned)
	if err != nil {
		return err
	}
	fmt.Fprintln(cmd.ErrOrStderr())
	comparison.Print(cmd.ErrOrStderr(), 0)
	return deliverComparison(cmd, comparison, r.savingsPage, args)
}
