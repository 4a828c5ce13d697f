// Package publisher holds the commands that submit batches and follow them.
package publisher

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/settings"
)

// Command is the publisher's command line.
func Command() *cobra.Command {
	root := &cobra.Command{
		Use:   "publisher",
		Short: "Submit batches to coldroute's workers, and read what came of them",
		Long: "Submit batches to coldroute's workers, and read what came of them.\n" +
			"Exit codes: 0 all solved, 1 failure, 2 bad input or usage, 3 a partial plan.\n\n" + settings.Help(new(Config)),
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			cmd.PrintErr(cmd.UsageString())
			return cli.Exit(cli.ExitBadInput)
		},
	}
	timeout := root.PersistentFlags().Duration("timeout", 0, "give up after this `duration` (default: wait for ever)")
	for _, command := range []*cobra.Command{
		newSubmitCommand(), newStatusCommand(), newPlansCommand(), newWatchCommand(), newCancelCommand(), newRefusedCommand(),
	} {
		limit(command, timeout)
		root.AddCommand(command)
	}
	return root
}

// limit applies --timeout to a command, and says in plain words why it was cut short.
func limit(command *cobra.Command, timeout *time.Duration) {
	run := command.RunE
	command.RunE = func(cmd *cobra.Command, args []string) error {
		if *timeout < 0 {
			return cli.BadInput(errors.New("--timeout is negative"))
		}
		if *timeout > 0 {
			ctx, cancel := context.WithTimeout(cmd.Context(), *timeout)
			defer cancel()
			cmd.SetContext(ctx)
		}
		err := run(cmd, args)
		switch ended := cmd.Context().Err(); {
		case err == nil || ended == nil:
			return err
		case errors.Is(ended, context.DeadlineExceeded):
			return fmt.Errorf("gave up after %v: %w", *timeout, err)
		default:
			return errors.New("interrupted")
		}
	}
}
