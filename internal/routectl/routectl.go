// Package routectl holds the commands that work on files, without NATS.
package routectl

import (
	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/table"
)

// NewCommand returns routectl with all its commands.
func NewCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "routectl",
		Short: "Plan, check and show two-echelon deliveries, without NATS",
		Long: `Plan, check and show two-echelon deliveries, without NATS.

FILE is a workbook, a batch, a single region or a benchmark file, told apart by content; - is standard input.
To begin, run: routectl template day.xlsx
Exit codes: 0 all solved (or valid), 1 failure, 2 bad input or usage, 3 a partial plan (or a broken rule).`,
	}
	root.AddCommand(newTemplateCommand(), newSolveCommand(), newVerifyCommand(), newConvertCommand(), newReportCommand(), newExportCommand(),
		newDriversCommand(), newRepriceCommand(), newCompareCommand(),
		newGenerateCommand(), newBenchCommand(), newExperimentsCommand(), newSchemaCommand())
	return root
}

func loadInput(cmd *cobra.Command, path string, orders table.Options) (*intake.Input, error) {
	return load(cmd, path, intake.Options{Orders: orders})
}

// load reads a FILE argument, with notes to standard error.
func load(cmd *cobra.Command, path string, opts intake.Options) (*intake.Input, error) {
	opts.Notes = cmd.ErrOrStderr()
	input, err := intake.Load(path, opts)
	return input, cli.BadInput(err)
}
