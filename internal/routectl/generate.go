package routectl

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/generate"
	"github.com/coldroute/coldroute/internal/rawjson"
	"github.com/coldroute/coldroute/pkg/messages"
)

func newGenerateCommand() *cobra.Command {
	var opts generate.Options
	var preset string
	cmd := &cobra.Command{
		Use:     "generate",
		Short:   "Print a synthetic city",
		Long:    "Print a synthetic region with opening, vehicle, transport, handling, spoilage and window costs. The same flags give the same region.",
		Example: "  routectl generate --orders 1000 --seed 7 > city.json\n  routectl generate --orders 300 --day --cross-dock --geographic > day.json",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			data, err := generateJSON(preset, opts)
			if err != nil {
				return cli.BadInput(err)
			}
			_, err = cmd.OutOrStdout().Write(rawjson.Layout(data))
			return err
		},
	}
	flags := cmd.Flags()
	flags.IntVar(&opts.Orders, "orders", 200, "number of orders")
	flags.IntVar(&opts.Satellites, "satellites", 0, "number of candidate satellites (default: by the orders)")
	flags.IntVar(&opts.Depots, "depots", 0, "number of candidate depots (default: by the satellites)")
	flags.Int64Var(&opts.Seed, "seed", 1, "random seed")
	flags.StringVar(&opts.ID, "id", "", "the region's id (default: city-ORDERS-SEED)")
	flags.BoolVar(&opts.Geographic, "geographic", false, "use latitudes and clock times, not a plane and minutes")
	flags.BoolVar(&opts.Day, "day", false, "add the working day: loads, pickups, skills, trips, wages, breaks, traffic and a depot's dock")
	flags.BoolVar(&opts.CrossDock, "cross-dock", false, "supply the satellites by cross-docking, with some orders released late")
	flags.StringVar(&preset, "preset", "", "print paper-50 or paper-100 (the paper's cases) or night or cross-dock (the example batches), by `name`")
	for _, name := range []string{"orders", "satellites", "depots", "id", "geographic", "day", "cross-dock"} {
		cmd.MarkFlagsMutuallyExclusive("preset", name)
	}
	return cmd
}

func generateJSON(preset string, opts generate.Options) ([]byte, error) {
	switch preset {
	case "night":
		return rawjson.Marshal(generate.Night(opts.Seed))
	case "cross-dock":
		return rawjson.Marshal(generate.CrossDockNight(opts.Seed))
	case "paper-50":
		return rawjson.Marshal(generate.PaperCase(generate.SmallCase, opts.Seed))
	case "paper-100":
		return rawjson.Marshal(generate.PaperCase(generate.LargeCase, opts.Seed))
	case "":
		if min(opts.Orders, opts.Satellites, opts.Depots) < 0 || max(opts.Orders, opts.Satellites, opts.Depots) > messages.MaxOrders {
			return nil, fmt.Errorf("--orders, --satellites and --depots must be from 0 to %d", messages.MaxOrders)
		}
		city := generate.City(opts)
		if problems := city.Validate(); len(problems) > 0 {
			return nil, problems
		}
		return rawjson.Marshal(city)
	}
	return nil, fmt.Errorf("--preset is %q, which is none of: paper-50, paper-100, night, cross-dock", preset)
}
