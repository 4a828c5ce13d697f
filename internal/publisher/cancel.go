package publisher

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"
)

func newCancelCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "cancel BATCH",
		Short: "Stop planning a batch",
		Long:  "Stop planning a batch. Stored plans stay, each other region gets a cancelled plan, and the summary follows.",
	}
	onBatch(cmd, func(ctx context.Context, s *session, batch known) (err error) {
		// An amendment leaves the lower revisions running, so the highest alone is not the whole batch.
		revisions := []known{batch}
		if !cmd.Flags().Changed("revision") {
			if revisions, err = s.broker.Revisions(ctx, batch.BatchID); err != nil {
				return err
			}
		}
		open, err := s.unfinished(ctx, revisions)
		if err != nil {
			return err
		}
		if len(open) == 0 {
			fmt.Fprintf(cmd.OutOrStdout(), "Nothing to cancel: %v is finished.\n", batch.BatchKey)
		}
		for _, revision := range open {
			if err := s.client.Cancel(ctx, ticketOf(revision)); err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "Cancelled %v.\n", revision.BatchKey)
		}
		return nil
	}, nil)
	cmd.Flags().Lookup("revision").Usage = "revision `number` (default: all that are unfinished)"
	return cmd
}
