package routectl

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/pkg/messages"
)

type convertCommand struct {
	input       intake.Options
	out, region string
}

func newConvertCommand() *cobra.Command {
	var c convertCommand
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Print the batch that a file stands for, or write it as a workbook",
		Long: `Print the batch that FILE stands for. The faults of its regions go to standard error, and make the exit code 2.
With --out NAME.xlsx, write one region as a workbook instead.`,
		Example: "  routectl convert examples/night.json --orders examples/orders.csv > batch.json\n  routectl convert examples/night.json --region north --out day.xlsx",
		Args:    cobra.ExactArgs(1),
		RunE:    c.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVarP(&c.out, "out", "o", "", "`file` to write: a workbook if its name ends in .xlsx, and else JSON (default: standard output)")
	flags.StringVar(&c.region, "region", "", "keep only the region with this `id`")
	c.input.Register(flags)
	return cmd
}

func namesWorkbook(path string) bool { return strings.EqualFold(filepath.Ext(path), ".xlsx") }

func (c *convertCommand) run(cmd *cobra.Command, args []string) error {
	if slices.Contains([]string{".xls", ".xlsm", ".ods", ".csv", ".tsv"}, strings.ToLower(filepath.Ext(c.out))) {
		return cli.BadInput(fmt.Errorf("--out %s: convert writes a workbook as .xlsx, or else JSON", c.out))
	}
	input, err := load(cmd, args[0], c.input)
	if err != nil {
		return err
	}
	if c.region != "" {
		at := slices.IndexFunc(input.Regions, func(raw messages.RawRegion) bool { return raw.ID == c.region })
		if at < 0 {
			return cli.BadInput(fmt.Errorf("--region %q: %s has no such region; its first is %q", c.region, args[0], input.Regions[0].ID))
		}
		input.Regions = input.Regions[at : at+1]
	}
	var result []byte
	if !namesWorkbook(c.out) {
		result = rawjson.Layout(input.JSON())
	} else if result, err = input.Workbook(); err != nil {
		return cli.BadInput(fmt.Errorf("%s: %w", args[0], err))
	}
	if err := deliver(cmd, result, c.out, []string{args[0], c.input.Orders.Path}); err != nil {
		return err
	}
	findings := make([]*messages.Plan, len(input.Regions))
	for i, raw := range input.Regions {
		findings[i] = check(raw)
	}
	cli.PrintProblems(cmd.ErrOrStderr(), input.ForPeople(findings))
	return cli.Exit(cli.PlansCode(findings))
}

// check gives a region's errors or warnings, in a plan without routes.
func check(raw messages.RawRegion) *messages.Plan {
	region, problems := messages.DecodeRegion(raw.JSON)
	if len(problems) > 0 {
		return pipeline.Rejected(raw.ID, problems)
	}
	plan := messages.NewPlan(raw.ID, messages.StatusSolved)
	plan.Warnings = region.Warnings()
	return plan
}
