package publisher

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

func newWatchCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "watch [BATCH]",
		Short: "Await a batch's plans, or follow all new plans",
		Long:  "Await a batch's plans, as `submit --wait` does. Without BATCH, print a line for each new plan until interrupted.",
	}
	var o output
	o.register(cmd.Flags())
	onBatch(cmd, func(ctx context.Context, s *session, batch known) error {
		if err := o.prepare(); err != nil {
			return cli.BadInput(err)
		}
		if !o.current {
			if err := noteOtherRegions(ctx, cmd, s, batch); err != nil {
				return err
			}
		}
		return o.await(ctx, cmd, s, []client.Ticket{ticketOf(batch)}, len(batch.Regions))
	}, func(ctx context.Context, s *session) error {
		if o.reportPath != "" {
			return cli.BadInput(errors.New("--report needs a BATCH"))
		}
		if err := o.prepare(); err != nil {
			return cli.BadInput(err)
		}
		return o.follow(ctx, cmd, s)
	})
	return cmd
}

// follow has no end of its own, so the end of ctx is no error.
func (o *output) follow(ctx context.Context, cmd *cobra.Command, s *session) error {
	cursor, err := s.broker.LastResult(ctx)
	if err != nil {
		return err
	}
	cmd.PrintErrln("Watching for new plans.")
	for err == nil {
		cursor, err = s.broker.ScanPlans(ctx, s.broker.AllPlans(), cursor, func(stored *messages.Plan) error {
			plan, err := s.broker.WholePlan(ctx, stored)
			if err != nil {
				return err
			}
			fmt.Fprintf(cmd.OutOrStdout(), "%s\t%d\t%s\t%s\t%.2f\n",
				cli.Printable(plan.BatchID), plan.Revision, cli.Printable(plan.RegionID), plan.Status, plan.Cost.Total)
			return o.write(plan)
		})
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(200 * time.Millisecond):
		}
	}
	return err
}
