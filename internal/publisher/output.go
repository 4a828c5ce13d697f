package publisher

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/report"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

// output is where plans go.
type output struct {
	dir, reportPath string
	report          report.Options
	files           planFiles
	current         bool
	written         int
	// inputs know the rows of the tables that the submitted batches came from.
	inputs    []*intake.Input
	submitted []client.Ticket
}

func (o *output) register(flags *pflag.FlagSet) {
	flags.StringVar(&o.dir, "out", "", "write each plan as `DIR`/BATCH/REVISION/REGION.json; with --current, REVISION is \"current\"")
	flags.BoolVar(&o.current, "current", false, currentUsage)
	flags.StringVar(&o.reportPath, "report", "", "write the plans as one HTML `FILE`")
	o.report.Register(flags)
}

// prepare finds a place that cannot be written to before the plans are made, and not after.
func (o *output) prepare() error {
	if o.reportPath == "" && o.report != (report.Options{}) {
		return errors.New("--title, --tiles and --tiles-credit describe a report: name it with --report")
	}
	if info, err := os.Stat(o.reportPath); err == nil && info.IsDir() {
		return fmt.Errorf("--report %s is a folder", o.reportPath)
	}
	if o.reportPath != "" {
		if err := os.MkdirAll(filepath.Dir(o.reportPath), 0o777); err != nil {
			return fmt.Errorf("--report: %w", err)
		}
	}
	if o.dir != "" {
		if err := os.MkdirAll(o.dir, 0o777); err != nil {
			return fmt.Errorf("--out: %w", err)
		}
	}
	return nil
}

func (o *output) write(plans ...*messages.Plan) error {
	if o.dir == "" {
		return nil
	}
	for _, plan := range plans {
		folder := strconv.Itoa(plan.Revision)
		if o.current {
			folder = "current"
		}
		if err := o.files.write(o.dir, folder, plan); err != nil {
			return err
		}
		o.written++
	}
	return nil
}

// forPeople names the cells of a plan's problems. The rows of another revision's table may have moved since.
func (o *output) forPeople(plan *messages.Plan) *messages.Plan {
	if !slices.ContainsFunc(o.submitted, func(t client.Ticket) bool { return t.BatchID == plan.BatchID && t.Revision == plan.Revision }) {
		return plan
	}
	for _, input := range o.inputs {
		plan = input.ForPeople([]*messages.Plan{plan})[0]
	}
	return plan
}

// await writes each plan as it comes, and then shows them all. With --current it goes on to the other revisions first.
func (o *output) await(ctx context.Context, cmd *cobra.Command, s *session, tickets []client.Ticket, regions int) error {
	progress := newProgress(cmd.ErrOrStderr(), regions)
	defer progress.end()
	var plans []*messages.Plan
	for _, ticket := range tickets {
		byRegion := map[string]*messages.Plan{}
		stopHint := hintLater(ctx, s, ticket, progress)
		summary, err := s.client.Await(ctx, ticket, func(plan *messages.Plan) error {
			byRegion[plan.RegionID] = plan
			progress.add(plan)
			if o.current {
				return nil
			}
			return o.write(plan)
		})
		stopHint()
		if err != nil {
			return err
		}
		if len(summary.Errors) > 0 && !o.current {
			return fmt.Errorf("batch %s is rejected:\n%w", cli.Printable(ticket.BatchID), summary.Errors)
		}
		for _, region := range summary.Regions {
			plans = append(plans, o.forPeople(byRegion[region.RegionID]))
		}
	}
	progress.end()
	if o.current {
		return o.awaitCurrent(ctx, cmd, s, tickets)
	}
	return cmp.Or(o.show(cmd, plans), cli.Exit(cli.PlansCode(plans)))
}

// show prints the table, and writes the report.
func (o *output) show(cmd *cobra.Command, plans []*messages.Plan) error {
	cli.PrintRegions(cmd.OutOrStdout(), plans)
	cli.PrintProblems(cmd.ErrOrStderr(), plans)
	if o.dir != "" {
		cmd.PrintErrf("Wrote %s under %s.\n", count(o.written, "plan"), o.dir)
	}
	if o.reportPath != "" {
		if err := report.WriteFile(o.reportPath, plans, o.report); err != nil {
			return err
		}
		cmd.PrintErrf("Wrote the report: open %s in a browser.\n", o.reportPath)
	}
	return nil
}
