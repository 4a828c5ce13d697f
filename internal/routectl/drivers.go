package routectl

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/driverpage"
	"github.com/coldroute/coldroute/internal/planview"
)

func newDriversCommand() *cobra.Command {
	var out string
	command := &cobra.Command{
		Use:   "drivers PLAN...",
		Short: "Write a page for each driver's phone, with links to navigate and to call",
		Long: `Write a page for each driver's phone, as FOLDER/REGION/NAME.html. It holds only that driver's stops.
A region's earlier pages for vehicles that no longer go out are removed.

` + planArgumentHelp,
		Example: "  routectl drivers plans.json --out drivers",
		Args:    cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			plans, err := gatherPlans(command, args)
			if err != nil {
				return cli.BadInput(err)
			}
			notes := command.ErrOrStderr()
			for _, plan := range plans {
				noteStatus(notes, plan)
			}
			outcome, err := driverpage.WriteAll(out, plans)
			if err != nil {
				return err
			}
			for _, path := range outcome.Removed {
				fmt.Fprintf(notes, "removed %s: that vehicle no longer goes out\n", path)
			}
			fmt.Fprintf(notes, "wrote %s in %s\n", planview.Count(len(outcome.Written), "page"), out)
			return nil
		},
	}
	command.Flags().StringVarP(&out, "out", "o", "drivers", "`folder` to write")
	return command
}
