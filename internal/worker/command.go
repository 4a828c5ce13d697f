package worker

import (
	"github.com/rs/zerolog"
	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/memory"
	"github.com/coldroute/coldroute/internal/settings"
)

// Command is the worker's command line.
func Command() *cobra.Command {
	variables := settings.Help(new(Config))
	var embedded bool
	root := &cobra.Command{
		Use:   "worker",
		Short: "Plan the batches that arrive on NATS",
		Long:  "Plan the batches that arrive on NATS, until SIGTERM. Any number of workers share the work.\n\n" + variables,
		Args:  cobra.NoArgs,
		RunE: configured(func(cmd *cobra.Command, config *Config, log zerolog.Logger) error {
			return Serve(cmd.Context(), config, embedded, log)
		}),
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	root.Flags().BoolVar(&embedded, "embedded", false, "also run a NATS server, at NATS_URL and with its store in COLDROUTE_STORE_DIR")
	root.AddCommand(&cobra.Command{
		Use:   "setup",
		Short: "Create the streams, or apply changed replicas, retention, max bytes and ack wait",
		Long:  "Create the streams and consumers, or apply changed replicas, retention, max bytes and ack wait to them, and exit.\n\n" + variables,
		Args:  cobra.NoArgs,
		RunE: configured(func(cmd *cobra.Command, config *Config, log zerolog.Logger) error {
			return SetUp(cmd.Context(), config, log)
		}),
	})
	return root
}

func configured(run func(*cobra.Command, *Config, zerolog.Logger) error) func(*cobra.Command, []string) error {
	return func(cmd *cobra.Command, _ []string) error {
		config := new(Config)
		if err := settings.Load(config); err != nil {
			return cli.BadInput(err)
		}
		log := config.Logger(cmd.ErrOrStderr())
		// Not an error: Kubernetes injects such names for a Service called coldroute-something.
		if unknown := settings.Unknown(config); len(unknown) > 0 {
			log.Warn().Strs("variables", unknown).Msg("unknown variables are ignored: see `worker --help`")
		}
		if err := memory.LimitToContainer(); err != nil {
			log.Warn().Err(err).Msg("cannot read the container's memory limit: set GOMEMLIMIT")
		}
		return run(cmd, config, log)
	}
}
