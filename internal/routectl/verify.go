package routectl

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/pkg/messages"
	"github.com/coldroute/coldroute/pkg/optimizer"
)

type verifyCommand struct {
	roads  roadFlags
	input  intake.Options
	replan intake.Replan
}

func newVerifyCommand() *cobra.Command {
	v := verifyCommand{replan: intake.Replan{NeedsPlan: true}}
	cmd := &cobra.Command{
		Use:   "verify FILE PLAN",
		Short: "Recompute a plan, and name each broken rule",
		Long: `Recompute a plan, whoever made it, and name each broken rule and wrong figure.
The exit code is 0 if every plan is valid, and 3 if not. Give the flags that the plan was made with.

` + planArgumentHelp,
		Example: "  routectl verify examples/night.json plans.json",
		Args:    cobra.ExactArgs(2),
		RunE:    v.run,
	}
	v.input.Register(cmd.Flags())
	v.replan.Register(cmd.Flags())
	v.roads.register(cmd.Flags())
	return cmd
}

func (v *verifyCommand) run(cmd *cobra.Command, args []string) error {
	planner, err := v.roads.planner()
	if err != nil {
		return err
	}
	input, err := load(cmd, args[0], v.input)
	if err != nil {
		return err
	}
	if err := v.replan.Apply(cmd.InOrStdin(), cmd.ErrOrStderr(), input); err != nil {
		return cli.BadInput(err)
	}
	plans, err := gatherPlans(cmd, args[1:])
	if err != nil {
		return cli.BadInput(err)
	}
	code := cli.ExitOK
	for _, plan := range plans {
		input.TakeDayOf(plan, cmd.ErrOrStderr())
		region, err := regionOf(plan, input)
		if err != nil {
			return cli.BadInput(fmt.Errorf("%s: %w", args[0], err))
		}
		verification, err := planner.Verify(cmd.Context(), region, plan)
		if err != nil {
			return err
		}
		printVerification(cmd.OutOrStdout(), cli.Printable(region.RegionID), verification)
		if len(verification.Faults) > 0 {
			code = cli.ExitPartial
		}
	}
	if len(plans) < len(input.Regions) {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s has %d regions, and %s has plans for only %d\n", args[0], len(input.Regions), args[1], len(plans))
	}
	return cli.Exit(code)
}

func regionOf(plan *messages.Plan, input *intake.Input) (*messages.Region, error) {
	regions := input.Regions
	i := slices.IndexFunc(regions, func(raw messages.RawRegion) bool { return raw.ID == plan.RegionID })
	if i < 0 && len(regions) > 1 {
		return nil, fmt.Errorf("the batch has no region %q", plan.RegionID)
	}
	region, problems := messages.DecodeRegion(regions[max(0, i)].JSON)
	if len(problems) > 0 {
		return nil, input.Located(region.RegionID, problems)
	}
	return region, nil
}

func printVerification(w io.Writer, name string, v optimizer.Verification) {
	for _, fault := range v.Faults {
		fmt.Fprintf(w, "%s: %s: %s (%s)\n", name, cli.Printable(cmp.Or(fault.Path, "plan")), cli.Printable(fault.Message), fault.Code)
	}
	if c := v.Cost; len(v.Faults) == 0 {
		fmt.Fprintf(w, "%s: valid: %.4f (opening %.4f, vehicles %.4f, transport %.4f, handling %.4f, spoilage %.4f, windows %.4f, skipped %.4f, labour %.4f, changes %.4f)\n",
			name, c.Total, c.Opening, c.Vehicles, c.Transport, c.Handling, c.Spoilage, c.Windows, c.Skipped, c.Labour, c.Changes)
	}
}
