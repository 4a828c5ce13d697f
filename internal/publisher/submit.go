package publisher

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/pkg/client"
)

type submission struct {
	batchFlags
	output
	wait, embedded bool
}

func newSubmitCommand() *cobra.Command {
	var s submission
	cmd := &cobra.Command{
		Use:   "submit FILE...",
		Short: "Publish batches, regions or benchmark files",
		Long: "Publish batches, regions or benchmark files to NATS_URL. The files that are not batches go into\n" +
			"one batch. Submitting the same batch again is harmless: it is planned once.",
		Example: "  publisher submit examples/night.json --embedded --report night.html\n" +
			"  publisher submit north.json south.json --batch-id 2026-12-21 --deadline 04:30 --out plans",
		Args: cobra.MinimumNArgs(1),
		RunE: s.run,
	}
	cmd.Flags().BoolVar(&s.wait, "wait", false, "await the plans, and print a table of them")
	cmd.Flags().BoolVar(&s.embedded, "embedded", false, "run a NATS server and a worker in this process, and wait; the worker's variables apply")
	s.batchFlags.register(cmd.Flags())
	s.output.register(cmd.Flags())
	return cmd
}

func (s *submission) run(cmd *cobra.Command, paths []string) error {
	batches, err := s.load(cmd, paths)
	if err != nil {
		return cli.BadInput(err)
	}
	if err := s.prepare(); err != nil {
		return cli.BadInput(err)
	}
	regions := 0
	for _, batch := range batches {
		regions += len(batch.Regions)
	}
	submit := func(ctx context.Context, session *session) error {
		tickets, err := s.publish(ctx, cmd, session, batches)
		if err != nil || !s.waits() {
			return err
		}
		return explainConflict(s.await(ctx, cmd, session, tickets, regions))
	}
	if s.embedded {
		return withEmbedded(cmd, regions, submit)
	}
	return withServer(cmd, true, submit)
}

func (s *submission) waits() bool { return s.wait || s.embedded || s.dir != "" || s.reportPath != "" }

func (s *submission) publish(ctx context.Context, cmd *cobra.Command, session *session, batches []*intake.Input) ([]client.Ticket, error) {
	receipts := cmd.OutOrStdout()
	if s.waits() {
		receipts = cmd.ErrOrStderr()
	}
	var tickets []client.Ticket
	for _, batch := range batches {
		ticket, err := session.client.Submit(ctx, batch.JSON())
		if err != nil {
			return nil, explainConflict(err)
		}
		tickets = append(tickets, ticket)
		fmt.Fprintf(receipts, "Submitted batch %s revision %d: %s.\n", cli.Printable(ticket.BatchID), ticket.Revision, count(len(batch.Regions), "region"))
	}
	return tickets, nil
}

func explainConflict(err error) error {
	if errors.Is(err, client.ErrConflict) {
		return cli.BadInput(fmt.Errorf("refused: %w; to replan, give a higher --revision", err))
	}
	return err
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
