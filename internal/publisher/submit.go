package publisher

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/internal/intake"
	"github.com/coldroute/coldroute/internal/memory"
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
			"  publisher submit north.json south.json --batch-id 2026-12-21 --deadline 04:30 --out plans\n" +
			"  publisher submit north.json --batch-id 2026-12-21 --revision 2 --amends --move-cost 5 --lock bike-1 --current",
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
	if err := memory.LimitToContainer(); err != nil {
		cmd.PrintErrf("Cannot read the container's memory limit: %v.\n", err)
	}
	batches, err := s.load(cmd, paths)
	if err != nil {
		return cli.BadInput(err)
	}
	s.inputs = s.loaded
	if memory.IsLarge(textBytes(batches)) {
		defer memory.CollectOften()()
		memory.Free()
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
		s.submitted = tickets
		return explainConflict(s.await(ctx, cmd, session, tickets, regions))
	}
	if s.embedded {
		return withEmbedded(cmd, regions, submit)
	}
	return withServer(cmd, true, submit)
}

func (s *submission) waits() bool {
	return s.wait || s.current || s.embedded || s.dir != "" || s.reportPath != ""
}

func (s *submission) publish(ctx context.Context, cmd *cobra.Command, session *session, batches []*intake.Input) ([]client.Ticket, error) {
	receipts := cmd.OutOrStdout()
	if s.waits() {
		receipts = cmd.ErrOrStderr()
	}
	var tickets []client.Ticket
	for _, batch := range batches {
		kept, err := session.keepEarlierDeadline(ctx, batch, s.deadline, batch.IsBatch || s.batchID != "")
		if err != nil {
			return nil, err
		}
		if kept {
			cmd.PrintErrf("The batch was submitted before, and keeps its deadline, %s.\n", batch.Batch.Deadline.Format(time.RFC3339))
		}
		if err := session.noteAmendment(ctx, cmd, batch.Batch); err != nil {
			return nil, err
		}
		slow := time.AfterFunc(3*hintAfter, func() {
			cmd.PrintErrln("NATS has not stored the batch yet. Still trying: if its disk has been full, it needs a restart.")
		})
		ticket, err := session.submit(ctx, batch)
		slow.Stop()
		if err != nil {
			return nil, explainConflict(err)
		}
		tickets = append(tickets, ticket)
		fmt.Fprintf(receipts, "Submitted batch %s revision %d: %s.\n", cli.Printable(ticket.BatchID), ticket.Revision, count(len(batch.Regions), "region"))
	}
	return tickets, nil
}

// submit publishes a batch, and drops its regions' text.
func (s *session) submit(ctx context.Context, batch *intake.Input) (client.Ticket, error) {
	data := batch.JSON()
	for i := range batch.Regions {
		batch.Regions[i].JSON = nil
	}
	ticket, err := s.client.Submit(ctx, data)
	if errors.Is(err, client.ErrConflict) {
		s.awaitRefusal(ctx)
	}
	return ticket, err
}

// awaitRefusal gives a worker a moment to keep a batch in conflict, so that `publisher refused` lists it.
func (s *session) awaitRefusal(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	for {
		if waits, err := s.broker.HasWaitingBatches(ctx); err != nil || !waits {
			return
		}
		time.Sleep(50 * time.Millisecond)
	}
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
