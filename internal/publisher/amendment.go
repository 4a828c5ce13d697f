package publisher

import (
	"context"
	"slices"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/pkg/messages"
)

// noteAmendment warns of an amendment that is valid, and unlikely to do what its sender wants.
func (s *session) noteAmendment(ctx context.Context, cmd *cobra.Command, batch messages.Batch) error {
	if !batch.Amends || batch.Revision < 2 {
		return nil
	}
	revisions, err := s.broker.Revisions(ctx, batch.BatchID)
	if err != nil {
		return err
	}
	lower := slices.DeleteFunc(revisions, func(held broker.Revision) bool { return held.Revision >= batch.Revision })
	if len(lower) == 0 {
		cmd.PrintErrf("Batch %s has no lower revision to amend: check its id with `publisher status`.\n", cli.Printable(batch.BatchID))
	}
	dated := slices.DeleteFunc(lower, func(held broker.Revision) bool { return held.Deadline == nil })
	if batch.Deadline != nil || len(dated) == 0 {
		return nil
	}
	open, err := s.unfinished(ctx, dated)
	if len(open) > 0 {
		cmd.PrintErrf("The amendment has no deadline, so it waits for all of revision %d: --deadline moves an amendment ahead.\n", open[0].Revision)
	}
	return err
}
