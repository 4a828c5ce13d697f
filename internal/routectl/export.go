package routectl

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/export"
	"github.com/coldroute/coldroute/pkg/messages"
)

type exportOptions struct {
	out, format        string
	unassigned, routes bool
}

func newExportCommand() *cobra.Command {
	var opts exportOptions
	command := &cobra.Command{
		Use:   "export PLAN...",
		Short: "Write plans as CSV or XLSX, with one row for each stop, or as GeoJSON",
		Long:  "Write plans as CSV or XLSX, with one row for each stop, or as GeoJSON.\n\n" + planArgumentHelp,
		Example: `  routectl export plans/ --out stops.xlsx
  routectl export plan.json --format geojson > routes.geojson`,
		Args: cobra.MinimumNArgs(1),
		RunE: func(command *cobra.Command, args []string) error {
			if err := opts.settleFormat(cli.IsTerminal(command.OutOrStdout())); err != nil {
				return cli.BadInput(err)
			}
			plans, err := gatherPlans(command, args)
			if err != nil {
				return cli.BadInput(err)
			}
			result, err := opts.encode(plans, command.ErrOrStderr())
			if err != nil {
				return err
			}
			return deliver(command, result, opts.out, args)
		},
	}
	command.Flags().StringVarP(&opts.out, "out", "o", "", "`file` to write (default: standard output)")
	command.Flags().StringVar(&opts.format, "format", "", "`format`: csv, xlsx or geojson (default: by the extension of --out, else csv)")
	command.Flags().BoolVar(&opts.unassigned, "unassigned", false, "list the unassigned orders in the CSV, instead of the stops")
	command.Flags().BoolVar(&opts.routes, "routes", false, "list the routes in the CSV, instead of the stops")
	command.MarkFlagsMutuallyExclusive("unassigned", "routes")
	return command
}

func (o *exportOptions) settleFormat(onTerminal bool) error {
	o.format = strings.ToLower(cmp.Or(o.format, strings.TrimPrefix(filepath.Ext(o.out), "."), "csv"))
	switch {
	case !slices.Contains([]string{"csv", "xlsx", "geojson"}, o.format):
		return fmt.Errorf("cannot write %q: pass --format csv, xlsx or geojson", o.format)
	case o.unassigned && o.format != "csv":
		return errors.New("--unassigned is for CSV: XLSX and GeoJSON always hold the unassigned orders")
	case o.routes && o.format != "csv":
		return errors.New("--routes is for CSV: XLSX and GeoJSON always hold the routes")
	case o.format == "xlsx" && o.out == "" && onTerminal:
		return errors.New("a workbook cannot be shown on a terminal: pass --out FILE.xlsx")
	}
	return nil
}

// encode also tells notes what the file cannot show.
func (o *exportOptions) encode(plans []*messages.Plan, notes io.Writer) ([]byte, error) {
	for _, plan := range plans {
		noteStatus(notes, plan)
		if o.format == "geojson" && slices.ContainsFunc(plan.Satellites, func(s messages.Site) bool { return s.Lat == nil }) {
			fmt.Fprintf(notes, "region %q lacks lat and lon: its features have x and y, which are not degrees, or no geometry\n", plan.RegionID)
		}
	}
	unassigned := export.Unassigned(plans)
	switch {
	case o.format == "geojson":
		return export.GeoJSON(plans)
	case o.format == "xlsx":
		return export.XLSX(export.Stops(plans), unassigned, export.Routes(plans))
	case o.unassigned:
		return export.CSV(unassigned)
	case o.routes:
		return export.CSV(export.Routes(plans))
	case unassigned.Len() > 0:
		fmt.Fprintf(notes, "unassigned orders have no stop, and so no row: --unassigned lists all %d\n", unassigned.Len())
	}
	return export.CSV(export.Stops(plans))
}
