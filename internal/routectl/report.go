package routectl

import (
	"bytes"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/report"
	"github.com/coldroute/coldroute/pkg/messages"
)

func newReportCommand() *cobra.Command {
	var out string
	var opts report.Options
	command := &cobra.Command{
		Use:   "report PLAN...",
		Short: "Draw plans as one HTML page: map, timeline, costs and run sheets",
		Long:  "Draw plans as one HTML page that opens offline.\n\n" + planArgumentHelp,
		Example: `  routectl report plans/ --out report.html
  routectl solve night.json | routectl report - --out report.html`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if err := opts.Check(); err != nil {
				return cli.BadInput(err)
			}
			plans, err := gatherPlans(command, args)
			if err != nil {
				return cli.BadInput(err)
			}
			if out == "" && cli.IsTerminal(command.OutOrStdout()) {
				out = "report.html"
			}
			return deliverReport(command, plans, opts, out, args)
		},
	}
	command.Flags().StringVarP(&out, "out", "o", "", "`file` to write (default: standard output or, on a terminal, report.html)")
	opts.Register(command.Flags())
	return command
}

func deliverReport(command *cobra.Command, plans []*messages.Plan, opts report.Options, out string, inputs []string) error {
	var page bytes.Buffer
	if err := report.Write(&page, plans, opts); err != nil {
		return err
	}
	return deliver(command, page.Bytes(), out, inputs)
}
