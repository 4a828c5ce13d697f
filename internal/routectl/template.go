package routectl

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/workbook"
)

func newTemplateCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "template [NAME.xlsx]",
		Short: "Write a workbook with an example day, to fill in",
		Long: `Write a workbook with a small synthetic day: orders, sites, vehicles and settings. It plans as it is.
The default name is day.xlsx. A file that exists is never replaced.`,
		Example: "  routectl template day.xlsx\n  routectl solve day.xlsx --report day.html > plan.json",
		Args:    cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			path := append(args, "day.xlsx")[0]
			if !namesWorkbook(path) {
				return cli.BadInput(fmt.Errorf("%s: the template is an XLSX workbook, so its name must end in .xlsx", path))
			}
			if _, err := os.Stat(path); err == nil {
				return cli.BadInput(fmt.Errorf("%s exists, and may hold your work; name another file, or delete this one first", path))
			}
			data, err := workbook.Template()
			if err != nil {
				return err
			}
			if err := deliver(cmd, data, path, nil); err != nil {
				return err
			}
			fmt.Fprintf(cmd.ErrOrStderr(), "Plan it with: routectl solve %s --report day.html > plan.json\n", path)
			return nil
		},
	}
}
