package routectl

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/internal/report"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

type solveCommand struct {
	search     searchFlags
	roads      roadFlags
	input      intake.Options
	replan     intake.Replan
	reportPath string
	report     report.Options
}

func newSolveCommand() *cobra.Command {
	var s solveCommand
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Plan each region, and print the plans as JSON",
		Long: `Plan each region of FILE in turn, and print one line of JSON for each on standard output.
Ctrl-C ends the search and gives the best plans so far.`,
		Example: "  routectl solve day.xlsx --report day.html > plan.json\n  routectl solve examples/night.json --report night.html > plans.json",
		Args:    cobra.ExactArgs(1),
		RunE:    s.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	s.search.register(flags)
	flags.StringVar(&s.reportPath, "report", "", "also write the plans as an HTML `file`")
	s.report.Register(flags)
	s.replan.Register(flags)
	s.input.Register(flags)
	s.roads.register(flags)
	return cmd
}

func (s *solveCommand) run(cmd *cobra.Command, args []string) error {
	opts, searchErr := s.search.resolve()
	planner, roadsErr := s.roads.planner()
	if err := errors.Join(searchErr, roadsErr, cli.BadInput(s.report.Check())); err != nil {
		return err
	}
	if s.reportPath == "" && s.report != (report.Options{}) {
		return cli.BadInput(errors.New("--title, --tiles and --tiles-credit describe a report: name its file with --report"))
	}
	input, err := load(cmd, args[0], s.input)
	if err != nil {
		return err
	}
	s.replan.NeedsPlan = true
	if err := s.replan.Apply(cmd.InOrStdin(), cmd.ErrOrStderr(), input); err != nil {
		return cli.BadInput(err)
	}
	out := json.NewEncoder(cmd.OutOrStdout())
	out.SetEscapeHTML(false)
	var plans []*messages.Plan
	for i, raw := range input.Regions {
		progress := newProgress(cmd.ErrOrStderr(), fmt.Sprintf("%s (%d of %d)", cli.Printable(raw.ID), i+1, len(input.Regions)))
		opts.OnProgress = progress.callback()
		plan := planRegion(cmd.Context(), planner, raw, opts)
		progress.clear()
		plan.BatchID, plan.Revision = input.Batch.BatchID, input.Batch.Revision
		input.NameCells(plan)
		if err := out.Encode(plan); err != nil {
			return err
		}
		plans = append(plans, plan)
	}
	plans = input.ForPeople(plans)
	cli.PrintProblems(cmd.ErrOrStderr(), plans)
	cli.PrintRegions(cmd.ErrOrStderr(), plans)
	if s.reportPath != "" {
		if err := report.WriteFile(s.reportPath, plans, s.report); err != nil {
			return err
		}
		fmt.Fprintln(cmd.ErrOrStderr(), "Report:", s.reportPath)
	}
	return cli.Exit(cli.PlansCode(plans))
}

// planRegion gives a region its plan, whatever happens to it.
func planRegion(ctx context.Context, planner pipeline.Planner, raw messages.RawRegion, opts optimizer.Options) *messages.Plan {
	region, problems := messages.DecodeRegion(raw.JSON)
	if len(problems) > 0 {
		return pipeline.Rejected(raw.ID, problems)
	}
	plan, err := planner.Plan(ctx, region, opts)
	if err == nil {
		return plan
	}
	status := messages.StatusFailed
	if ctx.Err() != nil {
		status = messages.StatusCancelled
	}
	plan = messages.NewPlan(raw.ID, status)
	plan.Errors = messages.Problems{{Code: string(status), Message: err.Error()}}
	return plan
}
