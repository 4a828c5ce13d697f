package routectl

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/compare"
)

// mostMovesPrinted bounds each list of orders on a terminal. The page has them all.
const mostMovesPrinted = 20

func newCompareCommand() *cobra.Command {
	var out string
	command := &cobra.Command{
		Use:   "compare PLAN_A PLAN_B",
		Short: "Put two plans side by side: costs, vehicles, service and the orders that moved",
		Long: `Put two plans side by side: costs by kind, vehicles, service, and the orders that moved.
With several regions, each is compared with the region of the same id.

` + planArgumentHelp,
		Example: "  routectl compare today.json with-bikes.json --out comparison.html",
		Args:    cobra.ExactArgs(2),
		RunE: func(command *cobra.Command, args []string) error {
			a, errA := gatherPlans(command, args[:1])
			b, errB := gatherPlans(command, args[1:])
			if err := errors.Join(errA, errB); err != nil {
				return cli.BadInput(err)
			}
			comparison, err := compare.Plans(compare.Side{Name: args[0], Plans: a}, compare.Side{Name: args[1], Plans: b})
			if err != nil {
				return cli.BadInput(err)
			}
			if out != "-" {
				comparison.Print(command.OutOrStdout(), mostMovesPrinted)
			}
			return deliverComparison(command, comparison, out, args)
		},
	}
	command.Flags().StringVarP(&out, "out", "o", "", "also write the comparison as an HTML `file`")
	return command
}

// deliverComparison writes the page, if out names a file for it.
func deliverComparison(command *cobra.Command, comparison *compare.Comparison, out string, inputs []string) error {
	if out == "" {
		return nil
	}
	page, err := comparison.Page()
	if err != nil {
		return err
	}
	return deliver(command, page, out, inputs)
}
