package publisher

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/coldroute/coldroute/internal/cli"
	"github.com/coldroute/coldroute/pkg/client"
	"github.com/coldroute/coldroute/pkg/messages"
)

func newPlansCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plans BATCH [REGION...]",
		Short: "Print or save the plans that a batch has so far",
		Long:  "Print the plans that a batch has so far, one JSON object on each line, or save them with --out or --report.\nThe exit code is 1 while some are missing.",
	}
	var o output
	o.register(cmd.Flags())
	onBatch(cmd, func(ctx context.Context, s *session, batch known) error {
		if err := o.prepare(); err != nil {
			return cli.BadInput(err)
		}
		regions := cmd.Flags().Args()[1:]
		if !o.current {
			return o.deliverRevision(ctx, cmd, s, batch, regions)
		}
		current, err := s.client.Current(ctx, batch.BatchID)
		if err != nil {
			return err
		}
		if err := onlyRegions(current, regions); err != nil {
			return err
		}
		return o.deliverCurrent(cmd, []*client.Current{current}, o.printsJSON())
	}, nil)
	cmd.Args = cobra.MinimumNArgs(1)
	return cmd
}

func (o *output) deliverRevision(ctx context.Context, cmd *cobra.Command, s *session, batch known, regions []string) error {
	if len(batch.Errors) > 0 {
		return fmt.Errorf("%v is rejected:\n%w", batch.BatchKey, batch.Errors)
	}
	for _, id := range regions {
		if !slices.Contains(batch.Regions, id) {
			return cli.BadInput(fmt.Errorf("%v has no region %q", batch.BatchKey, id))
		}
	}
	if len(regions) == 0 {
		regions = batch.Regions
		if err := noteOtherRegions(ctx, cmd, s, batch); err != nil {
			return err
		}
	}
	plans, err := s.wholePlans(ctx, batch, regions)
	if err != nil {
		return err
	}
	if err := o.deliver(cmd, plans); err != nil {
		return err
	}
	code := cli.PlansCode(plans)
	if missing := len(regions) - len(plans); missing > 0 && code != cli.ExitFailure {
		return fmt.Errorf("no plan for %s: `publisher watch` awaits them", count(missing, "region"))
	}
	return cli.Exit(code)
}

func (s *session) wholePlans(ctx context.Context, batch known, regions []string) ([]*messages.Plan, error) {
	stored, err := s.broker.StoredPlans(ctx, batch.BatchKey)
	if err != nil {
		return nil, err
	}
	var plans []*messages.Plan
	for _, id := range regions {
		if stored[id] == nil {
			continue
		}
		plan, err := s.broker.WholePlan(ctx, stored[id])
		if err != nil {
			return nil, err
		}
		plans = append(plans, plan)
	}
	return plans, nil
}

// printsJSON holds while the plans have nowhere else to go.
func (o *output) printsJSON() bool { return o.dir == "" && o.reportPath == "" }

func (o *output) deliver(cmd *cobra.Command, plans []*messages.Plan) error {
	if len(plans) == 0 || o.printsJSON() {
		return printJSON(cmd, plans)
	}
	if err := o.write(plans...); err != nil {
		return err
	}
	return o.show(cmd, plans)
}

func printJSON(cmd *cobra.Command, plans []*messages.Plan) error {
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetEscapeHTML(false)
	for _, plan := range plans {
		if err := encoder.Encode(plan); err != nil {
			return err
		}
	}
	return nil
}
