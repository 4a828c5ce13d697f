package publisher

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/broker"
	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/pkg/client"
)

// known is a revision of a batch that NATS holds.
type known = broker.Revision

func ticketOf(batch known) client.Ticket {
	return client.Ticket{BatchID: batch.BatchID, Revision: batch.Revision}
}

// find returns one revision of a batch: with revision 0, the highest.
func (s *session) find(ctx context.Context, batchID string, revision int) (found known, err error) {
	var batches []known
	if (broker.BatchKey{BatchID: batchID}).HasSubject() {
		if batches, err = s.broker.Revisions(ctx, batchID); err != nil {
			return known{}, err
		}
	}
	for _, batch := range batches {
		if batch.Revision == revision || revision == 0 && (found.BatchRecord == nil || batch.Revision > found.Revision) {
			found = batch
		}
	}
	switch {
	case found.BatchRecord != nil:
		return found, nil
	case len(batches) > 0:
		return found, cli.BadInput(fmt.Errorf("batch %q has no revision %d", batchID, revision))
	default:
		return found, cli.BadInput(fmt.Errorf("there is no batch %q: `publisher status` lists those that are kept", batchID))
	}
}

// unfinished keeps the revisions that have no summary.
func (s *session) unfinished(ctx context.Context, revisions []known) (open []known, err error) {
	for _, revision := range revisions {
		closed, err := s.broker.HasSummary(ctx, revision.BatchKey)
		if err != nil {
			return nil, err
		}
		if !closed {
			open = append(open, revision)
		}
	}
	return open, nil
}

// onBatch makes a command's RunE of what it does with the batch that its argument names.
// without, if not nil, serves a call with no argument.
func onBatch(command *cobra.Command, with func(context.Context, *session, known) error, without func(context.Context, *session) error) {
	revision := command.Flags().Int("revision", 0, "revision `number` (default: the highest)")
	command.Args = cobra.ExactArgs(1)
	if without != nil {
		command.Args = cobra.MaximumNArgs(1)
	}
	command.RunE = func(cmd *cobra.Command, args []string) error {
		if err := checkCurrent(cmd, args); err != nil {
			return err
		}
		if len(args) == 0 {
			if *revision != 0 {
				return cli.BadInput(errors.New("--revision needs a BATCH"))
			}
			return withServer(cmd, false, without)
		}
		return withServer(cmd, false, func(ctx context.Context, s *session) error {
			batch, err := s.find(ctx, args[0], *revision)
			if err != nil {
				return err
			}
			return with(ctx, s, batch)
		})
	}
}
