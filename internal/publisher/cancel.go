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
	onBatch(cmd, func(ctx context.Context, s *session, batch known) error {
		closed, err := s.broker.HasSummary(ctx, batch.BatchKey)
		if err != nil {
			return err
		}
		if closed {
			fmt.Fprintf(cmd.OutOrStdout(), "Nothing to cancel: %v is finished.\n", batch.BatchKey)
			return nil
		}
		if err := s.client.Cancel(ctx, ticketOf(batch)); err != nil {
			return err
		}
		fmt.Fprintf(cmd.OutOrStdout(), "Cancelled %v.\n", batch.BatchKey)
		return nil
	}, nil)
	return cmd
}
