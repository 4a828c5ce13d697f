package routectl

import (
	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/pipeline"
	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/internal/table"
	"github.com/coldroute/coldroute/pkg/messages"
)

func newConvertCommand() *cobra.Command {
	var orders table.Options
	cmd := &cobra.Command{
		Use:     "convert FILE",
		Short:   "Print the batch that a file stands for",
		Long:    "Print the batch that FILE stands for. The faults of its regions go to standard error, and make the exit code 2.",
		Example: "  routectl convert examples/night.json --orders examples/orders.csv > batch.json",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			input, err := loadInput(cmd, args[0], orders)
			if err != nil {
				return err
			}
			if _, err := cmd.OutOrStdout().Write(rawjson.Layout(input.JSON())); err != nil {
				return err
			}
			var rejected []*messages.Plan
			for _, raw := range input.Regions {
				if _, problems := messages.DecodeRegion(raw.JSON); len(problems) > 0 {
					rejected = append(rejected, pipeline.Rejected(raw.ID, problems))
				}
			}
			cli.PrintProblems(cmd.ErrOrStderr(), rejected)
			return cli.Exit(cli.PlansCode(rejected))
		},
	}
	orders.Register(cmd.Flags())
	return cmd
}
